import pulp
import pytest

from atompivot import Graph, InputError
from atompivot_verify.instances.builders import clique, planted_partition, random_graph
from atompivot_verify.instances.small_graphs import graphs_on, graphs_up_to
from atompivot_verify.optimum import optimum
from atompivot_verify.optimum.baselines.brute_force import brute_force_cost, optimal_clusterings
from atompivot_verify.optimum.baselines.integer_program import (
    cost_when_split,
    integer_program_optimum,
)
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


@pytest.mark.parametrize(
    "solver", [s for s in ("HiGHS", "PULP_CBC_CMD") if s in pulp.listSolvers()]
)
@pytest.mark.filterwarnings("ignore:PULP_CBC_CMD is deprecated")
def test_each_solver_can_be_chosen(solver):
    graph = random_graph(8, 0.5, seed=1)
    assert integer_program_optimum(graph, solver=solver.lower()).lower_bound == brute_force_cost(
        graph
    )


def test_a_run_cut_short_is_not_optimal():
    graph = random_graph(22, 0.5, seed=0)
    result = integer_program_optimum(graph, time_limit=0)
    assert (result.status, result.lower_bound) == ("bounded", 0)
    assert result.cost == cost(graph, result.clusters)


def test_splitting_costs_extra_exactly_when_every_optimum_keeps_the_vertices_together():
    for graph in graphs_on(5):
        kept = all(any(c >= {0, 1, 2} for c in best) for best in optimal_clusterings(graph))
        extra = cost_when_split(graph, [0, 1, 2]) - brute_force_cost(graph)
        assert extra > 0 if kept else extra == 0
    assert cost_when_split(clique(6), [1, 4]) == 5


def test_bad_arguments_are_named():
    with pytest.raises(InputError, match=r"'nonesuch' is not installed.*HiGHS"):
        integer_program_optimum(clique(3), solver="nonesuch")
    with pytest.raises(InputError, match="at most 100 vertices"):
        integer_program_optimum(Graph(101))
    with pytest.raises(InputError, match="two or more"):
        cost_when_split(clique(3), [1, 1])
