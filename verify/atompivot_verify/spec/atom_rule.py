"""The atom step's rules (Section 5): who is absorbed, and who joins with what chance."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import chain

from atompivot_verify.spec.definitions import LiveNeighbourhoods, Neighbourhoods, shares


def expansion_threshold(size: int, margin: Fraction) -> int:
    """⌊(1 + margin)|K|⌋."""
    return size + size * margin.numerator // margin.denominator


class GrowingAtom:
    """The atom K during expansion. ``links[v]`` is |N(v) ∩ K| for each neighbour v outside it."""

    def __init__(self, around: LiveNeighbourhoods, core: frozenset[int], margin: Fraction) -> None:
        self._around, self._margin = around, margin
        self.members = core
        self.links = Counter(chain.from_iterable([around[u] - core for u in core]))

    def absorb(self, v: int) -> None:
        self.members |= {v}
        del self.links[v]
        self.links.update(self._around[v] - self.members)

    def others(self, v: int) -> int:
        """|N(v) ∖ K|, which counts v itself."""
        return len(self._around[v]) - self.links[v]

    def surplus(self, v: int) -> int:
        """Positive exactly when β_v > 1 − β_v + α_v + margin, with both sides times |K|."""
        threshold = expansion_threshold(len(self.members), self._margin)
        return 2 * self.links[v] - self.others(v) - threshold

    def expansion_sides(self, v: int) -> tuple[Fraction, Fraction]:
        """1 + α_v + margin and 2β_v, to show how near to qualifying ``v`` is."""
        alpha_v, beta_v = shares(self._around, self.members, v)
        return 1 + alpha_v + self._margin, 2 * beta_v

    def qualifying(self) -> list[int]:
        """The neighbours that expansion may absorb next."""
        return sorted(v for v in self.links if self.surplus(v) > 0)

    def gets_coin(self, v: int, inclusion: str) -> bool:
        """Whether p_v > 0. The rule ``majority`` gives a coin only where β_v > 1/2."""
        if inclusion == "majority":
            return 2 * self.links[v] > len(self.members)
        return self.links[v] > 0

    def odds(self, v: int, inclusion: str = "paper") -> tuple[int, int]:
        """The numerator and denominator of p_v: β_v/(1 + α_v), or 0 if v gets no coin."""
        numerator = self.links[v] if self.gets_coin(v, inclusion) else 0
        return numerator, len(self.members) + self.others(v)

    def chance(self, v: int, inclusion: str = "paper") -> Fraction:
        """p_v."""
        return Fraction(*self.odds(v, inclusion))


def expansion_ends(
    around: Neighbourhoods, core: frozenset[int], margin: Fraction
) -> Iterator[frozenset[int]]:
    """The atom at which expansion ends, for each order in which it may absorb vertices."""
    qualifying = GrowingAtom(around, core, margin).qualifying()
    if not qualifying:
        yield core
    for v in qualifying:
        yield from expansion_ends(around, core | {v}, margin)
