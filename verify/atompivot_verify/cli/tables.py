"""Tables of figures for a terminal."""

from collections.abc import Sequence

from atompivot.formats.printable import printable


def format_table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """A Markdown table that also lines up in a terminal, with figures to the right."""
    cells = [list(map(_cell, row)) for row in rows]
    widths = [max(3, *map(len, column)) for column in zip(headings, *cells, strict=True)]
    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]

    def line(row: Sequence[str]) -> str:
        figures = map(str.rjust, row[1:], widths[1:])
        return "| " + " | ".join([row[0].ljust(widths[0]), *figures]) + " |\n"

    return "".join(map(line, [headings, rule, *cells]))


def _cell(text: str) -> str:
    return printable(" ".join(text.split())).replace("|", r"\|")
