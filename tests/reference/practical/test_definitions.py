from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from atompivot import Graph, InputError, clean, cost, is_good, is_good_on_average
from atompivot_verify.instances.builders import clique_minus_matching
from atompivot_verify.spec import definitions as judge
from atompivot_verify.strategies import graphs

TINY = F(1, 10**9)


@st.composite
def graphs_with_clusters(draw):
    graph = draw(graphs(min_vertices=1))
    return graph, frozenset(draw(st.sets(st.integers(0, graph.n - 1), min_size=1)))


@given(graphs(), st.randoms())
def test_cost_counts_the_violated_pairs(graph, rng):
    label = [rng.randrange(3) for _ in range(graph.n)]
    clusters = [{v for v in range(graph.n) if label[v] == k} for k in range(3)]
    violated = sum(
        (label[u] == label[v]) != (u in graph.adjacent(v)) for v in range(graph.n) for u in range(v)
    )
    assert cost(graph, clusters) == judge.cost(graph, clusters) == violated
    assert type(cost(graph, clusters)) is int


@pytest.mark.parametrize("clusters", [[{0}], [{0, 1}, {1}], [{0}, {0}], [[0, 0]], [{0, 1, 2}]])
def test_cost_needs_a_partition(clusters):
    with pytest.raises(InputError, match="each of the 2 vertices exactly once"):
        cost(Graph(2), clusters)
    with pytest.raises(ValueError, match="not a partition"):
        judge.cost(Graph(2), clusters)


@given(graphs_with_clusters())
def test_goodness_turns_exactly_at_the_judges_value(case):
    graph, cluster = case
    around = judge.neighbourhoods_of(graph)
    for test, measure in ((is_good, judge.goodness), (is_good_on_average, judge.average_goodness)):
        assert test(graph, cluster, measure(around, cluster))
        assert not test(graph, cluster, measure(around, cluster) - TINY)


def test_the_empty_cluster_is_good():
    assert is_good(Graph(1), set(), F(0))


@pytest.mark.parametrize("vertex", [-1, 2])
def test_a_cluster_outside_the_graph_is_refused(vertex):
    with pytest.raises(InputError, match=f"cluster holds {vertex}, which is outside 0 … 1"):
        is_good(Graph(2), {vertex}, F(1))


@given(graphs_with_clusters())
def test_clean_agrees_with_the_judge_on_and_beside_every_threshold(case):
    graph, cluster = case
    around, size = judge.neighbourhoods_of(graph), len(cluster)
    steps = [F(k, size) + nudge for k in range(size) for nudge in (0, F(1, size) - TINY)]
    for alpha in steps:
        for beta in steps:
            expected = judge.clean(around, cluster, alpha, beta)
            assert clean(graph, cluster, alpha=alpha, beta=beta) == expected


def test_the_judges_step_cost():
    around = judge.neighbourhoods_of(clique_minus_matching(6))
    assert judge.step_cost(around, around[0]) == 2 + 4


def test_clean_keeps_nothing_at_a_negative_beta():
    assert not clean(Graph(2, [(0, 1)]), {0, 1}, alpha=F(0), beta=F(-1, 2))
