"""A solution in a file, in whichever form it turns out to have.

A file that cannot be read raises ``InputError``. One that can, but describes no clustering of
the graph, gives a ``Solution`` with a ``fault``.
"""

from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import chain, islice

from atompivot import Graph, InputError
from atompivot.formats.text import Line, OnNote, numbered_lines, source_name
from atompivot_verify.solutions import sizes
from atompivot_verify.solutions.clusterings import from_edits, from_labels
from atompivot_verify.solutions.documents import JSON_START, read_document
from atompivot_verify.solutions.errors import InvalidSolutionError
from atompivot_verify.solutions.rows import Row, label_rows, rows_of
from atompivot_verify.solutions.vertices import NamedVertices
from atompivot_verify.spec.definitions import Partition


@dataclass(frozen=True)
class Solution:
    """A file's ``clusters``, or its first ``fault``. A JSON result may state a cost of its own."""

    form: str
    clusters: Partition | None = None
    fault: str | None = None
    stated_cost: object = None


class Form(StrEnum):
    """The forms of two names a line, which can look alike."""

    LABELS = "labels"
    EDITS = "edits"


class _UndecodedError(InputError):
    """The file could not be read as text, as opposed to text that is no solution."""


def read_solution(
    path: str, graph: Graph, *, form: Form | None, encoding: str | None, on_note: OnNote
) -> Solution:
    """The solution at ``path``. ``encoding`` is used only if the file is not Unicode.

    Lines are read only up to the first fault, and within the limits of ``sizes``.
    """
    source, vertices = source_name(path), NamedVertices(graph)

    def read_as(encoding: str | None) -> Solution:
        with closing(_lines(path, encoding, on_note, sizes.most_bytes(vertices))) as lines:
            return _read(lines, vertices, form, source)

    if encoding is None or path == "-":
        return read_as(None)
    # The commands write UTF-8, whatever the graph's encoding is.
    try:
        return read_as("utf-8")
    except _UndecodedError:
        return read_as(encoding)


def _lines(
    path: str, encoding: str | None, on_note: OnNote, most_bytes: int
) -> Generator[Line, None, None]:
    try:
        yield from numbered_lines(path, encoding=encoding, on_note=on_note, most_bytes=most_bytes)
    except InputError as error:
        raise _UndecodedError(str(error)) from None


def _read(
    lines: Iterator[Line], vertices: NamedVertices, form: Form | None, source: str
) -> Solution:
    first = next(((number, text) for number, text in lines if text.strip()), None)
    if first:
        _, first_text = first
        lines = chain([first], lines)
        if form is None and JSON_START.match(first_text):
            document = read_document(lines, vertices, source)
            solution = _solution(document.form, lambda: from_labels(document.rows, vertices))
            return replace(solution, stated_cost=document.stated_cost)
    return _read_rows(rows_of(lines, vertices, source), vertices, form, source)


def _read_rows(
    rows: Iterator[Row], vertices: NamedVertices, form: Form | None, source: str
) -> Solution:
    """The rows as labels or as edits: in the given ``form``, or else in the one that fits them."""
    n = vertices.graph.n
    # Labels have n rows, so any fault of theirs is among these. Only edits go on.
    top = list(islice(rows, 2 * n + 1))
    labels = _solution("labels", lambda: from_labels(label_rows(top), vertices))
    if form is Form.LABELS:
        return labels
    edits = _solution("edits", lambda: from_edits(chain(top, rows), vertices))
    if form is Form.EDITS:
        return edits
    if labels.fault is None and edits.fault is None and labels.clusters != edits.clusters:
        cause = "it is valid both as labels and as edits; give --as labels or --as edits"
        raise InputError(cause, source=source)
    if labels.fault is None or edits.fault is None:
        return edits if labels.fault else labels
    if _is_header_in_doubt(top, vertices):
        cause = "this row may be a header; if it is, make it 'vertex,cluster' or delete it"
        first_line, _, _ = top[0]
        raise InputError(cause, source=source, line=first_line)
    # It is invalid either way. Labels start most lines with a vertex of their own.
    distinct = len({vertex for _, vertex, _ in top})
    return labels if 2 * distinct > n and 4 * distinct >= 3 * len(top) else edits


def _is_header_in_doubt(rows: list[Row], vertices: NamedVertices) -> bool:
    """Whether the first row is unlike the labels below it, and is all that is wrong with them."""
    if len(rows) < 2:
        return False
    _, first_name, first_label = rows[0]
    if vertices.find(first_name) is not None:
        return False
    labels_below = {label for _, _, label in rows[1:]}
    is_unlike = not first_name.isdecimal() and first_label not in labels_below
    below = _solution("labels", lambda: from_labels(label_rows(rows[1:]), vertices))
    return is_unlike and below.fault is None


def _solution(form: str, clusters: Callable[[], Partition]) -> Solution:
    try:
        return Solution(form, tuple(sorted(clusters(), key=min)))
    except InvalidSolutionError as error:
        return Solution(form, fault=str(error))
