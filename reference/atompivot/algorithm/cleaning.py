"""Clean (Section 4)."""

from collections.abc import Set as AbstractSet
from fractions import Fraction

from atompivot.algorithm.remaining_graph import RemainingGraph


def clean(
    graph: RemainingGraph, cluster: AbstractSet[int], alpha: Fraction, beta: Fraction
) -> frozenset[int]:
    """Clean[α, β](C): an (α + β)/(1 − β)-good subset of C, or the empty set (``lem:clean``)."""
    kept = {u for u in cluster if len(graph.neighbourhoods[u] ^ cluster) <= alpha * len(cluster)}
    if len(kept) >= (1 - beta) * len(cluster):
        return frozenset(kept)
    return frozenset()
