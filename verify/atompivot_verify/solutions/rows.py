"""Lines of two names, between blanks or as a spreadsheet saves them."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice, product, zip_longest
from unicodedata import normalize

from atompivot import InputError
from atompivot.formats.cells import BLANKS, DELIMITERS, declared_delimiter, split_cells, whole_rows
from atompivot.formats.solutions import CSV_HEADER, name_in_spreadsheet
from atompivot.formats.text import Line
from atompivot_verify.solutions.clusterings import LabelRow
from atompivot_verify.solutions.errors import InvalidSolutionError
from atompivot_verify.solutions.vertices import NamedVertices

Row = tuple[int, str, str]
"""A line number and two names."""

_NO_VALUE = {"", "na", "n/a", "#n/a", "nan", "null", "none", "#ref!", "#value!", "#div/0!"}
_CLUSTER_HEADING = re.compile(
    r"([a-z]+[ _.])?(cluster|label|community|group|module|partition|membership|component|class)"
    r"([ _.]?(id|label|number))?"
)
_HEADINGS = (
    *product(("vertex", "node", "name", "id"), ("cluster", "label", "community")),
    *(("u", "v"), ("source", "target"), ("from", "to")),
)
_ROWS_SAMPLED = 100


def rows_of(lines: Iterator[Line], vertices: NamedVertices, source: str) -> Iterator[Row]:
    if any("\n" in name for name in vertices.names):
        lines = whole_rows(lines, BLANKS, source)
    content = _content(lines, vertices)
    top = list(islice(content, _ROWS_SAMPLED))
    if top and declared_delimiter(top[0][1]):
        top = top[1:]
    if _is_membership(top):
        yield from _membership_rows(chain(top, content), vertices, source)
        return
    delimiter = max((BLANKS, *DELIMITERS), key=lambda each: _fit(each, top, vertices))
    header = _cells(top[0][1], delimiter) if top else []
    columns = _named_columns(header, vertices)
    if top and top[0][1] == CSV_HEADER:
        # The commands write this header, even if a vertex is called "vertex".
        delimiter, header, columns = ",", CSV_HEADER.split(","), (0, 1)
    (first, second), width = (columns, len(header)) if columns else ((0, 1), 2)
    is_from_spreadsheet = columns is not None and delimiter != BLANKS
    for number, text in chain(top[1:] if columns else top, content):
        if max(first, second) < len(cells := _cells(text, delimiter)) <= width:
            name = cells[first]
            if is_from_spreadsheet and vertices.find(name_in_spreadsheet(name)) is not None:
                name = name_in_spreadsheet(name)
            yield number, name, cells[second]
        elif cells:
            cause = f"expected 'vertex cluster' or 'u v', not {text[:60]!r}"
            raise InputError(cause, source=source, line=number)


def _is_membership(top: Sequence[Line]) -> bool:
    """Whether each line is one number: the cluster of the vertex whose turn it is."""
    return bool(top) and all(re.fullmatch(r"\s*-?\d+\s*", text) for _, text in top)


def _membership_rows(lines: Iterator[Line], vertices: NamedVertices, source: str) -> Iterator[Row]:
    """The order is beyond doubt only if the vertices are numbers that come in their own order."""
    names, first = list(vertices.names), "0" if vertices.find("0") is not None else "1"
    if names != [str(it) for it in range(int(first), int(first) + len(names))]:
        cause = "a line holds a cluster alone, but the vertices are not numbered in order"
        raise InputError(f"{cause}; write 'vertex cluster'", source=source)
    for name, line in zip_longest(names, lines):
        if name is None or line is None or not _is_membership([line]):
            cause = f"expected one cluster's number for each of the {len(names):,} vertices"
            raise InputError(cause, source=source, line=line and line[0])
        yield line[0], name, f"cluster {line[1].strip()}"


def _content(lines: Iterator[Line], vertices: NamedVertices) -> Iterator[Line]:
    """The lines that are neither blank nor comments. PACE's c starts one, if it starts no name."""
    marks = r"[#%]|$"
    if all(map(str.isdecimal, vertices.names)):
        marks += "|c"
    elif not any(name.startswith("c") for name in vertices.names):
        marks += r"|c(\W|$)"
    elif vertices.find("c") is None:
        marks += r"|c(\s|$)"
    comment, is_first = re.compile(rf"\s*({marks})"), True
    for number, text in lines:
        # A header may start with "cluster".
        if not comment.match(text) or (is_first and _is_header_with_c(text, vertices)):
            is_first = False
            yield number, text


def _is_header_with_c(text: str, vertices: NamedVertices) -> bool:
    rows = (_cells(text, delimiter) for delimiter in (BLANKS, *DELIMITERS))
    is_word = re.match(r"\s*c\w", text) is not None
    return is_word and any(_named_columns(row, vertices) for row in rows)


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
        if first in words and second in words:
            places = words.index(first), words.index(second)
            if vertices.find(header[places[0]]) is None:
                return places
    for places in ((0, 1), (1, 0)) if len(header) == 2 else ():
        is_labelled = _CLUSTER_HEADING.fullmatch(words[places[1]]) is not None
        if is_labelled and all(vertices.find(cell) is None for cell in header):
            return places
    return None


def _cells(text: str, delimiter: str) -> list[str]:
    cells = split_cells(text, delimiter) or [text]
    # A spreadsheet pads its rows with empty cells.
    while delimiter != BLANKS and cells and not cells[-1]:
        cells.pop()
    return cells
