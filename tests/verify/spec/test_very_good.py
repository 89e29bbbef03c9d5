from fractions import Fraction as F
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from atompivot import PRESETS, Graph
from atompivot_verify.instances.builders import (
    clique,
    clique_minus_matching,
    flipped,
    with_vertices,
)
from atompivot_verify.instances.small_graphs import graphs_up_to
from atompivot_verify.spec.definitions import average_goodness, neighbourhoods_of
from atompivot_verify.spec.very_good import find_good_on_average, good_on_average_clusters

E = PRESETS["paper"].epsilon ** 2


def assert_matches_enumeration(graph, bounds):
    around = neighbourhoods_of(graph)
    subsets = (frozenset(s) for k in range(1, graph.n + 1) for s in combinations(around, k))
    value = {subset: average_goodness(around, subset) for subset in subsets}
    for bound in bounds:
        found = list(good_on_average_clusters(around, bound))
        assert len(found) == len(set(found))
        assert set(found) == {subset for subset in value if value[subset] <= bound}


def test_all_small_graphs_against_subset_enumeration():
    for graph in graphs_up_to(6):
        assert_matches_enumeration(graph, [F(0), F(1, 25), F(1, 9), F(1, 4), F(1, 2), F(3, 4)])


@given(st.lists(st.sampled_from(list(combinations(range(11), 2))), max_size=12), st.integers(6, 11))
def test_damaged_cliques_against_subset_enumeration(pairs, size):
    graph = flipped(Graph(11, clique(size).edges()), pairs)
    assert_matches_enumeration(graph, [F(1, 20), F(1, 10), F(1, 5), F(3, 10)])


@pytest.mark.parametrize(("size", "exists"), [(34, False), (35, True)])
def test_one_flaw_needs_35_vertices(size, exists):
    found = find_good_on_average(neighbourhoods_of(with_vertices(clique(size), [[0]])), E)
    assert found == (frozenset(range(size)) if exists else None)


def test_a_large_cluster_that_is_nobodys_neighbourhood():
    around = neighbourhoods_of(clique_minus_matching(120))
    assert find_good_on_average(around, F(1, 120)) == frozenset(range(120))
    assert find_good_on_average(around, F(1, 121)) is None


def test_the_bound_must_be_below_one():
    with pytest.raises(ValueError, match="bound=1 must be"):
        find_good_on_average({}, F(1))
