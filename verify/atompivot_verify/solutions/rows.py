"""Lines of two names, between blanks or as a spreadsheet saves them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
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
_NUMBER_ALONE = re.compile(r"\s*-?\d+\s*")
_ROWS_SAMPLED = 100


@dataclass(frozen=True)
class _Layout:
    """Where the two names stand in a line of at most ``width`` cells."""

    delimiter: str
    columns: tuple[int, int] = (0, 1)
    width: int = 2
    has_header: bool = False


def rows_of(lines: Iterator[Line], vertices: NamedVertices, source: str) -> Iterator[Row]:
    """The two names on each line, in the layout that the first lines show."""
    if any("\n" in name for name in vertices.names):
        lines = whole_rows(lines, BLANKS, source)
    content = _content(lines, vertices)
    top = list(islice(content, _ROWS_SAMPLED))
    sample = [text for _, text in top]
    if sample and declared_delimiter(sample[0]):
        top, sample = top[1:], sample[1:]
    if sample and all(map(_NUMBER_ALONE.fullmatch, sample)):
        yield from _membership_rows(chain(top, content), vertices, source)
        return
    layout = _layout(sample, vertices)
    first, second = layout.columns
    is_from_spreadsheet = layout.has_header and layout.delimiter != BLANKS
    for number, text in chain(top[1:] if layout.has_header else top, content):
        cells = _cells(text, layout.delimiter)
        if max(first, second) < len(cells) <= layout.width:
            name = cells[first]
            if is_from_spreadsheet and vertices.find(name_in_spreadsheet(name)) is not None:
                name = name_in_spreadsheet(name)
            yield number, name, cells[second]
        elif cells:
            cause = f"expected 'vertex cluster' or 'u v', not {text[:60]!r}"
            raise InputError(cause, source=source, line=number)


def _layout(sample: Sequence[str], vertices: NamedVertices) -> _Layout:
    if sample and sample[0] == CSV_HEADER:
        # The commands write this header, even if a vertex is called "vertex".
        return _Layout(",", width=len(CSV_HEADER.split(",")), has_header=True)
    delimiter = max((BLANKS, *DELIMITERS), key=lambda each: _fit(each, sample, vertices))
    header = _cells(sample[0], delimiter) if sample else []
    if columns := _named_columns(header, vertices):
        return _Layout(delimiter, columns, len(header), has_header=True)
    return _Layout(delimiter)


def _membership_rows(lines: Iterator[Line], vertices: NamedVertices, source: str) -> Iterator[Row]:
    """The rows of a file in which line i holds only the cluster of vertex i.

    That order is beyond doubt only if the vertices are numbers that come in their own order.
    """
    names = list(vertices.names)
    first = 0 if vertices.find("0") is not None else 1
    if names != [str(number) for number in range(first, first + len(names))]:
        cause = "a line holds a cluster alone, but the vertices are not numbered in order"
        raise InputError(f"{cause}; write 'vertex cluster'", source=source)
    for name, line in zip_longest(names, lines):
        number, text = line or (None, "")
        if name is None or number is None or not _NUMBER_ALONE.fullmatch(text):
            cause = f"expected one cluster's number for each of the {len(names):,} vertices"
            raise InputError(cause, source=source, line=number)
        yield number, name, f"cluster {text.strip()}"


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


def _fit(delimiter: str, sample: Sequence[str], vertices: NamedVertices) -> tuple[bool, int]:
    """How well a delimiter fits: a header counts most, then rows of two that name a vertex."""
    rows = [_cells(text, delimiter) for text in sample]
    has_header = bool(rows) and _named_columns(rows[0], vertices) is not None
    return has_header, sum(1 + (vertices.find(row[0]) is not None) for row in rows if len(row) == 2)


def _named_columns(header: Sequence[str], vertices: NamedVertices) -> tuple[int, int] | None:
    """The places of the two columns, if this row is a header."""
    words = [cell.casefold() for cell in header]
    for first, second in _HEADINGS:
        if first in words and second in words:
            first_column, second_column = words.index(first), words.index(second)
            if vertices.find(header[first_column]) is None:
                return first_column, second_column
    if len(header) == 2 and all(vertices.find(cell) is None for cell in header):
        for vertex_column, cluster_column in ((0, 1), (1, 0)):
            if _CLUSTER_HEADING.fullmatch(words[cluster_column]):
                return vertex_column, cluster_column
    return None


def _cells(text: str, delimiter: str) -> list[str]:
    cells = split_cells(text, delimiter) or [text]
    # A spreadsheet pads its rows with empty cells.
    while delimiter != BLANKS and cells and not cells[-1]:
        cells.pop()
    return cells
