"""A graph that is still being drawn."""

from collections.abc import Collection, Iterable

from atompivot import Graph
from atompivot.base.graph import graph_of_rows


class Sketch:
    """``rows[v]`` holds the neighbours of v, without v."""

    def __init__(self, start: Graph | None = None) -> None:
        self.rows = [set(start.adjacent(v)) for v in range(start.n)] if start else []

    def add_vertex(self, neighbours: Iterable[int] = ()) -> int:
        self.rows.append(set())
        self.join(len(self.rows) - 1, neighbours)
        return len(self.rows) - 1

    def add_clique(self, size: int, shared: Collection[int] = ()) -> list[int]:
        """A clique of new vertices, and then the ``shared`` old ones."""
        members = [*(self.add_vertex() for _ in range(size - len(shared))), *shared]
        for v in members:
            self.rows[v].update(members)
            self.rows[v].remove(v)
        return members

    def add_pendants(self, v: int, count: int) -> None:
        for _ in range(count):
            self.add_vertex([v])

    def join(self, v: int, others: Iterable[int]) -> None:
        for u in others:
            if u != v:
                self.rows[v].add(u)
                self.rows[u].add(v)

    def separate(self, v: int, others: Iterable[int]) -> None:
        for u in others:
            self.rows[v].discard(u)
            self.rows[u].discard(v)

    def graph(self) -> Graph:
        return graph_of_rows(self.rows)
