"""Graphs from numpy's arrays and scipy's sparse matrices."""

from typing import Any

from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot.formats import matrices
from atompivot.formats.objects.links import from_edges, require_no_attribute
from atompivot.formats.source import Source
from atompivot.formats.weights import Weighing


def from_sparse(matrix: Any, source: Source) -> Graph:
    """Entries that are not stored are never edges."""
    n = _order(matrix.shape)
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    off_diagonal = entries.row != entries.col
    kept = matrices.are_edges(_real(entries.data[off_diagonal], source), source)
    rows, columns = (ends[off_diagonal][kept].tolist() for ends in (entries.row, entries.col))
    return Graph(n, zip(rows, columns, strict=True))


def from_array(array: Any, source: Source) -> Graph:
    """A square of numbers is a matrix; two or three columns are edges, the third their weight."""
    import numpy as np

    if isinstance(array, np.ma.MaskedArray):
        array = np.ma.filled(array.astype(float), np.nan)
    array = np.asarray(array)
    if array.dtype.names and array.ndim == 1:
        # A field of a record may itself be the pair.
        records = (
            [tuple(field.tolist()) if np.ndim(field) else field for field in row]
            for row in array.tolist()
        )
        return from_edges(map(tuple, records), source)
    if array.ndim != 2 or array.shape[1] not in (2, 3):
        return _from_matrix(array, source)
    if len(array) == array.shape[1] and array.dtype.kind in "biuf":
        if could_list_edges(array, source.reading.weighing):
            edges = "for edges use .tolist()"
            matrix = "for a matrix use scipy.sparse.coo_array or set its diagonal to 0"
            raise InputError(
                f"a {len(array)} × {len(array)} array is edges or a matrix: {edges}, and "
                + (matrix if len(array) == 3 else "for a matrix give threshold=T")
            )
        return _from_matrix(array, source)
    rows = array.tolist()
    if array.dtype.kind == "f" and np.isfinite(ends := array[:, :2]).all():
        if (ends != ends.round()).any():
            cause = "the first two columns hold fractions, so they look like points, not edges"
            raise InputError(f"{cause}; if they are names, use .tolist()")
        if array.shape[1] == 3:
            # The ends are floats only because the weights are.
            rows = [(int(u), int(v), weight) for u, v, weight in rows]
    return from_edges(map(tuple, rows), source)


def could_list_edges(square: Any, weighing: Weighing) -> bool:
    """Whether a square of numbers is as likely to list two or three edges as to be a matrix."""
    import numpy as np

    if len(square) not in (2, 3) or np.isin(square, (0, 1)).all():
        return False
    if len(square) == 2:
        return not weighing.has_bound
    ends = square[:, :2]
    is_like_matrix = (square == square.T).all() or len(set(square.diagonal().tolist())) == 1
    return bool((ends == ends.round()).all() and not is_like_matrix)


def _from_matrix(array: Any, source: Source) -> Graph:
    _order(array.shape)
    return matrices.matrix_graph(_real(array, source), None, source)


def _order(shape: tuple[int, ...]) -> int:
    if len(shape) != 2 or shape[0] != shape[1]:
        cause = "an array must be a square matrix, or list edges in 2 or 3 columns"
        raise InputError(f"{cause}, and not have the shape {shape}")
    return shape[0]


def _real(entries: Any, source: Source) -> Any:
    require_no_attribute(source.reading.weighing)
    if entries.dtype.kind not in "biuf":
        raise InputError("an adjacency matrix must hold real numbers")
    return entries
