"""The finders that users can choose, each under the name of its schedule."""

from collections.abc import Iterable

from atompivot.algorithm.atom_finding import Atom
from atompivot.algorithm.loop import NewFinder, Subroutines
from atompivot.algorithm.parameters import Parameters, resolve
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot.base.randomness import SeededChooser
from atompivot.practical.atom_step import atom_step
from atompivot.practical.batched_queue import BatchedQueue
from atompivot.practical.default_finder import DefaultFinder

SCHEDULES = {
    "practical": Subroutines(DefaultFinder, atom_step),
    "paper": Subroutines(BatchedQueue, atom_step),
}


def schedule_named(name: str) -> Subroutines:
    if name not in SCHEDULES:
        raise InputError(f"schedule={name!r} is not one of {', '.join(SCHEDULES)}")
    return SCHEDULES[name]


class AtomFinder:
    """Reports ε′-good clusters, and misses no mostly ε-good one, under deletions.

    Every ε²-good-on-average cluster, which is all that the paper asks for, is mostly ε-good.
    With ``schedule="practical"`` both promises always hold. ``"paper"`` is the printed queue of
    copies with Check, which keeps the second with probability at least 1 − 1/n³ over a whole run,
    even if deletions depend on earlier answers. Vertices are numbers, not names.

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
        schedule: str | NewFinder = "practical",
        seed: int | None = None,
    ) -> None:
        parameters = resolve(preset)
        new_finder = schedule if callable(schedule) else schedule_named(schedule).new_finder
        self._finder = new_finder(RemainingGraph(graph), parameters, SeededChooser(seed))
        self._report: Atom | None = None

    def find(self) -> Atom | None:
        """A good cluster of the remaining graph, for the caller to delete, or None."""
        self._report = self._report or self._finder.find()
        return self._report

    def delete_vertices(self, vertices: Iterable[int]) -> None:
        """Delete remaining vertices with their edges."""
        self._finder.delete_vertices(set(vertices))
        self._report = None

    def delete_edge(self, u: int, v: int) -> None:
        """Delete a remaining edge."""
        self._finder.delete_edge(u, v)
        self._report = None
