"""A graph that an implementation is run on, with what is worked out about it once."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from atompivot import Graph
from atompivot.base.garbage_collection import garbage_collection_paused
from atompivot_verify.instances.composer import Part
from atompivot_verify.spec import definitions
from atompivot_verify.spec.definitions import Neighbourhoods, neighbourhoods_of


@dataclass(frozen=True)
class Copies:
    """Disjoint copies of ``shape``. Each place lists the vertices of one, in the shape's order."""

    name: str
    shape: Graph
    places: Sequence[Sequence[int]]


@dataclass(frozen=True, eq=False)
class Probe:
    """A graph to run an implementation on.

    If there are ``copies``, they make up all of it. A known ``optimum`` spares the solver.
    In a union of composed graphs, ``origins`` gives the one that each vertex is from.
    """

    name: str
    graph: Graph
    copies: Sequence[Copies] = ()
    optimum: int | None = None
    origins: Sequence[Part] = ()

    @cached_property
    @garbage_collection_paused()
    def around(self) -> Neighbourhoods:
        return neighbourhoods_of(self.graph)

    @cached_property
    def largest_degree(self) -> int:
        return max((len(self.graph.adjacent(v)) for v in range(self.graph.n)), default=0)

    @cached_property
    def is_connected(self) -> bool:
        return len(self.components) <= 1

    @cached_property
    def components(self) -> Sequence[tuple[int, ...]]:
        """The connected components, each in increasing order, by least vertex."""
        return list(map(tuple, definitions.components(self.graph, range(self.graph.n))))

    @cached_property
    def component_of(self) -> Sequence[tuple[int, ...]]:
        """For each vertex, its connected component."""
        component_of: list[tuple[int, ...]] = [()] * self.graph.n
        for component in self.components:
            for v in component:
                component_of[v] = component
        return component_of


@dataclass(frozen=True)
class Repeated:
    """A request for ``count`` copies of ``shape``."""

    name: str
    shape: Graph
    count: int


class _Slot(NamedTuple):
    """One vertex of one copy of one of the shapes."""

    group: int
    copy: int
    vertex: int


def copies_of(name: str, shapes: Sequence[Repeated], *, interleaved: bool = False) -> Probe:
    """The disjoint union of the copies, numbered copy by copy or else vertex by vertex.

    Interleaving spreads each copy over the whole range, where a bias by position shows.
    """
    slots = [
        _Slot(i, copy, v)
        for i, repeated in enumerate(shapes)
        for copy in range(repeated.count)
        for v in range(repeated.shape.n)
    ]
    if interleaved:
        slots.sort(key=lambda slot: slot.vertex / shapes[slot.group].shape.n)
    number = {slot: v for v, slot in enumerate(slots)}
    groups, edges = list[Copies](), list[tuple[int, int]]()
    for i, repeated in enumerate(shapes):
        vertices = range(repeated.shape.n)
        places = [[number[_Slot(i, copy, v)] for v in vertices] for copy in range(repeated.count)]
        groups.append(Copies(repeated.name, repeated.shape, places))
        edges += ((place[u], place[v]) for u, v in repeated.shape.edges() for place in places)
    return Probe(name, Graph(len(slots), edges), groups)
