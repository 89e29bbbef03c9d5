"""Descriptions of a near-clique and its surroundings, which ``composer`` turns into graphs."""

from dataclasses import dataclass
from enum import Enum, auto
from random import Random
from typing import TypeVar

Trait = TypeVar("Trait", bound=Enum)


class Holes(Enum):
    """The edges that the clique lacks."""

    NONE = auto()
    FEW = auto()  # as many as leave it ε²-good-on-average
    MATCHING = auto()  # one at every member, so that any pivot splits the clique
    STARS = auto()  # likewise, but their other ends are a few members that Clean discards
    NOISE = auto()


class Misfits(Enum):
    """The members that lie on one of Clean's two thresholds."""

    NONE = auto()
    AT_ALPHA = auto()  # some just within α, and some just past it
    AT_BETA = auto()  # as many past α as Clean may discard
    PAST_BETA = auto()  # one more
    PEELING = auto()  # likewise, with so many pendants that a pivot soon takes one of them


class Rivals(Enum):
    """The outsiders that lie near the threshold of expansion."""

    NONE = auto()
    JUST_SHORT = auto()
    JUST_ENOUGH = auto()
    IN_TURN = auto()  # one qualifies, then a second, and a third just fails
    MIXED = auto()


class Hangers(Enum):
    """The outsiders that get a coin."""

    NONE = auto()
    PENDANTS = auto()
    CROWD = auto()  # as many pendants as leave the clique ε-good
    HALVES = auto()  # as many as that allows, each almost absorbed
    MIXED = auto()


class Lock(Enum):
    """What hides the clique from Clean until pivot steps have taken it away."""

    NONE = auto()
    HUBS = auto()  # adjacent to all members, and taken by one step
    MANY_HUBS = auto()  # likewise, and the outsiders lose many neighbours with them
    SEPARATE_HUBS = auto()  # taken one by one
    PINS = auto()  # adjacent to just enough members


class Company(Enum):
    """What else is in the component. All but the last two are other near-cliques."""

    NONE = auto()
    OVERLAPPING = auto()
    LEANING = auto()  # most members have a few edges to it
    PINNING = auto()  # it has just enough edges to the clique to hide it
    HOLDING = auto()  # its outsiders hide the clique, until its atom step takes them
    SHARING = auto()  # an outsider is adjacent to much of both
    MIRRORING = auto()  # the clique's outsiders are adjacent to as much of it
    BEHIND_AN_OUTSIDER = auto()
    MANY = auto()  # each in one of those ways, for a long run
    FRINGE = auto()  # a sparse graph
    HUB = auto()


@dataclass(frozen=True)
class Recipe:
    """A clique of about ``size`` vertices, with these traits.

    If it ``is_very_good``, traits are cut short so that it stays ε²-good-on-average, once its lock
    and its company have left.
    """

    size: int
    holes: Holes = Holes.NONE
    misfits: Misfits = Misfits.NONE
    rivals: Rivals = Rivals.NONE
    hangers: Hangers = Hangers.NONE
    lock: Lock = Lock.NONE
    company: Company = Company.NONE
    is_very_good: bool = False


def random_recipe(size: int, rng: Random) -> Recipe:
    """Most have two or three traits: with all at once, there is seldom an atom."""

    def draw(trait: type[Trait], chance: float) -> Trait:
        absent, *present = trait
        return rng.choice(present) if rng.random() < chance else absent

    return Recipe(
        size,
        draw(Holes, 0.6),
        draw(Misfits, 0.35),
        draw(Rivals, 0.4),
        draw(Hangers, 0.5),
        draw(Lock, 0.35),
        draw(Company, 0.35),
        is_very_good=rng.random() < 0.3,
    )


def crossed(first: Recipe, second: Recipe, rng: Random) -> Recipe:
    """A recipe with the traits of both. Where they disagree, it has either's."""

    def either(*traits: Trait) -> Trait:
        present = [trait for trait in traits if trait.name != "NONE"]
        return rng.choice(present or traits)

    return Recipe(
        max(first.size, second.size),
        either(first.holes, second.holes),
        either(first.misfits, second.misfits),
        either(first.rivals, second.rivals),
        either(first.hangers, second.hangers),
        either(first.lock, second.lock),
        either(first.company, second.company),
        is_very_good=rng.choice([first, second]).is_very_good,
    )
