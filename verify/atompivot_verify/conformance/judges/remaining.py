"""The judge's own copy of the graph under deletions."""

from collections.abc import Set as AbstractSet

from atompivot_verify.spec.definitions import Neighbourhoods


class Remaining:
    """What is left of the graph ``initial``, as closed neighbourhoods that change in place.

    A deletion takes time for the edges that it deletes, whatever the degrees of their ends.
    """

    def __init__(self, initial: Neighbourhoods) -> None:
        self.initial = initial
        self.around: dict[int, AbstractSet[int]] = dict(initial)

    def delete_vertices(self, vertices: AbstractSet[int]) -> set[int]:
        """Delete them, and return the remaining vertices that lost a neighbour."""
        touched = set[int]()
        for u in vertices:
            outside = self.around.pop(u) - vertices
            touched |= outside
            for v in outside:
                self._own(v).remove(u)
        return touched

    def delete_edge(self, u: int, v: int) -> None:
        self._own(u).remove(v)
        self._own(v).remove(u)

    def _own(self, v: int) -> set[int]:
        """N(v), which is copied only when it first changes: most never do."""
        if not isinstance(near := self.around[v], set):
            near = self.around[v] = set(near)
        return near
