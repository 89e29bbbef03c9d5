import math
import random

import networkx as nx

from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.matching import UNMATCHED, augment, barrier

FOREVER = Clock(math.inf, lambda: False)


def test_the_matching_is_maximum_and_its_barrier_proves_it():
    rng, with_blossoms = random.Random(0), 0
    for seed in range(600):
        n = rng.randint(1, 40)
        graph = nx.gnm_random_graph(n, rng.randint(0, 2 * n), seed=seed)
        adjacent, mate = [list(graph[v]) for v in range(n)], [UNMATCHED] * n
        for u, v in graph.edges:
            if mate[u] == mate[v] == UNMATCHED and rng.random() < 0.7:
                mate[u], mate[v] = v, u
        augment(adjacent, mate, FOREVER)
        pairs = {(u, v) for u, v in enumerate(mate) if u < v}
        assert all(v == UNMATCHED or mate[v] == u for u, v in enumerate(mate))
        assert nx.is_matching(graph, pairs)
        assert len(pairs) == len(nx.max_weight_matching(graph))
        removed = barrier(adjacent, mate, rng.sample(range(n), rng.randint(0, n)))
        sizes = [
            len(part) for part in nx.connected_components(graph.subgraph(graph.nodes - removed))
        ]
        assert len(pairs) == len(removed) + sum(size // 2 for size in sizes)
        with_blossoms += any(size > 1 and size % 2 for size in sizes)
    assert with_blossoms > 100
