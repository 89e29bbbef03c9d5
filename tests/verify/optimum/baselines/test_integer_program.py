import math
from itertools import product

import pulp
import pytest

from atompivot import Graph, InputError
from atompivot_verify.instances.builders import clique, planted_partition, random_graph
from atompivot_verify.instances.small_graphs import graphs_on, graphs_up_to
from atompivot_verify.optimum import optimum
from atompivot_verify.optimum.baselines import integer_program
from atompivot_verify.optimum.baselines.brute_force import brute_force_cost, optimal_clusterings
from atompivot_verify.optimum.baselines.integer_program import (
    cost_when_split,
    integer_program_optimum,
    results_by_round,
)
from atompivot_verify.optimum.baselines.model import Model
from atompivot_verify.optimum.baselines.pulp_solvers import SolverAnswer
from atompivot_verify.spec.definitions import cost

pytestmark = pytest.mark.solver


def test_it_agrees_with_brute_force_on_every_graph_up_to_seven_vertices():
    for graph in [Graph(0), *graphs_up_to(7)]:
        result = integer_program_optimum(graph)
        assert result.status == "optimal"
        assert result.cost == cost(graph, result.clusters) == brute_force_cost(graph)


@pytest.mark.parametrize("seed", range(4))
def test_it_agrees_with_the_tuned_solver_beyond_brute_force(seed):
    graph, _ = planted_partition(18, 3, 0.15, seed=seed)
    assert integer_program_optimum(graph).lower_bound == optimum(graph).cost


@pytest.mark.parametrize("solver", ["highs", "CBC", "pulp_cbc_cmd"])
def test_each_solver_gives_true_bounds_in_every_round(solver):
    if solver != "highs" and not hasattr(pulp, "PULP_CBC_CMD") and not pulp.COIN_CMD().available():
        with pytest.raises(InputError, match=r"pip install 'pulp\[cbc\]'"):
            integer_program_optimum(clique(3), solver=solver)
        return
    for seed in range(5):
        graph = random_graph(9, 0.5, seed=seed)
        best = brute_force_cost(graph)
        results = list(results_by_round(graph, solver, math.inf))
        assert [r.status for r in results] == ["bounded"] * (len(results) - 1) + ["optimal"]
        assert all(r.lower_bound <= best <= r.cost == cost(graph, r.clusters) for r in results)


def test_only_a_few_of_the_triangles_are_added(monkeypatch):
    added, add = [], Model.add_triangle
    monkeypatch.setattr(Model, "add_triangle", lambda *a: added.append(a) or add(*a))
    graph, _ = planted_partition(40, 8, 0.02, seed=0)
    assert integer_program_optimum(graph).lower_bound == optimum(graph).cost
    assert 0 < len(added) < 3 * math.comb(40, 3) / 20


def test_with_no_time_there_is_still_a_clustering():
    graph = random_graph(22, 0.5, seed=0)
    result = integer_program_optimum(graph, time_limit=0)
    assert (result.status, result.lower_bound) == ("bounded", 0)
    assert result.cost == cost(graph, result.clusters) < graph.m


@pytest.mark.parametrize("integer", [False, True])
def test_a_round_cut_short_leaves_true_bounds(monkeypatch, integer):
    # Other limits stand in for the time limit, so that every machine stops at the same point.
    limit = {"objective_target": 1000.0} if integer else {"simplex_iteration_limit": 3}
    get = pulp.getSolver
    monkeypatch.setattr(
        pulp,
        "getSolver",
        lambda name, **o: get(name, **o, **limit if o.get("mip") is integer else {}),
    )
    graph = random_graph(14, 0.5, seed=0)
    result = integer_program_optimum(graph)
    assert (result.status, result.lower_bound > 0) == ("bounded", integer)
    assert result.lower_bound <= optimum(graph).cost <= result.cost == cost(graph, result.clusters)


def test_a_bound_above_a_known_cost_is_not_believed(monkeypatch):
    monkeypatch.setattr(integer_program, "solve", lambda *a, **k: SolverAnswer(True, 2))
    with pytest.raises(InputError, match="bound 2 is above a cost, 1"):
        integer_program_optimum(Graph(3, [(0, 1), (1, 2)]))


def test_splitting_costs_extra_exactly_when_every_optimum_keeps_the_vertices_together():
    for graph in graphs_on(5):
        kept = all(any(c >= {0, 1, 2} for c in best) for best in optimal_clusterings(graph))
        extra = cost_when_split(graph, [0, 1, 2]) - brute_force_cost(graph)
        assert extra > 0 if kept else extra == 0
    assert cost_when_split(clique(6), [1, 4]) == 5


@pytest.mark.parametrize("size", [2, 4, 5])
def test_the_cost_of_splitting_is_the_least_over_all_labellings(size):
    splits = [labels for labels in product(range(5), repeat=5) if len(set(labels[:size])) > 1]
    partitions = {
        frozenset(frozenset(v for v in range(5) if labels[v] == label) for label in labels)
        for labels in splits
    }
    for graph in graphs_on(5):
        least = min(cost(graph, tuple(clusters)) for clusters in partitions)
        assert cost_when_split(graph, range(size)) == least


def test_bad_arguments_are_named():
    with pytest.raises(InputError, match=r"'nonesuch' is not installed.*HiGHS"):
        integer_program_optimum(clique(3), solver="nonesuch")
    with pytest.raises(InputError, match="at most 100 vertices"):
        integer_program_optimum(Graph(101))
    with pytest.raises(InputError, match="two or more"):
        cost_when_split(clique(3), [1, 1])
