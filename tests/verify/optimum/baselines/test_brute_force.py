import pytest

from atompivot import Graph, InputError
from atompivot_verify.instances.builders import clique_minus_matching, rook
from atompivot_verify.instances.small_graphs import graphs_up_to
from atompivot_verify.optimum.baselines.brute_force import brute_force_cost, optimal_clusterings
from atompivot_verify.spec.definitions import cost


def partitions(n):
    if n == 0:
        yield ()
        return
    for rest in partitions(n - 1):
        yield (*rest, frozenset({n - 1}))
        for i, cluster in enumerate(rest):
            yield (*rest[:i], cluster | {n - 1}, *rest[i + 1 :])


def test_it_finds_exactly_the_cheapest_of_all_partitions():
    for graph in [Graph(0), *graphs_up_to(6)]:
        costs = {clusters: cost(graph, clusters) for clusters in partitions(graph.n)}
        least = min(costs.values())
        found = optimal_clusterings(graph)
        assert brute_force_cost(graph) == least
        assert len(found) == len(set(found))
        assert set(found) == {clusters for clusters in costs if costs[clusters] == least}


def test_known_values():
    assert brute_force_cost(clique_minus_matching(10)) == 5
    assert brute_force_cost(rook(3, 4)) == 12


def test_a_large_graph_is_refused():
    with pytest.raises(InputError, match="at most 16"):
        brute_force_cost(Graph(17))
