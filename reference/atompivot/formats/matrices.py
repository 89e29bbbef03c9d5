"""One model of a matrix, for files, arrays and frames: square or triangular, aligned by its names.

NaN stands for no value. The diagonal is ignored.
"""

import math
from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, TypeAlias

from atompivot.base.graph import Graph
from atompivot.formats import limits
from atompivot.formats.advice import ABOVE, BELOW
from atompivot.formats.source import Source
from atompivot.formats.text import counted, shown
from atompivot.formats.weights import DASH, SKIP

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Values: TypeAlias = "NDArray[np.float64]"
Cells = tuple[int | None, Sequence[object]]
"""A line, and the entries of a row."""


def triangle_starts(lengths: Sequence[int]) -> list[int] | None:
    """The first column of each row, if these are the lengths of a square's or a triangle's rows."""
    n = len(lengths)
    if list(lengths) in ([n] * n, [*range(n)], [*range(1, n + 1)]):
        return [0] * n
    is_upper = list(lengths) in ([*range(n, 0, -1)], [*range(n - 1, -1, -1)])
    return [n - length for length in lengths] if is_upper else None


def values_of(rows: Iterable[Cells], starts: Sequence[int], source: Source) -> Values:
    """What the cells mean. Each row begins at its column in ``starts``, and may end early."""
    import numpy as np

    n, weighing = len(starts), source.reading.weighing
    limits.require_size(n, n * n, source=source.name)
    values, dashes, has_plus = np.full((n, n), math.nan), [], False
    for u, ((line, cells), start) in enumerate(zip(rows, starts, strict=True)):
        with source.placing(line):
            row = [
                math.nan if u == v else weighing.value(cell) for v, cell in enumerate(cells, start)
            ]
        values[u, start : start + len(row)] = row
        texts = [
            (v, cell) for v, cell in enumerate(cells, start) if isinstance(cell, str) and u != v
        ]
        dashes += [(u, v) for v, cell in texts if cell == DASH]
        has_plus = has_plus or any(cell == "+" for _, cell in texts)
        if 0 <= u - start < len(cells):
            values[u, u] = weighing.value_if_any(cells[u - start])
    if dashes and weighing.reads_dash_as_sign(has_plus=has_plus):
        values[tuple(zip(*dashes, strict=True))] = -1
    return values


def is_symmetric(values: Values, *, or_triangle: bool) -> bool:
    """Whether both halves agree up to rounding, where both have a value.

    With ``or_triangle``, one half may instead hold only zeros.
    """
    import numpy as np

    values = (_without_filler(values) if or_triangle else values).astype(float)
    return bool(
        (np.isclose(values, values.T, rtol=1e-5, atol=0) | np.isnan(values + values.T)).all()
    )


def aligned(
    values: Values, top: Sequence[Hashable], left: Sequence[Hashable], source: Source
) -> tuple[Values, Sequence[Hashable]]:
    """The matrix with its columns in the order of its rows, and the vertices' names."""
    import numpy as np

    n, above, beside = len(values), list(map(str, top)), list(map(str, left))
    if top and sorted(above) == sorted(beside):
        column = {name: v for v, name in enumerate(above)}
        return values[:, [column[name] for name in beside]], left
    # A triangle without its diagonal may also lack its empty first row and last column.
    if n > 1 and top and above[1:] == beside[:-1] and _is_filler(values[np.triu_indices(n, 1)]):
        return np.pad(values * 1.0, ((1, 0), (0, 1)), constant_values=math.nan), [top[0], *left]
    if n > 1 and top and above[:-1] == beside[1:] and _is_filler(values[np.tril_indices(n, -1)]):
        return np.pad(values * 1.0, ((0, 1), (1, 0)), constant_values=math.nan), [left[0], *top]
    if top and left:
        # R respells the names of columns, and pandas may have names on one side only.
        cause = f"the column {shown(min(set(above) - set(beside)))} has no row"
        if not is_symmetric(values, or_triangle=n > 3):
            raise source.error(f"{cause}, and the matrix is not symmetric")
        moved = {name for name, own in zip(above, beside, strict=True) if name != own} & set(beside)
        if not all(map(str.isdecimal, moved)):
            raise source.error(f"{cause}, and the others are in another order than the rows")
        source.note(f"{cause}, so the columns are taken in the order of the rows")
        # These are what R and pandas make up: V1, V2, …, X7, X12, … or 0, 1, …
        is_made_up = all(name.lstrip("VX").isdecimal() for name in above)
        left = top if all(map(str.isdecimal, beside)) and not is_made_up else left
    return values, left or top or range(1, n + 1)


def matrix_graph(
    values: Values, names: Sequence[Hashable] | None, source: Source, lines: Sequence[int] = ()
) -> Graph:
    """The graph of a matrix. ``lines`` are those of its rows, for messages."""
    import numpy as np

    if names is not None and len(set(names) - {""}) != len(values):
        raise source.error(f"a matrix of this shape needs {len(values):,} different names")
    given, values = values, _without_filler(values)
    if not np.array_equal(given, values, equal_nan=values.dtype.kind == "f"):
        source.note("read as a triangle, since its other half holds only zeros or no values")
    np.fill_diagonal(values, 0)
    is_edge = are_edges(values, source, lines)
    np.fill_diagonal(is_edge, False)
    if lone := int((is_edge & ~is_edge.T).sum()):
        source.note(f"not symmetric: kept {counted(lone, 'edge')} that one side alone has")
    first, second = (ends.tolist() for ends in np.triu(is_edge | is_edge.T).nonzero())
    return Graph(len(values), zip(first, second, strict=True), names=names)


def are_edges(values: Values, source: Source, lines: Sequence[int] = ()) -> "NDArray[np.bool_]":
    """Which of these weights pass. Zeros and ones need no bound."""
    import numpy as np

    def line_of(wrong: "NDArray[np.bool_]") -> int | None:
        return lines[min(int(wrong.nonzero()[0][0]), len(lines) - 1)] if lines else None

    weighing, is_missing = source.reading.weighing, np.isnan(values)
    if is_missing.any() and not weighing.skip_unweighted:
        raise source.error("the matrix has a pair with no value (nan)", line_of(is_missing), SKIP)
    if weighing.below is not None:
        return values < weighing.below
    if weighing.threshold is not None:
        return values > weighing.threshold
    is_weight = ~is_missing & (values != 0) & (values != 1)
    if weighing.weight is None and is_weight.any():
        raise source.error("the matrix has weights", line_of(is_weight), ABOVE, BELOW)
    is_edge: NDArray[np.bool_] = ~is_missing & (values != 0)
    return is_edge


def _without_filler(values: Values) -> Values:
    """A copy. If one half is only filled up, it has the other half in its place."""
    import numpy as np

    values, is_upper = values.copy(), ~np.tri(len(values), dtype=bool)
    # A half with no value at all yields first, even to one of zeros.
    for is_filler in (lambda half: np.isnan(half).all(), _is_filler):
        for own in (is_upper, is_upper.T):
            if is_filler(values[own]) and not is_filler(values.T[own]):
                values[own] = values.T[own]
                return values
    return values


def _is_filler(half: Values) -> bool:
    return bool(((half == 0) | (half != half)).all())
