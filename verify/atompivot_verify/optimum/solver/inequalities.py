"""The one family of inequalities that the solver uses.

Let x_uv be 1 if u and v share a cluster and 0 if not, and let b be any integers on the groups.
The sum k of b over a cluster is an integer, so k(k − 1) ≥ 0. Adding this over the clusters gives

    −Σ_{u<v} b_u·b_v·x_uv ≤ Σ_u b_u(b_u − 1)/2.

With one −1 and two 1s it is a triangle inequality, with more 1s a star, and with several −1s a
2-partition inequality. A set of inequalities is a sparse matrix with one b in each row.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from atompivot_verify.optimum.solver.problem import Ints, Mask
from atompivot_verify.optimum.solver.proof import Inequality

Vectors: TypeAlias = "csr_array[np.int32, tuple[int, int]]"
Matrix: TypeAlias = "csr_array[np.float32, tuple[int, int]]"

# The most that Σ|b| may be. It keeps every coefficient exact in single precision.
LARGEST_SIZE = 100


def usable(vectors: Vectors) -> Mask:
    sizes = _row_sums(vectors, abs(vectors.data).astype(np.int64))
    return (np.diff(vectors.indptr) > 1) & (sizes <= LARGEST_SIZE)


def right_sides(vectors: Vectors) -> Ints:
    b = vectors.data.astype(np.int64)
    return _row_sums(vectors, b * (b - 1) // 2)


def _row_sums(vectors: Vectors, entries: Ints) -> Ints:
    return np.diff(np.append(0, np.cumsum(entries))[vectors.indptr])


def by_length(vectors: Vectors) -> Ints:
    """An order of the rows in which ``left_sides`` is quick."""
    return np.argsort(np.diff(vectors.indptr), kind="stable")


def left_sides(vectors: Vectors, column: NDArray[np.int32], width: int) -> Matrix:
    """The coefficients of x. ``column[u, v]`` is the place of x_uv, or −1 if it is fixed at 0."""
    lengths = np.diff(vectors.indptr)
    columns, values = [np.zeros(0, np.int32)], [np.zeros(0, np.float32)]
    counts = [np.zeros(1, np.int64)]
    for start, stop in pairwise([*np.flatnonzero(np.diff(lengths, prepend=-1)), len(lengths)]):
        span, shape = slice(*vectors.indptr[[start, stop]]), (stop - start, lengths[start])
        groups = vectors.indices[span].reshape(shape)
        b = vectors.data[span].astype(np.float32).reshape(shape)
        first, second = _pairs_below(int(lengths[start]))
        places = column.take(groups.take(first, 1) * len(column) + groups.take(second, 1))
        free = places >= 0
        columns.append(places[free])
        values.append((-b.take(first, 1) * b.take(second, 1))[free])
        counts.append(np.count_nonzero(free, axis=1))
    starts = np.cumsum(np.concatenate(counts), dtype=np.int32)
    content = np.concatenate(values), np.concatenate(columns), starts
    return csr_array(content, shape=(len(lengths), width))


@cache
def _pairs_below(n: int) -> tuple[Ints, Ints]:
    return np.triu_indices(n, 1)


@dataclass(frozen=True)
class Multiplied:
    """Inequalities with their multipliers, spelled out only if a certificate is written."""

    vectors: Vectors
    multipliers: Ints
    names: Ints

    def __iter__(self) -> Iterator[Inequality]:
        used = np.flatnonzero(self.multipliers)
        vectors = self.vectors[used]
        multipliers, sides = self.multipliers[used].tolist(), right_sides(vectors).tolist()
        negative, positive = (self._listed(vectors, sign * vectors.data) for sign in (-1, 1))
        return zip(multipliers, negative, positive, sides, strict=True)

    def _listed(self, vectors: Vectors, entries: NDArray[np.int32]) -> Iterator[list[int]]:
        """For each row, the name of each group as many times as its entry is above 0."""
        times = entries.clip(0)
        names = self.names[vectors.indices].repeat(times).tolist()
        ends = np.append(0, np.cumsum(times))[vectors.indptr].tolist()
        return (names[start:stop] for start, stop in pairwise(ends))
