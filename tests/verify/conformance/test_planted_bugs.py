"""Each test is seeded. Under another seed, a correct implementation fails at most once in 10⁶."""

import pytest

from atompivot_verify.conformance import validate
from atompivot_verify.conformance.judges.inclusions import extremes_of
from atompivot_verify.conformance.workloads import ladders
from verify.conformance.correct import AtomPivot, LazyAtomPivot
from verify.conformance.planted import BUGS


@pytest.fixture(autouse=True, scope="module")
def short_ladders():
    """These implementations are plain Python. The tests of fast code take the upper rungs."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(ladders, "_CLIQUE_SIZES", {"quick": (150, 300)})
        patch.setattr(ladders, "_HUB_DEGREES", (256,))
        yield


def as_parameter(entry):
    """The first bug for each check is in every run of the tests."""
    first = next(other for other in BUGS if other[3].startswith(entry[3]))
    marks = () if entry is first else pytest.mark.slow
    return pytest.param(*entry, id=entry[0].__name__, marks=marks)


@pytest.mark.parametrize(("bug", "kind", "emits", "check"), [as_parameter(it) for it in BUGS])
def test_quick_catches_the_bug(bug, kind, emits, check):
    result = validate(getattr(bug, emits), kind=kind, emits=emits, fail_fast=True, shrink=False)
    assert not result.passed
    assert any(failure.check.startswith(check) for failure in result.failures)


def test_without_a_trace_atom_pivot_passes_and_is_told_what_went_unchecked():
    result = validate(AtomPivot.clusters, kind="atom-pivot")
    assert result.passed
    assert result.unchecked[0].startswith("Without a trace")
    assert result.guarantee is None
    checks = {check.id: check for check in result.checks}
    assert dict(checks["atom-whole"].coverage)["cluster with a flaw"] > 700
    assert checks["atom-output"].nontrivial_cases > 1000


def test_skipping_merely_good_clusters_passes_and_no_check_is_vacuous():
    # Under this seed, independence needs one more run than the probabilities do.
    result = validate(LazyAtomPivot.trace, kind="atom-pivot", emits="trace", seed=11)
    assert result.passed
    assert all(check.nontrivial_cases > 0 for check in result.checks)
    assert float(result.guarantee) == 2.9991
    assert sum(kind in " ".join(result.unchecked) for kind in extremes_of("paper")) >= 5


def test_without_large_graphs_the_atom_checks_are_vacuous_not_passed():
    result = validate(AtomPivot.trace, kind="atom-pivot", emits="trace", max_vertices=10)
    verdicts = {check.id: check.verdict for check in result.checks}
    assert not result.passed
    assert not result.failures
    assert verdicts["expansion-legal"] == verdicts["inclusion-probability"] == "vacuous"
    assert verdicts["pivot-distribution"] == "passed"
    assert "over 10 vertices" in result.unchecked[0]
