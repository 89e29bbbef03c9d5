import math
from dataclasses import replace
from fractions import Fraction

import pytest

from atompivot_verify.claims import CLAIMS
from atompivot_verify.claims.results.claim_result import ClaimResult
from atompivot_verify.claims.results.run_report import Report
from atompivot_verify.claims.results.tally import Tally
from atompivot_verify.claims.results.views import chain
from atompivot_verify.conformance.results import Verdict
from atompivot_verify.report import validation_page, verification_page
from atompivot_verify.report.ratio_plot import PlotRow, RatioPlot, Series
from verify.report import samples
from verify.report.samples import PAGES, Parsed


def shown(report, replays=None):
    return Parsed(verification_page(report, replays or {}, "atompivot verify --seed 0"))


def alone(id, tally, **fields):
    return shown(Report((ClaimResult(CLAIMS[id], tally, (), **fields),), "quick", 0))


def test_expected_refutations_are_drawn_and_do_not_look_like_failures():
    page = shown(samples.passing_report())
    assert page.text.startswith("atompivot verify Passed")
    assert "2 refuted as expected" in page.text
    assert not {"bad", "failed", "open"} & {*" ".join(page.values("class")).split()}
    assert page.values("class").count("ring") == 2
    assert "False here 18 ≤ 12" in page.text
    assert "non-edge inside a cluster (1)" in page.text


def test_a_page_gives_each_claim_and_how_to_run_it_again():
    report = samples.passing_report()
    text = shown(report).text
    assert all(result.claim.statement in text for result in report.claims)
    assert "Cases 2, of which 1 non-trivial" in text
    assert f"Tightest case {report['alg-approx-ratio'].tally.tightest.comparison}" in text
    assert f"leaves out {sum(not it.needs_coq for it in CLAIMS.values()) - 4} claims" in text
    assert "atompivot verify --seed 0 Profile quick Seed 0 Versions atompivot 0." in text


def test_subscripts_are_set_low_and_the_rest_of_a_statement_stays_text():
    claim = replace(CLAIMS["avg-sqr"], statement="<b>alg_t</b> < β_v & my_value")
    page = verification_page(Report((ClaimResult(claim, Tally(), ()),), "quick", 0), {}, "")
    assert "&lt;b&gt;alg<sub>t</sub>&lt;/b&gt; &lt; β<sub>v</sub> &amp; my_value" in page


def test_the_chain_has_every_link_at_its_depth():
    report = samples.passing_report()
    page = verification_page(report, {}, "").partition('<ul class="chain">')[2]
    for link in chain(report.claims):
        before, _, after = page.partition(f"<code>{link.id.replace(chr(39), '&#39;')}</code>")
        assert before.count("<ul>") - before.count("</ul>") == link.depth
        assert after.partition("</span>")[0].endswith(f">{link.standing}")


def test_a_counterexample_from_a_game_is_said_to_be_its_start():
    report = samples.passing_report()
    for id, is_game in (("very-good/printed", True), ("g-ge-r3", False)):
        text = shown(replace(report, claims=(report[id],))).text
        assert ("before anything was deleted" in text) == is_game
        assert ("at a cost of" in text) != is_game


def test_a_failure_comes_before_all_else_with_its_replay():
    text = shown(samples.failing_report(), {"odd": "atompivot replay odd.gr"}).text
    assert text.startswith("atompivot verify Failed The verdict is not the expected one for 1 of 5")
    assert text.index("Replay atompivot replay odd.gr") < text.index("Each claim rests on")


def test_an_erratum_that_was_not_refuted_is_a_failure():
    page = alone("g-ge-r3", Tally(1, 1))
    assert page.text.startswith("atompivot verify Failed")
    assert "holds expected: refuted" in page.text
    assert "badge good" not in page.values("class")


def test_an_interrupted_run_is_inconclusive():
    text = alone("check-true", Tally(), finished=False).text
    assert text.startswith("atompivot verify Inconclusive")
    assert "The run stopped early." in text


def test_a_validation_gives_its_checks_ratios_and_gaps():
    result = samples.passing_validation()
    text = Parsed(validation_page(result)).text
    assert text.startswith("atompivot validate Passed")
    assert all(check.statement in text for check in result.checks)
    assert all(item in text for item in result.unchecked)
    assert result.ratios
    assert all(f"{it.family} {it.runs} run" in text for it in result.ratios)
    assert "the bound for" not in text


def test_the_plot_shows_the_bounds_that_apply():
    result = replace(samples.passing_validation(), kind="atom-pivot", preset="sharp")
    text = Parsed(validation_page(result, ratio=Fraction(3, 2))).text
    assert "the bound for atom-pivot, 2.987 the given ratio, 1.5" in text
    weaker = replace(result, guarantee=Fraction("2.9985"))
    assert "the bound for atom-pivot, 2.9985" in Parsed(validation_page(weaker)).text


def test_a_vacuous_check_makes_a_validation_inconclusive():
    result = samples.passing_validation()
    checks = (replace(result.checks[0], verdict=Verdict.VACUOUS), *result.checks[1:])
    text = Parsed(validation_page(replace(result, checks=checks))).text
    assert text.startswith("atompivot validate Inconclusive")


def test_what_a_real_program_printed_is_shown_as_text():
    text = Parsed(validation_page(samples.crashed_validation())).text
    assert text.startswith("atompivot validate Failed")
    assert f"Standard error {samples.MARKUP}" in text


def test_hostile_text_adds_no_element_and_changes_no_attribute():
    for page in (
        lambda text: verification_page(samples.failing_report(text), {text: text}, text),
        lambda text: validation_page(samples.failing_validation(text), command=text),
    ):
        plain, hostile = Parsed(page("plain")), Parsed(page(samples.HOSTILE))
        assert hostile.elements == plain.elements
        assert hostile.text.count(samples.SHOWN) == plain.text.count("plain") > 10


@pytest.mark.parametrize("name", PAGES)
def test_every_link_leads_to_one_place_on_the_page(name):
    page = Parsed(PAGES[name]())
    anchors = [f"#{id}" for id in page.values("id")]
    assert page.values("href")
    assert all(anchors.count(link) == 1 for link in page.values("href"))


@pytest.mark.parametrize("highest", [1, 3, 3.01, 6, 6.5, 33, 1e4, 3e9])
def test_the_axis_holds_every_ratio_in_order(highest):
    plot = RatioPlot([PlotRow("", "", [Series([1, highest, math.inf], "")])], {"bound": 3})
    assert 2 <= len(plot.ticks) <= 6
    assert plot.ticks[0] == 1
    assert plot.ticks[-1] >= max(highest, 3)
    places = [float(plot.place(it).rstrip("%")) for it in (*plot.ticks, math.inf)]
    assert 0 < places[0] < places[-1] < 100
    assert places == sorted(set(places))
