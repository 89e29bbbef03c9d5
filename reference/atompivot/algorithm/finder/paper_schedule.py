"""Which vertex to clean next, by the paper's queue of copies (``alg:atom-finding``)."""

import math
from collections import Counter
from collections.abc import Iterable

from atompivot.algorithm import checking
from atompivot.algorithm.parameters import Parameters
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.randomness import Chooser


def initial_copies(degree: int, n: int, parameters: Parameters) -> int:
    """The printed q(d). It is not positive at d = 1."""
    return math.ceil(_copies_per_window(degree, n, parameters))


def copies_per_hit(degree: int, n: int, parameters: Parameters) -> int:
    """The printed p(d). It is not positive at d = 1."""
    return math.ceil(_copies_per_window(degree, n, parameters) / (parameters.delta * degree))


def _copies_per_window(degree: int, n: int, parameters: Parameters) -> float:
    return 2 * (1 + parameters.delta) * math.log(n) / math.log(degree / (1 + parameters.delta))


class PaperSchedule:
    """The multiset Q, each of whose copies is one call of Check.

    ``fewest_copies=0`` is the printed algorithm, which never looks at an isolated vertex.
    ``samples`` counts what Check as printed would have drawn so far.
    """

    def __init__(
        self,
        graph: RemainingGraph,
        parameters: Parameters,
        chooser: Chooser,
        *,
        fewest_copies: int = 1,
    ) -> None:
        self._graph, self._parameters, self._chooser = graph, parameters, chooser
        self._fewest_copies = fewest_copies
        self._copies: dict[int, int] = {}
        self.samples = 0
        for v in reversed(graph.vertices):
            self._add(v, initial_copies(graph.degree(v), graph.n, parameters))

    def record_hits(self, touched: Iterable[int]) -> None:
        for v, hits in sorted(Counter(touched).items()):
            # The edges go one at a time, each adding copies at the degree that it leaves.
            for degree in range(self._graph.degree(v), self._graph.degree(v) + hits):
                self._add(v, copies_per_hit(degree, self._graph.n, self._parameters))

    def next_candidate(self) -> int | None:
        while self._copies:
            v, copies = self._copies.popitem()
            if v not in self._graph:
                continue
            price = math.prod(checking.sample_counts(self._graph.degree(v), self._parameters))
            # The graph does not change between the copies, so they are tosses of one coin.
            chance = checking.pass_probability(self._graph, v, self._parameters)
            for used in range(copies if chance else 0):
                if self._chooser.coin(chance):
                    self._copies[v] = copies - used
                    self.samples += (used + 1) * price
                    return v
            self.samples += copies * price
        return None

    def record_failure(self, v: int) -> None:
        self._copies[v] -= 1

    def _add(self, v: int, copies: int) -> None:
        if (copies := max(copies, self._fewest_copies)) > 0:
            self._copies[v] = self._copies.get(v, 0) + copies
