"""Numbered edges below their counts: ``N M``, ``N N M``, ``N`` and ``M`` on two lines, or ``N``."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from atompivot.base.graph import Graph
from atompivot.formats.limits import require_size
from atompivot.formats.source import Pairs, Source
from atompivot.formats.text import Line, counted

_CELL = re.compile(r"[^\s,;]+")


class CountedRows(NamedTuple):
    """The ``counts``, N and perhaps M, with their ``line``; and the ``rows`` below, with theirs."""

    line: int | None
    counts: list[str]
    rows: Iterator[tuple[int, list[str]]]


def counts_and_rows(lines: Iterable[Line]) -> CountedRows:
    cells = ((number, _CELL.findall(text)) for number, text in lines)
    rows = ((number, row) for number, row in cells if row and row[0][0] not in "#%")
    line, counts = next(rows, (None, []))
    second_line, second = next(rows, (0, []))
    if len(counts) == len(second) == 1:
        return CountedRows(line, counts + second, rows)
    if len(counts) == 3 and counts[0] == counts[1]:
        counts = counts[1:]
    return CountedRows(line, counts, chain([(second_line, second)], rows) if second else rows)


def parse_counted_edges(lines: Iterable[Line], source: Source) -> Graph:
    """The vertices are 0 … N − 1 if an edge has the end 0, and otherwise 1 … N."""
    line, counts, rows = counts_and_rows(lines)
    if line is None or len(counts) > 2:
        raise source.error("expected the numbers of vertices and edges", line)
    n, *promised = (source.integer(count, line) for count in counts)
    require_size(n, sum(promised), source=source.name, line=line)
    pairs = Pairs(source)
    least, most = 1, 0
    width = 0  # The first row decides whether there are weights.
    for number, row in rows:
        width = width or (3 if len(row) > 2 else 2)
        if len(row) != width:
            raise source.error("expected 'u v'" if width == 2 else "expected 'u v weight'", number)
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
