"""AtomFinding (Section 4): good clusters in a graph that an adversary shrinks."""

import math
from collections import Counter
from collections.abc import Callable, Iterable
from collections.abc import Set as AbstractSet
from dataclasses import dataclass

from atompivot.algorithm import checking
from atompivot.algorithm.cleaning import clean
from atompivot.algorithm.parameters import Parameters
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.randomness import Chooser

Check = Callable[[RemainingGraph, int, Parameters, Chooser], bool]


@dataclass(frozen=True, slots=True)
class Atom:
    """A good cluster: ``core`` is Clean(N(center))."""

    center: int
    core: frozenset[int]


class AtomFinding:
    """``alg:atom-finding``. ``find`` is the finder's turn, and a deletion the adversary's.

    Departure: at least ``fewest_copies`` are added each time; 0 is the printed algorithm.
    """

    def __init__(
        self,
        graph: RemainingGraph,
        parameters: Parameters,
        chooser: Chooser,
        *,
        check: Check = checking.check,
        fewest_copies: int = 1,
    ) -> None:
        self._graph, self._parameters, self._chooser = graph, parameters, chooser
        self._check, self._fewest_copies = check, fewest_copies
        self._queue: dict[int, int] = {}  # the multiset Q, as the copies of each vertex
        for v in reversed(graph.vertices):
            self._add(v, initial_copies(graph.degree(v), graph.n, parameters))

    def find(self) -> Atom | None:
        """A good cluster, or None to report that there is none."""
        graph, parameters = self._graph, self._parameters
        while self._queue:
            v = self._remove_copy()
            if v in graph and self._check(graph, v, parameters, self._chooser):
                core = clean(graph, graph.neighbourhoods[v], parameters.alpha, parameters.beta)
                if core:
                    self._add(v, 1)  # Departure: the adversary need not delete the report.
                    return Atom(v, core)
        return None

    def delete_vertices(self, cluster: AbstractSet[int]) -> None:
        self._add_copies_for_hits(self._graph.delete_vertices(cluster))

    def delete_edge(self, u: int, v: int) -> None:
        """Departure: the pseudocode deletes only vertices."""
        self._graph.delete_edge(u, v)
        self._add_copies_for_hits((u, v))

    def _add_copies_for_hits(self, touched: Iterable[int]) -> None:
        for v, hits in sorted(Counter(touched).items()):
            # The edges go one at a time, each adding copies at the degree that it leaves.
            for degree in range(self._graph.degree(v), self._graph.degree(v) + hits):
                self._add(v, copies_per_hit(degree, self._graph.n, self._parameters))

    def _add(self, v: int, copies: int) -> None:
        if (copies := max(copies, self._fewest_copies)) > 0:
            self._queue[v] = self._queue.get(v, 0) + copies

    def _remove_copy(self) -> int:
        v, copies = self._queue.popitem()
        if copies > 1:
            self._queue[v] = copies - 1
        return v


def initial_copies(degree: int, n: int, parameters: Parameters) -> int:
    """q(d) = ⌈2(1 + δ) ln n / ln(d/(1 + δ))⌉."""
    return math.ceil(_copies_per_window(degree, n, parameters))


def copies_per_hit(degree: int, n: int, parameters: Parameters) -> int:
    """p(d) = ⌈2(1 + δ) ln n / (δd·ln(d/(1 + δ)))⌉."""
    return math.ceil(_copies_per_window(degree, n, parameters) / (parameters.delta * degree))


def _copies_per_window(degree: int, n: int, parameters: Parameters) -> float:
    return 2 * (1 + parameters.delta) * math.log(n) / math.log(degree / (1 + parameters.delta))
