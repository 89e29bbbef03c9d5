"""The input graph, which never changes."""

from collections.abc import Hashable, Iterable, Iterator, Sequence

from atompivot.base.errors import InputError
from atompivot.base.garbage_collection import garbage_collection_paused


class Graph:
    """A simple undirected graph on the vertices ``0 … n − 1``.

    Repeated edges are merged and self-loops ignored. ``names[v]`` is what results call
    vertex ``v``; by default that is ``v`` itself.

    >>> path = Graph(3, [(0, 1), (1, 2)], names="abc")
    >>> path.m, sorted(path.neighbourhood(0)), path.names[2]
    (2, [0, 1], 'c')
    """

    __slots__ = ("_adjacent", "_m", "_names")

    def __init__(
        self,
        n: int,
        edges: Iterable[tuple[int, int]] = (),
        *,
        names: Sequence[Hashable] | None = None,
    ) -> None:
        if n < 0:
            raise InputError(f"n={n} must not be negative")
        self._names = _distinct_names(n, names)
        with garbage_collection_paused():
            self._adjacent = _adjacency(n, edges)
        self._m = sum(map(len, self._adjacent)) // 2

    @property
    def n(self) -> int:
        """The number of vertices."""
        return len(self._adjacent)

    @property
    def m(self) -> int:
        """The number of edges."""
        return self._m

    @property
    def names(self) -> Sequence[Hashable]:
        """The name of each vertex."""
        return self._names

    def adjacent(self, v: int) -> tuple[int, ...]:
        """The other ends of the edges at ``v``, in increasing order."""
        return self._adjacent[v]

    def neighbourhood(self, v: int) -> set[int]:
        """The paper's N(v), which includes ``v``, as a new set."""
        return {v, *self._adjacent[v]}

    def edges(self) -> Iterator[tuple[int, int]]:
        """Each edge once, as ``(u, v)`` with ``u < v``, in increasing order."""
        return ((u, v) for u, others in enumerate(self._adjacent) for v in others if u < v)

    def __eq__(self, other: object) -> bool:
        """Graphs are equal when they have the same numbered edges, whatever the names."""
        return isinstance(other, Graph) and self._adjacent == other._adjacent

    def __hash__(self) -> int:
        return hash(self._adjacent)

    def __repr__(self) -> str:
        edges = list(self.edges()) if self.m <= 200 else f"<{self.m} edges>"
        return f"Graph({self.n}, {edges})"


def graph_of_rows(rows: Iterable[Iterable[int]]) -> Graph:
    """The graph in which v is adjacent to ``rows[v]``. Several times quicker, and unchecked.

    Each edge must be in the rows of both its ends, once.
    """
    graph = Graph(0)
    with garbage_collection_paused():
        graph._adjacent = tuple(tuple(sorted(row)) for row in rows)
    graph._m, graph._names = sum(map(len, graph._adjacent)) // 2, range(graph.n)
    return graph


def _adjacency(n: int, edges: Iterable[tuple[int, int]]) -> tuple[tuple[int, ...], ...]:
    # One int object for each vertex, however many edges mention it, saves most of the memory.
    vertex = list(range(n))
    adjacent: list[list[int]] = [[] for _ in vertex]
    for u, v in edges:
        if not (0 <= u < n and 0 <= v < n):
            raise InputError(f"edge ({u}, {v}) has an end outside 0 … {n - 1}")
        if u != v:
            adjacent[u].append(vertex[v])
            adjacent[v].append(vertex[u])
    return tuple(tuple(sorted(set(others))) for others in adjacent)


def _distinct_names(n: int, names: Sequence[Hashable] | None) -> Sequence[Hashable]:
    if names is None:
        return range(n)
    kept = names if isinstance(names, range) else tuple(names)
    distinct = len(kept) if isinstance(kept, range) else len(set(kept))
    if not len(kept) == distinct == n:
        raise InputError(f"names must be {n} different names, not {distinct} in {len(kept)}")
    return kept
