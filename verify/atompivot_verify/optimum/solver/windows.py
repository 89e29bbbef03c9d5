"""Small dense views of a sparse x, in which to look for violated inequalities.

Each group has a *home*: its cluster, or the whole of a small problem. A window shows one home
and the outsiders to which x ties it. A home with many outsiders deals them out to many windows.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from atompivot_verify.optimum.solver.arrays import (
    FloatMatrix,
    Floats,
    Indices,
    Ints,
    entry_rows,
    membership,
    renumbered,
)

NOBODY = -1

_LARGEST_HOME = 512
_MOST_OUTSIDERS = 256
_CELLS_AT_ONCE = 1 << 20
_PLACES_AT_ONCE = 1 << 24


@dataclass(frozen=True)
class Views:
    """The windows from number ``first`` on, padded with NOBODY to one width.

    In the i-th, ``x[i, j, k]`` is for ``groups[i, j]`` and ``groups[i, k]``, and ``place[i]``
    is the inverse of ``groups[i]``.
    """

    first: int
    groups: Indices
    x: Floats
    place: NDArray[np.int16]

    def rows(self, at: Ints, places: Ints | NDArray[np.int16]) -> Floats:
        """A copy of ``x[at, places]``, made more quickly."""
        width = self.x.shape[1]
        rows: Floats = self.x.reshape(-1, width).take(at * width + places, axis=0)
        return rows


class Windows:
    """Windows on ``x``, which holds each pair once, numbered from the narrowest."""

    def __init__(self, x: FloatMatrix, labels: Ints, rng: np.random.Generator) -> None:
        self._lot = rng.integers(1 << 30, size=len(labels))
        self._home = _homes(labels, self._lot)
        symmetric = x + x.T
        self._x = _at_lower_degree(symmetric)

        inside = membership(self._home).T.tocsr()
        tied = inside.astype(np.float32) @ symmetric
        home, group = entry_rows(tied.indptr), tied.indices
        outside = home != self._home[group]
        home, group = home[outside], group[outside]
        self._count = np.bincount(home, minlength=inside.shape[0]) // _MOST_OUTSIDERS + 1
        self._first = np.cumsum(self._count) - self._count
        members = inside[np.arange(len(self._count)).repeat(self._count)]
        places = self._dealt(home, group), group
        shown = members + csr_array((np.ones(len(group), np.int64), places), members.shape)
        order = np.argsort(np.diff(shown.indptr), kind="stable")
        self._shown, self._number = shown[order], np.argsort(order)

    def _dealt(self, home: Ints | Indices, group: Indices) -> Ints:
        return self._first[home] + self._lot[group] % self._count[home]

    def around(self, pairs: Indices) -> Ints:
        """For each pair, a window of its first group's home that shows the second, if any does."""
        return self._number[self._dealt(self._home[pairs[:, 0]], pairs[:, 1])]

    def views(self) -> Iterator[Views]:
        """All the windows, a batch at a time. A batch is valid until the next is asked for."""
        widths, n = np.diff(self._shown.indptr).astype(np.int64), len(self._home)
        place = np.full((min(_PLACES_AT_ONCE // n + 1, len(widths)), n), NOBODY, np.int16)
        # A triangle takes three groups.
        first = int(widths.searchsorted(3))
        while first < len(widths):
            coming = widths[first : first + len(place)]
            count = int((np.arange(len(coming)) * coming**2).searchsorted(_CELLS_AT_ONCE))
            shown, width = self._shown[first : first + count], coming[count - 1]
            window, group = entry_rows(shown.indptr).astype(np.int64), shown.indices
            column = np.arange(len(group)) - shown.indptr[window]
            groups = np.full((count, width), NOBODY, np.int32)
            groups[window, column], place[window, group] = group, column

            ties = self._x[group]
            degrees = np.diff(ties.indptr)
            other = place.take((window * n).repeat(degrees) + ties.indices)
            seen = np.flatnonzero(other != NOBODY)
            tie = entry_rows(ties.indptr).take(seen)
            at, one, other = window.take(tie), column.take(tie), other.take(seen)
            x = np.zeros((count, width, width), np.float32)
            x[at, one, other] = x[at, other, one] = ties.data.take(seen)
            yield Views(first, groups, x, place)
            place[window, group] = NOBODY
            first += count


def _homes(labels: Ints, lot: Ints) -> Ints:
    """One home for a small problem. Otherwise the clusters, with the large ones cut by lot."""
    if len(labels) <= _LARGEST_HOME:
        return np.zeros_like(labels)
    pieces = np.bincount(labels) // _LARGEST_HOME + 1
    return renumbered(labels * pieces.max() + lot % pieces[labels])


def _at_lower_degree(symmetric: FloatMatrix) -> FloatMatrix:
    """Each pair in the row of its end of lower degree only, so that no window reads a hub's."""
    rank = np.argsort(np.argsort(np.diff(symmetric.indptr)))
    once = symmetric.copy()
    once.data *= rank[entry_rows(once.indptr)] < rank[once.indices]
    once.eliminate_zeros()
    return once
