"""The situations of the atom step at any size: one clique each, with its vertices shuffled.

A clique of 1,100 has 600,000 edges, so each gadget holds several situations and is built only once.
"""

import math
from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import cycle
from random import Random

from atompivot import Graph, Parameters
from atompivot.base.graph import graph_of_rows
from atompivot_verify.spec.atom_rule import expansion_threshold

LargeGadget = Callable[[int, Parameters, Random], Graph]


class _Sketch:
    """A clique on the first ``size`` vertices, less the pairs ``missing``, plus other vertices."""

    def __init__(self, size: int) -> None:
        self.size = self.n = size
        self.missing: set[tuple[int, int]] = set()
        self._attachments: list[tuple[int, int]] = []

    def attach(self, targets: Iterable[int]) -> int:
        """Add a vertex adjacent to ``targets``, and return it."""
        self._attachments += ((self.n, v) for v in targets)
        self.n += 1
        return self.n - 1

    def hang_pendants(self, v: int, count: int) -> None:
        for _ in range(count):
            self.attach([v])

    def shuffled(self, rng: Random) -> Graph:
        order = rng.sample(range(self.n), self.n)
        members = sorted(order[: self.size])
        rows: list[list[int]] = [[] for _ in order]
        for place, v in enumerate(members):
            rows[v] = members[:place] + members[place + 1 :]
        for u, v in self.missing:
            rows[order[u]].remove(order[v])
            rows[order[v]].remove(order[u])
        for u, v in self._attachments:
            rows[order[u]].append(order[v])
            rows[order[v]].append(order[u])
        return graph_of_rows(rows)


def late_cluster(size: int, parameters: Parameters, rng: Random) -> Graph:
    """An ε²-good-on-average cluster, with members on either side of α, behind a lock of hubs.

    The hubs have the greatest degree. Two pivots in three fall on a leaf, which takes them all.
    """
    size = _steady_size(size, parameters.alpha)
    sketch, tolerance = _Sketch(size), math.floor(parameters.alpha * size)
    budget = math.floor((parameters.epsilon * size) ** 2)
    patterns = [(tolerance + past, absent) for absent in (0, tolerance // 2) for past in (1, 0)]
    for member, (flaws, absent) in enumerate(cycle(patterns)):
        # A missing edge is a flaw at its other end too.
        if flaws + absent > budget:
            sketch.hang_pendants(member, min(budget, tolerance))
            break
        budget -= flaws + absent
        sketch.missing |= {(member, v) for v in range(size - absent, size)}
        sketch.hang_pendants(member, flaws - absent)
    count = math.floor(parameters.beta * size / (1 - parameters.beta)) + 1
    hubs = [sketch.attach(range(size)) for _ in range(count)]
    for _ in range(2 * size):
        sketch.attach(hubs)
    return sketch.shuffled(rng)


def one_discard_too_many(size: int, parameters: Parameters, rng: Random) -> Graph:
    """A clique at which Clean just fails, and just succeeds once a member with pendants is gone."""
    size = _steady_size(size, parameters.beta)
    sketch = _Sketch(size)
    for member in range(math.floor(parameters.beta * size) + 1):
        sketch.hang_pendants(member, max(size // 8, 80))
    return sketch.shuffled(rng)


def unlikely_neighbours(size: int, parameters: Parameters, rng: Random) -> Graph:
    """An ε-good clique with as many pendants as that allows, each with p_v = 1/(size + 1)."""
    sketch = _Sketch(size)
    for member in range(size):
        sketch.hang_pendants(member, math.floor(parameters.epsilon * size))
    return sketch.shuffled(rng)


def likely_neighbours(size: int, parameters: Parameters, rng: Random) -> Graph:
    """A clique that only just absorbs one outsider, then a second, and just fails at a third.

    As many others as keep it ε-good are adjacent to a little over half of it.
    """
    sketch, rivals = _Sketch(size), list[int]()
    for earlier, surplus in enumerate((1, 1, 0)):
        # The three are adjacent, and an absorbed one counts as a link and no longer as an other.
        threshold = expansion_threshold(size + earlier, parameters.margin)
        doubled = threshold + surplus + 3 - 3 * earlier
        rivals.append(sketch.attach([*rng.sample(range(size), (doubled + 1) // 2), *rivals]))
        sketch.hang_pendants(rivals[-1], doubled % 2)
    used, slots = 0, (math.floor(parameters.epsilon * size) - len(rivals)) * size
    while (links := rng.randint(size * 52 // 100, size * 60 // 100)) <= slots - used:
        sketch.attach(slot % size for slot in range(used, used + links))
        used += links
    return sketch.shuffled(rng)


def flawed_very_good(size: int, parameters: Parameters, rng: Random) -> Graph:
    """An ε²-good-on-average clique, less as many edges of disjoint stars as that allows.

    A pivot in a star splits it. The stars are large, so that few neighbourhoods differ.
    """
    sketch, edges = _Sketch(size), math.floor((parameters.epsilon * size) ** 2) // 2
    # With larger stars, Clean at one star's centre would discard the others'.
    leaves = math.floor(parameters.alpha * size * 2 / 5)
    sketch.missing = {(i // leaves, size - 1 - i) for i in range(min(edges, size * 9 // 10))}
    return sketch.shuffled(rng)


def wide_hubs(degree: int, parameters: Parameters, rng: Random) -> Graph:
    """A sparse graph with three hubs, for a power of two ``degree``. Two of them cover a clique.

    Counted modulo ``degree``, one of those looks like a member of the clique, and the third hub
    looks isolated. In a signed integer of that width, the other has a negative degree.
    """
    sketch = _Sketch(math.ceil(2 / parameters.epsilon))
    member_like, negative = sketch.attach(range(sketch.size)), sketch.attach(range(sketch.size))
    isolated_like = sketch.attach([])
    for leaf in range(degree):
        is_shared = 5 * leaf < 3 * degree
        sketch.attach(
            [member_like, isolated_like, negative] if is_shared else [member_like, isolated_like]
        )
    return sketch.shuffled(rng)


def _steady_size(least: int, factor: Fraction) -> int:
    """A size at which ⌊factor·size⌋ is about to rise, so that it survives a few deletions."""
    return max(range(least, least + math.ceil(1 / factor)), key=lambda size: factor * size % 1)
