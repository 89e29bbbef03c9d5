"""Bounds on an expected cost from seeded runs, where there are too many branches to walk.

A confidence interval needs a ceiling on each sample, and about as many samples as that ceiling is
times the margin to settle. A run's cost has only the ceiling n(n − 1)/2: one unlucky pivot at a hub
can cost more than all the rest. So on a sparse graph the upper bound comes from the *evened cost*,
which has no smaller a mean, and is at most 9m/4:

- Cut edges count as they are. They are at most m.
- In a pivot step, v is the pivot 1/d(v) times as often as it is in the cluster. So each member v
  pays 1/d(v) of the non-adjacent pairs in N(v), and the step pays at most the edges it removes.
- An atom step pays for the non-adjacent pairs in K, which are fewer than its edges. The coins add
  at most Σp_v·|K∖N(v)| + (Σp_v)²/2 on average, which is at most 13/12 of the edges leaving K.

This takes pivots to be uniform and coins to have bias p_v, as the claim ``atom-pivot`` checks.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import islice
from statistics import fmean

from atompivot import AtomStep, Graph
from atompivot.algorithm.steps import Step
from atompivot_verify.probability.comparison import Interval
from atompivot_verify.probability.confidence import SAMPLING_ERROR, mean_interval
from atompivot_verify.spec.atom_rule import GrowingAtom
from atompivot_verify.spec.definitions import Neighbourhoods, neighbourhoods_of

MOST_SAMPLES = 50_000
_MOST_SAMPLED_EDGES = 2 * 10**8
_EDGES_A_LOOK = 4 * 10**6
_FEWEST_SAMPLES_A_LOOK, _MOST_SAMPLES_A_LOOK = 20, 100
_EVENED_COST_AN_EDGE = 9 / 4
# An evened cost takes several times as long as a run, so it must lower the ceiling by more.
_LEAST_GAIN_FROM_EVENING = 8


def sampled_mean(
    graph: Graph,
    costs: Iterator[int],
    least: int,
    target: Interval | None,
    most: int = MOST_SAMPLES,
) -> Interval:
    """Bounds on the mean of ``costs``, which are read until they lie to one side of ``target``."""

    def bounds(seen: Sequence[int]) -> tuple[Fraction, Fraction]:
        return mean_interval(seen, least, _pairs(graph), error=SAMPLING_ERROR)

    return _settled(graph, costs, bounds, target, most)


def sampled_atom_pivot(
    graph: Graph, runs: Iterator[tuple[int, list[Step]]], least: int, target: Interval
) -> Interval:
    """Bounds on the mean cost of atom-pivot at an ε′ below 1/6. A run is its cost and steps."""
    ceiling = _EVENED_COST_AN_EDGE * graph.m
    evened: list[float] = []
    if _LEAST_GAIN_FROM_EVENING * ceiling > _pairs(graph):
        return sampled_mean(graph, (cost for cost, _ in runs), least, target)

    def costs() -> Iterator[int]:
        for cost, steps in runs:
            evened.append(evened_cost(graph, steps))
            yield cost

    def bounds(seen: Sequence[int]) -> tuple[Fraction, Fraction]:
        # One side of each interval is used, and each side has half of the error.
        low, high = mean_interval(seen, least, _pairs(graph), error=SAMPLING_ERROR)
        if max(evened) <= ceiling:
            _, evened_high = mean_interval(evened, 0, ceiling, error=SAMPLING_ERROR)
            # If the real costs contradict it, the runs are not atom-pivot's, and it means nothing.
            if fmean(seen) <= evened_high:
                return low, evened_high
        return low, high

    return _settled(graph, costs(), bounds, target, MOST_SAMPLES)


def _settled(
    graph: Graph,
    costs: Iterator[int],
    bounds: Callable[[Sequence[int]], tuple[Fraction, Fraction]],
    target: Interval | None,
    most: int,
) -> Interval:
    size, seen = graph.n + graph.m, list[int]()
    look = max(_FEWEST_SAMPLES_A_LOOK, min(_MOST_SAMPLES_A_LOOK, _EDGES_A_LOOK // size, most))
    while True:
        seen += islice(costs, max(look, len(seen) // 8))
        low, high = bounds(seen)
        is_spent = len(seen) >= min(most, _MOST_SAMPLED_EDGES // size)
        if is_spent or (target and _needs_no_more(low, high, target)):
            return Interval(low, high, Fraction(sum(seen), len(seen)), SAMPLING_ERROR)


def _needs_no_more(low: Fraction, high: Fraction, target: Interval) -> bool:
    # Once the interval lies inside the target's own, more samples cannot settle anything.
    is_stuck = target.low < low and high <= target.high
    return high <= target.low or low > target.high or is_stuck


def evened_cost(graph: Graph, steps: Iterable[Step]) -> float:
    around, total = neighbourhoods_of(graph), 0.0
    for step in steps:
        if isinstance(step, AtomStep):
            total += _non_adjacent_pairs_expected(around, step.core.union(step.absorbed))
        else:
            members = (around[v] for v in step.cluster)
            total += sum(_non_adjacent_pairs(around, near) / len(near) for near in members)
        leaving = [v for u in step.cluster for v in around.pop(u) - step.cluster]
        total += len(leaving)
        for v in set(leaving):
            around[v] -= step.cluster
    return total


def _non_adjacent_pairs(around: Neighbourhoods, members: frozenset[int]) -> int:
    return (len(members) ** 2 - sum(len(around[u] & members) for u in members)) // 2


def _non_adjacent_pairs_expected(around: Neighbourhoods, expanded: frozenset[int]) -> float:
    atom = GrowingAtom(around, expanded, Fraction(0))
    chances = {v: float(atom.chance(v)) for v in atom.links}
    with_atom = sum(p * (len(expanded) - atom.links[v]) for v, p in chances.items())
    return _non_adjacent_pairs(around, expanded) + with_atom + sum(chances.values()) ** 2 / 2


def _pairs(graph: Graph) -> int:
    return graph.n * (graph.n - 1) // 2
