"""Lines of two names, between blanks or as a spreadsheet saves them."""

import re
from collections.abc import Sequence

from atompivot import InputError
from atompivot.formats.cells import BLANKS, DELIMITERS, declared_delimiter, split_cells
from atompivot.formats.text import Line
from atompivot_verify.solutions.judging import Row, Vertices

_HEADINGS = {
    *(
        (vertex, cluster)
        for vertex in ("vertex", "node", "name", "id")
        for cluster in ("cluster", "label", "community")
    ),
    *(("u", "v"), ("source", "target"), ("from", "to")),
}


def rows_of(lines: Sequence[Line], vertices: Vertices, source: str) -> list[Row]:
    # A PACE comment starts with c, unless that is a vertex.
    comment = re.compile(r"\s*([#%]|$)" + (r"|c(\s|$)" if vertices.find("c") is None else ""))
    lines = [line for line in lines if not comment.match(line[1])]
    if lines and declared_delimiter(lines[0][1]):
        lines = lines[1:]

    def fit(delimiter: str) -> int:
        pairs = [row for _, text in lines[:100] if len(row := _cells(text, delimiter)) == 2]
        return len(pairs) + sum(vertices.find(first) is not None for first, _ in pairs)

    delimiter = max((BLANKS, *DELIMITERS), key=fit)
    rows = []
    for number, text in lines:
        if len(cells := _cells(text, delimiter)) == 2:
            rows.append((number, cells[0], cells[1]))
        elif cells:
            cause = f"expected 'vertex cluster' or 'u v', not {text[:60]!r}"
            raise InputError(cause, source=source, line=number)
    is_header = rows and (rows[0][1].casefold(), rows[0][2].casefold()) in _HEADINGS
    return rows[1:] if is_header and vertices.find(rows[0][1]) is None else rows


def _cells(text: str, delimiter: str) -> list[str]:
    cells = split_cells(text, delimiter) or [text]
    # A spreadsheet pads its rows with empty cells.
    while delimiter != BLANKS and cells and not cells[-1]:
        cells.pop()
    return cells
