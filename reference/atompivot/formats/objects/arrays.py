"""Graphs from numpy's arrays and scipy's sparse matrices."""

from collections.abc import Hashable, Sequence
from typing import Any

from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot.formats.objects.links import from_edges, require_no_attribute
from atompivot.formats.weights import Weighing


def from_sparse(matrix: Any, weighing: Weighing) -> Graph:
    """Entries that are not stored are never edges."""
    n = _order(matrix.shape)
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    off_diagonal = entries.row != entries.col
    kept = _are_edges(entries.data[off_diagonal], weighing)
    rows, columns = (ends[off_diagonal][kept].tolist() for ends in (entries.row, entries.col))
    return Graph(n, zip(rows, columns, strict=True))


def from_array(array: Any, weighing: Weighing) -> Graph:
    """A square of numbers is a matrix; two or three columns are edges, the third their weight."""
    import numpy as np

    array = np.asarray(array)
    if array.ndim != 2 or array.shape[1] not in (2, 3):
        return from_matrix(array, weighing)
    if len(array) == array.shape[1] and array.dtype.kind in "biuf":
        if could_list_edges(array, weighing):
            edges = "for edges use .tolist()"
            matrix = "for a matrix use scipy.sparse.coo_array or set its diagonal to 0"
            raise InputError(
                f"a {len(array)} × {len(array)} array is edges or a matrix: {edges}, and "
                + (matrix if len(array) == 3 else "for a matrix give threshold=T")
            )
        return from_matrix(array, weighing)
    rows = array.tolist()
    if array.dtype.kind == "f" and np.isfinite(ends := array[:, :2]).all():
        if (ends != ends.round()).any():
            cause = "the first two columns hold fractions, so they look like points, not edges"
            raise InputError(f"{cause}; if they are names, use .tolist()")
        if array.shape[1] == 3:
            # The ends are floats only because the weights are.
            rows = [(int(u), int(v), weight) for u, v, weight in rows]
    return from_edges(rows, weighing)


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


def from_matrix(array: Any, weighing: Weighing, names: Sequence[Hashable] | None = None) -> Graph:
    import numpy as np

    matrix = np.array(array)
    n = _order(matrix.shape)
    np.fill_diagonal(matrix, 0)
    rows, columns = _are_edges(matrix, weighing).nonzero()
    return Graph(n, zip(rows.tolist(), columns.tolist(), strict=True), names=names)


def _order(shape: tuple[int, ...]) -> int:
    if len(shape) != 2 or shape[0] != shape[1]:
        cause = "an array must be a square matrix, or list edges in 2 or 3 columns"
        raise InputError(f"{cause}, and not have the shape {shape}")
    return shape[0]


def _are_edges(entries: Any, weighing: Weighing) -> Any:
    require_no_attribute(weighing)
    if entries.dtype.kind not in "biuf":
        raise InputError("an adjacency matrix must hold real numbers")
    is_present = entries == entries
    if not (weighing.skip_unweighted or is_present.all()):
        raise InputError("the matrix holds nan; give skip_unweighted=True to leave such pairs out")
    if weighing.below is not None:
        return entries < weighing.below
    if weighing.threshold is not None:
        return entries > weighing.threshold
    if weighing.weight is None and (is_present & (entries != 0) & (entries != 1)).any():
        raise InputError(f"the matrix has entries other than 0 and 1; {weighing.ask_for_bound()}")
    return is_present & (entries != 0)
