"""Which neighbours of an atom get a coin."""

from enum import StrEnum
from fractions import Fraction

from atompivot.base.errors import InputError


class Inclusion(StrEnum):
    """The paper tosses a coin for each neighbour. Departure: ``majority`` does so for β_v > 1/2."""

    PAPER = "paper"
    MAJORITY = "majority"

    def admits(self, beta_v: Fraction) -> bool:
        return 2 * beta_v > 1 if self is Inclusion.MAJORITY else beta_v > 0


def inclusion_named(name: str) -> Inclusion:
    if name not in list(Inclusion):
        raise InputError(f"inclusion={name!r} is not one of {', '.join(Inclusion)}")
    return Inclusion(name)
