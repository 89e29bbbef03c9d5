"""A solution in a file, in whichever form it turns out to have.

A file that cannot be read raises ``InputError``. One that can, but describes no clustering of
the graph, gives a ``Solution`` with a ``fault``.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import StrEnum

from atompivot import Graph, InputError
from atompivot.formats.text import Line, OnNote, numbered_lines, source_name
from atompivot_verify.solutions.clusterings import from_edits, from_labels
from atompivot_verify.solutions.documents import JSON_START, read_document
from atompivot_verify.solutions.errors import InvalidSolutionError
from atompivot_verify.solutions.rows import label_rows, rows_of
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


def read_solution(
    path: str, graph: Graph, *, form: Form | None, encoding: str | None, on_note: OnNote
) -> Solution:
    """The solution at ``path``. ``encoding`` is used only if the file is not Unicode."""
    source, vertices = source_name(path), NamedVertices(graph)
    lines = _lines(path, encoding, on_note)
    if form is None and JSON_START.match(next((text for _, text in lines if text.strip()), "")):
        document = read_document(lines, vertices, source)
        read = _solution(document.form, lambda: from_labels(document.rows, vertices))
        return replace(read, stated_cost=document.stated_cost)
    rows = rows_of(lines, vertices, source)
    labels = _solution("labels", lambda: from_labels(label_rows(rows), vertices))
    edits = _solution("edits", lambda: from_edits(rows, vertices))
    if form is not None:
        return labels if form is Form.LABELS else edits
    if labels.fault is None and edits.fault is None and labels.clusters != edits.clusters:
        cause = "it is valid both as labels and as edits; give --as labels or --as edits"
        raise InputError(cause, source=source)
    if labels.fault is None or edits.fault is None:
        return edits if labels.fault else labels
    # It is invalid either way. Labels start most lines with a vertex of their own.
    distinct = len({vertex for _, vertex, _ in rows})
    return labels if 2 * distinct > graph.n and 4 * distinct >= 3 * len(rows) else edits


def _solution(form: str, clusters: Callable[[], Partition]) -> Solution:
    try:
        return Solution(form, tuple(sorted(clusters(), key=min)))
    except InvalidSolutionError as error:
        return Solution(form, fault=str(error))


def _lines(path: str, encoding: str | None, on_note: OnNote) -> list[Line]:
    if encoding is not None and path != "-":
        # The commands write UTF-8, whatever the graph's encoding is.
        try:
            return list(numbered_lines(path, encoding="utf-8", on_note=on_note))
        except InputError:
            return list(numbered_lines(path, encoding=encoding, on_note=on_note))
    return list(numbered_lines(path, on_note=on_note))
