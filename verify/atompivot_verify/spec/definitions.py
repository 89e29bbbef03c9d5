"""The judge's own cost, goodness and Clean, written from the definitions.

Nothing here uses the reference's logic; ``Graph`` only carries the edges. A graph under
deletions is a dictionary from each remaining vertex to its closed neighbourhood.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from collections.abc import Set as AbstractSet
from fractions import Fraction

from atompivot.base.graph import Graph

Neighbourhoods = Mapping[int, frozenset[int]]
LiveNeighbourhoods = Mapping[int, AbstractSet[int]]
"""The same where the caller may change the sets in place, between one call and the next."""

Partition = tuple[frozenset[int], ...]


def neighbourhoods_of(graph: Graph) -> dict[int, frozenset[int]]:
    return {v: frozenset((v, *graph.adjacent(v))) for v in range(graph.n)}


def without(around: Neighbourhoods, removed: AbstractSet[int]) -> dict[int, frozenset[int]]:
    """What remains when the vertices ``removed`` are deleted."""
    return {v: near - removed for v, near in around.items() if v not in removed}


def induced(graph: Graph, kept: Iterable[int]) -> Graph:
    """The subgraph on ``kept``, renumbered in increasing order."""
    number = {v: i for i, v in enumerate(sorted(kept))}
    edges = [(i, number[w]) for v, i in number.items() for w in graph.adjacent(v) if w in number]
    return Graph(len(number), edges)


def components(graph: Graph, kept: Iterable[int]) -> Iterator[list[int]]:
    """The sorted vertices of each component of the subgraph on ``kept``, by least vertex."""
    unseen = set(kept)
    for start in sorted(unseen):
        if start in unseen:
            unseen.remove(start)
            component = [start]
            for v in component:
                reached = unseen.intersection(graph.adjacent(v))
                unseen -= reached
                component += reached
            yield sorted(component)


def is_partition(graph: Graph, clusters: Iterable[Collection[int]]) -> bool:
    return sorted(v for cluster in clusters for v in cluster) == list(range(graph.n))


def cost(graph: Graph, clusters: Collection[Collection[int]]) -> int:
    """Edges between clusters plus non-adjacent pairs inside them."""
    if not is_partition(graph, clusters):
        raise ValueError("the clusters are not a partition of the vertices")
    label = {v: i for i, cluster in enumerate(clusters) for v in cluster}
    kept_edges = sum(label[u] == label[v] for u, v in graph.edges())
    pairs_together = sum(len(cluster) * (len(cluster) - 1) // 2 for cluster in clusters)
    return (graph.m - kept_edges) + (pairs_together - kept_edges)


def step_cost(around: Neighbourhoods, cluster: frozenset[int]) -> int:
    """The pairs that removing ``cluster`` violates: the paper's alg_t."""
    missing_twice = sum(len(cluster - around[u]) for u in cluster)
    return missing_twice // 2 + sum(len(around[u] - cluster) for u in cluster)


def flaw_count(near: AbstractSet[int], cluster: AbstractSet[int]) -> int:
    """|near △ cluster|, in time for the smaller of the two."""
    smaller, larger = (near, cluster) if len(near) <= len(cluster) else (cluster, near)
    return len(larger) - len(smaller) + 2 * len(smaller - larger)


def goodness(around: LiveNeighbourhoods, cluster: frozenset[int]) -> Fraction:
    """The least ε for which ``cluster`` is ε-good."""
    return Fraction(max(flaw_count(around[u], cluster) for u in cluster), len(cluster))


def average_goodness(around: LiveNeighbourhoods, cluster: frozenset[int]) -> Fraction:
    """The least ε for which ``cluster`` is ε-good-on-average."""
    return Fraction(sum(flaw_count(around[u], cluster) for u in cluster), len(cluster) ** 2)


def clean(
    around: LiveNeighbourhoods, cluster: AbstractSet[int], alpha: Fraction, beta: Fraction
) -> frozenset[int]:
    """Clean[α, β](cluster)."""
    tolerance = int(alpha * len(cluster))
    kept = frozenset(u for u in cluster if flaw_count(around[u], cluster) <= tolerance)
    return kept if len(kept) >= (1 - beta) * len(cluster) else frozenset()


def shares(around: LiveNeighbourhoods, atom: frozenset[int], v: int) -> tuple[Fraction, Fraction]:
    """α_v and β_v: the parts of N(v) outside and inside ``atom``, over the atom's size."""
    return Fraction(len(around[v] - atom), len(atom)), Fraction(len(around[v] & atom), len(atom))
