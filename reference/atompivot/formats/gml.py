"""GML: nested lists of keys and values."""

import html
import re
from bisect import bisect
from collections.abc import Iterable
from itertools import accumulate
from typing import TypeAlias

from atompivot.base.graph import Graph
from atompivot.formats.attributes import Edge, attributed_graph, vertex_names
from atompivot.formats.source import Source
from atompivot.formats.text import Line, held_whole, shown

# The line of each key, the key and its value.
Entries: TypeAlias = "list[tuple[int, str, str | Entries]]"

_TOKEN = re.compile(r'"[^"]*+"|#.*+|[\[\]"]|[^\s\[\]"]++')
_ENTITY = re.compile(r"&#?\w+;")


def parse_gml(lines: Iterable[Line], source: Source) -> Graph:
    graphs = _lists(_entries(held_whole(lines, source.name), source), "graph")
    if len(graphs) != 1:
        raise source.error(f"it holds {len(graphs)} graphs, and one is needed")
    nodes, edges = dict[object, dict[str, object]](), list[Edge]()
    for line, node in _lists(graphs[0][1], "node"):
        if (id := (data := _values(node)).pop("id", None)) is None or id in nodes:
            raise source.error("a node has no id, or the id of another", line)
        nodes[id] = data
    for line, edge in _lists(graphs[0][1], "edge"):
        u, v, *_ = map((data := _values(edge)).pop, ("source", "target", "id", "key"), [None] * 4)
        if u not in nodes or v not in nodes:
            raise source.error("an edge has a source or a target that is no node", line)
        edges.append((line, u, v, data))
    return attributed_graph(vertex_names(nodes, ("label", "name"), source), edges, source)


def _entries(lines: list[Line], source: Source) -> Entries:
    ends = list(accumulate(len(text) + 1 for _, text in lines))
    found = _TOKEN.finditer("\n".join(text for _, text in lines))
    tokens = ((lines[bisect(ends, it.start())][0], it[0]) for it in found if it[0][0] != "#")
    open_lists: list[Entries] = [[]]
    for line, key in tokens:
        if key == "]" and len(open_lists) > 1:
            open_lists.pop()
        elif not key[0].isalpha() or (value := next(tokens, (line, "]"))[1]) in ("]", '"'):
            raise source.error(f"expected a key and its value at {shown(key)}", line)
        elif value == "[":
            inner: Entries = []
            open_lists[-1].append((line, key, inner))
            open_lists.append(inner)
        else:
            open_lists[-1].append(
                (line, key, _ENTITY.sub(lambda it: html.unescape(it[0]), value.strip('"')))
            )
    if len(open_lists) > 1:
        raise source.error("a [ is not closed", lines[-1][0])
    return open_lists[0]


def _lists(entries: Entries, wanted: str) -> "list[tuple[int, Entries]]":
    return [(line, it) for line, key, it in entries if key == wanted and isinstance(it, list)]


def _values(entries: Entries) -> dict[str, object]:
    return {key: value for _, key, value in entries if isinstance(value, str)}
