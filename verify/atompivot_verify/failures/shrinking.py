"""Making a failing graph small, by deleting vertices and edges while it still fails."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from atompivot import Graph
from atompivot_verify.spec.definitions import induced

Item = TypeVar("Item")


def shrink_graph(graph: Graph, fails: Callable[[Graph], bool], *, attempts: int = 2000) -> Graph:
    """A subgraph of the failing ``graph`` that fails too, in at most ``attempts`` tries.

    If the attempts last, no single vertex or edge can be deleted from the result.
    """
    shrinker = _Shrinker(fails, attempts)
    while (smaller := shrinker.fewer_edges(shrinker.fewer_vertices(graph))) != graph:
        graph = smaller
    return graph


class _Shrinker:
    def __init__(self, fails: Callable[[Graph], bool], attempts: int) -> None:
        self._fails, self._attempts = fails, attempts

    def fewer_vertices(self, graph: Graph) -> Graph:
        return self._reduce(range(graph.n), lambda kept: induced(graph, kept))

    def fewer_edges(self, graph: Graph) -> Graph:
        return self._reduce(list(graph.edges()), lambda kept: Graph(graph.n, kept))

    def _reduce(self, items: Sequence[Item], build: Callable[[Sequence[Item]], Graph]) -> Graph:
        """Drop runs of ``items``, halving the run length down to one."""
        for exponent in reversed(range(len(items).bit_length())):
            run, start = 2**exponent, 0
            while start < len(items) and self._attempts > 0:
                self._attempts -= 1
                fewer = [*items[:start], *items[start + run :]]
                if self._fails(build(fewer)):
                    items = fewer
                else:
                    start += run
        return build(items)
