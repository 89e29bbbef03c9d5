"""The default finder. It keeps both promises of ``AtomFinding``, and no answer rests on chance.

Each vertex is examined once, and again when its degree has fallen by a factor 1 + δ. That is
enough by ``lem:hit-good-cluster``: docs/algorithm.md has the argument. Its answers are not those
of the paper's queue, which examines vertices in another order, but each is Clean's.
"""

from collections.abc import Iterable
from collections.abc import Set as AbstractSet

from atompivot.algorithm.atom_finding import Atom
from atompivot.algorithm.parameters import Parameters
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.randomness import Chooser
from atompivot.practical import screens
from atompivot.practical.cleaner import Cleaner, TablePolicy
from atompivot.practical.early_exits import NO_CORE
from atompivot.practical.released_draws import ReleasedDraws

SCREEN_ABOVE_DEGREE = 256

_ALREADY_DUE = -1
_DEFAULT_POLICY = TablePolicy()


class DefaultFinder:
    """A stack of due vertices. Any other sleeps until its degree is down to ``_wake_at``."""

    def __init__(
        self,
        graph: RemainingGraph,
        parameters: Parameters,
        chooser: Chooser,
        *,
        screen_above: int = SCREEN_ABOVE_DEGREE,
        tables: TablePolicy = _DEFAULT_POLICY,
    ) -> None:
        self._graph, self._parameters, self._screen_above = graph, parameters, screen_above
        self._cleaner = Cleaner(graph, parameters, tables)
        self._draws = ReleasedDraws(graph.n, parameters, chooser)
        self._due = list(reversed(graph.vertices))
        self._wake_at = [_ALREADY_DUE] * graph.n
        self._growth = (1 + parameters.delta).as_integer_ratio()
        self._failed: set[int] = set()  # where Clean is known to fail in the present graph

    def find(self) -> Atom | None:
        """An atom, whose centre stays due until it is deleted, or None if nothing is due."""
        while self._due:
            v = self._due[-1]
            if self._graph.neighbourhoods[v] and (core := self.examine(v)):
                return Atom(v, core)
            self._due.pop()
        return None

    def examine(self, v: int) -> frozenset[int]:
        """Clean(N(v)), unless a screen dismisses v. Without a core, v falls asleep."""
        around = self._graph.neighbourhoods[v]
        ceiling = degree = len(around)
        draws = None
        if degree > self._screen_above:
            if screens.among_failures(around, self._failed, self._parameters):
                self._put_to_sleep(v, degree, ceiling)
                return NO_CORE
            ceiling = screens.highest_good_degree(self._cleaner.degrees_around(v), self._parameters)
            draws = self._draws
        if ceiling == degree and (core := self._cleaner.clean(v, draws)):
            return core
        self._failed.add(v)
        self._put_to_sleep(v, degree, ceiling)
        return NO_CORE

    def delete_vertices(self, cluster: AbstractSet[int]) -> None:
        if self._cleaner.tables:
            self._graph.require_vertices(cluster)
            self._cleaner.tables.before_deleting_vertices(cluster)
        self._wake(set(self._graph.delete_vertices(cluster)))

    def delete_edge(self, u: int, v: int) -> None:
        self._graph.delete_edge(u, v)
        if self._cleaner.tables:
            self._cleaner.tables.after_deleting_edge(u, v)
        self._wake((u, v))

    def _put_to_sleep(self, v: int, degree: int, ceiling: int) -> None:
        numerator, denominator = self._growth
        self._wake_at[v] = min(degree * denominator // numerator, ceiling)

    def _wake(self, touched: Iterable[int]) -> None:
        self._failed.clear()
        for v in sorted(touched):
            if len(self._graph.neighbourhoods[v]) <= self._wake_at[v]:
                self._wake_at[v] = _ALREADY_DUE
                self._due.append(v)
