"""The graph of the paper's Section 2, from which vertices and edges are deleted."""

from collections.abc import Sequence
from collections.abc import Set as AbstractSet

from atompivot.base.errors import InputError
from atompivot.base.graph import Graph

_DELETED = -1


class RemainingGraph:
    """What remains of a graph. ``neighbourhoods[v]`` is the current N(v), empty once v is gone."""

    def __init__(self, graph: Graph) -> None:
        self.n = graph.n
        self._vertices = list(range(graph.n))
        self._position = self._vertices.copy()
        self.neighbourhoods = [graph.neighbourhood(v) for v in self._vertices]

    @property
    def vertices(self) -> Sequence[int]:
        """The remaining vertices, in an order that depends only on the deletions made."""
        return self._vertices

    def __contains__(self, v: int) -> bool:
        return 0 <= v < self.n and self._position[v] != _DELETED

    def degree(self, v: int) -> int:
        """The paper's d(v) = |N(v)|, which counts ``v``."""
        return len(self.neighbourhoods[v])

    def require_vertices(self, cluster: AbstractSet[int]) -> None:
        for u in cluster:
            if u not in self:
                raise InputError(f"vertex {u} is not in the remaining graph")

    def delete_vertices(self, cluster: AbstractSet[int]) -> list[int]:
        """Delete ``cluster`` and return the surviving end of each edge that left it."""
        self.require_vertices(cluster)
        touched: list[int] = []
        for u in sorted(cluster):
            survivors = self.neighbourhoods[u] - cluster
            for v in survivors:
                self.neighbourhoods[v].remove(u)
            touched += survivors
            self.neighbourhoods[u].clear()
            self._unlist(u)
        return touched

    def delete_edge(self, u: int, v: int) -> None:
        """Delete the edge between ``u`` and ``v``."""
        if u == v or u not in self or v not in self.neighbourhoods[u]:
            raise InputError(f"edge ({u}, {v}) is not in the remaining graph")
        self.neighbourhoods[u].remove(v)
        self.neighbourhoods[v].remove(u)

    def _unlist(self, u: int) -> None:
        # The last vertex fills the gap: the paper's times need deletion and a pick to be O(1).
        last = self._vertices.pop()
        if last != u:
            self._vertices[self._position[u]] = last
            self._position[last] = self._position[u]
        self._position[u] = _DELETED
