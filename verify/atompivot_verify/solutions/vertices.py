"""How a solution names vertices: by number, as a program must, or by the graph's own names."""

import re
from collections.abc import Sequence
from functools import cached_property
from typing import ClassVar
from unicodedata import normalize

from atompivot import Graph
from atompivot_verify.solutions.errors import InvalidSolutionError

Name = int | str

_WHOLE_NUMBER = re.compile(r"\+?0*([0-9]{1,18})(?:\.0+)?")


class NumberedVertices:
    """The vertices of a graph, numbered from ``first``. ``by_name`` looks them up."""

    name_types: ClassVar[frozenset[type]] = frozenset({int})
    one_name: ClassVar[str] = "an integer"
    many_names: ClassVar[str] = "a list of integers"

    def __init__(self, graph: Graph, first: int) -> None:
        self.graph, self._first = graph, first
        self.by_name: dict[Name, int] = {v + first: v for v in range(graph.n)}

    def name(self, v: int) -> str:
        return str(v + self._first)

    def require(self, name: Name, line: int | None = None) -> int:
        if not 0 <= (v := int(name) - self._first) < self.graph.n:
            expected = f"vertices from {self._first} to {self.name(self.graph.n - 1)}"
            raise _unknown(name, expected, line)
        return v


class NamedVertices:
    """The vertices of a graph under its own names, also as an editor may have respelled them.

    ``by_name`` knows only the exact names.
    """

    name_types: ClassVar[frozenset[type]] = frozenset({int, str})
    one_name: ClassVar[str] = "a vertex name"
    many_names: ClassVar[str] = "a list of vertex names"

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.names: Sequence[str] = [str(name) for name in graph.names]
        self._vertex = {name: v for v, name in enumerate(self.names)}
        self.by_name: dict[Name, int] = {
            name: self._vertex[str(name)] for name in graph.names if isinstance(name, Name)
        }
        self._are_numbers = all(isinstance(name, int) for name in graph.names)

    def name(self, v: int) -> str:
        return self.names[v]

    def require(self, name: Name, line: int | None = None) -> int:
        if (v := self.find(str(name))) is None:
            raise _unknown(name, "vertices of the graph", line)
        return v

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


Vertices = NumberedVertices | NamedVertices


def _unknown(name: Name, expected: str, line: int | None) -> InvalidSolutionError:
    cause = f"{str(name)[:60]!r} is not a vertex of the graph"
    return InvalidSolutionError(cause, expected=expected, actual=f"vertex {name}", line=line)
