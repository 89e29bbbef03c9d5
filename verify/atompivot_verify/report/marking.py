"""A graph with some of its vertices in clusters, and the pairs that those clusters violate."""

from collections.abc import Iterator
from enum import StrEnum

from atompivot import Graph
from atompivot_verify.spec.definitions import Partition


class Mark(StrEnum):
    """How a pair is drawn, and its class in the style sheet. Later ones cover earlier ones."""

    EDGE = "edge"
    MISSING = "missing"
    CUT = "cut"


def in_order(clusters: Partition) -> list[list[int]]:
    """The order in which clusters are both drawn and listed: the largest first."""
    return sorted(map(sorted, clusters), key=lambda it: (-len(it), it))


class Marking:
    """A graph with disjoint ``clusters``.

    They are ``judged`` against its edges, unless they were found on what deletions left of it.
    """

    def __init__(self, graph: Graph, clusters: Partition, *, judged: bool) -> None:
        self.graph, self.judged = graph, judged
        self.clusters = in_order(clusters)
        self._label = {v: i for i, cluster in enumerate(self.clusters) for v in cluster}
        self.order = [*self._label, *(v for v in range(graph.n) if v not in self._label)]

    def edges(self) -> Iterator[tuple[int, int, Mark]]:
        for u, v in self.graph.edges():
            is_cut = self.judged and self._label.get(u) != self._label.get(v)
            yield u, v, Mark.CUT if is_cut else Mark.EDGE

    def together(self, u: int, v: int) -> bool:
        return u in self._label and self._label[u] == self._label.get(v)

    def violations(self) -> tuple[int, int]:
        """How many edges leave a cluster, and how many pairs inside one have no edge."""
        cut = sum(mark is Mark.CUT for _, _, mark in self.edges())
        pairs = sum(len(it) * (len(it) - 1) // 2 for it in self.clusters)
        return cut, pairs - sum(self.together(u, v) for u, v in self.graph.edges())
