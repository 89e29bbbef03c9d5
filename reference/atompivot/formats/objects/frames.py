"""Graphs from pandas' frames and series, and from polars' frames."""

from dataclasses import replace
from typing import Any

from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot.formats import headings, matrices, sides
from atompivot.formats.fields import Field, choose_attribute, listed
from atompivot.formats.objects.links import from_edges, require_no_attribute
from atompivot.formats.source import Source
from atompivot.formats.text import shown
from atompivot.formats.weights import Weighing

_ASK_FOR_COLUMNS = "give frame[[u, v]] for the ends alone, or frame[[u, v, weight]]"


def from_series(series: Any, source: Source) -> Graph:
    """Weights under an index of pairs, as ``stack`` gives them, or else edges."""
    if series.index.nlevels == 2 and series.dtype != object:
        name = "weight" if series.name is None else series.name
        return from_frame(series.to_frame(name), source)
    return from_edges(series, source)


def from_frame(frame: Any, source: Source) -> Graph:
    """A matrix if its names or its symmetry say so, and otherwise a row for each pair."""
    titles = frame.columns.tolist()
    if matrix := _as_matrix(frame, titles, frame.index.tolist(), source):
        return matrix
    columns = [frame.iloc[:, i].tolist() for i in range(len(titles))]
    if frame.index.nlevels == 2 and not headings.likely_ends(list(map(str, titles))):
        titles = ["source", "target", *titles]
        columns = [*(frame.index.get_level_values(i).tolist() for i in (0, 1)), *columns]
    return _as_pairs(list(map(str, titles)), columns, source)


def from_polars(frame: Any, source: Source) -> Graph:
    if matrix := _as_matrix(frame, frame.columns, [], source):
        return matrix
    return _as_pairs(frame.columns, [column.to_list() for column in frame.get_columns()], source)


def _as_matrix(frame: Any, titles: list[Any], index: list[Any], source: Source) -> Graph | None:
    n, top = len(titles), list(map(str, titles))
    if not 0 < n == len(frame) == len(set(top)):
        return None
    if (values := frame.to_numpy()).dtype.kind not in "biuf":
        try:
            values = matrices.values_of(((None, row) for row in values.tolist()), [0] * n, source)
        except InputError:
            return None
    is_numbered = index in ([], list(range(n)))
    if n in (2, 3) and is_numbered and titles == index:
        raise InputError(
            "a small square frame with numbered columns is edges or a matrix: for edges name "
            "its columns, and for a matrix use .to_numpy()"
        )
    has_matching_names = set(top) == set(map(str, index))
    if not has_matching_names:
        is_named = headings.named_ends(top) or any(map(headings.names_weight, top))
        is_telling = n > 3 or (n == 3 and len(set(values.diagonal().tolist())) == 1)
        if (
            is_named
            or not is_telling
            or not matrices.is_symmetric(values, or_triangle=not is_numbered)
        ):
            return None
    require_no_attribute(source.reading.weighing)
    left = [] if is_numbered and not has_matching_names else index
    return matrices.matrix_graph(*matrices.aligned(values, titles, left, source), source)


def _as_pairs(titles: list[str], columns: list[list[object]], source: Source) -> Graph:
    weighing = source.reading.weighing
    fields = [Field.of(title, column) for title, column in zip(titles, columns, strict=True)]
    first, second = _ends(fields, weighing)
    tables = headings.table_columns(titles) or ()
    is_mixed = len({table for i in tables for table in map(str, columns[i])}) > 1
    if first not in tables and is_mixed and source.reading.sides is None:
        cause = "equal ids in different tables would be one vertex"
        raise InputError(f"{cause}; join each id to its table, and {_ASK_FOR_COLUMNS}")
    ends = [_whole(columns[i]) for i in (first, second)]
    if sides.are_apart((titles[first], titles[second]), ends[0], ends[1], source):
        ends = [[f"left:{id}" for id in ends[0]], [f"right:{id}" for id in ends[1]]]
    others = [field for i, field in enumerate(fields) if i not in (first, second)]
    weight = _weight(others, weighing)
    weights = [] if weight is None else [columns[fields.index(weight)]]
    return from_edges(zip(*ends, *weights, strict=True), source.quietly_with({"weight": None}))


def _ends(fields: list[Field], weighing: Weighing) -> tuple[int, int]:
    titles = [field.name for field in fields]
    if named := headings.likely_ends(titles):
        return named
    plain = [i for i, title in enumerate(titles) if not headings.names_weight(title)]
    plain = [i for i in plain if titles[i] != weighing.weight]
    if len(fields) not in (2, 3) or len(plain) < 2:
        raise InputError(f"the ends are not clear among {listed(fields)}; {_ASK_FOR_COLUMNS}")
    for i in plain[:2]:
        if fields[i].holds_fractions:
            cause = f"the column {shown(titles[i])} looks like scores, not like names"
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
