import math
from dataclasses import replace
from random import Random

import pytest

from atompivot import InputError, cost
from atompivot_verify.conformance import rendering, validate
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.judges import costs
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.kinds import KINDS
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.results import Verdict
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.subjects.function import Function
from atompivot_verify.conformance.workloads.plan import plan
from atompivot_verify.instances.builders import clique_minus_matching
from atompivot_verify.optimum import optimum
from atompivot_verify.optimum.baselines.brute_force import optimal_clusterings
from verify.conformance.correct import Pivot


@pytest.fixture(autouse=True)
def no_spare_time(monkeypatch):
    """So that the number of runs does not depend on the clock."""
    monkeypatch.setitem(KINDS, "any", replace(KINDS["any"], ratio_seconds=0))


@pytest.fixture(autouse=True)
def no_large_hubs(monkeypatch):
    """They take seconds, and tell nothing about costs."""
    monkeypatch.setattr("atompivot_verify.conformance.workloads.ladders._HUB_DEGREES", (256,))


def verdicts(result):
    return {check.id: check.verdict for check in result.checks}


def exact(graph, seed):
    return optimal_clusterings(graph)[0]


def solved(graph, seed):
    return optimum(graph).clusters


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
    assert "components of over 1000 vertices" in result.unchecked[0]
    assert "rarer than about 3 in 10 runs" in result.unchecked[0]
    assert dict(result.checks[0].coverage)["degree"] > 256
    text = rendering.as_text(result)
    assert "sample means" in text
    assert "2.833  (10 runs)" in text


def test_a_quick_program_is_run_until_a_rare_costly_output_shows(monkeypatch):
    def rarely_one_cluster(graph, seed):
        return (
            [range(graph.n)] if Random(seed + 1).random() < 0.005 else Pivot.clusters(graph, seed)
        )

    monkeypatch.setitem(KINDS, "any", replace(KINDS["any"], ratio_seconds=math.inf))
    result = validate(rarely_one_cluster, kind="any", ratio=3, max_vertices=24, shrink=False)
    assert verdicts(result)["ratio"] == "failed"


def test_giving_up_on_large_components_fails_the_ratio():
    def keeps_large_components_whole(graph, seed):
        large = {it for it in Probe("", graph).components if len(it) > 100}
        return large if sum(map(len, large)) == graph.n else Pivot.clusters(graph, seed)

    [failure] = validate(keeps_large_components_whole, kind="any", ratio=3).failures
    assert "a long path" in failure.actual


@pytest.mark.parametrize("room", [100, 101])
def test_the_stated_optima_are_the_solvers(room):
    stages = plan(Settings(kind=KINDS["any"], emits="labels", max_vertices=room), Observations(0))[
        -2:
    ]
    for probe in (stage.probe for stage in stages):
        best = optimum(probe.graph)
        assert best.lower_bound == best.cost == probe.optimum


def test_an_exact_solver_meets_graphs_by_size_and_a_time_out_names_a_limit(monkeypatch):
    sizes, answer = [], Function.answer

    def answer_up_to_12(subject, probe, seed):
        sizes.append(probe.graph.n)
        if probe.graph.n > 12:
            raise Fault(Check.RUNS, "an answer", "still running", verdict=Verdict.TIMED_OUT)
        return answer(subject, probe, seed)

    monkeypatch.setattr(Function, "answer", answer_up_to_12)
    [failure] = validate(solved, kind="exact").failures
    assert sizes == sorted(sizes)
    assert "give --max-vertices 12" in failure.hint


@pytest.mark.parametrize(("implementation", "ratio"), [(InOrder, 3), (Pivot, 2)])
def test_a_ratio_that_is_exceeded_fails(implementation, ratio):
    [failure] = validate(implementation.clusters, kind="any", ratio=ratio).failures
    assert (failure.check, failure.statistical) == ("ratio", True)


def test_any_cost_on_cliques_fails_at_once():
    def singletons(graph, seed):
        return range(graph.n)

    [failure] = validate(singletons, kind="any", emits="labels", ratio=1000).failures
    assert (failure.graph.n, failure.graph.m, failure.actual) == (2, 1, "cost 1")


def test_pivot_fails_at_2_8_and_is_inconclusive_at_2_99(fast):
    def verdict_at(ratio):
        options = {"kind": "any", "emits": "labels", "ratio": ratio, "shrink": False}
        return validate([fast, "pivot-parallel"], **options).checks[-1]

    assert verdict_at("2.8").verdict == "failed"
    near = verdict_at("2.99")
    assert near.verdict == "inconclusive"
    assert "a clique of 720 minus a matching" in near.detail
    assert "a mean ratio of 2.9917" in near.detail


def test_atom_pivot_passes_at_2_99_though_the_search_finds_hard_graphs(fast):
    result = validate([fast, "correct", "labels"], kind="any", emits="labels", ratio="2.99")
    assert result.passed
    assert result.ratios[-1].family.startswith("the search's worst graph")
    assert result.ratios[-1].high > 2.8


def test_the_search_finds_a_weakness_that_no_family_has():
    def joins_neighbours_of_large_cliques(graph, seed):
        """It takes a whole component if its least degree is 20 or more."""
        parts = set(Probe("", graph).components)
        dense = [it for it in parts if min(len(graph.adjacent(v)) for v in it) >= 20]
        return parts if len(dense) == len(parts) else Pivot.clusters(graph, seed)

    [failure] = validate(joins_neighbours_of_large_cliques, kind="any", ratio=4).failures
    assert "the search's worst graph" in failure.actual


@pytest.mark.parametrize(
    ("lower", "ratio", "verdict"), [(17, 3, "passed"), (16, 3, "inconclusive")]
)
def test_with_only_a_bound_the_ratio_is_an_interval(monkeypatch, lower, ratio, verdict):
    own, bounds = clique_minus_matching(36), costs._bounds
    monkeypatch.setattr(costs, "_bounds", lambda g, s: (lower, 18) if g is own else bounds(g, s))
    result = validate(Pivot.clusters, kind="any", ratio=ratio, graphs={"mine": own})
    assert verdicts(result)["ratio"] == verdict
    [mine] = (it for it in result.ratios if it.family == "mine")
    assert (mine.low * 18, mine.high * lower) == (51, 51)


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
