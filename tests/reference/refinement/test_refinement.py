from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from atompivot import Graph, cluster
from atompivot.base.randomness import SeededChooser
from atompivot.formats.solutions import members_by_label
from atompivot.refinement import refine
from atompivot.refinement.combination import best_of_both
from atompivot.refinement.search import LocalSearch
from atompivot_verify.instances import builders
from atompivot_verify.spec.definitions import cost


@st.composite
def graphs_with_two_labellings(draw):
    n = draw(st.integers(1, 14))
    graph = builders.random_graph(n, draw(st.floats(0.1, 0.9)), seed=draw(st.integers(0, 99)))
    labels = st.lists(st.integers(0, n // 3), min_size=n, max_size=n)
    return graph, draw(labels), draw(labels)


def parts(labels):
    return [members for members in members_by_label(labels) if members]


@given(graphs_with_two_labellings(), st.integers(0, 99))
def test_no_pass_raises_the_cost(case, seed):
    graph, labels, _ = case
    search = LocalSearch(graph, labels, SeededChooser(seed))
    costs = [cost(graph, parts(labels))]
    for run in [search.rebuild_clusters, search.merge_clusters, search.move_vertices] * 3:
        run()
        costs.append(cost(graph, search.clusters()))
    assert costs == sorted(costs, reverse=True)
    assert cost(graph, refine(graph, labels, seed)) <= costs[0]


@given(graphs_with_two_labellings())
def test_a_combination_is_no_worse_than_either(case):
    graph, first, second = case[0], parts(case[1]), parts(case[2])
    combined = cost(graph, best_of_both(graph, first, second))
    assert combined <= min(cost(graph, first), cost(graph, second))


def test_a_combination_can_beat_both():
    graph = Graph(4, [(0, 1), (2, 3)])
    assert best_of_both(graph, [[0, 1], [2], [3]], [[0], [1], [2, 3]]) == [[0, 1], [2, 3]]


def two_cliques(links):
    """Cliques of ten, each vertex with ``links`` neighbours in the other."""
    across = [(u, 10 + (u + i) % 10) for u in range(10) for i in range(links)]
    return Graph(20, [*combinations(range(10), 2), *combinations(range(10, 20), 2), *across])


@pytest.mark.parametrize(
    ("links", "labels", "change", "before", "after"),
    [
        (7, [0] * 10 + [1] * 10, LocalSearch.merge_clusters, 70, 30),
        (1, [0] * 20, LocalSearch.rebuild_clusters, 90, 10),
    ],
)
def test_changes_that_no_single_move_starts(links, labels, change, before, after):
    graph = two_cliques(links)
    search = LocalSearch(graph, labels, SeededChooser(0))
    search.move_vertices()
    assert cost(graph, search.clusters()) == before
    change(search)
    assert cost(graph, search.clusters()) == after


def test_moves_without_gain_cross_a_plateau():
    # No move gains on this path until the pair in the middle has shifted.
    graph = Graph(6, [(v, v + 1) for v in range(5)])
    search = LocalSearch(graph, [0, 1, 1, 2, 2, 3], SeededChooser(0))
    for _ in range(20):
        search.move_vertices()
    assert cost(graph, search.clusters()) == 2


def test_refining_keeps_the_steps_and_the_guarantee_and_repeats_for_a_seed():
    graph, planted = builders.planted_partition(80, 4, 0.1, seed=1)
    plain, refined = cluster(graph, seed=3), cluster(graph, seed=3, refine=True)
    assert refined.cost == cost(graph, refined.clusters) <= cost(graph, planted) < plain.cost
    assert (refined.steps, refined.guarantee) == (plain.steps, plain.guarantee)
    assert refined == cluster(graph, seed=3, refine=True)
    assert cluster([], refine=True).clusters == []


def test_a_stopped_refinement_starts_no_further_pass():
    graph, passes = builders.rook(3, 3), []
    assert len(refine(graph, range(9), 0, should_stop=lambda: True)) == 9
    refine(graph, range(9), 0, lambda done, _: passes.append(done), lambda: len(passes) >= 2)
    assert passes == [1, 2]
