import re

import pytest

from atompivot_verify.claims import CLAIMS, verify
from atompivot_verify.claims.model import Case
from atompivot_verify.claims.registry import SECTIONS, assumptions, foundations
from atompivot_verify.claims.results.summary import summary
from atompivot_verify.claims.results.tally import Tally
from atompivot_verify.claims.results.views import by_family
from atompivot_verify.instances.small_graphs import graphs_up_to
from support import ROOT

# Every labelled theorem, lemma, claim and table of the paper, and its two ratio inequalities.
LABELS = """
alg-approx-ratio pivot-without-good-clusters locating-good-clusters pivot-with-good-cluster
expected-step costs-and-amortisation cost-ge-alg g-le-opt r1r2r3-bound r1r2r3-bound-r1c
r1r2r3-bound-r2c r1r2r3-bound-r3c g-ge-r3 g-ge-r2 g-ge-r1 cost-to-ri avg-sqr clean
hit-good-cluster check-false check-true good-enough very-good time-atom-finding K-in-opt-cluster
C'-minus-K atom-expansion C-minus-K atom-our-cost atom-opt-cost atom-ratio-1 atom-ratio-2
"""


@pytest.fixture(scope="module")
def quick():
    return verify()


@pytest.mark.xdist_group("quick")
@pytest.mark.parametrize("id", [id for id, claim in CLAIMS.items() if not claim.needs_coq])
def test_each_claim_has_its_expected_verdict(quick, id):
    assert quick[id].verdict == quick[id].expected


@pytest.mark.xdist_group("quick")
@pytest.mark.parametrize("id", ["alg-approx-ratio", "good-enough", "very-good"])
def test_the_headline_claims_have_fifty_non_trivial_cases(quick, id):
    assert quick[id].nontrivial_cases >= 50


@pytest.mark.xdist_group("quick")
def test_the_run_names_the_standing_of_each_link(quick):
    text = " ".join(str(quick).split())
    assert "rests on: tested: atom-pivot, locating-good-clusters," in text
    assert "cited: expected-step, K-in-opt-cluster proved: clean," in text
    assert "highest exact ratio: 2.90625 (rook, n = 64, m = 1024)" in text
    assert "Not checked without --coq: the Coq proofs, and coq-model." in text
    assert quick.error_probability < 1e-6


@pytest.mark.xdist_group("quick")
def test_the_summary_fits_a_screen_and_the_readme_quotes_it(quick):
    def words(text):
        # The numbers of cases depend on Hypothesis's version.
        return re.sub(r"\d+ (cases|graphs)", r"N \1", " ".join(text.split()))

    text = summary(quick, {})
    assert len(text.splitlines()) <= 60
    assert words(text.partition("\n\n")[0]) in words((ROOT / "README.md").read_text("utf-8"))


@pytest.mark.xdist_group("quick")
def test_the_run_weighs_the_errata_and_names_what_a_proof_takes_as_given(quick):
    text = " ".join(str(quick).split())
    weights = "4 errors, 2 slips, 1 repeat of an error, 1 stricter reading of ours"
    assert f"8 refuted as expected ({weights})" in text
    assert "id: atom-ratio-2/repaired; given C'-minus-K, atom-expansion" in text


@pytest.mark.xdist_group("quick")
@pytest.mark.parametrize("id", ["alg-approx-ratio", "good-enough", "very-good"])
def test_the_headline_claims_run_under_hypothesis(quick, id):
    drawn = [it for name, it in by_family(quick[id]).items() if name.startswith("hypothesis/")]
    assert len(drawn) == 5
    assert sum(it.nontrivial_cases for it in drawn) > 0


def test_every_label_has_one_claim():
    assert set(LABELS.split()) <= set(CLAIMS)
    assert sum(map(len, SECTIONS.values())) == len(CLAIMS)


@pytest.mark.parametrize("claim", CLAIMS.values(), ids=list(CLAIMS))
def test_a_claim_is_well_founded(claim):
    below = [link for depth, link in foundations(claim) if depth]
    assert not any(link.false for link in below)
    assert claim.title
    assert claim.section in range(1, 6) or claim.id.startswith("reference/")
    if claim.expected == "proved":
        is_conditional = claim.id == "atom-ratio-2/repaired" or "headline-constant/" in claim.id
        rests_on_tests = any(link.expected != "proved" for link in below)
        assert rests_on_tests == bool(assumptions(claim))
        assert is_conditional or not rests_on_tests
    if claim.false:
        assert f"{claim.id.removesuffix('/printed')}/repaired" in CLAIMS
    else:
        assert bool(claim.check) == bool(claim.suites) == bool(claim.nontrivial)


@pytest.mark.parametrize("id", [id for id, claim in CLAIMS.items() if claim.counterexample])
def test_no_smaller_graph_refutes_a_false_claim(id):
    claim, tally = CLAIMS[id], Tally()
    size = claim.counterexample.graph.n, claim.counterexample.graph.m
    for graph in graphs_up_to(size[0]):
        if (graph.n, graph.m) < size:
            tally.try_case(claim.check, Case(graph))
    assert tally.cases > 0
    assert tally.violation is None


@pytest.mark.parametrize(
    ("id", "reads"),
    [
        ("g-ge-r3", "18 ≤ 12"),
        ("g-ge-r1", "21 ≤ 20"),
        ("cost-to-ri", "54 ≤ 51"),
        ("pivot-without-good-clusters/display", "3/2 ≤ 1"),
        ("atom-ratio-2", "25/28 ≤ 107/126"),
        ("headline-constant", "2.99917687 ≤ 2.9991"),
    ],
)
def test_the_errata_read_as_documented(id, reads):
    assert reads in " ".join(str(verify([id])).split())
