"""A clique with pendant vertices, on which atom-pivot does badly.

While Clean fails everywhere, any finder must leave the step to a pivot. A pivot at a pendant takes
its owner away, and one at a member leaves no edge. So the run is a Markov chain on two counts.
"""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from atompivot import Graph, Parameters
from atompivot_verify.instances import builders, gadgets

Counts = NDArray[np.int64]


@dataclass(frozen=True, kw_only=True)
class PendantClique:
    """A clique whose ``light`` members have ``few`` pendants each, and ``heavy`` ones ``many``."""

    light: int
    heavy: int
    few: int
    many: int

    @property
    def pendants(self) -> int:
        """Their number. It is the cost of keeping the clique whole, so OPT is no higher."""
        return self.light * self.few + self.heavy * self.many

    def graph(self) -> Graph:
        counts = [self.few] * self.light + [self.many] * self.heavy
        return gadgets.with_pendants(builders.clique(len(counts)), counts)

    def clean_fails(self, size: int, heavy: Counts, parameters: Parameters) -> NDArray[np.bool_]:
        """Whether Clean fails at every vertex with an edge, with ``size`` members left.

        There is an answer for each number of ``heavy`` ones among them.
        """
        light = size - heavy
        # At a pendant it succeeds only in a lone edge, as α is below 1/2.
        fails = size + np.where(light > 0, self.few, self.many) > 2
        for own, alike, other, unlike in (
            (self.few, light, self.many, heavy),
            (self.many, heavy, self.few, light),
        ):
            degree = size + own
            tolerance, may_discard = int(parameters.alpha * degree), int(parameters.beta * degree)
            kept = 1 + (alike - 1) * (2 * own <= tolerance) + unlike * (own + other <= tolerance)
            kept += own * (degree - 2 <= tolerance)
            fails &= (alike == 0) | (degree - kept > may_discard)
        return fails

    def cost_at_least(self, parameters: Parameters) -> Fraction:
        """A bound on the expected cost. Means are rounded down, and the chain ends at an atom."""
        whole = self.light + self.heavy
        # No run costs more than ``highest``, so this unit keeps each sum below 2⁶³.
        highest = self.pendants + whole * (whole + 2 * self.many) + self.many**2
        unit = 2**62 // (highest * (whole + self.pendants))
        values = np.zeros(self.heavy + 2, np.int64)  # by the heavy members left, plus 1
        for size in range(1, whole + 1):
            heavy = np.arange(max(0, size - self.light), min(size, self.heavy) + 1, dtype=np.int64)
            pendants = (size - heavy) * self.few + heavy * self.many
            total = np.zeros_like(heavy)
            for count, own, later in (
                (size - heavy, self.few, values[heavy + 1]),
                (heavy, self.many, values[heavy]),
            ):
                at_member = (pendants + cost_at_a_member(size, own)) * unit
                total += count * (at_member + own * (cost_at_a_pendant(size, own) * unit + later))
            is_forced = self.clean_fails(size, heavy, parameters)
            values[heavy + 1] = np.where(is_forced, total // (size + pendants), 0)
        return Fraction(int(values[self.heavy + 1]), unit)


def cost_at_a_member(size: int, own: int) -> int:
    """What a pivot at a member with ``own`` pendants pays, beyond one for each pendant left."""
    return own * (size - 2) + own * (own - 1) // 2


def cost_at_a_pendant(size: int, own: int) -> int:
    """What a pivot at one of those pendants pays."""
    return size + own - 2
