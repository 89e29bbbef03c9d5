"""A graph that an implementation is run on, with what is worked out about it once."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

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
    """A graph to run on. Any ``copies`` make up all of it; ``optimum`` spares the solver.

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
        return not self.graph.n or len(self.components[0]) == self.graph.n

    @cached_property
    def components(self) -> Sequence[tuple[int, ...]]:
        """For each vertex, its connected component in increasing order."""
        components: list[tuple[int, ...]] = [()] * self.graph.n
        for component in map(tuple, definitions.components(self.graph, range(self.graph.n))):
            for v in component:
                components[v] = component
        return components


def copies_of(
    name: str, shapes: Sequence[tuple[str, Graph, int]], *, interleaved: bool = False
) -> Probe:
    """So many copies of each named shape, numbered copy by copy or else vertex by vertex.

    Interleaving spreads each copy over the whole range, where a bias by position shows.
    """
    slots = [
        (i, copy, v)
        for i, (_, shape, count) in enumerate(shapes)
        for copy in range(count)
        for v in range(shape.n)
    ]
    if interleaved:
        slots.sort(key=lambda slot: slot[2] / shapes[slot[0]][1].n)
    number = {slot: v for v, slot in enumerate(slots)}
    groups = [
        Copies(label, shape, [[number[i, c, v] for v in range(shape.n)] for c in range(count)])
        for i, (label, shape, count) in enumerate(shapes)
    ]
    edges = (
        (place[u], place[v])
        for group in groups
        for u, v in group.shape.edges()
        for place in group.places
    )
    return Probe(name, Graph(len(slots), edges), groups)
