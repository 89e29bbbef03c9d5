from dataclasses import replace
from fractions import Fraction

import pytest

from atompivot import Graph, InputError
from atompivot_verify.claims import (
    UnsettledError,
    at_most,
    conjecture,
    cost_interval,
    expected_cost,
    optimal_cost,
    verify,
)
from atompivot_verify.claims.results.json_document import as_json
from atompivot_verify.claims.results.views import by_family
from atompivot_verify.instances.builders import random_graph
from atompivot_verify.spec.definitions import components


def degrees(graph):
    return [len(graph.adjacent(v)) for v in range(graph.n)]


def is_connected(graph):
    return len(list(components(graph, range(graph.n)))) == 1


def has_triangle(graph):
    return any(set(graph.adjacent(u)) & set(graph.adjacent(v)) for u, v in graph.edges())


def cycle(n):
    return Graph(n, [(v, (v + 1) % n) for v in range(n)])


def plain_pivot(graph, chooser):
    left = list(range(graph.n))
    while left:
        cluster = graph.neighbourhood(left[chooser.pick(len(left))]).intersection(left)
        left = [v for v in left if v not in cluster]
        yield cluster


def paths_and_cycles(graph):
    if max(degrees(graph)) <= 2:
        yield at_most(optimal_cost(graph), 5)


def trees(graph):
    if is_connected(graph) and graph.m == graph.n - 1 and max(degrees(graph)) <= 4:
        yield at_most(optimal_cost(graph), 10)


def four_regular(graph):
    if set(degrees(graph)) == {4} and not has_triangle(graph):
        yield at_most(optimal_cost(graph), 29)


def near_cliques(graph):
    if graph.n * (graph.n - 1) // 2 - graph.m == 1:
        yield at_most(expected_cost(graph, algorithm=plain_pivot), Fraction("2.65"))


def triangle_free(graph):
    if not has_triangle(graph) and min(degrees(graph)) >= 3:
        yield at_most(graph.m, 3 * graph.n - 4)


# Each false conjecture, with the least and the greatest size of a shrunk counterexample.
FALSE = [(paths_and_cycles, 11, 14), (trees, 15, 22), (four_regular, 20, 20)]
FALSE += [(near_cliques, 18, 18), (triangle_free, 11, 11)]


@pytest.mark.parametrize(
    ("statement", "least", "most"), FALSE, ids=lambda it: getattr(it, "__name__", "")
)
def test_a_false_conjecture_is_refuted_and_shrunk(statement, least, most):
    claim = conjecture(statement)
    found = verify([claim], fail_fast=True, effort=0)[claim.id].counterexample
    assert found.case.family.startswith("hypothesis/")
    assert least <= found.case.graph.n <= most


@conjecture
def few_edges(graph):
    yield at_most(graph.m, graph.n**2, nontrivial=graph.m > graph.n)


def test_the_result_says_what_was_covered():
    report = verify([few_edges], examples=20, effort=0)
    covered = by_family(report["few_edges"])
    assert sum(name.startswith("hypothesis/") for name in covered) == 7
    assert max(it.largest for it in covered.values()) > 20
    assert "all-small 208 cases on 1–6 vertices;" in " ".join(str(report).split())
    assert verify([few_edges], examples=0, effort=0)["few_edges"].cases == 260


def test_a_search_depends_on_its_seed_alone(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    first, again, other = (
        as_json(verify([few_edges], examples=5, effort=0.02, seed=s), {}) for s in (1, 1, 2)
    )
    assert first == again
    assert first["claims"] != other["claims"]
    assert list(tmp_path.iterdir()) == []


def test_a_search_climbs_towards_the_tightest_case():
    @conjecture
    def degrees_are_small(graph):
        yield at_most(max(degrees(graph)), 23)

    only_trees = replace(degrees_are_small, searches=degrees_are_small.searches[2:3])
    found = verify([only_trees], examples=200, effort=0)[only_trees.id].tally.tightest
    assert (found.case.family, found.comparison.left.low > 14) == ("hypothesis/trees", True)


def test_a_drawn_graph_that_is_out_of_reach_is_named_and_no_failure():
    @conjecture
    def small_only(graph):
        if graph.n > 14:
            raise UnsettledError("too hard")
        yield at_most(0, 1)

    report = verify([small_only], examples=10, effort=0)
    assert report.passed
    assert "too long to find: hypothesis/" in " ".join(str(report).split())


def test_an_error_on_a_drawn_graph_is_not_lost():
    with pytest.raises(ZeroDivisionError):
        verify(
            [conjecture(lambda graph: [at_most(0, 1 // (graph.n <= 14))])], examples=10, effort=0
        )


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        (lambda graph: [graph.n > 0], "yielded a bool; yield at_most"),
        (lambda graph: graph.n > 0, "returned a bool"),
        (lambda graph: at_most(0, 1), "returned a Comparison"),
        (lambda g: [expected_cost(g, algorithm=lambda *_: [])], "each vertex exactly once"),
        (lambda g: [expected_cost(g, algorithm=lambda *_: [0])], r"it gave \[0\]"),
    ],
)
def test_a_misuse_is_explained(statement, message):
    with pytest.raises(InputError, match=message):
        verify([conjecture(statement)])


def test_a_variant_has_an_exact_expectation():
    graph = random_graph(8, 0.5, seed=1)
    assert expected_cost(graph, algorithm=plain_pivot) == expected_cost(graph, algorithm="pivot")


def test_a_sampled_expectation_holds_the_exact_one():
    """It is wrong with probability 10⁻⁹."""
    graph = cycle(14)
    exact = expected_cost(graph, algorithm="pivot")
    sampled = cost_interval(graph, algorithm=plain_pivot, against=20)
    assert sampled.low < exact < sampled.high <= 20
    assert cost_interval(graph, algorithm="pivot").is_exact
