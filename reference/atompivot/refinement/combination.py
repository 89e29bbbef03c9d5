"""Combining two clusterings into one that costs no more than either."""

from collections import Counter

from atompivot.base.graph import Graph

Clusters = list[list[int]]


def best_of_both(graph: Graph, first: Clusters, second: Clusters) -> Clusters:
    """In each region, the clusters of whichever clustering is cheaper there.

    A region is a smallest set that is a union of clusters in both. The edges between regions are
    cut either way, so the choices are independent.
    """
    region = _regions(graph.n, [*first, *second])
    lead: Counter[int] = Counter()
    for sign, clusters in ((1, first), (-1, second)):
        for members in clusters:
            lead[region[members[0]]] += sign * _saving(graph, members)
    kept = [members for members in first if lead[region[members[0]]] >= 0]
    return kept + [members for members in second if lead[region[members[0]]] < 0]


def _saving(graph: Graph, members: list[int]) -> int:
    """What the cluster saves against singletons: its edges less its non-adjacent pairs."""
    inside = set(members)
    edge_ends = sum(len(inside.intersection(graph.adjacent(v))) for v in members)
    return edge_ends - len(members) * (len(members) - 1) // 2


def _regions(n: int, clusters: Clusters) -> list[int]:
    """For each vertex, one vertex of its region, by union-find with path halving."""
    parent = list(range(n))

    def root(v: int) -> int:
        while parent[v] != v:
            parent[v] = parent[parent[v]]
            v = parent[v]
        return v

    for members in clusters:
        top = root(members[0])
        for v in members:
            parent[root(v)] = top
    return [root(v) for v in range(n)]
