"""An exact answer to "is some cluster e-good-on-average?", for hundreds of vertices.

Let F(C) = Σ_{u∈C} |N(u) △ C|. The search skips nothing, for two reasons.

1. If F(C) ≤ e|C|², some member v has |N(v) △ C| ≤ e|C|. Then |C| ≤ d(v)/(1 − e), so C is
   N(v) with at most r = ⌊e·d(v)/(1 − e)⌋ vertices toggled.
2. F is a quadratic in the membership indicators in which each pair has coefficient ±2. Toggling
   j vertices therefore changes F by at least the sum of their separate effects minus j(j − 1).
   A branch is cut when even the most helpful j toggles cannot reach e|C|², for every j ≤ r.
"""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import accumulate

from atompivot_verify.spec.definitions import LiveNeighbourhoods, flaw_count


def find_good_on_average(
    around: LiveNeighbourhoods, bound: Fraction, *, starts: Iterable[frozenset[int]] | None = None
) -> frozenset[int] | None:
    """A non-empty ``bound``-good-on-average cluster, or None if there is none."""
    return next(good_on_average_clusters(around, bound, starts=starts), None)


def good_on_average_clusters(
    around: LiveNeighbourhoods, bound: Fraction, *, starts: Iterable[frozenset[int]] | None = None
) -> Iterator[frozenset[int]]:
    """Every non-empty ``bound``-good-on-average cluster, once each; 0 ≤ bound < 1.

    With ``starts``, only those whose v of reason 1 has one of these neighbourhoods.
    """
    if not 0 <= bound < 1:
        raise ValueError(f"bound={bound} must be at least 0 and below 1")
    seen: set[frozenset[int]] = {frozenset()}
    toggles_per_neighbour = bound / (1 - bound)
    for start in dict.fromkeys(map(frozenset, around.values()) if starts is None else starts):
        toggles = int(toggles_per_neighbour * len(start))
        for cluster in _search(around, bound, start, list(around) if toggles else [], toggles):
            if cluster not in seen:
                seen.add(cluster)
                yield cluster


def _search(
    around: LiveNeighbourhoods,
    bound: Fraction,
    cluster: frozenset[int],
    free: Sequence[int],
    toggles: int,
) -> Iterator[frozenset[int]]:
    """The good clusters that differ from ``cluster`` in at most ``toggles`` of ``free``."""

    def allowed(extra_vertices: int) -> int:
        return bound.numerator * (len(cluster) + extra_vertices) ** 2 // bound.denominator

    flaws, most = 0, allowed(toggles) + toggles * (toggles + 3 * len(around))
    for u in cluster:
        flaws += flaw_count(around[u], cluster)
        # One toggle moves F by at most 3n, so most neighbourhoods are dismissed at a glance.
        if flaws > most:
            return
    if flaws <= allowed(0):
        yield cluster
    if toggles == 0:
        return
    ranked = sorted((_toggle_effect(around, cluster, w), w) for w in free)
    for i, (_, w) in enumerate(ranked):
        best_sums = accumulate(effect for effect, _ in ranked[i : i + toggles])
        if all(flaws + total - j * (j - 1) > allowed(j) for j, total in enumerate(best_sums, 1)):
            return
        later = [x for _, x in ranked[i + 1 :]]
        yield from _search(around, bound, cluster ^ {w}, later, toggles - 1)


def _toggle_effect(around: LiveNeighbourhoods, cluster: frozenset[int], w: int) -> int:
    """F(C △ {w}) − F(C)."""
    others = len(cluster) - (w in cluster)
    linked = len(around[w] & cluster) - (w in cluster)
    leaving_edges = len(around[w]) - 1 - linked
    joining = 2 * (others - linked) + leaving_edges - linked
    return -joining if w in cluster else joining
