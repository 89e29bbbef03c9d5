"""Tables of |N(u) ∩ N(v)| for the members u of N(v), kept exact under deletions.

A table gives every |N(u) △ N(v)| = d(u) + d(v) − 2|N(u) ∩ N(v)| in a few passes over an array.
Deleting a vertex w changes v's table only if w is in N(v), and then by 1 at each u in N(w).
"""

from array import array
from bisect import bisect_left
from collections.abc import Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.practical.bit_rows import BitRows

# A table is counted again once catching up would read it more often than this.
MOST_PASSES = 64

Integers = NDArray[np.int32 | np.int64]


@dataclass(slots=True)
class _Table:
    """``losses`` are the members deleted since it was read, each with the neighbours that it left.

    ``debt`` is how many entries it takes to catch up with them.
    """

    members: "array[int]"
    shared: "array[int]"
    losses: list[tuple[int, Integers]] = field(default_factory=list)
    debt: int = 0


class Overlaps:
    """Tables for vertices of at least ``least_degree``. It must hear of each deletion."""

    def __init__(self, graph: RemainingGraph, least_degree: int) -> None:
        self._neighbourhoods, self._least_degree = graph.neighbourhoods, least_degree
        self._rows = BitRows(graph)
        self._tables: dict[int, _Table] = {}
        self._degrees = np.fromiter(map(len, graph.neighbourhoods), np.int32)
        self._outdated: set[int] = set()  # vertices whose entry in _degrees is too high
        self._marks = np.zeros(graph.n, np.int32)  # all zero between calls

    def misfits(self, v: int, tolerance: int) -> NDArray[np.bool_]:
        """Whether |N(u) △ N(v)| > tolerance, for each member u of N(v), lowest first."""
        if v not in self._tables:
            self._tables[v] = self._counted_table(v)
        table = self._current_table(v)
        shared = _view(table.shared)
        degrees = self._degrees_of(_view(table.members))
        return degrees - shared - shared > tolerance - len(degrees)

    def degrees_around(self, v: int) -> Sequence[int]:
        """The degrees of the members of N(v), highest first. It makes no table."""
        if v in self._tables:
            degrees = self._degrees_of(_view(self._current_table(v).members))
        else:
            degrees = self._degrees_of(np.fromiter(self._neighbourhoods[v], np.int64))
        degrees.sort()
        return degrees.data[::-1]

    def before_deleting_vertices(self, cluster: AbstractSet[int]) -> None:
        for w in cluster:
            self._tables.pop(w, None)
        for w in cluster:
            survivors = self._neighbourhoods[w] - cluster
            self._outdated |= survivors
            # keys() & survivors could walk all the slots that the dictionary has ever had.
            if hit := [v for v in survivors if v in self._tables]:
                loss = w, np.fromiter(survivors, np.int64)
                for v in hit:
                    table = self._tables[v]
                    table.losses.append(loss)
                    table.debt += len(table.members) + len(survivors)
                    if table.debt > MOST_PASSES * len(table.members):
                        del self._tables[v]

    def after_deleting_edge(self, u: int, v: int) -> None:
        """This changes the tables of vertices that are not hit, so all are counted again."""
        self._tables.clear()
        self._outdated |= {u, v}
        self._rows.forget(u)
        self._rows.forget(v)

    def _current_table(self, v: int) -> _Table:
        table = self._tables[v]
        for w, survivors in table.losses:
            position = bisect_left(table.members, w)
            del table.members[position], table.shared[position]
            self._marks[survivors] = 1
            _view(table.shared)[:] -= self._marks.take(_view(table.members))
            self._marks[survivors] = 0
        table.losses, table.debt = [], 0
        return table

    def _counted_table(self, v: int) -> _Table:
        around = self._neighbourhoods[v]
        members = np.sort(np.fromiter(around, np.int64))
        is_large = self._degrees_of(members) >= self._least_degree
        shared = np.empty(len(members), np.int32)
        shared[is_large] = self._rows.overlaps(v, members[is_large].tolist())
        small = members[~is_large].tolist()
        shared[~is_large] = [len(self._neighbourhoods[u] & around) for u in small]
        return _Table(array("q", members.tobytes()), array("i", shared.tobytes()))

    def _degrees_of(self, vertices: Integers) -> Integers:
        while self._outdated:
            u = self._outdated.pop()
            self._degrees[u] = len(self._neighbourhoods[u])
        return self._degrees.take(vertices)


def _view(numbers: "array[int]") -> Integers:
    """The same memory. An ``array`` can lose an entry in place, but only while it has no view."""
    return np.frombuffer(numbers, numbers.typecode)
