"""The pictures are read back from their path data, and compared with the graph pair by pair."""

import re
from itertools import combinations, product

import pytest

from atompivot import Graph
from atompivot_verify.instances.builders import planted_partition
from atompivot_verify.report.drawing import drawing
from atompivot_verify.spec.definitions import cost, neighbourhoods_of, step_cost


def instance(n, *, whole=True):
    graph, parts = planted_partition(n, 3, min(0.2, 3 / n), seed=n)
    clusters = sorted(map(frozenset, parts), key=lambda it: (-len(it), min(it)))
    return graph, tuple(clusters if whole else clusters[:1])


def true_marks(graph, clusters):
    edges, marks = set(graph.edges()), {}
    for pair in combinations(range(graph.n), 2):
        inside = [len(cluster.intersection(pair)) for cluster in clusters]
        if pair in edges:
            marks[pair] = "cut" if 1 in inside else "edge"
        elif 2 in inside:
            marks[pair] = "missing"
    return marks


def cells(path):
    runs = (map(int, it) for it in re.findall(r"M(\d+) (\d+)h(\d+)", path))
    return {(row, column + i) for column, row, length in runs for i in range(length)}


@pytest.mark.parametrize(("n", "whole"), list(product((2, 5, 16), (True, False))))
def test_a_small_graph_has_a_line_for_each_edge_and_violated_pair(n, whole):
    graph, clusters = instance(n, whole=whole)
    ring = drawing(graph, clusters, source="").ring
    vertex = {f"{x} {y}": name - 1 for name, (x, y) in ring.vertices.items()}

    def vertices(path):
        return tuple(sorted({vertex[place] for place in path.lstrip("M").split("L")}))

    lines = {vertices(it): mark for mark, path in ring.lines.items() for it in path.split("M")[1:]}
    assert lines == true_marks(graph, clusters)
    assert [frozenset(vertices(path)) for path in ring.outlines] == list(clusters)


@pytest.mark.parametrize(("n", "whole"), list(product((17, 90, 401), (True, False))))
def test_a_matrix_marks_exactly_the_cells_that_hold_such_a_pair(n, whole):
    graph, clusters = instance(n, whole=whole)
    matrix = drawing(graph, clusters, source="").matrix
    order = dict.fromkeys([*(v for cluster in clusters for v in sorted(cluster)), *range(n)])
    line = {v: position // matrix.step for position, v in enumerate(order)}
    expected = {"edge": {(i, i) for i in line.values()}, "cut": set(), "missing": set()}
    for (u, v), mark in true_marks(graph, clusters).items():
        expected[mark] |= {(line[u], line[v]), (line[v], line[u])}
    assert {mark: cells(path) for mark, path in matrix.cells.items()} == expected
    assert max(line.values()) == matrix.side - 1 < 200


def test_only_a_whole_clustering_is_given_a_cost():
    graph, clusters = instance(30)
    assert f"at a cost of {cost(graph, clusters)}." in drawing(graph, clusters, source="").caption
    caption = drawing(graph, clusters[:1], source="").caption
    assert f"with {step_cost(neighbourhoods_of(graph), clusters[0])} violated pairs" in caption
    assert "cost" not in caption


@pytest.mark.parametrize("n", [8, 30])
def test_no_pair_is_blamed_in_a_game_since_its_edges_have_changed(n):
    drawn = drawing(*instance(n), source="", game=True)
    paths = drawn.ring.lines if drawn.ring else drawn.matrix.cells
    assert [mark for mark, path in paths.items() if path] == ["edge"]
    assert list(drawn.legend) == ["cluster", "edge"]


@pytest.mark.parametrize("clusters", [({0, 1}, {1, 2}), ({0, 7},), ({-1},)])
def test_sets_that_are_no_clustering_are_listed_but_not_drawn(clusters):
    drawn = drawing(Graph(3, [(0, 1)]), tuple(map(frozenset, clusters)), source="")
    assert "not drawn" in drawn.caption
    assert not drawn.ring.outlines
    assert drawn.clusters.count("{") == len(clusters)


def test_vertices_are_numbered_as_the_implementation_numbers_them():
    drawn = drawing(Graph(2), (frozenset({0, 1}),), source="", first_vertex=0)
    assert (list(drawn.ring.vertices), drawn.clusters) == ([0, 1], "{0 1}")


def test_the_smallest_and_largest_graphs_are_handled():
    assert drawing(Graph(0), (), source="").caption == "0 vertices and 0 edges."
    assert list(drawing(Graph(1), (), source="").ring.vertices) == [1]
    large = drawing(Graph(70_000), (frozenset(range(70_000)),), source="")
    assert len(repr(large)) < 20_000
    assert large.clusters.endswith("59 60 …")
    assert "cost of 2,449,965,000" in large.caption
