"""Small components that sit on the thresholds of the atom step, for the given parameters.

In each, the first vertices form the clique that is meant to become the atom.
"""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, count
from random import Random

from atompivot import Graph, Parameters
from atompivot_verify.instances.builders import (
    clique,
    clique_minus_matching,
    disjoint_union,
    flipped,
    relabelled,
    with_vertices,
)
from atompivot_verify.spec.atom_rule import expansion_threshold


def path(n: int) -> Graph:
    return Graph(n, ((v, v + 1) for v in range(n - 1)))


def star(leaves: int) -> Graph:
    return with_vertices(Graph(1), [[0]] * leaves)


def with_pendants(graph: Graph, counts: Sequence[int], *, start: int = 0) -> Graph:
    """Vertex ``start + i`` gains ``counts[i]`` neighbours of degree one."""
    return with_vertices(graph, [[start + i] for i, it in enumerate(counts) for _ in range(it)])


def locked(graph: Graph, covered: int, parameters: Parameters) -> Graph:
    """Hubs hide the first ``covered`` vertices from Clean, until a pivot at a leaf takes them."""
    hubs = math.floor(parameters.beta * graph.n / (1 - parameters.beta)) + 1
    leaves = [range(graph.n, graph.n + hubs)] * (2 * covered)
    return with_vertices(graph, [*[range(covered)] * hubs, *leaves])


def smallest_flawed_atom(parameters: Parameters) -> int:
    """The least size at which Clean tolerates one flaw and one discarded vertex."""
    return math.ceil(1 / min(parameters.alpha, parameters.beta))


def smallest_very_good(flaws: int, parameters: Parameters) -> int:
    return next(size for size in count(1) if flaws <= (parameters.epsilon * size) ** 2)


def at_expansion_threshold(size: int, surplus: int, parameters: Parameters) -> Graph:
    """A clique and one outsider, which qualifies for expansion exactly when ``surplus`` > 0."""
    links, pendants = _attachment(size, surplus, parameters)
    return with_pendants(with_vertices(clique(size), [range(links)]), [pendants], start=size)


def very_good_at_expansion_threshold(surplus: int, parameters: Parameters) -> Graph:
    """The same where the clique may not be skipped, which takes some 770 vertices."""
    for size in count(2):
        if _attachment(size, surplus, parameters)[0] <= (parameters.epsilon * size) ** 2:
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
        # The second qualifies only after the first; then, absorbing either disqualifies the other.
        yield _rivals(rng.randint(2 * least, 3 * least), (1, 0), 1, rng, parameters)
        yield _rivals(rng.randint(2 * least, 3 * least), (1, 1), 0, rng, parameters)
        surpluses = [rng.randint(-2, 3) for _ in range(3)]
        yield _rivals(rng.randint(3 * least, 4 * least), surpluses, 0.5, rng, parameters)


def very_good_clusters(parameters: Parameters) -> Iterator[Graph]:
    """Clusters that may not be skipped, most of them only just."""
    yield from map(clique, range(2, 20))
    for flaws in (1, 2, 4, 8):
        size = smallest_very_good(flaws, parameters)
        yield with_pendants(clique(size), [1] * flaws)
        yield with_pendants(clique(size), [flaws])
        yield clique_minus_matching(size, missing=flaws // 2)
    for size in (100, 300):
        most = math.floor(parameters.alpha * size)
        yield with_pendants(clique(size), [most, most + 1] if size > 100 else [most])


def mostly_good_clusters(parameters: Parameters) -> Iterator[Graph]:
    """Clusters that are only just mostly ε-good, from the start or once they are unlocked."""
    for allowed in (1, 2, 3):
        size = math.ceil(allowed / parameters.epsilon)
        uneven = [size // 2] * allowed + [allowed] * (size - allowed)
        yield with_pendants(clique(size), [allowed] * size)
        yield with_pendants(clique(size), uneven)
        yield locked(with_pendants(clique(size), uneven[:allowed]), size, parameters)
    yield clique_minus_matching(2 * math.ceil(1 / parameters.epsilon))


def touching_atoms(parameters: Parameters) -> Graph:
    """Two atoms, each with a member that Clean discards only while the other atom is there."""
    size = smallest_flawed_atom(parameters) + 2
    across = [(0, size + 1), (0, size + 2), (size, 1), (size, 2)]
    return flipped(disjoint_union([clique(size)] * 2), across)


def every_numbered_graph(n: int) -> Graph:
    """Each graph on ``n`` vertices under each numbering, one after another."""
    pairs = list(combinations(range(n), 2))
    subsets = (it for m in range(len(pairs) + 1) for it in combinations(pairs, m))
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


def created_clusters(rng: Random, parameters: Parameters) -> Iterator[Graph]:
    """Clusters that become good only after other steps, so that only a re-check finds them."""
    least, large = smallest_flawed_atom(parameters), smallest_very_good(2, parameters)
    for _ in range(4):
        yield locked(with_pendants(clique(large), [2]), large, parameters)
        yield locked(clique_minus_matching(large, missing=1), large, parameters)
        # An edge comes loose when a core, an absorbed or an included vertex leaves.
        yield locked(_with_edge_at(clique(large), 0), large, parameters)
        for links in (least - 1, least // 2 + 1, least // 2 + 1):
            graph = _with_edge_at(with_vertices(clique(least), [range(links)]), least)
            yield locked(graph, least, parameters)
        for surplus in (0, 1):
            graph = at_expansion_threshold(rng.randint(least, 2 * least), surplus, parameters)
            yield locked(graph, graph.n, parameters)
    for size in (2, 3, 5, 8, 12, 20) * 2:
        # These hubs leave one at a time, so all but the last re-check come to nothing.
        hubs = with_vertices(clique(size), [range(size)] * 3)
        yield with_pendants(hubs, [4 * size] * 3, start=size)


def two_outsiders(parameters: Parameters) -> Graph:
    """The most information on p_v for the fewest edges: two large coins at the smallest atom."""
    size = smallest_flawed_atom(parameters)
    links = expansion_threshold(size, parameters.margin) // 2
    return with_vertices(clique(size), [range(links), range(links, size - 1)])


def varied_outsiders(parameters: Parameters) -> Iterator[tuple[Graph, int]]:
    """Atoms with other kinds of neighbour, and how many copies of each to use."""
    size = smallest_flawed_atom(parameters)
    links = expansion_threshold(size, parameters.margin) // 2
    twins = disjoint_union([clique(size)] * 2)
    yield with_vertices(twins, [[*range(links), *range(size, size + links)]]), 300
    attached = with_vertices(clique(size), [range(size - 1)])
    yield with_pendants(attached, [size // 2], start=size), 60
    yield with_pendants(attached, [size], start=size), 60
    yield with_pendants(clique(size), [1] * (size - 1)), 40
    halves = [range(size - 1), range(size - 1, 2 * size - 2)] * 2
    yield with_vertices(clique(4 * size), [*halves, range(2 * size, 4 * size - 1)]), 8


def extreme_outsiders(parameters: Parameters) -> Iterator[tuple[Graph, int]]:
    """Atoms for the ends of the range: the least and greatest p_v, and many that join at once."""
    size, large = 3 * smallest_flawed_atom(parameters), 204
    just_unabsorbed = (expansion_threshold(size, parameters.margin) + 1) // 2
    yield _crowded(size, just_unabsorbed, parameters), 15
    yield _crowded(size, 1, parameters), 4
    yield _crowded(large, 1, parameters), 1
    yield _crowded(large, large // 2 - 1, parameters), 5


def _crowded(size: int, links: int, parameters: Parameters) -> Graph:
    """As many outsiders with so many links as Clean allows. The last member has none of them."""
    slots = math.floor(parameters.alpha * size) * (size - 1)
    starts = range(0, slots - links + 1, links)
    return with_vertices(
        clique(size), [[slot % (size - 1) for slot in range(it, it + links)] for it in starts]
    )


def _attachment(size: int, surplus: int, parameters: Parameters) -> tuple[int, int]:
    """The fewest links, and the other neighbours, that give an outsider this surplus."""
    doubled = expansion_threshold(size, parameters.margin) + surplus + 1
    return (doubled + 1) // 2, doubled % 2


def _rivals(
    size: int, surpluses: Sequence[int], adjacency: float, rng: Random, parameters: Parameters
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


def _with_edge_at(graph: Graph, v: int) -> Graph:
    return with_vertices(graph, [[v], [v, graph.n]])


def _telling_sizes(factor: Fraction, sizes: range) -> tuple[int, int]:
    """Where factor·size is nearest above and below an integer: the least error moves its floor."""
    ranked = sorted(sizes, key=lambda size: factor * size % 1)
    return ranked[0], ranked[-1]
