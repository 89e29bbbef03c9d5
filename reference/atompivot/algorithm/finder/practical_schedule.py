"""Which vertex to clean next, by default: both of the finder's promises, in near-linear time.

Each vertex is examined once, and again when its degree has fallen by a factor 1 + δ. That is
enough by ``lem:hit-good-cluster``: docs/algorithm.md has the argument. A vertex of high degree is
screened before the quadratic Clean.
"""

from collections.abc import Iterable

from atompivot.algorithm.finder import screening
from atompivot.algorithm.parameters import Parameters
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.randomness import Chooser

# Up to this degree a failing Clean is about as cheap as screening, and spends no randomness.
SCREEN_ABOVE_DEGREE = 256

_ALREADY_DUE = -1


class PracticalSchedule:
    """A stack of due vertices. Any other sleeps until its degree is down to ``_wake_at``."""

    def __init__(
        self,
        graph: RemainingGraph,
        parameters: Parameters,
        chooser: Chooser,
        *,
        screen_above: int = SCREEN_ABOVE_DEGREE,
    ) -> None:
        self._graph, self._parameters, self._chooser = graph, parameters, chooser
        self._screen_above = screen_above
        self._due = list(reversed(graph.vertices))
        self._wake_at = [_ALREADY_DUE] * graph.n
        self._growth = (1 + parameters.delta).as_integer_ratio()
        self._failed: set[int] = set()  # found not good since the latest deletion

    def record_hits(self, touched: Iterable[int]) -> None:
        self._failed.clear()
        for v in sorted(set(touched)):
            if len(self._graph.neighbourhoods[v]) <= self._wake_at[v]:
                self._wake_at[v] = _ALREADY_DUE
                self._due.append(v)

    def next_candidate(self) -> int | None:
        while self._due:
            v = self._due[-1]
            degree = len(self._graph.neighbourhoods[v])
            if degree == 0:
                self._due.pop()
            elif degree <= self._screen_above or self._survives_screening(v):
                return v
        return None

    def record_failure(self, v: int) -> None:
        self._failed.add(v)
        self._put_to_sleep(v)

    def _survives_screening(self, v: int) -> bool:
        graph, parameters = self._graph, self._parameters
        if screening.among_failures(graph, v, parameters, self._failed):
            self._put_to_sleep(v)
        elif (ceiling := screening.highest_good_degree(graph, v, parameters)) < graph.degree(v):
            self.record_failure(v)
            self._wake_at[v] = min(self._wake_at[v], ceiling)
        elif screening.rejected_by_sampling(graph, v, parameters, self._chooser):
            self.record_failure(v)
        else:
            return True
        return False

    def _put_to_sleep(self, v: int) -> None:
        self._due.pop()
        numerator, denominator = self._growth
        self._wake_at[v] = len(self._graph.neighbourhoods[v]) * denominator // numerator
