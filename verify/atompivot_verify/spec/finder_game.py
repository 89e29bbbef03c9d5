"""The finder's two promises (Section 4), judged on one round of its game."""

from dataclasses import dataclass
from fractions import Fraction

from atompivot.algorithm.parameters import Parameters
from atompivot_verify.spec.definitions import LiveNeighbourhoods, Neighbourhoods, clean, goodness
from atompivot_verify.spec.very_good import find_good_on_average


@dataclass(frozen=True)
class CoreReview:
    """What a reported core is held to: ``goodness`` ≤ ε′, and being equal to ``cleaned``."""

    goodness: Fraction
    cleaned: frozenset[int]


def review_core(
    around: LiveNeighbourhoods, center: int, core: frozenset[int], parameters: Parameters
) -> CoreReview | None:
    """The review of a "yes", or None if the core is empty or a vertex is no longer there."""
    if not core or center not in around or not around.keys() >= core:
        return None
    cleaned = clean(around, around[center], parameters.alpha, parameters.beta)
    return CoreReview(goodness(around, core), cleaned)


def missed_cluster(
    around: Neighbourhoods, parameters: Parameters, *, excuse_isolated: bool = False
) -> frozenset[int] | None:
    """An ε²-good-on-average cluster, which makes a "no" wrong, or None.

    An isolated vertex is such a cluster. It may be excused, as either step removes it at no cost.
    """
    if excuse_isolated:
        around = {v: near for v, near in around.items() if len(near) > 1}
    return find_good_on_average(around, parameters.epsilon**2)
