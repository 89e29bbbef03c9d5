"""Atom finding (``alg:atom-finding``): good clusters in a graph that an adversary shrinks."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Protocol

from atompivot.algorithm.cleaning import clean_among
from atompivot.algorithm.finder.paper_schedule import PaperSchedule
from atompivot.algorithm.finder.practical_schedule import PracticalSchedule
from atompivot.algorithm.parameters import Parameters, resolve
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot.base.randomness import Chooser, SeededChooser


@dataclass(frozen=True, slots=True)
class Atom:
    """A good cluster: ``core`` is Clean(N(center))."""

    center: int
    core: frozenset[int]


class Schedule(Protocol):
    """Decides at which vertices Clean is worth its price."""

    def next_candidate(self) -> int | None:
        """A vertex to clean, which stays due until it fails or is deleted."""

    def record_failure(self, v: int) -> None:
        """Clean found nothing at the latest candidate, ``v``."""

    def record_hits(self, touched: Iterable[int]) -> None:
        """Each of these vertices lost one neighbour for each time that it is listed."""


ScheduleFactory = Callable[[RemainingGraph, Parameters, Chooser], Schedule]

SCHEDULES: dict[str, ScheduleFactory] = {"practical": PracticalSchedule, "paper": PaperSchedule}


def schedule_named(name: str) -> ScheduleFactory:
    if name not in SCHEDULES:
        raise InputError(f"schedule={name!r} is not one of {', '.join(SCHEDULES)}")
    return SCHEDULES[name]


def find_atom(graph: RemainingGraph, schedule: Schedule, parameters: Parameters) -> Atom | None:
    """Work through the schedule until Clean succeeds, or nothing is due."""
    neighbourhoods = graph.neighbourhoods
    while (v := schedule.next_candidate()) is not None:
        if core := clean_among(
            neighbourhoods, neighbourhoods[v], parameters.alpha, parameters.beta
        ):
            return Atom(v, core)
        schedule.record_failure(v)
    return None


class AtomFinder:
    """Reports ε′-good clusters, and misses no mostly ε-good one, under deletions.

    The first promise always holds (``lem:good-enough``), the second with probability at least
    1 − 1/n³ over a whole run (``lem:very-good``), even if deletions depend on earlier answers.
    Every ε²-good-on-average cluster, which is all that the paper asks for, is mostly ε-good.
    ``schedule`` is ``"practical"``, or ``"paper"`` for the printed queue of copies with Check.
    Vertices are numbers, not names.

    >>> finder = AtomFinder(Graph(4, [(0, 1), (0, 2), (1, 2), (2, 3)]), seed=0)
    >>> finder.find() is None
    True
    >>> finder.delete_vertices({3})
    >>> sorted(finder.find().core)
    [0, 1, 2]
    """

    def __init__(
        self,
        graph: Graph,
        *,
        preset: str | Parameters = "paper",
        schedule: str | ScheduleFactory = "practical",
        seed: int | None = None,
    ) -> None:
        self._graph = RemainingGraph(graph)
        self._parameters = resolve(preset)
        new_schedule = schedule if callable(schedule) else schedule_named(schedule)
        self._schedule = new_schedule(self._graph, self._parameters, SeededChooser(seed))
        self._report: Atom | None = None

    def find(self) -> Atom | None:
        """A good cluster of the remaining graph, for the caller to delete, or None."""
        self._report = self._report or find_atom(self._graph, self._schedule, self._parameters)
        return self._report

    def delete_vertices(self, vertices: Iterable[int]) -> None:
        """Delete remaining vertices with their edges."""
        self._schedule.record_hits(self._graph.delete_vertices(set(vertices)))
        self._report = None

    def delete_edge(self, u: int, v: int) -> None:
        """Delete a remaining edge."""
        self._graph.delete_edge(u, v)
        self._schedule.record_hits((u, v))
        self._report = None
