"""GML: nested lists of keys and values."""

import html
import re
from bisect import bisect
from collections.abc import Iterable, Iterator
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
_NOT_ATTRIBUTES = ("source", "target", "id", "key")


def parse_gml(lines: Iterable[Line], source: Source) -> Graph:
    graphs = _lists(_entries(held_whole(lines, source.name), source), "graph")
    if len(graphs) != 1:
        raise source.error(f"it holds {len(graphs)} graphs, and one is needed")
    [(_, graph)] = graphs
    nodes, edges = dict[object, dict[str, object]](), list[Edge]()
    for line, node in _lists(graph, "node"):
        data = _values(node)
        if (id := data.pop("id", None)) is None or id in nodes:
            raise source.error("a node has no id, or the id of another", line)
        nodes[id] = data
    for line, edge in _lists(graph, "edge"):
        data = _values(edge)
        u, v = data.get("source"), data.get("target")
        if u not in nodes or v not in nodes:
            raise source.error("an edge has a source or a target that is no node", line)
        edges.append((line, u, v, {key: data[key] for key in data if key not in _NOT_ATTRIBUTES}))
    return attributed_graph(vertex_names(nodes, ("label", "name"), source), edges, source)


def _tokens(lines: list[Line]) -> Iterator[tuple[int, str]]:
    """Each token but the comments, with its line. A quoted one may run over several lines."""
    ends = list(accumulate(len(text) + 1 for _, text in lines))
    for found in _TOKEN.finditer("\n".join(text for _, text in lines)):
        if not found[0].startswith("#"):
            number, _ = lines[bisect(ends, found.start())]
            yield number, found[0]


def _entries(lines: list[Line], source: Source) -> Entries:
    tokens = _tokens(lines)
    open_lists: list[Entries] = [[]]
    for line, key in tokens:
        if key == "]" and len(open_lists) > 1:
            open_lists.pop()
            continue
        _, value = next(tokens, (line, "]"))
        if not key[0].isalpha() or value in ("]", '"'):
            raise source.error(f"expected a key and its value at {shown(key)}", line)
        if value == "[":
            inner: Entries = []
            open_lists[-1].append((line, key, inner))
            open_lists.append(inner)
        else:
            text = _ENTITY.sub(lambda entity: html.unescape(entity[0]), value.strip('"'))
            open_lists[-1].append((line, key, text))
    if len(open_lists) > 1:
        raise source.error("a [ is not closed", lines[-1][0])
    return open_lists[0]


def _lists(entries: Entries, wanted: str) -> list[tuple[int, Entries]]:
    """The lists under the key ``wanted``, each with its line."""
    return [
        (line, value) for line, key, value in entries if key == wanted and isinstance(value, list)
    ]


def _values(entries: Entries) -> dict[str, object]:
    return {key: value for _, key, value in entries if isinstance(value, str)}
