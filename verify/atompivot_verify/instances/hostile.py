"""Graphs that make a finder fail at a large cluster again and again, at the paper's parameters.

Each has about the given number of edges. They differ in who the *misfits* are, the members that
make Clean fail, in why they misfit, and in how members are woken. Most use *wakers*: small cliques
that leave as atoms one by one, each taking one neighbour from each of several members.
"""

import math
from collections.abc import Iterable
from itertools import combinations
from random import Random

from atompivot import Graph
from atompivot_verify.instances import builders
from atompivot_verify.instances.builders import Pair

# The smallest clique that is an atom though all but one of its members have an edge out.
_WAKER = 17
# Any two members may each have this share of the clique's size in wakers, and still fit.
_WAKES = 0.028


def outsiders(edges: int, seed: int) -> Graph:
    """A clique in which 6.5% of the members misfit, by their neighbours outside it."""
    size = _size(edges, 0.755)
    light, outside = size - math.ceil(0.065 * size), size // 10
    pairs = [*combinations(range(size), 2)]
    pairs += ((u, size + i) for u in range(light, size) for i in range(outside))
    return _with_wakers(size + outside, pairs, size, light)


def eroded(edges: int, seed: int) -> Graph:
    """A clique less 3.5% of its edges. Most members misfit, but only just."""
    size, rng = _size(edges, 0.75), Random(seed)
    pairs = (pair for pair in combinations(range(size), 2) if rng.random() > 0.035)
    return _with_wakers(size, pairs, size, size)


def hidden(edges: int, seed: int) -> Graph:
    """A clique on a circle, whose members each see an arc of a pool of outsiders.

    Degrees are equal, and each member has misfits of its own: those that lie opposite it.
    """
    size = _size(edges, 0.8)
    pool, order = math.ceil(0.07 * size), Random(seed).sample(range(size), size)
    pairs = [*combinations(range(size), 2)]
    for place, u in enumerate(order):
        pairs += ((u, size + (place * pool // size + i) % pool) for i in range(pool // 2))
    return _with_wakers(size + pool, pairs, size, size)


def tangled(edges: int, seed: int) -> Graph:
    """G(n, ½). Every member misfits by far, but its degree does not show it."""
    size = _size(edges, 0.383)
    core = builders.random_graph(size, 0.5, seed=seed)
    return _with_wakers(size, core.edges(), size // 2, size)


def besieged(edges: int, seed: int) -> Graph:
    """A clique whose misfits are hubs. A pivot at a leaf takes one, and wakes all the members."""
    size = _size(edges, 0.8)
    hubs = range(size, size + size // 10)
    pairs = [*combinations(range(size), 2), *((u, hub) for hub in hubs for u in range(size))]
    leaves = 2 * size * len(hubs)
    pairs += ((hubs[i % len(hubs)], hubs.stop + i) for i in range(leaves))
    return Graph(hubs.stop + leaves, pairs)


def scattered(edges: int, seed: int) -> Graph:
    """Ten smaller graphs of ``outsiders`` and ``hidden``, with their vertices shuffled together."""
    parts = [outsiders(edges // 10, seed), hidden(edges // 10, seed)] * 5
    return builders.shuffled_union(parts, Random(seed))


def _size(edges: int, density: float) -> int:
    """The size of the cluster, in a family that has ``density`` times its square in edges."""
    return round(math.sqrt(edges / density))


def _with_wakers(n: int, edges: Iterable[Pair], degree: int, woken: int) -> Graph:
    """Add wakers for the first ``woken`` vertices, which have about this ``degree``."""
    pairs, each = list(edges), _WAKER - 1
    for first in range(0, int(_WAKES * degree * woken) - each + 1, each):
        pairs += combinations(range(n, n + _WAKER), 2)
        pairs += ((n + 1 + i, (first + i) % woken) for i in range(each))
        n += _WAKER
    return Graph(n, pairs)
