"""Numbered edges below their counts: ``N M``, ``N N M``, ``N`` and ``M`` on two lines, or ``N``."""

import re
from collections.abc import Iterable
from itertools import chain, islice

from atompivot.base.graph import Graph
from atompivot.formats.limits import require_size
from atompivot.formats.source import Pairs, Source
from atompivot.formats.text import Line, counted

_CELL = re.compile(r"[^\s,;]+")


def counts_and_rows(
    lines: Iterable[Line],
) -> tuple[int | None, list[str], Iterable[tuple[int, list[str]]]]:
    """The line of the counts, N and perhaps M, and the rows below."""
    cells = ((number, _CELL.findall(text)) for number, text in lines)
    rows = ((number, row) for number, row in cells if row and row[0][0] not in "#%")
    (line, counts), second = next(rows, (None, [])), list(islice(rows, 1))
    if len(counts) == 1 and second and len(second[0][1]) == 1:
        counts += second.pop()[1]
    return (
        line,
        counts[1:] if len(counts) == 3 and counts[0] == counts[1] else counts,
        chain(second, rows),
    )


def parse_counted_edges(lines: Iterable[Line], source: Source) -> Graph:
    """The vertices are 0 … N − 1 if an edge has the end 0, and otherwise 1 … N."""
    line, counts, rows = counts_and_rows(lines)
    if line is None or len(counts) > 2:
        raise source.error("expected the numbers of vertices and edges", line)
    n, *promised = (source.integer(it, line) for it in counts)
    require_size(n, sum(promised), source=source.name, line=line)
    pairs, least, most, width = Pairs(source), 1, 0, 0
    for number, row in rows:
        if len(row) != (width := width or min(3, max(2, len(row)))):
            raise source.error(f"expected 'u v{' weight' * (width - 2)}'", number)
        u, v = source.integer(row[0], number), source.integer(row[1], number)
        least, most = min(least, u, v), max(most, u, v)
        if most - least >= n or pairs.count in promised:
            raise source.error(f"this is more than the counts {' '.join(counts)} allow", number)
        # Whether the numbers start at 0 shows only at the end.
        pairs.add(u, v, number, *row[2:])
    for m in promised:
        if pairs.count != m:
            raise source.error(
                f"the header promises {counted(m, 'edge')}, not {pairs.count:,}", line
            )
    source.note(f"read as the number of vertices, which are {least} … {least + n - 1}", line)
    return pairs.graph(range(least, least + n), first=least)
