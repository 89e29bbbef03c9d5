"""Pajek's networks and projects."""

import re
from collections.abc import Iterable, Iterator

from atompivot.base.graph import Graph
from atompivot.formats import limits
from atompivot.formats.attributes import Edge, attributed_graph
from atompivot.formats.source import Source
from atompivot.formats.text import Line, held_whole, shown
from atompivot.formats.weights import is_cell, weight_value

_LABEL = re.compile(r'\S+\s+(?:"([^"]*)"|(\S+))')
_OF_EDGES = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
# In a project these follow the network, each with a *Vertices of its own.
_BESIDE_THE_NETWORK = ("partition", "vector", "permutation", "cluster", "hierarchy")


def parse_pajek(lines: Iterable[Line], source: Source) -> Graph:
    n = -1  # until *Vertices
    first_mode = 0  # the vertices on the first side of a two-mode network
    labels, edges = dict[int, str](), list[Edge]()
    for (line, head), rows in _network_sections(held_whole(lines, source.name), source):
        section, *counts = head[1:].lower().split() or [""]
        if section == "vertices" and n < 0 and counts:
            n = source.integer(counts[0], line)
            first_mode = int(counts[1]) if counts[1:] and counts[1].isdecimal() else 0
            limits.require_size(n, 0, source=source.name, line=line)
            labels = _labels(rows, n, source)
        elif section == "matrix" and n >= 0:
            edges += _matrix(rows, range(first_mode or n), range(first_mode, n), line, source)
        elif section in _OF_EDGES and n >= 0:
            for row in rows:
                edges += _edges(row, n, source, is_list="list" in section)
        elif section not in ("network", "description") or rows:
            raise source.error(f"expected one *Vertices N and then edges, not {shown(head)}", line)
    if n < 0:
        raise source.error("expected *Vertices N")
    names = {v: labels.get(v) or str(v + 1) for v in range(n)}
    if len(set(names.values())) < n:
        source.note("some vertices share a label, so all go by their numbers")
        names = {v: str(v + 1) for v in names}
    # In Pajek, an edge with no weight has the weight 1.
    usual = {"weight": 1} if any(data for *_, data in edges) else {}
    edges = [(line, u, v, data or usual) for line, u, v, data in edges]
    return attributed_graph(names, edges, source)


def _network_sections(lines: list[Line], source: Source) -> list[tuple[Line, list[Line]]]:
    """Each section of the network itself, as its first line and the rows below that."""
    sections, is_beside = list[tuple[Line, list[Line]]](), False
    for number, text in lines:
        if text.lower().startswith(tuple(f"*{name}" for name in _BESIDE_THE_NETWORK)):
            source.note(f"ignored {shown(text)}", number)
            is_beside = True
        is_beside &= not text.lower().startswith("*network")
        if is_beside or text.startswith("%"):
            continue
        if text.startswith("*") or not sections:
            sections.append(((number, text), []))
        else:
            sections[-1][1].append((number, text))
    return sections


def _labels(rows: list[Line], n: int, source: Source) -> dict[int, str]:
    labels = {}
    for number, text in rows:
        if (v := source.vertex(text.split()[0], n, number)) in labels:
            raise source.error(f"the vertex {v + 1} is listed twice", number)
        labels[v] = found[1] or found[2] if (found := _LABEL.match(text)) else ""
    return labels


def _edges(line: Line, n: int, source: Source, *, is_list: bool) -> Iterator[Edge]:
    number, text = line
    u, *rest = text.split()
    if not (is_list or rest):
        raise source.error(f"expected a section or an edge, not {shown(text)}", number)
    # A third word is the weight, or the name of an attribute such as a colour.
    is_attribute = (
        len(rest) > 2 and rest[1].isalpha() and (len(rest[1]) == 1 or not is_cell(rest[1]))
    )
    weight = [] if is_list or is_attribute else rest[1:2]
    if not all(is_cell(cell) and "," not in cell for cell in weight):
        raise source.error(f"expected a weight, not {shown(weight[0])}", number)
    for v in rest if is_list else rest[:1]:
        ends = source.vertex(u, n, number), source.vertex(v, n, number)
        yield number, *ends, {"weight": weight[0]} if weight else {}


def _matrix(rows: list[Line], left: range, top: range, line: int, source: Source) -> Iterator[Edge]:
    """A zero is no edge. A two-mode network has the first mode's rows and the second's columns."""
    cells = [(number, cell) for number, text in rows for cell in text.split()]
    if len(cells) != len(left) * len(top):
        cause = f"expected {len(left):,} × {len(top):,} entries, not {len(cells):,}"
        raise source.error(cause, line)
    for place, (number, cell) in enumerate(cells):
        if weight_value(cell) != 0:
            yield number, left[place // len(top)], top[place % len(top)], {"weight": cell}
