"""Random structured graphs, sized so that the thresholds of the given parameters come into play.

A cluster needs 1/ε vertices before it can have a flaw and still be ε²-good-on-average: 35 at the
paper's ε, where these graphs have up to 150 vertices. Smaller draws give simpler graphs, which
is what lets Hypothesis shrink them.
"""

import math
from collections.abc import Callable
from random import Random

from atompivot import Graph, Parameters
from atompivot_verify.instances import builders

Family = Callable[[Random, Parameters], Graph]


def average_threshold(rng: Random, parameters: Parameters) -> Graph:
    """A clique with as many flaws as ε²-good-on-average allows, one fewer, or one more."""
    size = _cluster_size(rng, parameters, most=3)
    flaws = max(1, math.floor((parameters.epsilon * size) ** 2) + rng.randint(-1, 1))
    missing = rng.randint(0, min(flaws // 2, size - 1))
    # A missing edge is a flaw at both ends. Gathering flaws at one vertex is the harder case.
    spread = rng.randint(0, 1) and 2 * missing <= size
    pairs = [(2 * i, 2 * i + 1) if spread else (0, i + 1) for i in range(missing)]
    leaving = flaws - 2 * missing
    outsiders = min(leaving, rng.randint(1, 3) + leaving // size)
    attachments = [
        rng.sample(range(size), len(range(i, leaving, outsiders))) for i in range(outsiders)
    ]
    return builders.with_vertices(builders.flipped(builders.clique(size), pairs), attachments)


def clean_threshold(rng: Random, parameters: Parameters) -> Graph:
    """A clique in which about β of the members each miss about α of it: Clean's two limits."""
    size = _cluster_size(rng, parameters, most=2)
    damaged = min(size // 2, max(1, math.floor(parameters.beta * size) + rng.randint(0, 1)))
    misses = min(size - damaged, max(1, math.floor(parameters.alpha * size) + rng.randint(0, 1)))
    # Missing the same members, who then fail too, or each its own.
    shared = rng.sample(range(damaged, size), misses) if rng.randint(0, 1) else None
    pairs = [
        (u, v) for u in range(damaged) for v in shared or rng.sample(range(damaged, size), misses)
    ]
    return builders.flipped(builders.clique(size), pairs)


def goodness_threshold(rng: Random, parameters: Parameters) -> Graph:
    """A clique with one member whose flaws number ⌊ε′|K|⌋, one fewer, or one more."""
    size = _cluster_size(rng, parameters, most=2)
    flaws = min(size - 1, max(1, math.floor(parameters.epsilon_prime * size) + rng.randint(-1, 1)))
    leaving = rng.randint(0, min(flaws, 3))
    damaged = builders.flipped(builders.clique(size), [(0, v + 1) for v in range(flaws - leaving)])
    return builders.with_vertices(damaged, [[0]] * leaving)


def hangers_on(rng: Random, parameters: Parameters) -> Graph:
    """A near-clique with outsiders adjacent to a little of it, about half, or most of it."""
    size = _cluster_size(rng, parameters, most=2)
    graph = builders.clique_minus_matching(size, missing=rng.randint(0, 2))
    for _ in range(rng.randint(1, max(1, min(4, math.floor(parameters.alpha * size))))):
        least, most = rng.choice([(1, size), (size // 2, 3 * size // 4)])
        targets = rng.sample(range(size), rng.randint(least, most))
        targets += (v for v in range(size, graph.n) if rng.randint(0, 1))
        pendants = [[graph.n]] * rng.randint(0, 1)
        graph = builders.with_vertices(graph, [targets, *pendants])
    return graph


def late_bloomer(rng: Random, parameters: Parameters) -> Graph:
    """A clique with one pendant, which Clean cannot find until a group of decoys is deleted."""
    size = _cluster_size(rng, parameters, most=2)
    # Members see one half of the decoys or the other, so half of them disagree with any centre.
    half = math.ceil(parameters.beta * size) + rng.randint(1, 2)
    decoys = [
        [*range(i % 2, size, 2), *range(size, size + i)] for i in range(2 * min(half, size // 2))
    ]
    return builders.with_vertices(builders.clique(size), [*decoys, [rng.randint(0, size - 1)]])


def planted_partition(rng: Random, parameters: Parameters) -> Graph:
    """Two or three cliques with a few pairs flipped."""
    sizes = [_cluster_size(rng, parameters, most=1.4) for _ in range(rng.randint(2, 3))]
    graph = builders.disjoint_union(map(builders.clique, sizes))
    pairs = [rng.sample(range(graph.n), 2) for _ in range(rng.randint(1, 5))]
    return builders.flipped(graph, [(u, v) for u, v in pairs])


def noisy_partition(rng: Random, parameters: Parameters) -> Graph:
    """A planted partition with 3 to 8 per cent of the pairs flipped, too many for most atoms."""
    n, k = _cluster_size(rng, parameters, most=1.3), rng.randint(2, 3)
    return builders.planted_partition(n, k, rng.randint(3, 8) / 100, seed=rng.getrandbits(32))[0]


def clique_minus_matching(rng: Random, parameters: Parameters) -> Graph:
    """Pivot's worst case, on either side of the size at which Clean starts to find it."""
    size = max(3, math.ceil(2 / parameters.alpha))
    n = rng.randint(size, size + size // 2)
    return builders.clique_minus_matching(n, missing=n // 2 if rng.randint(0, 2) else n // 4 + 1)


def rook(rng: Random, parameters: Parameters) -> Graph:
    """Cliques joined by perfect matchings, on either side of being atoms."""
    return builders.rook(rng.randint(2, 3), _cluster_size(rng, parameters, most=1.2))


def small_atom(rng: Random) -> Graph:
    """A cluster of 7 to 19 that is ε′-good for some ε′ < 1/6, with outsiders that use up its flaws.

    The outsiders range from barely attached to absorbed, and have edges among themselves.
    """
    size = rng.choice([7, 7, 8, 9, 10, 12, 13, 13, 14, 19])
    spare = [(size - 1) // 6] * size
    missing = [(2 * i, 2 * i + 1) for i in range(rng.choice([0, 0, 1, 2]))]
    for u, v in missing:
        spare[u] = spare[v] = spare[u] - 1
    graph = builders.flipped(builders.clique(size), missing)
    for _ in range(rng.randint(1, 5)):
        free = [u for u in range(size) if spare[u]]
        wanted = rng.choice([rng.randint(1, size), rng.randint(size // 2, 3 * size // 4 + 1)])
        targets = rng.sample(free, min(wanted, len(free)))
        for u in targets:
            spare[u] -= 1
        targets += (v for v in range(size, graph.n) if rng.randint(0, 1))
        graph = builders.with_vertices(graph, [targets])
    return builders.shuffled_union([graph], rng)


def _cluster_size(rng: Random, parameters: Parameters, *, most: float) -> int:
    least = max(5, math.ceil(1 / parameters.epsilon))
    return rng.randint(least, math.floor(most * least))


FAMILIES: dict[str, Family] = {
    "average-threshold": average_threshold,
    "clean-threshold": clean_threshold,
    "goodness-threshold": goodness_threshold,
    "hangers-on": hangers_on,
    "late-bloomer": late_bloomer,
    "planted-partition": planted_partition,
    "noisy-partition": noisy_partition,
    "clique-minus-matching": clique_minus_matching,
    "rook": rook,
}


def draw(family: str, parameters: Parameters, seed: int) -> Graph:
    """A member of the named family, with its vertices shuffled so that no order is special."""
    rng = Random(seed)
    graph = FAMILIES[family](rng, parameters)
    return builders.shuffled_union([graph], rng)
