"""The three algorithms of the paper's experiment, each as a stream of steps."""

from collections.abc import Callable, Iterator
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

from atompivot.algorithm.atom_finding import Atom, AtomFinding
from atompivot.algorithm.atom_step import atom_step
from atompivot.algorithm.inclusion import Inclusion
from atompivot.algorithm.parameters import Parameters
from atompivot.algorithm.pivot_step import pivot_step
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.algorithm.steps import AtomStep, SingletonStep, Step
from atompivot.base.graph import Graph
from atompivot.base.randomness import Chooser


class Finder(Protocol):
    """The game of Section 4, as ``AtomFinding`` plays it."""

    def find(self) -> Atom | None: ...
    def delete_vertices(self, cluster: AbstractSet[int]) -> None: ...
    def delete_edge(self, u: int, v: int) -> None: ...


NewFinder = Callable[[RemainingGraph, Parameters, Chooser], Finder]


@dataclass(frozen=True)
class Subroutines:
    """What the main loop calls: Sections 4 and 5, or stand-ins for them."""

    new_finder: NewFinder
    atom_step: Callable[[RemainingGraph, Atom, Fraction, Chooser, Inclusion], AtomStep]


AS_PRINTED = Subroutines(AtomFinding, atom_step)


def atom_pivot(
    graph: Graph,
    parameters: Parameters,
    chooser: Chooser,
    subroutines: Subroutines = AS_PRINTED,
    inclusion: Inclusion = Inclusion.PAPER,
) -> Iterator[Step]:
    """``alg:atom-pivot``. Its queue Q is the finder's."""
    remaining = RemainingGraph(graph)
    finder = subroutines.new_finder(remaining, parameters, chooser)
    while remaining.vertices:
        step: Step
        if found := finder.find():
            step = subroutines.atom_step(remaining, found, parameters.margin, chooser, inclusion)
        else:
            step = pivot_step(remaining, chooser)
        finder.delete_vertices(step.cluster)
        yield step


def pivot(
    graph: Graph,
    parameters: Parameters,
    chooser: Chooser,
    subroutines: Subroutines = AS_PRINTED,
    inclusion: Inclusion = Inclusion.PAPER,
) -> Iterator[Step]:
    """Pivot steps alone: the 3-approximation of Ailon, Charikar and Newman."""
    remaining = RemainingGraph(graph)
    while remaining.vertices:
        step = pivot_step(remaining, chooser)
        remaining.delete_vertices(step.cluster)
        yield step


def atom(
    graph: Graph,
    parameters: Parameters,
    chooser: Chooser,
    subroutines: Subroutines = AS_PRINTED,
    inclusion: Inclusion = Inclusion.PAPER,
) -> Iterator[Step]:
    """Each atom as it is found, and then every other vertex alone."""
    remaining = RemainingGraph(graph)
    finder = subroutines.new_finder(remaining, parameters, chooser)
    while found := finder.find():
        finder.delete_vertices(found.core)
        yield AtomStep(found.center, found.core, (), found.core)
    for v in sorted(remaining.vertices):
        yield SingletonStep(frozenset({v}))


Algorithm = Callable[[Graph, Parameters, Chooser, Subroutines, Inclusion], Iterator[Step]]

ALGORITHMS: dict[str, Algorithm] = {"atom-pivot": atom_pivot, "pivot": pivot, "atom": atom}
