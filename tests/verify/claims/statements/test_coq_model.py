from fractions import Fraction as F
from random import Random

import pytest

from atompivot.algorithm import formulas
from atompivot.algorithm.inclusion import Inclusion
from atompivot.practical import atom_step, screens
from atompivot.practical.default_finder import DefaultFinder
from atompivot_verify.claims.results.tally import Tally
from atompivot_verify.claims.statements import coq_finder, coq_model
from coq_sources import needs_coq, plant

pytestmark = needs_coq

AT_PAPER, _, _, AT_WIDE, LABELLED = coq_model.SUITES


def cases_of(suite):
    return list(suite.generate(Random(f"0 {suite.name}"), False))


@pytest.fixture(scope="module")
def cases():
    """Coq's answers are kept for as long as these are."""
    drawn = cases_of(AT_PAPER)
    AT_PAPER.prefetch(drawn)
    return drawn


def tally_of(cases):
    tally = Tally()
    for case in cases:
        tally.try_case(coq_model.check_same_distribution, case)
    assert not tally.unsettled
    return tally


def situations(cases):
    runs = ((case, coq_model.reference_runs(case, Inclusion.PAPER)) for case in cases)
    return set().union(*(coq_model.situations(*each) for each in runs))


def test_the_two_sides_agree(cases):
    tally = tally_of(cases)
    assert (tally.violation, tally.nontrivial_cases) == (None, 5)


def test_everything_that_sets_atom_pivot_apart_occurs(cases):
    everything = {"flawed atom", "wake-up", "expansion", "coin"}
    assert situations(cases) == everything
    assert len({case.graph for case in cases_of(LABELLED)}) == 1 + 1 + 2 + 8 + 64 + 1024


@pytest.mark.parametrize(
    "bug",
    [
        (DefaultFinder, "_wake", lambda *_: None),
        (atom_step, "expand", lambda *_: ()),
        (formulas, "inclusion_probability", lambda alpha, beta: beta / (F(11, 10) + alpha)),
    ],
    ids=lambda bug: bug[1],
)
def test_a_bug_in_the_reference_is_caught(cases, monkeypatch, bug):
    monkeypatch.setattr(*bug)
    assert tally_of(cases).violation


def test_the_sides_agree_at_wide_only_without_a_margin(monkeypatch):
    cases = cases_of(AT_WIDE)[:6]
    AT_WIDE.prefetch(cases)
    assert not tally_of(cases).violation
    surplus = formulas.expansion_surplus
    monkeypatch.setattr(formulas, "expansion_surplus", lambda *it: surplus(*it) - F(1, 20))
    assert tally_of(cases).violation


def test_the_finders_agree_only_with_the_right_screens(monkeypatch):
    monkeypatch.setattr(screens, "among_failures", lambda *_: False)
    tally = Tally()
    for case in cases_of(coq_finder.SUITE)[2:3]:
        tally.try_case(coq_finder.check_same_rounds, case)
    assert tally.violation


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("Spec/Formulas.v", "if beta_v <=? 1#2 then 0", "if beta_v <=? 1#4 then 0"),
        ("Spec/Finder.v", "rev woken ++ due s", "due s"),
    ],
)
def test_a_bug_in_the_model_is_caught(tmp_path, monkeypatch, file, old, new):
    plant(monkeypatch, tmp_path, file, old, new)
    cases = cases_of(AT_PAPER)
    AT_PAPER.prefetch(cases)
    assert tally_of(cases).violation


@pytest.mark.parametrize(
    "wake_at",
    [
        None,
        lambda d, delta: d - 1,
        lambda d, delta: d / (1 + 2 * delta),
        lambda d, delta: d * (1 - delta),
    ],
    ids=["right", "at once", "twice as late", "1 - delta"],
)
def test_the_finders_agree_only_with_the_right_wake_up(monkeypatch, wake_at):
    def put_to_sleep(finder, v, degree, ceiling):
        finder._wake_at[v] = min(ceiling, int(wake_at(degree, finder._parameters.delta)))

    if wake_at:
        monkeypatch.setattr(DefaultFinder, "_put_to_sleep", put_to_sleep)
    tally = Tally()
    for case in cases_of(coq_finder.SUITE)[3:8]:
        tally.try_case(coq_finder.check_same_rounds, case)
    assert (bool(tally.violation), tally.unsettled) == (bool(wake_at), [])
