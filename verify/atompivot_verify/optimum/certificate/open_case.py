"""What the certificate checker knows at one point of a proof. It shares nothing with the solver."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from atompivot.base.graph import Graph


@dataclass
class OpenCase:
    """The clusterings that keep each group whole, and join only groups that are partners.

    A group goes by one of its vertices, its leader. ``edges`` counts the edges between groups.
    While ``partners`` is None, every two groups are partners.
    """

    leader: dict[int, int]
    members: dict[int, list[int]]
    edges: dict[int, dict[int, int]]
    partners: dict[int, set[int]] | None

    @staticmethod
    def of(graph: Graph) -> "OpenCase":
        """All clusterings of ``graph``, with its vertices numbered from 1."""
        edges = {v + 1: {u + 1: 1 for u in graph.adjacent(v)} for v in range(graph.n)}
        return OpenCase({v: v for v in edges}, {v: [v] for v in edges}, edges, None)

    def size(self, u: int) -> int:
        return len(self.members[u])

    def weight(self, u: int, v: int) -> int:
        """The edges less the non-edges between two groups."""
        return 2 * self.edges[u].get(v, 0) - self.size(u) * self.size(v)

    def may_join(self, u: int, v: int) -> bool:
        return u != v and (self.partners is None or v in self.partners[u])

    def attractions(self, groups: Iterable[int]) -> Iterator[tuple[int, int, int]]:
        """Each u of ``groups`` with each partner v to which it has a positive weight."""
        for u in groups:
            for v in self.edges[u]:
                if (weight := self.weight(u, v)) > 0 and self.may_join(u, v):
                    yield u, v, weight

    def all_attraction(self) -> int:
        """No clustering gains more than this between the groups."""
        return sum(weight for u, v, weight in self.attractions(self.members) if u < v)

    def copy_of(self, groups: set[int]) -> "OpenCase":
        return OpenCase(
            {v: u for u in groups for v in self.members[u]},
            {u: list(self.members[u]) for u in groups},
            {u: {v: count for v, count in self.edges[u].items() if v in groups} for u in groups},
            None if self.partners is None else {u: self.partners[u] & groups for u in groups},
        )

    def remove(self, u: int) -> None:
        for v in self.members.pop(u):
            del self.leader[v]
        for v in self.edges.pop(u):
            del self.edges[v][u]
        if self.partners is not None:
            for v in self.partners.pop(u):
                self.partners[v].remove(u)

    def set_apart(self, u: int, v: int) -> None:
        assert self.partners is not None
        self.partners[u].discard(v)
        self.partners[v].discard(u)

    def merge(self, u: int, v: int) -> int:
        """Make one group of the groups of two vertices, and return what that gains.

        If they are not partners, no clustering of the case joins them, and any bound holds.
        """
        u, v = self.leader[u], self.leader[v]
        if u == v:
            return 0
        gain, members, edges = self.weight(u, v), self.members[v], self.edges[v]
        if self.partners is not None:
            for z in self.partners[u] - self.partners[v]:
                self.set_apart(u, z)
        self.remove(v)
        self.members[u] += members
        self.leader.update(dict.fromkeys(members, u))
        for z, count in edges.items():
            if z != u:
                self.edges[u][z] = self.edges[z][u] = self.edges[u].get(z, 0) + count
        return gain

    def merging_is_safe(self, u: int, v: int) -> bool:
        """Whether the rule *alike* or *heavy* of docs/optimum.md holds for two groups."""
        if self.partners is not None or u == v:
            # The rules move vertices, which could join a pair that is set apart.
            return False
        w, su, sv = self.weight(u, v), self.size(u), self.size(v)
        # A group with no edge to either adds nothing to either sum.
        others = (self.edges[u].keys() | self.edges[v].keys()) - {u, v}
        weights = [(self.weight(u, z), self.weight(v, z)) for z in others]
        alike = (su + sv) * w >= sum(abs(sv * wu - su * wv) for wu, wv in weights)
        return alike or w >= sum(max(wu, wv, 0) for wu, wv in weights)

    def set_far_pairs_apart(self) -> None:
        """Apply the rule *far* of docs/optimum.md to every pair."""
        partners: dict[int, set[int]] = {u: set() for u in self.members}
        for u in partners:
            # Two groups with no edge between them or to a common group are far.
            for v in set(self.edges[u]).union(*(self.edges[z] for z in self.edges[u])):
                if u < v and self.may_join(u, v) and not self._is_far(u, v):
                    partners[u].add(v)
                    partners[v].add(u)
        self.partners = partners

    def _is_far(self, u: int, v: int) -> bool:
        su, sv = self.size(u), self.size(v)
        total = (su + sv) * (self.weight(u, v) - 1)
        # A group without an edge to both adds nothing.
        for z in filter(self.edges[v].__contains__, self.edges[u]):
            if total >= 0:
                break
            total += max(sv * self.weight(u, z) + su * self.weight(v, z), 0)
        return total < 0
