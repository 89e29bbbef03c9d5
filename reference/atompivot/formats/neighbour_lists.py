"""Files with a vertex and its neighbours on each line: adjacency lists, and Cytoscape's SIF."""

import re
from collections.abc import Iterable, Iterator, Sequence

from atompivot.base.graph import Graph
from atompivot.formats.attributes import Edge, attributed_graph, split_attributes
from atompivot.formats.fields import Field
from atompivot.formats.headings import named_ends
from atompivot.formats.source import Source
from atompivot.formats.text import Line, held_whole, shown

WITH_A_COLON = re.compile(r"([^\s:{,;\"]+)\s*:(?:\s+|$)(.*)")

# A vertex, and the edges that are listed with it.
_Listed = tuple[str, list[Edge]]


def parse_adjacency_list(lines: Iterable[Line], source: Source) -> Graph:
    """A colon may follow the vertex. In NetworkX's multi-line form, each neighbour has a line."""
    reading = source.reading
    marks = tuple("#" if reading.comments is None else reading.comments)
    rows = [line for line in held_whole(lines, source.name) if not line[1].startswith(marks)]
    delimiter = None if reading.delimiter == " " else reading.delimiter
    if any(split_attributes(text)[1] is not None for _, text in rows):
        return _graph(_multi_line(iter(rows), delimiter, source), source)
    if 2 * sum(bool(WITH_A_COLON.fullmatch(text)) for _, text in rows) > len(rows):
        return _graph((_with_a_colon(line, source) for line in rows), source)
    mark = next((mark for mark in ",;|" if any(mark in text for _, text in rows)), None)
    if mark and reading.delimiter is None and all(len(text.split()) == 1 for _, text in rows):
        raise source.error("no row has a blank", None, {"delimiter": mark}, {"delimiter": " "})
    return _graph((_plain(number, text.split(delimiter)) for number, text in rows), source)


def is_closed(rows: Sequence[Sequence[str]]) -> bool:
    """Whether each vertex has one row, as in an adjacency list that a program wrote."""
    heads = {row[0] for row in rows}
    return len(heads) == len(rows) and all(heads.issuperset(filter(None, row)) for row in rows)


def parse_sif(lines: Iterable[Line], source: Source) -> Graph:
    """A row is ``source kind target…``, or a lone vertex. If there is a tab, only tabs part it."""
    texts = held_whole(lines, source.name)
    delimiter = "\t" if any("\t" in text for _, text in texts) else None
    rows = [(number, _cells(text, delimiter)) for number, text in texts]
    targets = Field.of("", (target for _, row in rows for target in row[2:]))
    has_scores = targets.could_decide and not Field.of("", (row[0] for _, row in rows)).numbers
    for number, row in rows:
        if len(row) == 2 or has_scores or (number == rows[0][0] and named_ends(row)):
            raise source.error(f"expected 'source kind target', not {shown(' '.join(row))}", number)
    listed = (_plain(number, [row[0], *row[2:]], kind="".join(row[1:2])) for number, row in rows)
    return _graph(listed, source)


def _cells(text: str, delimiter: str | None) -> list[str]:
    return [cell.strip() for cell in text.split(delimiter) if cell]


def _plain(number: int, names: list[str], **attributes: str) -> _Listed:
    return names[0], [(number, names[0], v, attributes) for v in names[1:] if v and names[0]]


def _with_a_colon(line: Line, source: Source) -> _Listed:
    number, text = line
    found = WITH_A_COLON.fullmatch(text)
    neighbours = re.findall(r"[^\s,;\[\]]+", found[2]) if found else []
    if not found or any(re.search(r"^-?[0-9]*\.[0-9]+$|[:(){}]", name) for name in neighbours):
        raise source.error(f"expected 'vertex: neighbours', not {shown(text)}", number)
    return _plain(number, [found[1], *neighbours])


def _multi_line(rows: Iterator[Line], delimiter: str | None, source: Source) -> Iterator[_Listed]:
    for number, text in rows:
        u, *degree = text.rsplit(delimiter, 1)
        edges: list[Edge] = []
        for _ in range(source.integer("".join(degree), number)):
            number, text = next(rows, (number, ""))
            v, attributes = split_attributes(text)
            if not v:
                raise source.error(f"{shown(u)} has fewer neighbours than it promises", number)
            edges.append((number, u, v.strip(), attributes or {}))
        yield u, edges


def _graph(listed: Iterable[_Listed], source: Source) -> Graph:
    names, edges = dict[object, str](), list[Edge]()
    for u, own in listed:
        names |= {name: str(name) for name in (u, *(v for _, _, v, _ in own)) if name}
        edges += own
    return attributed_graph(names, edges, source)
