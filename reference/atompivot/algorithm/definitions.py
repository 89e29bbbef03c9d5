"""Cost and the two kinds of goodness (Section 2)."""

from collections.abc import Iterable
from collections.abc import Set as AbstractSet
from fractions import Fraction
from itertools import combinations

from atompivot.base.graph import Graph


def cost(graph: Graph, clusters: Iterable[AbstractSet[int]]) -> int:
    """The edges between clusters plus the non-adjacent pairs inside them."""
    edges = set(graph.edges())
    together = {pair for cluster in clusters for pair in combinations(sorted(cluster), 2)}
    return len(edges - together) + len(together - edges)


def is_good(graph: Graph, cluster: AbstractSet[int], epsilon: Fraction) -> bool:
    """``def:good``: |N(u) △ C| ≤ ε|C| for each member u."""
    return all(len(graph.neighbourhood(u) ^ cluster) <= epsilon * len(cluster) for u in cluster)


def is_good_on_average(graph: Graph, cluster: AbstractSet[int], epsilon: Fraction) -> bool:
    """``def:avg-good``: the members' |N(u) △ C| add up to at most ε|C|²."""
    flaws = sum(len(graph.neighbourhood(u) ^ cluster) for u in cluster)
    return flaws <= epsilon * len(cluster) ** 2
