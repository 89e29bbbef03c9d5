from hypothesis import given, settings

from atompivot_verify import strategies
from atompivot_verify.claims.quantities import enumeration
from atompivot_verify.optimum.baselines import brute_force
from atompivot_verify.optimum.baselines.integer_program import cost_when_split


@given(strategies.graphs(max_vertices=7) | strategies.sparse_graphs(max_vertices=10))
def test_both_searches_find_every_optimum_once(graph):
    least, near = brute_force.brute_force_cost(graph), []
    for v in range(graph.n):
        near.append(sum(1 << u for u in graph.adjacent(v)))
    expected = sorted(
        sorted(sum(1 << v for v in cluster) for cluster in clusters)
        for clusters in brute_force.optimal_clusterings(graph)
    )
    by_clusters = enumeration._cluster_by_cluster(enumeration._few_choices(near), graph.m - least)
    assert sorted(map(sorted, by_clusters)) == expected
    assert sorted(map(sorted, enumeration._vertex_by_vertex(near, least))) == expected


@settings(max_examples=10)
@given(strategies.graphs(min_vertices=3, max_vertices=6))
def test_brute_force_and_the_integer_program_agree_on_a_split(graph):
    assert brute_force.brute_force_split_cost(graph, {0, 1, 2}) == cost_when_split(graph, {0, 1, 2})
