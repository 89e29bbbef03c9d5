"""What the certificate checker knows at one point of a proof. It shares nothing with the solver."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import product

from atompivot.base.graph import Graph


@dataclass
class OpenCase:
    """The clusterings that keep each group whole, and join no pair that is set apart.

    A group goes by one of its vertices, its leader. ``edges`` counts the edges between groups.
    A pair is set apart if it is listed in ``apart``, or if it was far at a far step. Those pairs
    are too many to list, so ``at_far_steps`` keeps a copy of the case as it was at each.
    A group that is alone gains its entry in ``tolls``, if it has one.
    """

    leader: dict[int, int]
    members: dict[int, list[int]]
    edges: dict[int, dict[int, int]]
    apart: dict[int, set[int]]
    at_far_steps: tuple["OpenCase", ...] = ()
    tolls: dict[int, int] = field(default_factory=dict)
    # Verdicts of the rule *far*. Only the copies, which never change, are asked.
    _far: dict[tuple[int, int], bool] = field(default_factory=dict)

    @staticmethod
    def of(graph: Graph) -> "OpenCase":
        """All clusterings of ``graph``, with its vertices numbered from 1."""
        edges = {v + 1: {u + 1: 1 for u in graph.adjacent(v)} for v in range(graph.n)}
        apart = {v: set[int]() for v in edges}
        return OpenCase({v: v for v in edges}, {v: [v] for v in edges}, edges, apart)

    def size(self, u: int) -> int:
        return len(self.members[u])

    def weight(self, u: int, v: int) -> int:
        """The edges less the non-edges between two groups."""
        return 2 * self.edges[u].get(v, 0) - self.size(u) * self.size(v)

    def may_join(self, u: int, v: int) -> bool:
        if u == v or v in self.apart[u]:
            return False
        ones, others = self.members[u], self.members[v]
        return not any(then._has_far_pair(ones, others) for then in self.at_far_steps)

    def attractions(self, groups: Iterable[int]) -> Iterator[tuple[int, int, int]]:
        """Each u of ``groups`` with each v that it may join and has a positive weight to."""
        for u in groups:
            for v in self.edges[u]:
                if (weight := self.weight(u, v)) > 0 and self.may_join(u, v):
                    yield u, v, weight

    def all_attraction(self) -> int:
        """No clustering gains more than this between the groups, tolls included."""
        pairs = sum(weight for u, v, weight in self.attractions(self.members) if u < v)
        return pairs + sum(self.tolls.values())

    def is_triangle_free(self) -> bool:
        """Whether each group is one vertex, and no three have edges to each other."""
        edges = self.edges
        return all(self.size(u) == 1 for u in edges) and all(
            edges[u].keys().isdisjoint(edges[v].keys()) for u in edges for v in edges[u] if u < v
        )

    def copy_of(self, groups: set[int]) -> "OpenCase":
        return OpenCase(
            {v: u for u in groups for v in self.members[u]},
            {u: list(self.members[u]) for u in groups},
            {u: {v: count for v, count in self.edges[u].items() if v in groups} for u in groups},
            {u: self.apart[u] & groups for u in groups},
            self.at_far_steps,
            {u: self.tolls[u] for u in groups if u in self.tolls},
        )

    def remove(self, u: int) -> None:
        self.tolls.pop(u, None)
        for v in self.members.pop(u):
            del self.leader[v]
        for v in self.edges.pop(u):
            del self.edges[v][u]
        for v in self.apart.pop(u):
            self.apart[v].remove(u)

    def set_apart(self, u: int, v: int) -> None:
        self.apart[u].add(v)
        self.apart[v].add(u)

    def merge(self, u: int, v: int) -> int:
        """Make one group of the groups of two vertices, and return what that gains.

        If they are set apart, no clustering of the case joins them, and any bound holds.
        """
        u, v = self.leader[u], self.leader[v]
        if u == v:
            return 0
        gain, members, edges = self.weight(u, v), self.members[v], self.edges[v]
        for z in self.apart[v] - {u}:
            self.set_apart(u, z)
        self.remove(v)
        self.tolls.pop(u, None)
        self.members[u] += members
        self.leader.update(dict.fromkeys(members, u))
        for z, count in edges.items():
            if z != u:
                self.edges[u][z] = self.edges[z][u] = self.edges[u].get(z, 0) + count
        return gain

    def merging_is_safe(self, u: int, v: int) -> bool:
        """Whether the rule *alike* or *heavy* of docs/optimum.md holds for two groups."""
        if self.at_far_steps or u == v:
            # The rules move vertices, which could join a pair that is set apart, or lose a toll.
            return False
        w, su, sv = self.weight(u, v), self.size(u), self.size(v)
        # A group with no edge to either adds nothing to either sum.
        others = (self.edges[u].keys() | self.edges[v].keys()) - {u, v}
        weights = [(self.weight(u, z), self.weight(v, z)) for z in others]
        alike = (su + sv) * w >= sum(abs(sv * wu - su * wv) for wu, wv in weights)
        return alike or w >= sum(max(wu, wv, 0) for wu, wv in weights)

    def set_far_pairs_apart(self) -> None:
        """Apply the rule *far* of docs/optimum.md to every pair."""
        self.at_far_steps += (self.copy_of(set(self.members)),)

    def drop_edges_of_far_pairs(self) -> None:
        """Turn them into non-edges, until no pair with an edge is far."""
        edges = self.edges
        waiting = {(u, v) for u in edges for v in edges[u] if u < v}
        while waiting:
            u, v = waiting.pop()
            if self._is_far(u, v):
                del edges[u][v], edges[v][u]
                for z in edges[u].keys() & edges[v].keys():
                    waiting.update((min(end, z), max(end, z)) for end in (u, v))

    def _has_far_pair(self, ones: list[int], others: list[int]) -> bool:
        """Whether the group of a vertex of ``ones`` is far from that of one of ``others``."""
        for pair in product({self.leader[v] for v in ones}, {self.leader[v] for v in others}):
            if pair not in self._far:
                self._far[pair] = self._is_far(*pair)
            if self._far[pair]:
                return True
        return False

    def _is_far(self, u: int, v: int) -> bool:
        su, sv = self.size(u), self.size(v)
        total = (su + sv) * (self.weight(u, v) - 1)
        total -= sv * self.tolls.get(u, 0) + su * self.tolls.get(v, 0)
        # A group without an edge to both adds nothing.
        fewer, more = sorted((self.edges[u], self.edges[v]), key=len)
        for z in filter(more.__contains__, fewer):
            if total >= 0:
                break
            total += max(sv * self.weight(u, z) + su * self.weight(v, z), 0)
        return total < 0
