"""Every expanded atom that a step may take: from any centre, in any order of expansion.

Clean at each of k members would take k³ steps, so sets are held as the bits of integers.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from atompivot.algorithm.parameters import Parameters
from atompivot_verify.spec.atom_rule import expansion_threshold
from atompivot_verify.spec.definitions import Neighbourhoods

# The sets that the expansions may pass through, in all and for each core.
_MOST_SETS = 300
_MORE_SETS_FOR_A_CORE = 4
# Absorbing a vertex raises the threshold by 1 or 2, and 2β_v − α_v by at most 3, in units of 1/|K|.
_MOST_CHANGE_OF_SURPLUS = 2


class PossibleAtom(NamedTuple):
    """One way to reach ``members``: Clean at ``center`` gives ``core``, and expansion the rest."""

    center: int
    core: frozenset[int]
    absorbed: tuple[int, ...]

    @property
    def members(self) -> frozenset[int]:
        return self.core.union(self.absorbed)


class PossibleAtoms:
    """The search for all the expanded atoms of a graph, with a margin below 1.

    ``found`` has each atom once. It has them all if the search ``is_complete``.
    """

    def __init__(self, around: Neighbourhoods, parameters: Parameters) -> None:
        self.found: list[PossibleAtom] = []
        self.is_complete = True
        self._around, self._parameters = around, parameters
        self._degrees = {v: len(near) for v, near in around.items()}
        # With the greatest degrees first, the bits of a dense part are the low ones.
        places = {v: i for i, v in enumerate(sorted(around, key=lambda v: -len(around[v])))}
        self._bit = cache(lambda v: 1 << places[v])
        self._bits_near = cache(lambda v: sum(map(self._bit, around[v])))
        self._with_degree_over = cache(lambda d: {v for v in around if len(around[v]) > d})
        self._seen: set[int] = set()
        self._sets_left = _MOST_SETS
        for center, core in self._cores():
            self._sets_left += _MORE_SETS_FOR_A_CORE
            self._expand(center, core)

    def _cores(self) -> Iterator[tuple[int, frozenset[int]]]:
        """Each centre at which Clean succeeds, with its core. Of twins, one stands for all."""
        degrees, bits_near = self._degrees, self._bits_near
        limits = cache(lambda d: (int(self._parameters.alpha * d), int(self._parameters.beta * d)))
        center_of = {near: v for v, near in self._around.items()}
        for near, center in center_of.items():
            degree = len(near)
            tolerance, may_discard = limits(degree)
            alike = [u for u in near if abs(degrees[u] - degree) <= tolerance]
            if degree - len(alike) <= may_discard:
                own = bits_near(center)
                kept = [u for u in alike if (bits_near(u) ^ own).bit_count() <= tolerance]
                if degree - len(kept) <= may_discard:
                    yield center, frozenset(kept)

    def _expand(self, center: int, core: frozenset[int]) -> None:
        # Only a vertex that is adjacent to over half of an atom can qualify.
        contenders = self._with_degree_over(len(core) // 2) - core
        discarded = self._around[center] - core
        core_bits = self._bits_near(center) - sum(map(self._bit, discarded))
        unexplored: list[tuple[int, tuple[int, ...]]] = [(core_bits, ())]
        while unexplored:
            members, absorbed = unexplored.pop()
            if members in self._seen:
                continue
            if not self._sets_left:
                self.is_complete = False
                return
            self._seen.add(members)
            self._sets_left -= 1
            if not (choices := self._next_absorbed(members, contenders.difference(absorbed))):
                self.found.append(PossibleAtom(center, core, absorbed))
            for choice in choices:
                unexplored.append((members + sum(map(self._bit, choice)), absorbed + choice))

    def _next_absorbed(self, members: int, contenders: set[int]) -> list[tuple[int, ...]]:
        """Each vertex that qualifies; or all of them at once, if their order cannot matter."""
        threshold = expansion_threshold(members.bit_count(), self._parameters.margin)
        surplus = {
            v: 3 * (self._bits_near(v) & members).bit_count() - self._degrees[v] - threshold
            for v in contenders
        }
        qualifying = tuple(sorted(v for v in contenders if surplus[v] > 0))
        change = _MOST_CHANGE_OF_SURPLUS * len(qualifying)
        if qualifying and not any(-change < it <= change for it in surplus.values()):
            return [qualifying]
        return [(v,) for v in qualifying]
