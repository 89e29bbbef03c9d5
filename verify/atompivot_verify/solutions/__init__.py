"""Reading a solution, as labels, edits, a JSON result or a trace, for ``atompivot check``.

A file that cannot be read raises ``InputError``. One that can, but describes no clustering of
the graph, gives a ``Solution`` with a ``fault``.
"""

from enum import StrEnum

from atompivot import Graph, InputError
from atompivot.formats.text import Line, OnNote, numbered_lines, source_name
from atompivot_verify.solutions.documents import JSON_START, from_json
from atompivot_verify.solutions.judging import Solution, Vertices, from_edits, from_labels
from atompivot_verify.solutions.rows import rows_of

__all__ = ["Form", "Solution", "read_solution"]


class Form(StrEnum):
    """The forms of two names a line, which can look alike."""

    LABELS = "labels"
    EDITS = "edits"


def read_solution(
    path: str, graph: Graph, *, form: Form | None, encoding: str | None, on_note: OnNote
) -> Solution:
    """The solution at ``path``. ``encoding`` is used only if the file is not Unicode."""
    source, vertices = source_name(path), Vertices(graph)
    lines = _lines(path, encoding, on_note)
    if form is None and JSON_START.match(next((text for _, text in lines if text.strip()), "")):
        return from_json(lines, vertices, source)
    rows = rows_of(lines, vertices, source)
    labels, edits = from_labels(rows, vertices), from_edits(rows, vertices, graph)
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


def _lines(path: str, encoding: str | None, on_note: OnNote) -> list[Line]:
    if encoding is not None and path != "-":
        # The commands write UTF-8, whatever the graph's encoding is.
        try:
            return list(numbered_lines(path, encoding="utf-8", on_note=on_note))
        except InputError:
            return list(numbered_lines(path, encoding=encoding, on_note=on_note))
    return list(numbered_lines(path, on_note=on_note))
