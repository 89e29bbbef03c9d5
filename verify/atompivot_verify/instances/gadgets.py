"""Small components that sit on the thresholds of the atom step, for the given parameters.

In each, the first vertices form the clique that is meant to become the atom.
"""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, count
from random import Random
from typing import NamedTuple

from atompivot import Graph, Parameters
from atompivot_verify.instances.builders import (
    clique,
    clique_minus_matching,
    disjoint_union,
    flipped,
    relabelled,
    with_vertices,
)
from atompivot_verify.instances.composer import smallest_flawed_atom
from atompivot_verify.spec.atom_rule import expansion_threshold


def path(n: int) -> Graph:
    return Graph(n, ((v, v + 1) for v in range(n - 1)))


def star(leaves: int) -> Graph:
    return with_vertices(Graph(1), [[0]] * leaves)


def with_pendants(graph: Graph, counts: Sequence[int], *, start: int = 0) -> Graph:
    """Vertex ``start + i`` gains ``counts[i]`` neighbours of degree one."""
    pendants = [[v] for v, number in enumerate(counts, start) for _ in range(number)]
    return with_vertices(graph, pendants)


def locked(graph: Graph, covered: int, parameters: Parameters) -> Graph:
    """Hubs hide the first ``covered`` vertices from Clean, until a pivot at a leaf takes them."""
    hubs = math.floor(parameters.beta * graph.n / (1 - parameters.beta)) + 1
    leaves = [range(graph.n, graph.n + hubs)] * (2 * covered)
    return with_vertices(graph, [*[range(covered)] * hubs, *leaves])


def smallest_very_good(flaws: int, parameters: Parameters) -> int:
    """The least size at which a cluster with this many flaws is ε²-good-on-average."""
    return next(size for size in count(1) if flaws <= (parameters.epsilon * size) ** 2)


def at_expansion_threshold(size: int, surplus: int, parameters: Parameters) -> Graph:
    """A clique and one outsider, which qualifies for expansion exactly when ``surplus`` > 0."""
    outsider = _attachment(size, surplus, parameters)
    graph = with_vertices(clique(size), [range(outsider.links)])
    return with_pendants(graph, [outsider.pendants], start=size)


def very_good_at_expansion_threshold(surplus: int, parameters: Parameters) -> Graph:
    """The same with a clique so large, some 770 vertices, that no finder may skip it."""
    for size in count(2):
        if _attachment(size, surplus, parameters).links <= (parameters.epsilon * size) ** 2:
            break
    return at_expansion_threshold(size, surplus, parameters)


def clean_thresholds(parameters: Parameters) -> Iterator[Graph]:
    """Members with as many flaws as Clean allows and one more; likewise discarded members."""
    sizes = range(2 * smallest_flawed_atom(parameters), 120)
    for size in _telling_sizes(parameters.alpha, sizes):
        most = math.floor(parameters.alpha * size)
        for flaws in (most, most + 1):
            yield with_pendants(clique(size), [flaws])
            yield flipped(clique(size), ((0, v) for v in range(1, flaws + 1)))
    for size in _telling_sizes(parameters.beta, sizes):
        most = math.floor(parameters.beta * size)
        for discarded in (most, most + 1):
            yield with_pendants(clique(size), [size // 4] * discarded)


def expansion_thresholds(rng: Random, parameters: Parameters) -> Iterator[Graph]:
    least = smallest_flawed_atom(parameters)
    for size in (least, *_telling_sizes(parameters.margin, range(least, 80))):
        for surplus in (0, 1):
            yield at_expansion_threshold(size, surplus, parameters)
    for _ in range(3):
        # The second outsider qualifies only after the first.
        yield _rivals(rng.randint(2 * least, 3 * least), (1, 0), rng, parameters, adjacency=1)
        # Absorbing either disqualifies the other.
        yield _rivals(rng.randint(2 * least, 3 * least), (1, 1), rng, parameters, adjacency=0)
        surpluses = [rng.randint(-2, 3) for _ in range(3)]
        yield _rivals(rng.randint(3 * least, 4 * least), surpluses, rng, parameters, adjacency=0.5)


def mostly_good_clusters(parameters: Parameters) -> Iterator[Graph]:
    """Clusters that are only just mostly ε-good, from the start or once they are unlocked."""
    for allowed in (1, 2, 3):
        size = math.ceil(allowed / parameters.epsilon)
        uneven = [size // 2] * allowed + [allowed] * (size - allowed)
        yield with_pendants(clique(size), [allowed] * size)
        yield with_pendants(clique(size), uneven)
        yield locked(with_pendants(clique(size), uneven[:allowed]), size, parameters)
    yield clique_minus_matching(2 * math.ceil(1 / parameters.epsilon))


def every_numbered_graph(n: int) -> Graph:
    """Each graph on ``n`` vertices under each numbering, one after another."""
    pairs = list(combinations(range(n), 2))
    subsets = (edges for m in range(len(pairs) + 1) for edges in combinations(pairs, m))
    return disjoint_union(Graph(n, edges) for edges in subsets)


def path_with_colliding_edges(n: int) -> Graph:
    """A path on n > 100,000 vertices, with pairs of chords whose keys u·n + v agree modulo 2³².

    Likewise for u·(n + 1) + v, which those use who number from 1.
    """
    chords = []
    for stride, first in ((n, 0), (n + 1, 200)):
        rows, columns = divmod(2**32, stride)
        # Taking one more row keeps both ends of the second chord in the graph, and in order.
        if columns > stride // 2:
            rows, columns = rows + 1, columns - stride
        for u in range(first, first + 200, 5):
            v = n - 1000 + u - max(columns, 0)
            chords += [(u, v), (u + rows, v + columns)]
    return flipped(path(n), chords)


def contested_clique(size: int) -> Graph:
    """A clique with a pendant at a third of its members: half numbered first, and half last."""
    count = size // 3
    graph = with_pendants(clique(size), [1] * count)
    return relabelled(graph, [(v + count // 2) % graph.n for v in range(graph.n)])


def wide_hubs(degree: int, parameters: Parameters) -> Graph:
    """A sparse graph with three hubs, for a power of two ``degree``. Two of them cover a clique.

    Counted modulo ``degree``, one of those looks like a member of the clique, and the third hub
    looks isolated. In a signed integer of that width, the other has a negative degree.
    """
    size = math.ceil(2 / parameters.epsilon)
    member_like, isolated_like, negative = size, size + 1, size + 2
    shared = math.ceil(degree * 3 / 5)
    leaves = [[member_like, isolated_like, negative]] * shared
    leaves += [[member_like, isolated_like]] * (degree - shared)
    return with_vertices(clique(size), [range(size), [], range(size), *leaves])


class _Attachment(NamedTuple):
    """An outsider's ``links`` into the clique, and its other neighbours."""

    links: int
    pendants: int


def _attachment(size: int, surplus: int, parameters: Parameters) -> _Attachment:
    """The attachment with the fewest links that gives an outsider this surplus."""
    doubled = expansion_threshold(size, parameters.margin) + surplus + 1
    return _Attachment(links=(doubled + 1) // 2, pendants=doubled % 2)


def _rivals(
    size: int, surpluses: Sequence[int], rng: Random, parameters: Parameters, *, adjacency: float
) -> Graph:
    """Several outsiders near the threshold, each two adjacent with chance ``adjacency``."""
    outsiders = range(size, size + len(surpluses))
    pairs = [pair for pair in combinations(outsiders, 2) if rng.random() < adjacency]
    shares = [
        _attachment(size, surplus + sum(v in pair for pair in pairs), parameters)
        for v, surplus in zip(outsiders, surpluses, strict=True)
    ]
    graph = with_vertices(clique(size), [rng.sample(range(size), links) for links, _ in shares])
    return with_pendants(flipped(graph, pairs), [pendants for _, pendants in shares], start=size)


def _telling_sizes(factor: Fraction, sizes: range) -> tuple[int, int]:
    """The sizes at which factor·size is just above and just below an integer, so errors show."""
    ranked = sorted(sizes, key=lambda size: factor * size % 1)
    return ranked[0], ranked[-1]
