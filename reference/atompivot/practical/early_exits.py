"""Clean, reading no more than it must. It equals ``algorithm.cleaning.clean``.

A *misfit* is a member that Clean discards. Clean fails exactly when there are over β|C| of them,
so the count can stop there. And |N △ C| = 2|C ∖ N| + |N| − |C|, so the sizes alone may show a
misfit, and otherwise the count of C ∖ N can stop early too.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import filterfalse, islice

_MEMBERS_GLANCED_AT = 8
NO_CORE = frozenset[int]()


def clean_with_early_exits(
    neighbourhoods: Sequence[set[int]] | dict[int, set[int]],
    cluster: set[int],
    alpha: Fraction,
    beta: Fraction,
) -> tuple[frozenset[int], int]:
    """Clean[α, β](C), and how many neighbourhoods it had to compare with C."""
    size = len(cluster)
    tolerance, may_discard = share(alpha, size), share(beta, size)
    misfits, compared = [], 0
    for u in cluster:
        if abs(len(neighbourhoods[u]) - size) <= tolerance:
            compared += 1
            if is_close(neighbourhoods[u], cluster, tolerance):
                continue
        misfits.append(u)
        if len(misfits) > may_discard:
            return NO_CORE, compared
    return frozenset(cluster).difference(misfits), compared


def is_close(neighbourhood: set[int], cluster: set[int], tolerance: int) -> bool:
    """Whether |N △ C| ≤ tolerance, reading little of C if N is far from it."""
    may_miss = (tolerance - len(neighbourhood) + len(cluster)) // 2
    if may_miss < 0:
        return False
    if neighbourhood.issuperset(islice(cluster, _MEMBERS_GLANCED_AT)):
        # It is likely to be close, and a set difference is the quickest way to read all of C.
        return len(cluster - neighbourhood) <= may_miss
    missing = filterfalse(neighbourhood.__contains__, cluster)
    return next(islice(missing, may_miss, None), None) is None


def share(fraction: Fraction, count: int) -> int:
    """⌊fraction · count⌋: an integer is at most the product exactly when it is at most this."""
    numerator, denominator = fraction.as_integer_ratio()
    return numerator * count // denominator
