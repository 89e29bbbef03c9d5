"""Shapes of graph for the search to draw, each from a size and a width, which is like a degree."""

from collections.abc import Callable, Mapping
from itertools import combinations
from random import Random

from atompivot import Graph
from atompivot_verify.instances import builders

Shape = Callable[[int, int, Random], Graph]

_MOST_PAIRINGS = 10


def _regular(n: int, degree: int, rng: Random) -> Graph:
    """Edge ends paired at random. If every try has a loop or a repeat, some degrees fall short."""
    n += n * degree % 2
    for _ in range(_MOST_PAIRINGS):
        ends = rng.sample(list(range(n)) * degree, n * degree)
        graph = Graph(n, zip(ends[::2], ends[1::2], strict=True))
        if 2 * graph.m == len(ends):
            break
    return graph


def _bipartite(n: int, degree: int, rng: Random) -> Graph:
    side = max(degree, n // 2)
    shifts = rng.sample(range(side), degree)
    edges = ((v, side + (v + shift) % side) for v in range(side) for shift in shifts)
    return Graph(2 * side, edges)


def _tree(n: int, reach: int, rng: Random) -> Graph:
    return Graph(n, ((v, rng.randrange(max(0, v - reach**2), v)) for v in range(1, n)))


def _full_tree(n: int, children: int, _: Random) -> Graph:
    return Graph(n, ((v, (v - 1) // children) for v in range(1, n)))


def _circulant(n: int, count: int, rng: Random) -> Graph:
    scattered = [1, *(rng.randint(1, n) for _ in range(count - 1))]
    steps = rng.choice([range(1, count + 1), scattered])
    return Graph(n, ((v, (v + step) % n) for v in range(n) for step in steps))


def _band(n: int, width: int, _: Random) -> Graph:
    return Graph(n, ((u, v) for v in range(n) for u in range(max(0, v - width), v)))


def _grid(n: int, width: int, _: Random) -> Graph:
    across = [(v - 1, v) for v in range(n) if v % width]
    down = [(v - width, v) for v in range(width, n)]
    return Graph(n, across + down)


def _rook(n: int, rows: int, _: Random) -> Graph:
    return builders.rook(rows, max(1, n // rows))


def _random_graph(n: int, degree: int, rng: Random) -> Graph:
    return builders.random_graph(n, degree / n, seed=rng.getrandbits(32))


def _noisy_partition(n: int, clusters: int, rng: Random) -> Graph:
    graph, _ = builders.planted_partition(n, clusters, rng.random() / n, seed=rng.getrandbits(32))
    return graph


def _complement_of(shape: Shape) -> Shape:
    def complement(n: int, width: int, rng: Random) -> Graph:
        graph = shape(n, width, rng)
        return builders.flipped(graph, combinations(range(graph.n), 2))

    return complement


SHAPES: Mapping[str, Shape] = {
    "a regular graph": _regular,
    "a regular bipartite graph": _bipartite,
    "a tree": _tree,
    "a full tree": _full_tree,
    "a circulant graph": _circulant,
    "a band": _band,
    "a grid": _grid,
    "a rook graph": _rook,
    "a random graph": _random_graph,
    "a clique less a regular graph": _complement_of(_regular),
    "a clique less a circulant graph": _complement_of(_circulant),
    "a noisy partition": _noisy_partition,
}
