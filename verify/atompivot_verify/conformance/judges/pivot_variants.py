"""The exact distributions of pivot and of its usual look-alikes, on small graphs."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cache, lru_cache, partial
from itertools import permutations

from atompivot import Graph
from atompivot_verify.instances.small_graphs import graphs_up_to
from atompivot_verify.spec.definitions import Neighbourhoods, neighbourhoods_of

PivotOutput = tuple[int, ...]
"""A clustering of a small graph: for each vertex, the least vertex of its cluster."""

Law = Mapping[PivotOutput, Fraction]
"""The probability of each clustering."""

Variant = Callable[[Graph], Law]
"""An algorithm, as its distribution on each graph."""

_Vertices = frozenset[int]
_Clusters = frozenset[_Vertices]
_Choices = Callable[[Neighbourhoods, _Vertices], Sequence[_Clusters]]
"""The equally likely sets of clusters that leave next, when these vertices remain."""

# Rounds are tried in every order of the vertices.
_MOST_VERTICES = 5
# Counts fit a law unless they are so many standard deviations of χ² from it.
_MISFIT = 6
# A frequency test sounds its alarm at about 7 standard deviations.
_SURE = 11


def _law(choices: _Choices, shape: Graph) -> Law:
    """The distribution of the algorithm that makes these ``choices``."""
    around = neighbourhoods_of(shape)

    @cache
    def rest(remaining: _Vertices) -> Mapping[_Clusters, Fraction]:
        # Without this the leaves of a star would be taken in every order.
        if all(len(around[v] & remaining) == 1 for v in remaining):
            return {frozenset(frozenset({v}) for v in remaining): Fraction(1)}
        chances: defaultdict[_Clusters, Fraction] = defaultdict(Fraction)
        counted = Counter(choices(around, remaining))
        for clusters, times in counted.items():
            for later, chance in rest(remaining.difference(*clusters)).items():
                chances[later | clusters] += chance * times / counted.total()
        return chances

    def outcome(clusters: _Clusters) -> PivotOutput:
        least = {v: min(cluster) for cluster in clusters for v in cluster}
        return tuple(least[v] for v in around)

    chances = rest(frozenset(around))
    return dict(sorted((outcome(clusters), chance) for clusters, chance in chances.items()))


def _one_by_one(tickets: Callable[[int, Sequence[int]], int]) -> Variant:
    """A vertex is the pivot in proportion to ``tickets(its degree, all degrees)``."""

    def choices(around: Neighbourhoods, remaining: _Vertices) -> list[_Clusters]:
        clusters = [around[v] & remaining for v in remaining]
        degrees = [len(it) - 1 for it in clusters]
        return [frozenset({it}) for it in clusters for _ in range(tickets(len(it) - 1, degrees))]

    return partial(_law, choices)


def _in_rounds(*, redraws: bool, lowest_number_wins: bool) -> Variant:
    """Each vertex of least rank among its neighbours is a pivot, and takes them at once."""

    def play(around: Neighbourhoods, ranked: Sequence[int]) -> _Clusters:
        clusters, free = set[_Vertices](), frozenset(ranked)
        pivots = [v for place, v in enumerate(ranked) if around[v].isdisjoint(ranked[:place])]
        for pivot in sorted(pivots) if lowest_number_wins else pivots:
            clusters.add(around[pivot] & free)
            free -= around[pivot]
        if free and not redraws:
            clusters |= play(around, [v for v in ranked if v in free])
        return frozenset(clusters)

    def choices(around: Neighbourhoods, remaining: _Vertices) -> list[_Clusters]:
        return [play(around, ranked) for ranked in permutations(remaining)]

    return partial(_law, choices)


@lru_cache(maxsize=64)
def pivot_distribution(shape: Graph) -> Law:
    """The exact probability of each clustering that pivot can produce.

    >>> for outcome, chance in pivot_distribution(Graph(3, [(0, 1), (1, 2)])).items():
    ...     print(outcome, chance)
    (0, 0, 0) 1/3
    (0, 0, 2) 1/3
    (0, 1, 1) 1/3
    """
    return _one_by_one(lambda *_: 1)(shape)


_ONCE = "pivot in rounds that do not wait, with ranks drawn once"
_ANEW = "pivot in rounds that do not wait, with ranks drawn in each round"
_BY_NUMBER = ", where the lowest-numbered pivot gets a contested vertex"

ROUND_BASED: Mapping[str, Variant] = {
    _ONCE: _in_rounds(redraws=False, lowest_number_wins=False),
    _ONCE + _BY_NUMBER: _in_rounds(redraws=False, lowest_number_wins=True),
    _ANEW: _in_rounds(redraws=True, lowest_number_wins=False),
    _ANEW + _BY_NUMBER: _in_rounds(redraws=True, lowest_number_wins=True),
}
VARIANTS: Mapping[str, Variant] = {
    **ROUND_BASED,
    "pivot at an end of a random edge": _one_by_one(lambda own, _: own),
    "pivot at a vertex of the greatest degree": _one_by_one(lambda own, every: own == max(every)),
    "pivot at a vertex of the least degree": _one_by_one(lambda own, every: own == min(every)),
}


@cache
def telling_shapes() -> Mapping[Graph, int]:
    """For each round-based variant, the small graph that shows it soonest, and how many copies."""

    def copies(variant: Variant, shape: Graph) -> float:
        """How many copies shift the count of some outcome by ``_SURE`` standard deviations."""
        law, other = pivot_distribution(shape), variant(shape)
        shifts = ((other.get(it, 0) - p) ** 2 / (p * (1 - p)) for it, p in law.items() if p < 1)
        return _SURE**2 / float(shift) if (shift := max(shifts, default=0)) else math.inf

    needed = Counter[Graph]()
    for variant in ROUND_BASED.values():
        shape = min(graphs_up_to(_MOST_VERTICES), key=partial(copies, variant))
        needed[shape] = max(needed[shape], math.ceil(copies(variant, shape)))
    return needed


def fitting_variants(counts: Mapping[Graph, Counter[PivotOutput]]) -> list[str]:
    """The variants whose distributions these counts fit, best first; none if they fit pivot's."""
    small = {shape: counted for shape, counted in counts.items() if shape.n <= _MOST_VERTICES}

    def misfit(variant: Variant) -> float:
        return _misfit((variant(shape), counted) for shape, counted in small.items())

    if misfit(pivot_distribution) <= _MISFIT:
        return []
    misfits = {name: misfit(variant) for name, variant in VARIANTS.items()}
    return sorted((name for name in misfits if misfits[name] <= _MISFIT), key=misfits.__getitem__)


def _misfit(samples: Iterable[tuple[Law, Counter[PivotOutput]]]) -> float:
    """Pearson's χ², in standard deviations above its mean."""
    chi_square, freedom = 0.0, 0
    for law, counted in samples:
        if not counted.keys() <= law.keys():
            return math.inf
        means = {outcome: float(chance) * counted.total() for outcome, chance in law.items()}
        chi_square += sum((counted[it] - mean) ** 2 / mean for it, mean in means.items())
        freedom += len(law) - 1
    return (chi_square - freedom) / math.sqrt(2 * max(1, freedom))
