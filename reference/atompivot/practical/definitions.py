"""The public forms of the definitions and of Clean. Vertices are numbers, not names.

Each checks its arguments, and then equals its namesake in ``algorithm/``, because
|N △ C| = |N| + |C| − 2|N ∩ C|. That takes time |N| where the symmetric difference takes |N| + |C|.
"""

from collections.abc import Collection, Iterable
from fractions import Fraction

from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot.practical.early_exits import clean_with_early_exits


def cost(graph: Graph, clusters: Iterable[Collection[int]]) -> int:
    """The edges between clusters plus the non-adjacent pairs inside them.

    >>> cost(Graph(3, [(0, 1), (1, 2)]), [{0, 1, 2}])
    1
    """
    parts = list(clusters)
    if sorted(v for part in parts for v in part) != list(range(graph.n)):
        raise InputError(f"clusters must hold each of the {graph.n} vertices exactly once")
    # A violated pair is a flaw at each of its two ends.
    return sum(sum(_flaws(graph, part)) for part in parts) // 2


def is_good(graph: Graph, cluster: Collection[int], epsilon: Fraction) -> bool:
    """``def:good``: no member u has |N(u) △ C| above ε|C|."""
    flaws = _flaws(graph, cluster)
    return max(flaws, default=0) <= epsilon * len(flaws)


def is_good_on_average(graph: Graph, cluster: Collection[int], epsilon: Fraction) -> bool:
    """``def:avg-good``: the members' |N(u) △ C| add up to at most ε|C|²."""
    flaws = _flaws(graph, cluster)
    return sum(flaws) <= epsilon * len(flaws) ** 2


def clean(
    graph: Graph, cluster: Collection[int], *, alpha: Fraction, beta: Fraction
) -> frozenset[int]:
    """Clean[α, β](C): an (α + β)/(1 − β)-good subset of C, or the empty set (``lem:clean``).

    It keeps the members u with |N(u) △ C| ≤ α|C|, provided that they are at least (1 − β)|C|.
    Time O(|C|²) plus the members' degrees.

    >>> triangle_with_tail = Graph(5, [(0, 1), (0, 2), (1, 2), (2, 3), (3, 4)])
    >>> sorted(clean(triangle_with_tail, {0, 1, 2, 3}, alpha=Fraction(1, 4), beta=Fraction(1, 4)))
    [0, 1, 2]
    """
    if min(alpha, beta) < 0:
        return frozenset()
    members = vertex_set(graph, cluster)
    neighbourhoods = {u: graph.neighbourhood(u) for u in members}
    core, _ = clean_with_early_exits(neighbourhoods, members, alpha, beta)
    return core


def vertex_set(graph: Graph, cluster: Iterable[int]) -> set[int]:
    """``cluster`` as a set, once it is known to hold only vertices of ``graph``."""
    members = set(cluster)
    for v in members:
        if not 0 <= v < graph.n:
            raise InputError(f"cluster holds {v}, which is outside 0 … {graph.n - 1}")
    return members


def _flaws(graph: Graph, cluster: Collection[int]) -> list[int]:
    """|N(u) △ C| for each member u."""
    members = vertex_set(graph, cluster)
    return [
        len(members) - 1 + len(adjacent) - 2 * len(members.intersection(adjacent))
        for adjacent in map(graph.adjacent, members)
    ]
