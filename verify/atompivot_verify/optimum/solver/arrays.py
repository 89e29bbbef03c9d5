"""The array types of the solver, and operations on labels and on sparse rows."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

Ints = NDArray[np.int64]
Indices = NDArray[np.int32]
Floats = NDArray[np.float32]
Mask = NDArray[np.bool_]
IntMatrix: TypeAlias = "csr_array[np.int64, tuple[int, int]]"
FloatMatrix: TypeAlias = "csr_array[np.float32, tuple[int, int]]"


def linked(n: int, pairs: Indices) -> Ints:
    """Labels from 0 for the components of the graph with the edges ``pairs``."""
    graph = csr_array((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(n, n))
    return connected_components(graph, directed=False)[1].astype(np.int64)


def renumbered(labels: Ints) -> Ints:
    return np.unique(labels, return_inverse=True)[1]


def classes(labels: Ints) -> list[Ints]:
    """The positions of each label, in the order of the labels."""
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1)


def membership(labels: Ints) -> IntMatrix:
    """The matrix with a 1 in row v at column ``labels[v]``."""
    n = len(labels)
    content = np.ones(n, np.int64), labels.astype(np.int32), np.arange(n + 1, dtype=np.int32)
    return csr_array(content, shape=(n, int(labels.max()) + 1))


def entry_rows(starts: Indices) -> Indices:
    """The row of each entry of a sparse matrix whose rows begin at ``starts``."""
    return np.repeat(np.arange(len(starts) - 1, dtype=np.int32), np.diff(starts))


def row_sums(starts: Indices, entries: Ints) -> Ints:
    """The sum of ``entries`` in each row of a sparse matrix whose rows begin at ``starts``."""
    totals = np.zeros(len(entries) + 1, np.int64)
    np.cumsum(entries, out=totals[1:])
    return np.diff(totals.take(starts))


def slices(costs: Ints, budget: int) -> list[slice]:
    """Runs of positions, each of which costs about ``budget`` at most, or is one position."""
    run = np.cumsum(costs) // budget
    starts = [*np.flatnonzero(np.diff(run, prepend=-1)).tolist(), len(costs)]
    return list(map(slice, starts, starts[1:]))
