"""Whether rows of names, as labels or as edits, describe a clustering of the graph."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from unicodedata import normalize

from atompivot import Graph
from atompivot_verify.spec.definitions import Partition

Row = tuple[int, str, str]
"""A line number and two names."""

_NO_VALUE = {"", "na", "n/a", "#n/a", "nan", "null", "none", "#ref!", "#value!", "#div/0!"}
_WHOLE_NUMBER = re.compile(r"\+?0*([0-9]{1,18})(?:\.0+)?")


@dataclass(frozen=True)
class Solution:
    """Either ``clusters``, or the first ``fault``. A JSON result may state a cost of its own."""

    form: str
    clusters: Partition | None = None
    fault: str | None = None
    stated_cost: object = None


class _Fault(Exception):
    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause if line is None else f"line {line}: {cause}")


class Vertices:
    """The vertex for each name, as text."""

    def __init__(self, graph: Graph) -> None:
        self.names = [str(name) for name in graph.names]
        self._vertex = {name: v for v, name in enumerate(self.names)}
        self._are_numbers = all(isinstance(name, int) for name in graph.names)

    def find(self, name: str) -> int | None:
        if (v := self._vertex.get(name)) is not None:
            return v
        name = normalize("NFKC", name)
        if self._are_numbers and (number := _WHOLE_NUMBER.fullmatch(name)):
            name = number[1]
        return self._look_alike.get(name)

    @cached_property
    def _look_alike(self) -> dict[str, int | None]:
        """The vertex for a name that an editor has respelled, unless two names look alike."""
        found: dict[str, int | None] = {}
        for v, name in enumerate(self.names):
            plain = normalize("NFKC", name)
            found[plain] = None if plain in found else v
        return found

    def require(self, name: str, line: int | None) -> int:
        if (v := self.find(name)) is None:
            raise _Fault(f"{name[:60]!r} is not a vertex of the graph", line)
        return v


def from_labels(rows: Sequence[tuple[int | None, str, str]], vertices: Vertices) -> Solution:
    label: dict[int, str] = {}
    try:
        for line, name, cluster in rows:
            if (v := vertices.require(name, line)) in label:
                raise _Fault(f"the vertex {name!r} is listed twice", line)
            if cluster.casefold() in _NO_VALUE:
                raise _Fault(f"the vertex {name!r} has {cluster!r} for its cluster", line)
            label[v] = normalize("NFKC", cluster)
        clusters: dict[str, set[int]] = {}
        for v, name in enumerate(vertices.names):
            if v not in label:
                raise _Fault(f"the vertex {name!r} is in no cluster")
            clusters.setdefault(label[v], set()).add(v)
    except _Fault as fault:
        return Solution("labels", fault=str(fault))
    return Solution("labels", tuple(map(frozenset, clusters.values())))


def from_edits(rows: Sequence[Row], vertices: Vertices, graph: Graph) -> Solution:
    edited: dict[int, set[int]] = {}
    try:
        for line, first, second in rows:
            u, v = vertices.require(first, line), vertices.require(second, line)
            if u == v or v in edited.setdefault(u, set()):
                cause = "joins a vertex to itself" if u == v else "is listed twice"
                raise _Fault(f"the pair {first!r}, {second!r} {cause}", line)
            edited[u].add(v)
            edited.setdefault(v, set()).add(u)
        return Solution("edits", tuple(_cliques(graph, edited, vertices.names)))
    except _Fault as fault:
        return Solution("edits", fault=str(fault))


def _cliques(
    graph: Graph, edited: dict[int, set[int]], names: Sequence[str]
) -> Iterator[frozenset[int]]:
    def around(v: int) -> frozenset[int]:
        return frozenset(graph.neighbourhood(v) ^ edited.get(v, set()))

    seen: set[int] = set()
    for u in range(graph.n):
        if u not in seen:
            clique = around(u)
            for v in sorted(clique):
                if odd := clique ^ around(v):
                    z = min(odd)
                    a, b, c = (names[w] for w in ((v, u, z) if z in clique else (u, v, z)))
                    path = f"{b!r} is joined to {a!r} and {c!r}, but they are not joined"
                    raise _Fault(f"the edits do not leave disjoint cliques: {path}")
            seen |= clique
            yield clique
