"""Graphs from pandas' frames and series."""

from dataclasses import replace
from typing import Any

from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot.formats import headings
from atompivot.formats.fields import Field, choose_attribute, listed
from atompivot.formats.objects.arrays import from_matrix
from atompivot.formats.objects.links import from_edges
from atompivot.formats.text import shown
from atompivot.formats.weights import Weighing

_ASK_FOR_COLUMNS = "give frame[[u, v]] for the ends alone, or frame[[u, v, weight]]"


def from_series(series: Any, weighing: Weighing) -> Graph:
    """Weights under an index of pairs, as ``stack`` gives them, or else edges."""
    if series.index.nlevels == 2 and series.dtype != object:
        name = "weight" if series.name is None else series.name
        return from_frame(series.to_frame(name), weighing)
    return from_edges(series, weighing)


def from_frame(frame: Any, weighing: Weighing) -> Graph:
    """A matrix if its rows and columns have the same names, and otherwise a row for each pair."""
    if _is_matrix(frame):
        return from_matrix(frame[frame.index].to_numpy(float), weighing, frame.index.tolist())
    titles = [str(title) for title in frame.columns]
    columns = [frame.iloc[:, i].tolist() for i in range(len(titles))]
    if frame.index.nlevels == 2 and not headings.likely_ends(titles):
        titles = ["source", "target", *titles]
        columns = [*(frame.index.get_level_values(i).tolist() for i in (0, 1)), *columns]
    fields = [Field.of(title, column) for title, column in zip(titles, columns, strict=True)]
    first, second = _ends(fields, weighing)
    tables = headings.table_columns(titles) or ()
    if first not in tables and len({table for i in tables for table in map(str, columns[i])}) > 1:
        cause = "equal ids in different tables would be one vertex"
        raise InputError(f"{cause}; join each id to its table, and {_ASK_FOR_COLUMNS}")
    ends = [_whole(columns[i]) for i in (first, second)]
    weight = _weight([f for i, f in enumerate(fields) if i not in (first, second)], weighing)
    weights = [] if weight is None else [columns[fields.index(weight)]]
    return from_edges(zip(*ends, *weights, strict=True), replace(weighing, weight=None))


def _is_matrix(frame: Any) -> bool:
    rows, columns = frame.index.tolist(), frame.columns.tolist()
    if len(set(rows)) != len(rows) or len(rows) != len(columns) or set(rows) != set(columns):
        return False
    if not all(dtype.kind in "biuf" for dtype in frame.dtypes):
        return False
    if len(rows) in (2, 3) and rows == columns == list(range(len(rows))):
        raise InputError(
            "a small square frame with numbered columns is edges or a matrix: for edges name "
            "its columns, and for a matrix use .to_numpy()"
        )
    return True


def _ends(fields: list[Field], weighing: Weighing) -> tuple[int, int]:
    titles = [field.name for field in fields]
    if named := headings.likely_ends(titles):
        return named
    plain = [i for i, title in enumerate(titles) if not headings.names_weight(title)]
    plain = [i for i in plain if titles[i] != weighing.weight]
    if len(fields) not in (2, 3) or len(plain) < 2:
        raise InputError(f"the ends are not clear among {listed(fields)}; {_ASK_FOR_COLUMNS}")
    for field in (fields[i] for i in plain[:2] if fields[i].holds_fractions):
        cause = f"the column {shown(field.name)} looks like scores, not like names"
        raise InputError(f"{cause}; {_ASK_FOR_COLUMNS}")
    if len(plain) == 3 and not fields[plain[2]].numbers and weighing.weight != "":
        raise InputError(f"the ends are not clear among {listed(fields)}; {_ASK_FOR_COLUMNS}")
    return plain[0], plain[1]


def _weight(others: list[Field], weighing: Weighing) -> Field | None:
    """As in a file, a lone column of numbers beside the ends is the weight, whatever its name."""
    numeric = [field for field in others if field.numbers]
    if weighing.weight is None and len(numeric) == 1 and not numeric[0].could_decide:
        weighing = replace(weighing, weight=numeric[0].name)
    return choose_attribute(others, weighing)


def _whole(ends: list[object]) -> list[object]:
    """pandas turns whole numbers into floats in a column that has, or once had, a gap."""
    return [int(end) if isinstance(end, float) and end.is_integer() else end for end in ends]
