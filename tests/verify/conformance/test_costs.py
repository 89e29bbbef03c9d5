import pytest

from atompivot import InputError, cost
from atompivot_verify.conformance import validate
from atompivot_verify.conformance.judges import costs
from atompivot_verify.instances.builders import clique_minus_matching
from atompivot_verify.optimum.brute_force import optimal_clusterings
from verify.conformance.correct import Pivot


def verdicts(result):
    return {check.id: check.verdict for check in result.checks}


def exact(graph, seed):
    return optimal_clusterings(graph)[0]


def best_of_pivots(graph, seed):
    tries = (Pivot.clusters(graph, seed + i) for i in range(30))
    return min(tries, key=lambda clusters: cost(graph, clusters))


class InOrder(Pivot):
    def shuffled(self):
        return range(self.graph.n)


def test_an_exact_solver_passes():
    result = validate(exact, kind="exact", max_vertices=8)
    assert result.passed
    assert {(ratio.low, ratio.high) for ratio in result.ratios} == {(1, 1)}


def test_a_good_heuristic_is_not_exact_and_its_failure_is_shrunk():
    [failure] = validate(best_of_pivots, kind="exact", fail_fast=True).failures
    assert failure.check == "optimal"
    assert failure.graph.n <= 5
    assert int(failure.actual.removeprefix("cost ")) > int(failure.expected.removeprefix("cost "))


def test_pivot_is_within_3():
    result = validate(Pivot.clusters, kind="any", ratio=3)
    assert result.passed
    by_family = {ratio.family: ratio.high for ratio in result.ratios}
    assert by_family["cliques minus a matching"] * 18 == 51


@pytest.mark.parametrize(("implementation", "ratio"), [(InOrder, 3), (Pivot, 2)])
def test_a_ratio_that_is_exceeded_fails(implementation, ratio):
    [failure] = validate(implementation.clusters, kind="any", ratio=ratio).failures
    assert (failure.check, failure.statistical) == ("ratio", True)


def test_any_cost_on_cliques_fails_at_once():
    def singletons(graph, seed):
        return range(graph.n)

    [failure] = validate(singletons, kind="any", emits="labels", ratio=1000).failures
    assert (failure.graph.n, failure.graph.m, failure.actual) == (2, 1, "cost 1")


def test_a_ratio_exceeded_too_slightly_to_prove_is_inconclusive():
    result = validate(Pivot.clusters, kind="any", ratio="2.83")
    assert verdicts(result)["ratio"] == "inconclusive"
    assert not result.passed
    assert not result.failures


@pytest.mark.parametrize(
    ("lower", "ratio", "verdict"), [(17, 3, "passed"), (16, 3, "inconclusive")]
)
def test_with_only_a_bound_the_ratio_is_an_interval(monkeypatch, lower, ratio, verdict):
    own, bounds = clique_minus_matching(36), costs._bounds
    monkeypatch.setattr(costs, "_bounds", lambda g, s: (lower, 18) if g is own else bounds(g, s))
    result = validate(Pivot.clusters, kind="any", ratio=ratio, graphs={"mine": own})
    assert verdicts(result)["ratio"] == verdict
    assert (result.ratios[-1].low * 18, result.ratios[-1].high * lower) == (51, 51)


def test_with_only_a_bound_optimality_is_inconclusive(monkeypatch):
    own, bounds = clique_minus_matching(4), costs._bounds
    monkeypatch.setattr(costs, "_bounds", lambda g, s: (1, 2) if g is own else bounds(g, s))
    result = validate(exact, kind="exact", max_vertices=4, graphs={"mine": own})
    assert verdicts(result)["optimal"] == "inconclusive"


@pytest.mark.parametrize(
    "options",
    [
        {"kind": "greedy"},
        {"kind": "any", "ratio": "nan"},
        {"kind": "any", "ratio": "1e999999999"},
        {"kind": "any", "ratio": 0.5},
        {"kind": "exact", "ratio": 2},
        {"kind": "any", "emits": "json"},
        {"kind": "atom-pivot", "preset": "experiment"},
        {"kind": "any", "terminate_after": 1},
    ],
)
def test_bad_options_are_refused(options):
    with pytest.raises(InputError):
        validate(exact, **options)
