"""Time `optimum` on graphs whose optimum is a matching, shuffled, and with triangles attached."""

import random
import time
from collections import defaultdict

import networkx as nx

from atompivot_verify.optimum import certified_bound, optimum
from textbook_graphs import shuffled, with_triangles

GRAPHS = {
    "star": lambda seed: nx.star_graph(9999),
    "even cycle": lambda seed: nx.cycle_graph(10_000),
    "odd cycle": lambda seed: nx.cycle_graph(10_001),
    "random tree": lambda seed: nx.random_labeled_tree(10_000, seed=seed),
    "tree with hubs": lambda seed: nx.barabasi_albert_graph(10_000, 1, seed=seed),
    "biclique": lambda seed: nx.complete_bipartite_graph((200, 199, 120, 17, 2)[seed], 200),
    "grid": lambda seed: nx.grid_2d_graph(100, 100),
}

if __name__ == "__main__":
    for name, build in GRAPHS.items():
        times = defaultdict(list)
        for seed in range(5):
            rng = random.Random(seed)
            for each in build(seed), with_triangles(build(seed), rng):
                graph, start = shuffled(each, rng), time.monotonic()
                result = optimum(graph, time_limit=10, certify=True)
                seconds = time.monotonic() - start
                times[certified_bound(graph, result.certificate) == result.cost].append(seconds)
        slowest = max(times[True] + times[False])
        print(f"{name}: {len(times[True])} closed, {len(times[False])} open, in {slowest:.1f} s")
