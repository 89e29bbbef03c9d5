import pytest

from atompivot import Atom, AtomFinder
from atompivot_verify.conformance import validate_finder
from atompivot_verify.conformance.workloads import ladders


def reference(graph, seed):
    return AtomFinder(graph, seed=seed)


class Wrapper:
    def __init__(self, graph, seed):
        self.inner = reference(graph, seed)

    def __getattr__(self, name):
        return getattr(self.inner, name)


class SleepsThroughEdgeDeletions(Wrapper):
    asleep = False

    def find(self):
        atom = None if self.asleep else self.inner.find()
        self.asleep = atom is None
        return atom

    def delete_vertices(self, vertices):
        self.asleep = False
        self.inner.delete_vertices(vertices)


class LeavesOutTheCentre(Wrapper):
    def find(self):
        atom = self.inner.find()
        return atom and Atom(atom.center, atom.core - {atom.center} or atom.core)


class CannotDeleteEdges(Wrapper):
    def delete_edge(self, u, v):
        raise NotImplementedError


class ReturnsASet(Wrapper):
    def find(self):
        return {0}


def test_the_reference_passes(monkeypatch):
    monkeypatch.setattr(ladders, "_CLIQUE_SIZES", {"quick": (80, 300)})
    result = validate_finder(reference, max_vertices=1800)
    assert result.passed
    assert min(check.nontrivial_cases for check in result.checks) >= 20
    assert result.checks[-1].coverage[0][1] >= 285
    assert not any("ratios" in item for item in result.unchecked)


@pytest.mark.parametrize(
    ("finder", "checks", "verdict"),
    [
        (SleepsThroughEdgeDeletions, {"no-missed-atom"}, "failed"),
        (LeavesOutTheCentre, {"core-clean", "core-good"}, "failed"),
        (CannotDeleteEdges, {"runs"}, "crashed"),
        (ReturnsASet, {"runs"}, "unparsable"),
    ],
)
def test_a_broken_finder_fails(finder, checks, verdict):
    result = validate_finder(finder, fail_fast=True, shrink=False)
    [check] = (it for it in result.checks if it.failure)
    assert check.id in checks
    assert check.verdict == verdict


def test_a_finders_failure_is_shrunk():
    [failure] = validate_finder(CannotDeleteEdges).failures
    assert failure.graph.n <= 5
    assert "NotImplementedError" in failure.stderr
