"""What the algorithms yield. Each step removes ``cluster``; vertices are numbers, not names."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class PivotStep:
    """A uniformly chosen vertex left with its neighbourhood."""

    pivot: int
    cluster: frozenset[int]


@dataclass(frozen=True, slots=True)
class AtomStep:
    """``core`` is Clean(N(center)) and ``absorbed`` its expansion, in order.

    ``cluster`` holds both, and the vertices that joined at random.
    """

    center: int
    core: frozenset[int]
    absorbed: tuple[int, ...]
    cluster: frozenset[int]


@dataclass(frozen=True, slots=True)
class SingletonStep:
    """The ``atom`` algorithm left a vertex alone because no atom took it."""

    cluster: frozenset[int]


Step = PivotStep | AtomStep | SingletonStep
