"""Lines of two names, between blanks or as a spreadsheet saves them."""

import re
from collections.abc import Iterator, Sequence
from itertools import product
from unicodedata import normalize

from atompivot import InputError
from atompivot.formats.cells import BLANKS, DELIMITERS, declared_delimiter, split_cells
from atompivot.formats.text import Line
from atompivot_verify.solutions.clusterings import LabelRow
from atompivot_verify.solutions.errors import InvalidSolutionError
from atompivot_verify.solutions.vertices import NamedVertices

Row = tuple[int, str, str]
"""A line number and two names."""

_NO_VALUE = {"", "na", "n/a", "#n/a", "nan", "null", "none", "#ref!", "#value!", "#div/0!"}
_HEADINGS = (
    *product(("vertex", "node", "name", "id"), ("cluster", "label", "community")),
    *(("u", "v"), ("source", "target"), ("from", "to")),
)


def rows_of(lines: Sequence[Line], vertices: NamedVertices, source: str) -> list[Row]:
    # A PACE comment starts with c, unless that is a vertex.
    comment = re.compile(r"\s*([#%]|$)" + (r"|c(\s|$)" if vertices.find("c") is None else ""))
    lines = [line for line in lines if not comment.match(line[1])]
    if lines and declared_delimiter(lines[0][1]):
        lines = lines[1:]
    delimiter = max((BLANKS, *DELIMITERS), key=lambda each: _fit(each, lines[:100], vertices))
    header = _cells(lines[0][1], delimiter) if lines else []
    columns = _named_columns(header, vertices)
    (first, second), width = (columns, len(header)) if columns else ((0, 1), 2)
    rows = []
    for number, text in lines[1:] if columns else lines:
        if max(first, second) < len(cells := _cells(text, delimiter)) <= width:
            rows.append((number, cells[first], cells[second]))
        elif cells:
            cause = f"expected 'vertex cluster' or 'u v', not {text[:60]!r}"
            raise InputError(cause, source=source, line=number)
    return rows


def label_rows(rows: Sequence[Row]) -> Iterator[LabelRow]:
    """The rows as labels. What a spreadsheet writes for a missing value is no cluster."""
    for line, name, cluster in rows:
        yield line, name, normalize("NFKC", cluster)
        if cluster.casefold() in _NO_VALUE:
            cause = f"the vertex {name!r} has {cluster!r} for its cluster"
            raise InvalidSolutionError(cause, expected="a cluster", actual=repr(cluster), line=line)


def _fit(delimiter: str, lines: Sequence[Line], vertices: NamedVertices) -> tuple[bool, int]:
    rows = [_cells(text, delimiter) for _, text in lines]
    has_header = bool(rows) and _named_columns(rows[0], vertices) is not None
    return has_header, sum(1 + (vertices.find(row[0]) is not None) for row in rows if len(row) == 2)


def _named_columns(header: Sequence[str], vertices: NamedVertices) -> tuple[int, int] | None:
    """The places of the two columns, if this row is a header."""
    words = [cell.casefold() for cell in header]
    for first, second in _HEADINGS:
        if first in words and second in words and vertices.find(header[words.index(first)]) is None:
            return words.index(first), words.index(second)
    return None


def _cells(text: str, delimiter: str) -> list[str]:
    cells = split_cells(text, delimiter) or [text]
    # A spreadsheet pads its rows with empty cells.
    while delimiter != BLANKS and cells and not cells[-1]:
        cells.pop()
    return cells
