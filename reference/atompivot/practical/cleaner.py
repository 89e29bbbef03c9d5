"""Clean(N(v)) for a finder that asks again and again. It equals ``algorithm.cleaning.clean``.

On most graphs early exits are quickest. But a large cluster that only just fails, and whose members
keep being woken, costs them d² each time. So they have an allowance that is linear in the graph.
Once it is spent, large neighbourhoods are judged from tables, which give the same distances.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from typing import TYPE_CHECKING

from atompivot.algorithm.parameters import Parameters
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.practical.early_exits import NO_CORE, clean_with_early_exits, is_close, share
from atompivot.practical.released_draws import ReleasedDraws

if TYPE_CHECKING:
    from atompivot.practical.overlaps import Overlaps


@dataclass(frozen=True)
class TablePolicy:
    """When tables take over, for vertices of at least ``least_degree``.

    A table takes about as long as ``free_reads`` members of sets. What early exits read beyond
    that, in all, may be up to ``allowance`` times Σd(v).
    """

    least_degree: int = 48
    free_reads: int = 3000
    allowance: int = 8


class Cleaner:
    """What the default finder asks about N(v). ``tables`` must hear of each deletion."""

    def __init__(self, graph: RemainingGraph, parameters: Parameters, policy: TablePolicy) -> None:
        self._graph, self._alpha, self._beta = graph, parameters.alpha, parameters.beta
        self._least_degree, self._free_reads = policy.least_degree, policy.free_reads
        self._reads_left = policy.allowance * sum(map(len, graph.neighbourhoods))
        self.tables: Overlaps | None = None

    def clean(self, v: int, draws: ReleasedDraws | None = None) -> frozenset[int]:
        """Clean(N(v)), after the ``draws`` for v if there are any."""
        neighbourhoods = self._graph.neighbourhoods
        around = neighbourhoods[v]
        is_large = len(around) >= self._least_degree
        if is_large and self.tables:
            return self._clean_by_table(v, self.tables, draws)
        core, compared = clean_with_early_exits(neighbourhoods, around, self._alpha, self._beta)
        if draws:
            members, tolerance = sorted(around), share(self._alpha, len(around))
            compared += draws.make(
                len(members), lambda i: not is_close(neighbourhoods[members[i]], around, tolerance)
            )
        if is_large:
            self._spend(compared * len(around))
        return core

    def degrees_around(self, v: int) -> Sequence[int]:
        """The degrees of the members of N(v), highest first."""
        if self.tables:
            return self.tables.degrees_around(v)
        neighbourhoods = self._graph.neighbourhoods
        return sorted([len(neighbourhoods[u]) for u in neighbourhoods[v]], reverse=True)

    def _clean_by_table(
        self, v: int, tables: "Overlaps", draws: ReleasedDraws | None
    ) -> frozenset[int]:
        around = self._graph.neighbourhoods[v]
        is_misfit = tables.misfits(v, share(self._alpha, len(around)))
        misfits = len(is_misfit.nonzero()[0])
        if draws and 2 * misfits > len(around):
            draws.make(len(around), is_misfit.item)  # they end after a few picks
        elif draws:
            draws.make_in_bulk(is_misfit)
        if misfits > share(self._beta, len(around)):
            return NO_CORE
        return frozenset(compress(sorted(around), (~is_misfit).tolist()))

    def _spend(self, reads: int) -> None:
        self._reads_left -= max(0, reads - self._free_reads)
        if self._reads_left < 0:
            from atompivot.practical.overlaps import Overlaps  # numpy is slow to import

            self.tables = Overlaps(self._graph, self._least_degree)
