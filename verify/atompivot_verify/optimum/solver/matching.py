"""A maximum matching in any graph, with the vertices that prove it maximum.

This is Edmonds' method. scipy matches only bipartite graphs, NetworkX takes over 10 s on a grid
of 10,000 vertices, and neither gives the proof.
"""

from collections import deque
from collections.abc import Iterable, Sequence

from atompivot_verify.optimum.solver.clock import Clock

UNMATCHED = -1


def augment(adjacent: Sequence[Sequence[int]], mate: list[int], clock: Clock) -> None:
    """Enlarge the matching ``mate`` until it is maximum, or time runs out."""
    while not clock.expired() and _Forest(adjacent, mate).augmented:
        pass


def barrier(adjacent: Sequence[Sequence[int]], mate: list[int], wanted: Iterable[int]) -> set[int]:
    """A set B such that the maximum matching ``mate`` has |B| + Σ ⌊|U|/2⌋ edges.

    The sum is over the components U that removing B leaves. B holds each vertex of ``wanted``
    that it can, given the earlier ones.
    """
    forest = _Forest(adjacent, list(mate))
    for v in wanted:
        forest.set_aside(v)
    return forest.odd


class _Forest:
    """Alternating paths from all unmatched vertices at once. Two that meet enlarge ``mate``.

    A vertex is *even* if such a path of even length reaches it, and *odd* if only one of odd length
    does. An odd cycle of even vertices, a *blossom*, acts as one vertex, its base.
    """

    def __init__(self, adjacent: Sequence[Sequence[int]], mate: list[int]) -> None:
        self._adjacent, self._mate = adjacent, mate
        self._root = {v: v for v, other in enumerate(mate) if other == UNMATCHED}
        self._waiting = deque(self._root)
        # The way back to the root alternates between a vertex's mate and the mate's parent.
        self._parent = [UNMATCHED] * len(mate)
        self._towards_base = list(range(len(mate)))
        self.odd: set[int] = set()
        self.augmented: set[int] = set()
        self._grow()

    def set_aside(self, v: int) -> None:
        """Make ``v`` odd and its mate a root, unless a path has reached it."""
        if v not in self._root:
            root = self._mate[v]
            self._enter(v, root)
            self._mate[root] = UNMATCHED
            self._grow()

    def _enter(self, v: int, root: int) -> None:
        self._root[v] = self._root[self._mate[v]] = root
        self.odd.add(v)
        self._waiting.append(self._mate[v])

    def _grow(self) -> None:
        root = self._root
        while self._waiting:
            u = self._waiting.popleft()
            for v in self._adjacent[u]:
                if root[u] in self.augmented:
                    break
                if v not in root:
                    self._parent[v] = u
                    self._enter(v, root[u])
                elif v in self.odd or root[v] in self.augmented:
                    continue
                elif root[u] != root[v]:
                    self.augmented |= {root[u], root[v]}
                    self._rematch(u, v)
                    self._rematch(v, u)
                elif self._base(u) != self._base(v):
                    self._shrink_blossom(u, v)

    def _rematch(self, v: int, new_mate: int) -> None:
        """Give the even vertex ``v`` a new mate, and flip the path from it to its root."""
        while (old_mate := self._mate[v]) != UNMATCHED:
            self._mate[v] = new_mate
            v = self._mate[old_mate] = self._parent[old_mate]
            new_mate = old_mate
        self._mate[v] = new_mate

    def _shrink_blossom(self, u: int, v: int) -> None:
        base, inside = self._common_base(u, v), list[int]()
        for end, across in ((u, v), (v, u)):
            while self._base(end) != base:
                mate = self._mate[end]
                self._parent[end] = across
                inside += (end, mate)
                if mate in self.odd:
                    self.odd.remove(mate)
                    self._waiting.append(mate)
                end, across = self._parent[mate], mate
        for each in inside:
            self._towards_base[self._base(each)] = base

    def _common_base(self, u: int, v: int) -> int:
        """Where the paths from ``u`` and ``v`` to their root meet. They take steps in turn."""
        seen: set[int] = set()
        while True:
            if u != UNMATCHED:
                if (u := self._base(u)) in seen:
                    return u
                seen.add(u)
                u = UNMATCHED if self._mate[u] == UNMATCHED else self._parent[self._mate[u]]
            u, v = v, u

    def _base(self, v: int) -> int:
        towards = self._towards_base
        while towards[v] != v:
            towards[v] = towards[towards[v]]
            v = towards[v]
        return v
