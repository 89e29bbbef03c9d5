"""Finding violated inequalities, by a greedy descent from many starts at once.

With X the matrix of x and 1 on its diagonal, b is violated by (Σb − bXb)/2. Given the slope bX,
raising b_z by 1 adds −slope_z to that, and lowering it by 1 adds slope_z − 1.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from atompivot_verify.optimum.solver.inequalities import Vectors
from atompivot_verify.optimum.solver.problem import Floats, Ints

_LEAST_VIOLATION = 0.005
# A longer inequality costs more in every product, so a step must add this share to the violation.
_LEAST_GROWTH = 0.1
# Entries handled at once: few enough to stay in the processor's cache.
_BATCH = 1 << 17


@dataclass(frozen=True)
class Separator:
    """Descends from each start by at most ``steps`` steps, and yields the results in batches."""

    together: Floats
    steps: int
    rng: np.random.Generator

    def from_pairs(self, pairs: Ints) -> Iterator[Vectors]:
        """Start from a triangle on each pair, with its first group as the centre."""
        for batch in self._batches(len(pairs)):
            centre, leaf = pairs[batch].T
            rows = np.arange(len(centre))
            slope = self.together[leaf] - self.together[centre]
            score = self._with_noise(slope, 0.1)
            score[rows, centre] = score[rows, leaf] = np.inf
            third = score.argmin(axis=1)
            b = np.zeros(slope.shape, dtype=np.int8)
            b[rows, centre], b[rows, leaf] = -1, 1
            b[rows, third] += 1
            violation = self.together[centre, leaf] - 1 - slope[rows, third]
            slope += self.together[third]
            yield self._descend(b, slope, violation)

    def from_vectors(self, vectors: Vectors) -> Iterator[Vectors]:
        """Start from each of ``vectors`` with one more group, which may lead to a second centre."""
        for batch in self._batches(vectors.shape[0]):
            start = vectors[batch]
            b, slope = start.astype(np.int8).toarray(), start.astype(np.float32) @ self.together
            rows = np.arange(len(b))
            entries = np.repeat(rows, np.diff(start.indptr)), start.indices
            violation = np.bincount(entries[0], start.data * (1 - slope[entries]), len(b)) / 2
            sign = self.rng.choice(np.array([-1, 1], dtype=np.int8), len(b))
            score = self._with_noise(sign[:, None] * slope, 0.5)
            score[entries] = np.inf
            extra = score.argmin(axis=1)
            b[rows, extra] += sign
            violation += np.where(sign > 0, -slope[rows, extra], slope[rows, extra] - 1)
            slope += sign[:, None] * self.together[extra]
            yield self._descend(b, slope, violation.astype(np.float32))

    def _batches(self, count: int) -> list[slice]:
        size = _BATCH // len(self.together)
        return [slice(start, start + size) for start in range(0, count, size)]

    def _with_noise(self, score: Floats, scale: float) -> Floats:
        """Noise varies the choices. Overlapping windows of one short draw are random enough."""
        draw = self.rng.random(sum(score.shape) - 1, dtype=np.float32) * np.float32(scale)
        return score + np.lib.stride_tricks.sliding_window_view(draw, score.shape[1])

    def _descend(self, b: NDArray[np.int8], slope: Floats, violation: Floats) -> Vectors:
        live = np.arange(len(b))
        for _ in range(self.steps):
            rows = np.arange(len(live))
            low, high = slope.argmin(axis=1), slope.argmax(axis=1)
            up, down = -slope[rows, low], slope[rows, high] - 1
            growth = np.maximum(up, down)
            moving = np.flatnonzero(growth > 0.001 + _LEAST_GROWTH * violation[live].clip(0))
            if not len(moving):
                break
            live, slope, raising = live[moving], slope[moving], (up >= down)[moving]
            chosen = np.where(raising, low[moving], high[moving])
            sign = np.where(raising, np.int8(1), np.int8(-1))
            b[live, chosen] += sign
            violation[live] += growth[moving]
            slope += self.together[chosen] * sign[:, None].astype(np.float32)
        return _sparse(b[violation > _LEAST_VIOLATION])


def _sparse(b: NDArray[np.int8]) -> Vectors:
    """As ``csr_array(b)``, and several times quicker."""
    places = np.flatnonzero(b != 0)
    starts = places.searchsorted(np.arange(len(b) + 1) * b.shape[1]).astype(np.int32)
    groups = (places % b.shape[1]).astype(np.int32)
    return csr_array((b.take(places).astype(np.int32), groups, starts), shape=b.shape)
