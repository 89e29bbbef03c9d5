"""An exact answer to "is some cluster mostly ε-good?".

A non-empty C is mostly ε-good if at most r = ⌊ε|C|⌋ of its members have more than r flaws. Call
the others typical. The search skips nothing, for three reasons.

1. C is N(v) with at most r vertices toggled, for any typical v. So |C| ≤ d(v)/(1 − ε).
2. N(v) holds at most r vertices outside C and r members that are not typical. For each other u in
   it, |N(u) △ N(v)| ≤ 2r. Few v pass that test.
3. A member u with more than r flaws must be one of the r exceptions, or leave, or lose a flaw. If
   it loses enough of them, it loses one among any r + 1.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from atompivot_verify.spec.definitions import LiveNeighbourhoods

_MOST_NODES = 200_000


class SearchTooLongError(Exception):
    """The search passed its budget without an answer."""


def is_mostly_good(around: LiveNeighbourhoods, cluster: frozenset[int], epsilon: Fraction) -> bool:
    """Whether ``cluster`` has members, and at most ε|C| of them have more than ε|C| flaws."""
    allowed = math.floor(epsilon * len(cluster))
    return bool(cluster) and sum(len(around[u] ^ cluster) > allowed for u in cluster) <= allowed


def find_mostly_good(
    around: LiveNeighbourhoods,
    epsilon: Fraction,
    *,
    starts: Iterable[frozenset[int]] | None = None,
    most_nodes: int = _MOST_NODES,
) -> frozenset[int] | None:
    """A mostly ε-good cluster, or None if there is none; 0 < ε < 1/2.

    It is quick unless some cluster nearly qualifies, and raises ``SearchTooLongError`` at worst.
    With ``starts``, it looks only for clusters with a typical member that has such a neighbourhood.
    """
    attempts = [
        _Attempt(near, allowed, toggles_left=allowed)
        for near in dict.fromkeys(map(frozenset, around.values()) if starts is None else starts)
        for allowed in _allowances(len(near), epsilon)
        if _has_enough_alike(around, near, allowed, epsilon)
    ]
    # The neighbourhoods themselves come first, so that an obvious answer is not kept waiting.
    for start in attempts:
        if is_mostly_good(around, start.cluster, epsilon):
            return start.cluster
    for _ in range(most_nodes):
        if not attempts:
            return None
        attempt = attempts.pop()
        if is_mostly_good(around, attempt.cluster, epsilon):
            return attempt.cluster
        attempts += _continuations(around, attempt, epsilon)
    raise SearchTooLongError(f"the search for a mostly good cluster passed {most_nodes:,} nodes")


def _allowances(degree: int, epsilon: Fraction) -> range:
    """The values of r = ⌊ε|C|⌋ for which a vertex of this degree can be typical."""
    numerator, denominator = epsilon.as_integer_ratio()
    least = numerator * degree // (denominator + numerator)
    most = numerator * degree // (denominator - numerator)
    return range(least, most + 1)


def _has_enough_alike(
    around: LiveNeighbourhoods, near: frozenset[int], allowed: int, epsilon: Fraction
) -> bool:
    """Whether ``near`` passes the test of reason 2, and can grow to the size that r needs."""
    may_differ, unlike = 2 * allowed, 0
    for u in near:
        other = around[u]
        if abs(len(other) - len(near)) > may_differ or len(other ^ near) > may_differ:
            unlike += 1
            if unlike > 2 * allowed:
                return False
    return len(near) + allowed >= allowed / epsilon


@dataclass(frozen=True)
class _Attempt:
    """A cluster on its way to one with r = ``allowed``. ``fixed`` vertices are not toggled."""

    cluster: frozenset[int]
    allowed: int
    toggles_left: int
    fixed: frozenset[int] = frozenset()
    exceptions: frozenset[int] = frozenset()


def _continuations(
    around: LiveNeighbourhoods, attempt: _Attempt, epsilon: Fraction
) -> Iterator[_Attempt]:
    """The attempts that are one toggle or one exception further on, by reason 3."""
    cluster, allowed, left = attempt.cluster, attempt.allowed, attempt.toggles_left
    if len(cluster) + left < allowed / epsilon:
        return
    flaws = {u: around[u] ^ cluster for u in cluster - attempt.exceptions}
    spare_exceptions = allowed - len(attempt.exceptions)
    if sum(len(each) > allowed + left for each in flaws.values()) > spare_exceptions + left:
        return
    worst = max(sorted(flaws), key=lambda u: len(flaws[u]), default=None)
    if worst is None or len(flaws[worst]) <= allowed:
        # Only its size keeps the cluster from qualifying.
        options = sorted(around.keys() - cluster)
    else:
        can_be_mended = len(flaws[worst]) <= allowed + left
        options = [worst, *(sorted(flaws[worst])[: allowed + 1] if can_be_mended else ())]
        if spare_exceptions:
            yield replace(
                attempt, fixed=attempt.fixed | {worst}, exceptions=attempt.exceptions | {worst}
            )
    fixed = attempt.fixed
    for w in options if left else ():
        if w not in fixed:
            fixed |= {w}
            yield replace(attempt, cluster=cluster ^ {w}, toggles_left=left - 1, fixed=fixed)
