"""The one family of inequalities that the solver uses.

Let x_uv be 1 if u and v share a cluster and 0 if not, and let b be any integers on the groups.
The sum k of b over a cluster is an integer, so k(k − 1) ≥ 0. Adding this over the clusters gives

    −Σ_{u<v} b_u·b_v·x_uv ≤ Σ_u b_u(b_u − 1)/2.

With one −1 and two 1s it is a triangle inequality, with more 1s a star, and with several −1s a
2-partition inequality. A set of inequalities is a sparse matrix with one b in each row.

A group that is alone adds b_u(b_u − 1)/2 to the slack. So with x_uu = 1 if u is alone, which earns
its toll, the left side may also count b_u(b_u − 1)/2·x_uu.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import chain, pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from atompivot_verify.optimum.solver.arrays import FloatMatrix, Ints, Mask, row_sums
from atompivot_verify.optimum.solver.packing import Star
from atompivot_verify.optimum.solver.pair_index import ABSENT
from atompivot_verify.optimum.solver.problem import Problem
from atompivot_verify.optimum.solver.proof import Inequality

Vectors: TypeAlias = "csr_array[np.int32, tuple[int, int]]"

# The most that Σ|b| may be. It keeps every coefficient exact in single precision.
LARGEST_SIZE = 100
_ENTRIES_AT_ONCE = 1 << 16


def star_vectors(vertices: Sequence[int], stars: Sequence[Star]) -> Vectors:
    """The inequalities of ``stars``, on a component's ``vertices`` in increasing order."""
    listed = np.fromiter(chain.from_iterable((c, *leaves) for c, leaves in stars), np.int64)
    starts = np.cumsum([0, *(1 + len(leaves) for _, leaves in stars)], dtype=np.int32)
    b = np.ones(len(listed), np.int32)
    b[starts[:-1]] = -1
    groups = np.searchsorted(vertices, listed).astype(np.int32)
    return csr_array((b, groups, starts), shape=(len(stars), len(vertices)))


def regrouped(vectors: Vectors, old: Ints, new: Ints) -> Vectors:
    """The vectors for a problem in which group old[i] has become, or joined, group new[i]."""
    ones, places = np.ones(len(old), np.int32), (old.astype(np.int32), new.astype(np.int32))
    return vectors @ csr_array((ones, places), (vectors.shape[1], int(new.max()) + 1))


def usable(vectors: Vectors) -> Mask:
    sizes = row_sums(vectors.indptr, abs(vectors.data).astype(np.int64))
    return (np.diff(vectors.indptr) > 1) & (sizes <= LARGEST_SIZE)


def right_sides(vectors: Vectors) -> Ints:
    b = vectors.data.astype(np.int64)
    return row_sums(vectors.indptr, b * (b - 1)) // 2


def by_length(vectors: Vectors) -> Ints:
    """An order of the rows in which ``left_sides`` is quick."""
    return np.argsort(np.diff(vectors.indptr), kind="stable")


def pairs_touched(vectors: Vectors) -> Ints:
    lengths = np.diff(vectors.indptr).astype(np.int64)
    return lengths * (lengths - 1) // 2


def left_sides(vectors: Vectors, problem: Problem) -> FloatMatrix:
    """The coefficients of x, with a column for each of the problem's pairs."""
    vectors.sort_indices()
    lengths = np.diff(vectors.indptr)
    columns, values = [np.zeros(0, np.int32)], [np.zeros(0, np.float32)]
    counts = [np.zeros(1, np.int64)]
    batch = np.cumsum(pairs_touched(vectors)) // _ENTRIES_AT_ONCE
    starts = np.flatnonzero(np.diff(lengths, prepend=-1) | np.diff(batch, prepend=0))
    for start, stop in pairwise([*starts, len(lengths)]):
        span, shape = slice(*vectors.indptr[[start, stop]]), (stop - start, lengths[start])
        groups = vectors.indices[span].reshape(shape)
        b = vectors.data[span].astype(np.float32).reshape(shape)
        first, second = _pairs_below(int(lengths[start]), with_equal=problem.has_tolls)
        places = problem.index.places(groups.take(first, 1).ravel(), groups.take(second, 1).ravel())
        coefficients = (-b).take(first, 1) * b.take(second, 1)
        if problem.has_tolls:
            coefficients[:, first == second] = b * (b - 1) / 2
            places[coefficients.ravel() == 0] = ABSENT
        free = np.flatnonzero(places != ABSENT)
        columns.append(places.take(free))
        values.append(coefficients.take(free))
        counts.append(np.diff(free.searchsorted(np.arange(shape[0] + 1) * len(first))))
    ends = np.cumsum(np.concatenate(counts), dtype=np.int32)
    content = np.concatenate(values), np.concatenate(columns), ends
    return csr_array(content, shape=(len(lengths), len(problem.pairs)))


@cache
def _pairs_below(n: int, *, with_equal: bool) -> tuple[Ints, Ints]:
    return np.triu_indices(n, 0 if with_equal else 1)


@dataclass(frozen=True)
class Multiplied:
    """Inequalities with their multipliers, spelled out only if a certificate is written."""

    vectors: Vectors
    multipliers: Ints
    names: Ints

    @property
    def numbers(self) -> int:
        """About how many numbers they are when spelled out."""
        return self.vectors.nnz + 2 * len(self.multipliers)

    def __iter__(self) -> Iterator[Inequality]:
        used = np.flatnonzero(self.multipliers)
        vectors = self.vectors[used]
        multipliers, sides = self.multipliers[used].tolist(), right_sides(vectors).tolist()
        negative, positive = (self._listed(vectors, sign * vectors.data) for sign in (-1, 1))
        return zip(multipliers, negative, positive, sides, strict=True)

    def _listed(self, vectors: Vectors, entries: NDArray[np.int32]) -> Iterator[list[int]]:
        """For each row, each group's name, from 1, as many times as its entry is above 0."""
        times = entries.clip(0)
        # As objects, all the mentions of a name share one Python integer.
        names = (self.names + 1).astype(object).take(vectors.indices.repeat(times)).tolist()
        ends = np.append(0, np.cumsum(times))[vectors.indptr].tolist()
        return (names[start:stop] for start, stop in pairwise(ends))
