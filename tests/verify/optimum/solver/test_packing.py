import math
from itertools import combinations

from atompivot import Graph
from atompivot_verify.instances.builders import random_graph
from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.moves import move_vertices
from atompivot_verify.optimum.solver.packing import pack_stars

FOREVER = Clock(math.inf, lambda: False)


def packed(graph):
    return pack_stars(graph, move_vertices(graph, range(graph.n), FOREVER)[0], FOREVER)


def test_the_stars_are_induced_and_share_no_pair():
    for seed in range(30):
        graph = random_graph(40, 0.25 + seed / 50, seed=seed)
        stars = packed(graph)
        pairs = [pair for c, leaves in stars for pair in combinations(sorted([c, *leaves]), 2)]
        assert len(set(pairs)) == len(pairs) > 0
        for centre, leaves in stars:
            star = {centre, *leaves}
            assert len(leaves) >= 2
            assert all(star.intersection(graph.adjacent(v)) == {centre} for v in leaves)


def test_two_hubs_with_the_same_neighbours_both_get_long_stars():
    graph = Graph(3002, [(hub, v) for hub in (0, 1) for v in range(2, 3002)])
    assert sum(len(leaves) - 1 for _, leaves in packed(graph)) > 0.96 * graph.m
