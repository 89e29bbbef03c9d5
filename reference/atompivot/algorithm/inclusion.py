"""Which neighbours of an atom get a coin."""

from enum import StrEnum

from atompivot.base.errors import InputError


class Inclusion(StrEnum):
    """The paper tosses a coin for each neighbour; ``majority``, only for those with β_v > 1/2.

    Both rules have the same guarantee. The second is not in the paper.
    """

    PAPER = "paper"
    MAJORITY = "majority"


def inclusion_named(name: str) -> Inclusion:
    if name not in list(Inclusion):
        raise InputError(f"inclusion={name!r} is not one of {', '.join(Inclusion)}")
    return Inclusion(name)
