"""Each rule keeps an optimal clustering, and the solver and the checker read it alike."""

import math
from itertools import combinations

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from atompivot import Graph
from atompivot_verify.instances.builders import blow_up, random_graph
from atompivot_verify.instances.small_graphs import graphs_up_to
from atompivot_verify.optimum.baselines.brute_force import optimal_clusterings
from atompivot_verify.optimum.certificate.open_case import OpenCase
from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.groups import Groups
from atompivot_verify.optimum.solver.reductions import merges, with_far_pairs_apart

FOREVER = Clock(math.inf, lambda: False)

small_graphs = st.builds(
    lambda sizes, density, seed: blow_up(random_graph(7, density, seed=seed), sizes),
    st.permutations([1, 1, 1, 1, 1, 2, 3]),
    st.sampled_from([0.25, 0.4, 0.6, 0.8]),
    st.integers(0, 10**6),
)


def reduced(graph):
    whole = Groups.of_component(graph, range(graph.n))
    labels, merged = merges(whole, FOREVER)
    return with_far_pairs_apart(whole.merged(labels), FOREVER), merged


def keeps_an_optimum(graph, problem):
    def respects(clusters):
        labels = problem.groups.labels(clusters)
        is_whole = set(map(frozenset, problem.groups.clusters(labels))) == set(clusters)
        joined = np.argwhere(np.triu(labels[:, None] == labels, 1)).tolist()
        return is_whole and all(pair in problem.pairs.tolist() for pair in joined)

    return any(map(respects, optimal_clusterings(graph)))


def test_the_rules_keep_an_optimum_of_every_graph_up_to_seven_vertices():
    for graph in graphs_up_to(7):
        assert keeps_an_optimum(graph, reduced(graph)[0])


@given(small_graphs)
def test_the_rules_keep_an_optimum_of_graphs_with_twins(graph):
    assert keeps_an_optimum(graph, reduced(graph)[0])


def test_an_unsound_rule_would_be_seen():
    path = Graph(4, [(0, 1), (1, 2), (2, 3)])
    middle_merged = Groups.of_component(path, range(4)).merged(np.array([0, 1, 1, 2]))
    assert not keeps_an_optimum(path, with_far_pairs_apart(middle_merged, FOREVER))


@given(small_graphs)
def test_the_solver_applies_the_rules_exactly_where_the_checker_does(graph):
    (problem, merged), case = reduced(graph), OpenCase.of(graph)
    for u, v in merged:
        assert case.merging_is_safe(case.leader[u + 1], case.leader[v + 1])
        case.merge(u + 1, v + 1)
    leaders = [case.leader[name + 1] for name in problem.groups.names]
    pairs = list(combinations(enumerate(leaders), 2))
    assert not any(case.weight(u, v) > 0 and case.merging_is_safe(u, v) for (_, u), (_, v) in pairs)
    case.set_far_pairs_apart()
    listed = dict(zip(map(tuple, problem.pairs.tolist()), problem.weight.tolist(), strict=True))
    assert listed == {(i, j): case.weight(u, v) for (i, u), (j, v) in pairs if case.may_join(u, v)}


@given(small_graphs)
def test_twins_are_merged(graph):
    groups = reduced(graph)[0].groups.members
    group = {v: i for i, members in enumerate(groups) for v in members}
    twins = [e for e in graph.edges() if graph.neighbourhood(e[0]) == graph.neighbourhood(e[1])]
    assert twins
    assert all(group[u] == group[v] for u, v in twins)
