"""Which vertex to clean next, by default."""

from collections.abc import Iterable

from atompivot.parameters import Parameters
from atompivot.randomness import Chooser
from atompivot.shrinking import ShrinkingGraph


class PracticalSchedule:
    """Every vertex once, and again whenever a deletion touches it."""

    def __init__(self, graph: ShrinkingGraph, parameters: Parameters, chooser: Chooser) -> None:
        self._graph = graph
        self._due = list(reversed(graph.vertices))

    def record_hits(self, touched: Iterable[int]) -> None:
        self._due += sorted(set(touched))

    def next_candidate(self) -> int | None:
        while self._due and self._due[-1] not in self._graph:
            self._due.pop()
        return self._due[-1] if self._due else None

    def record_failure(self, v: int) -> None:
        self._due.pop()
