"""Two sides of a statement on one case, and whether they settle it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Literal

from atompivot import InputError
from atompivot_verify.spec.definitions import Partition


@dataclass(frozen=True)
class Interval:
    """Bounds on a value and a best guess. ``error`` is the chance that sampled bounds are wrong."""

    low: Fraction
    high: Fraction
    estimate: Fraction
    error: float = 0.0

    @staticmethod
    def of(value: "Value") -> "Interval":
        if isinstance(value, Interval):
            return value
        if not isinstance(value, int | Fraction):
            raise InputError(f"{value!r} is not exact: compare integers or fractions")
        exact = Fraction(value)
        return Interval(exact, exact, exact)

    @property
    def is_exact(self) -> bool:
        return self.low == self.high

    def times(self, factor: Fraction) -> "Interval":
        """The interval scaled by a non-negative factor."""
        return Interval(self.low * factor, self.high * factor, self.estimate * factor, self.error)

    def __str__(self) -> str:
        if not self.is_exact:
            return f"[{float(self.low):.7g}, {float(self.high):.7g}]"
        return str(self.low) if self.low.denominator < 1000 else f"{float(self.low):.9g}"


Value = int | Fraction | Interval
Relation = Literal["≤", "<", "="]


@dataclass(frozen=True)
class Comparison:
    """The statement ``left relation right`` on one case.

    ``what`` names the sides, and ``clusters`` are those involved. It is ``nontrivial`` if the case
    really tests the claim. ``measures`` are figures for the report, on which no verdict rests.
    """

    left: Interval
    relation: Relation
    right: Interval
    what: str = ""
    nontrivial: bool = True
    clusters: Partition = ()
    measures: Mapping[str, float] = field(default_factory=dict)

    @property
    def holds(self) -> bool:
        """True for every value that the intervals allow."""
        if self.relation == "=":
            return self.left.high <= self.right.low and self.right.high <= self.left.low
        if self.relation == "<":
            return self.left.high < self.right.low
        return self.left.high <= self.right.low

    @property
    def violated(self) -> bool:
        """False for every value that the intervals allow."""
        if self.relation == "=":
            return self.left.low > self.right.high or self.right.low > self.left.high
        if self.relation == "<":
            return self.left.low >= self.right.high
        return self.left.low > self.right.high

    @cached_property
    def slack(self) -> Fraction:
        """How far the estimates are from a violation, as a share of the larger; negative past it.

        Between 0 and another value that share is always 1, so there the gap decides, from 1 to 2.
        """
        left, right = self.left.estimate, self.right.estimate
        gap = -abs(right - left) if self.relation == "=" else right - left
        if left * right > 0 or gap < 0:
            return gap / max(abs(left), abs(right))
        return 1 + gap / (1 + gap)

    def __str__(self) -> str:
        values = f"{self.left} {self.relation} {self.right}"
        return f"{self.what}: {values}" if self.what else values


def at_most(
    left: Value, right: Value, *, what: str = "", nontrivial: bool = True, clusters: Partition = ()
) -> Comparison:
    """The statement ``left ≤ right`` on one case. Floats are refused."""
    return Comparison(Interval.of(left), "≤", Interval.of(right), what, nontrivial, clusters)


def less_than(
    left: Value, right: Value, *, what: str = "", nontrivial: bool = True, clusters: Partition = ()
) -> Comparison:
    """The statement ``left < right`` on one case."""
    return Comparison(Interval.of(left), "<", Interval.of(right), what, nontrivial, clusters)


def equal(
    left: Value, right: Value, *, what: str = "", nontrivial: bool = True, clusters: Partition = ()
) -> Comparison:
    """The statement ``left = right`` on one case."""
    return Comparison(Interval.of(left), "=", Interval.of(right), what, nontrivial, clusters)


class UnsettledError(Exception):
    """A value that a check needs could not be computed within its budget."""
