import pytest

from atompivot import Graph, InputError
from atompivot.algorithm.remaining_graph import RemainingGraph

PAW = Graph(4, [(0, 1), (0, 2), (1, 2), (2, 3)])


def test_deleting_vertices_reports_each_cut_edge():
    graph = RemainingGraph(PAW)
    assert graph.delete_vertices({0, 1}) == [2, 2]
    assert graph.neighbourhoods == [set(), set(), {2, 3}, {2, 3}]
    assert sorted(graph.vertices) == [2, 3]
    assert [v in graph for v in range(-1, 5)] == [False, False, False, True, True, False]
    assert (graph.degree(2), graph.degree(0)) == (2, 0)


def test_the_remaining_vertices_stay_listed_through_any_order_of_deletion():
    graph, left = RemainingGraph(Graph(6)), set(range(6))
    for v in (1, 5, 0, 3, 4, 2):
        graph.delete_vertices({v})
        left.remove(v)
        assert sorted(graph.vertices) == sorted(left) == [u for u in range(6) if u in graph]


def test_deleting_an_edge():
    graph = RemainingGraph(PAW)
    graph.delete_edge(3, 2)
    assert graph.neighbourhoods[2:] == [{0, 1, 2}, {3}]


@pytest.mark.parametrize("edge", [(0, 0), (0, 3), (7, 0), (-1, 2)])
def test_a_missing_edge_is_refused(edge):
    with pytest.raises(InputError, match="is not in the remaining graph"):
        RemainingGraph(PAW).delete_edge(*edge)


def test_a_refused_deletion_changes_nothing():
    graph = RemainingGraph(PAW)
    with pytest.raises(InputError, match="vertex 9 is not in the remaining graph"):
        graph.delete_vertices({0, 9})
    assert graph.neighbourhoods == RemainingGraph(PAW).neighbourhoods
