"""Clean (Section 4)."""

from collections.abc import Collection, Sequence
from collections.abc import Set as AbstractSet
from fractions import Fraction
from itertools import filterfalse, islice

from atompivot.algorithm.definitions import vertex_set
from atompivot.base.graph import Graph

_MEMBERS_GLANCED_AT = 8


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
    members = vertex_set(graph, cluster)
    return clean_among({u: graph.neighbourhood(u) for u in members}, members, alpha, beta)


def clean_among(
    neighbourhoods: Sequence[set[int]] | dict[int, set[int]],
    cluster: AbstractSet[int],
    alpha: Fraction,
    beta: Fraction,
) -> frozenset[int]:
    """Clean on the given current neighbourhoods. It stops once too many members have failed."""
    tolerance = share(alpha, len(cluster))
    may_discard = share(beta, len(cluster))
    discarded = []
    for u in cluster:
        if not is_close(neighbourhoods[u], cluster, tolerance):
            discarded.append(u)
            if len(discarded) > may_discard:
                return frozenset()
    return frozenset(cluster).difference(discarded)


def is_close(neighbourhood: set[int], cluster: AbstractSet[int], tolerance: int) -> bool:
    """Whether |N △ C| ≤ tolerance, reading little of C if N is far from it."""
    surplus = len(neighbourhood) - len(cluster)
    if abs(surplus) > tolerance:
        return False
    # |N △ C| = 2|C ∖ N| + |N| − |C|
    may_miss = (tolerance - surplus) // 2
    if neighbourhood.issuperset(islice(cluster, _MEMBERS_GLANCED_AT)):
        # It is likely to be close, and a set difference is the quickest way to read all of C.
        return len(cluster - neighbourhood) <= may_miss
    missing = filterfalse(neighbourhood.__contains__, cluster)
    return next(islice(missing, may_miss, None), None) is None


def share(fraction: Fraction, count: int) -> int:
    """⌊fraction · count⌋: an integer is at most the product exactly when it is at most this."""
    return fraction.numerator * count // fraction.denominator
