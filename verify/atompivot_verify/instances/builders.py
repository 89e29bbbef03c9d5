"""Named graph constructions. Random ones take a seed, and give the same graph for it."""

import math
import random
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, combinations

from atompivot import Graph
from atompivot.base.graph import graph_of_rows

Pair = tuple[int, int]


def clique(n: int) -> Graph:
    return Graph(n, combinations(range(n), 2))


def flipped(graph: Graph, pairs: Iterable[Pair]) -> Graph:
    """``graph`` with each of the ``pairs`` turned from an edge to a non-edge, or the reverse."""
    return Graph(graph.n, set(graph.edges()) ^ {(min(pair), max(pair)) for pair in pairs})


def disjoint_union(graphs: Iterable[Graph]) -> Graph:
    n, edges = 0, list[Pair]()
    for graph in graphs:
        edges += ((n + u, n + v) for u, v in graph.edges())
        n += graph.n
    return Graph(n, edges)


def shuffled_union(graphs: Sequence[Graph], rng: random.Random) -> Graph:
    """The disjoint union, numbered at random."""
    n = sum(graph.n for graph in graphs)
    return numbered_union(graphs, rng.sample(range(n), n))


def numbered_union(graphs: Sequence[Graph], order: Sequence[int]) -> Graph:
    """The disjoint union, whose vertices get the numbers in ``order`` one after another."""
    *starts, n = accumulate((graph.n for graph in graphs), initial=0)
    rows: list[list[int]] = [[]] * n
    for start, graph in zip(starts, graphs, strict=True):
        numbers = order[start : start + graph.n]
        for v, number in enumerate(numbers):
            rows[number] = [numbers[u] for u in graph.adjacent(v)]
    return graph_of_rows(rows)


def with_vertices(graph: Graph, attachments: Sequence[Iterable[int]]) -> Graph:
    """``graph`` plus one new vertex for each entry, adjacent to the vertices listed there."""
    added = [(graph.n + i, v) for i, targets in enumerate(attachments) for v in targets]
    return Graph(graph.n + len(attachments), [*graph.edges(), *added])


def relabelled(graph: Graph, order: Sequence[int]) -> Graph:
    """``graph`` with vertex v renumbered ``order[v]``."""
    return Graph(graph.n, ((order[u], order[v]) for u, v in graph.edges()))


def blow_up(graph: Graph, sizes: Sequence[int]) -> Graph:
    """``graph`` with each vertex v replaced by a clique of ``sizes[v]`` twins."""
    origin = [v for v, size in enumerate(sizes) for _ in range(size)]
    near = [graph.neighbourhood(v) for v in range(graph.n)]
    pairs = combinations(range(len(origin)), 2)
    return Graph(len(origin), ((a, b) for a, b in pairs if origin[b] in near[origin[a]]))


def clique_minus_matching(n: int, *, missing: int | None = None) -> Graph:
    """A clique without ``missing`` disjoint edges, by default as many as fit."""
    count = n // 2 if missing is None else missing
    return flipped(clique(n), ((2 * i, 2 * i + 1) for i in range(count)))


def rook(rows: int, columns: int) -> Graph:
    """Squares of a board, adjacent when they share a row or a column."""
    pairs = combinations(range(rows * columns), 2)
    return Graph(
        rows * columns,
        ((a, b) for a, b in pairs if a // columns == b // columns or a % columns == b % columns),
    )


def random_graph(n: int, density: float, *, seed: int) -> Graph:
    """G(n, p)."""
    return Graph(n, _random_pairs(n, density, random.Random(seed)))


def planted_partition(n: int, k: int, noise: float, *, seed: int) -> tuple[Graph, list[list[int]]]:
    """The graph of the paper's Section 6, and its planted clusters.

    Each vertex joins one of ``k`` cliques uniformly; each pair then flips with chance ``noise``.
    """
    rng = random.Random(seed)
    clusters: list[list[int]] = [[] for _ in range(k)]
    for v in range(n):
        clusters[int(rng.random() * k)].append(v)
    edges = {pair for cluster in clusters for pair in combinations(cluster, 2)}
    edges.symmetric_difference_update(_random_pairs(n, noise, rng))
    return Graph(n, edges), [cluster for cluster in clusters if cluster]


def hubs(n: int, edges_per_vertex: int, *, seed: int) -> Graph:
    """Preferential attachment: each vertex links to earlier ones in proportion to their degree."""
    rng = random.Random(seed)
    ends, edges = [0], list[Pair]()
    for v in range(1, n):
        targets = [ends[int(rng.random() * len(ends))] for _ in range(edges_per_vertex)]
        edges += ((u, v) for u in targets)
        ends += [*targets, *[v] * edges_per_vertex]
    return Graph(n, edges)


def _random_pairs(n: int, chance: float, rng: random.Random) -> Iterator[Pair]:
    """Each pair independently, by jumping over geometric gaps: time O(n + pairs drawn)."""
    if chance <= 0:
        return
    log_miss = math.log1p(-chance) if chance < 1 else -math.inf
    u, v = -1, 1
    while True:
        u += 1 + int(min(math.log1p(-rng.random()) / log_miss, n * n))
        while u >= v and v < n:
            u, v = u - v, v + 1
        if v >= n:
            return
        yield u, v
