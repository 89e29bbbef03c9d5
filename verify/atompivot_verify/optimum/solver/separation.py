"""Finding violated inequalities, by a greedy descent from many starts at once.

With X the matrix of x and d on its diagonal, b is violated by (b·d − bXb)/2. Given the slope bX,
raising b_z by 1 adds −slope_z to that, and lowering it by 1 adds slope_z − d_z. Here d_z is 1, less
x_zz if z has a toll.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from atompivot_verify.optimum.solver.arrays import FloatMatrix, Floats, Indices, Ints, entry_rows
from atompivot_verify.optimum.solver.inequalities import Vectors
from atompivot_verify.optimum.solver.windows import NOBODY, Views, Windows

_LEAST_VIOLATION = 0.015
_LEAST_STEP = 0.005
# A longer inequality costs more in every product, so a step must add this share to the violation.
_LEAST_GROWTH = 0.16
# Entries handled at once: few enough to stay in the processor's cache.
_BATCH = 1 << 18

_Whole = NDArray[np.signedinteger]
_Terms = tuple[_Whole, _Whole, _Whole]
"""Descents, a place in the window of each, and what each adds to its b there."""


@dataclass(frozen=True)
class Separator:
    """Cuts off the point that is ``share`` of the way from the clustering ``best`` to x.

    What does so is nearly tight at ``best``, as every inequality in a proof of its optimality
    must be. ``company`` is d at that point. Each descent takes at most ``steps`` steps.
    """

    best: Ints
    share: float
    company: Floats
    steps: int
    rng: np.random.Generator

    def violated(self, x: FloatMatrix, pairs: Indices, parents: Vectors) -> Iterator[Vectors]:
        """Batches of what descents find from triangles on ``pairs``, and from ``parents``."""
        windows = Windows(x * np.float32(self.share), self.best, self.rng)
        pair_window, parent_window = windows.around(pairs), windows.around(_centres(parents))
        order = np.argsort(pair_window)
        pairs, pair_window = pairs[order], pair_window[order]
        order = np.argsort(parent_window)
        parents, parent_window = parents[order], parent_window[order]
        for views in windows.views():
            self._add_best(views)
            for batch in _batches(views, pair_window):
                yield self._from_pairs(views, pair_window[batch] - views.first, pairs[batch])
            for batch in _batches(views, parent_window):
                yield self._from_vectors(views, parent_window[batch] - views.first, parents[batch])

    def _add_best(self, views: Views) -> None:
        label = np.where(views.groups == NOBODY, NOBODY, self.best[views.groups]).astype(np.int32)
        views.x[label[:, :, None] == label[:, None, :]] += np.float32(1 - self.share)
        diagonal = np.arange(views.x.shape[1])
        views.x[:, diagonal, diagonal] = np.where(label == NOBODY, 1, self.company[views.groups])

    def _from_pairs(self, views: Views, at: Ints, pairs: Indices) -> Vectors:
        """Start from a triangle on each pair, with its first group as the centre."""
        centre, leaf = views.place[at, pairs.T]
        rows = np.arange(len(at))
        slope = views.rows(at, leaf)
        slope -= views.rows(at, centre)
        score = self._with_noise(slope, 0.1)
        score[rows, centre] = score[rows, leaf] = np.inf
        third = score.argmin(axis=1)
        ones = np.ones(len(rows), np.int32)
        b = [(rows, centre, -ones), (rows, leaf, ones), (rows, third, ones)]
        violation = views.x[at, centre, leaf] - views.x[at, centre, centre] - slope[rows, third]
        slope += views.rows(at, third)
        return self._descend(views, at, b, slope, violation)

    def _from_vectors(self, views: Views, at: Ints, vectors: Vectors) -> Vectors:
        """Start from each of ``vectors`` with one more group, which may lead to a second centre."""
        count, width = views.groups.shape
        row = entry_rows(vectors.indptr)
        place = views.place[at[row], vectors.indices]
        shown = place != NOBODY
        row, place, times = row[shown], place[shown], vectors.data[shown]
        starts = row.searchsorted(np.arange(len(at) + 1))
        content = times.astype(np.float32), at[row] * width + place, starts
        slope = csr_array(content, (len(at), count * width)) @ views.x.reshape(-1, width)
        company = views.x[at[row], place, place]
        violation = np.bincount(row, times * (company - slope[row, place]), len(at)) / 2
        rows = np.arange(len(at))
        sign = self.rng.choice(np.array([-1, 1], dtype=np.int8), len(at))
        score = self._with_noise(sign[:, None] * slope, 0.5)
        score[row, place] = np.inf
        extra = score.argmin(axis=1)
        b = [(row, place, times), (rows, extra, sign)]
        violation -= sign * slope[rows, extra] + (sign < 0) * views.x[at, extra, extra]
        slope += sign[:, None] * views.rows(at, extra)
        return self._descend(views, at, b, slope, violation.astype(np.float32))

    def _with_noise(self, score: Floats, scale: float) -> Floats:
        """Noise varies the choices. Overlapping runs of one short draw are random enough."""
        draw = self.rng.random(sum(score.shape) - 1, dtype=np.float32) * np.float32(scale)
        return score + np.lib.stride_tricks.sliding_window_view(draw, score.shape[1])

    def _descend(
        self, views: Views, at: Ints, b: list[_Terms], slope: Floats, violation: Floats
    ) -> Vectors:
        live = np.arange(len(at))
        for step in range(self.steps):
            rows = np.arange(len(live))
            low, high = slope.argmin(axis=1), slope.argmax(axis=1)
            up, down = -slope[rows, low], slope[rows, high] - views.x[at[live], high, high]
            growth = np.maximum(up, down)
            least = _LEAST_STEP * self.share + _LEAST_GROWTH * violation[live].clip(0)
            moving = np.flatnonzero(growth > least)
            if not len(moving):
                break
            live, raising = live[moving], (up >= down)[moving]
            chosen = np.where(raising, low[moving], high[moving])
            sign = np.where(raising, np.int8(1), np.int8(-1))
            b.append((live, chosen, sign))
            violation[live] += growth[moving]
            if step + 1 < self.steps:
                change = views.rows(at[live], chosen)
                change[~raising] *= -1
                change += slope if len(moving) == len(slope) else slope.take(moving, axis=0)
                slope = change
        row, place, times = map(np.concatenate, zip(*b, strict=True))
        group, found = views.groups[at[row], place], violation > _LEAST_VIOLATION * self.share
        kept = found[row] & (group != NOBODY)
        places = (np.cumsum(found, dtype=np.int32) - 1)[row[kept]], group[kept]
        shape = np.count_nonzero(found), len(self.best)
        vectors: Vectors = csr_array((times[kept].astype(np.int32), places), shape)
        vectors.eliminate_zeros()
        return vectors


def _centres(vectors: Vectors) -> Indices:
    """For each inequality, a centre (its first group, if it has none) and its last group."""
    centre = vectors.indices[vectors.indptr[:-1]]
    negative = vectors.data < 0
    centre[entry_rows(vectors.indptr)[negative]] = vectors.indices[negative]
    return np.column_stack([centre, vectors.indices[vectors.indptr[1:] - 1]])


def _batches(views: Views, window: Ints) -> list[slice]:
    """The positions in ``window``, which is sorted, of the windows among ``views``."""
    count, width = views.groups.shape
    start, stop = window.searchsorted([views.first, views.first + count])
    size = _BATCH // width
    return [slice(first, min(first + size, stop)) for first in range(start, stop, size)]
