"""What pivot can output, and how often."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import cache, lru_cache

from atompivot import Graph, Parameters
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.situations import Situation
from atompivot_verify.spec.definitions import (
    Neighbourhoods,
    Partition,
    neighbourhoods_of,
    step_cost,
)

PivotOutput = tuple[int, ...]
"""A clustering of a small graph: for each vertex, the least vertex of its cluster."""

_MOST_EDGES_TESTED = 7


def largest_strict_size(parameters: Parameters) -> int:
    """The largest neighbourhood in which Clean tolerates nothing."""
    return math.ceil(1 / max(parameters.alpha, parameters.beta)) - 1


def has_only_flawless_atoms(probe: Probe, parameters: Parameters) -> bool:
    """Whether Clean can tolerate nothing, so that atom-pivot outputs just what pivot does.

    Each atom is then an isolated clique, which leaves whole whichever step takes it.
    """
    strict, around = largest_strict_size(parameters), probe.around
    if probe.largest_degree < strict:
        return True
    loose = {probe.components[v] for v, near in around.items() if len(near) > strict}
    return all(len(around[v]) == len(component) for component in loose for v in component)


def judge_producible(probe: Probe, clusters: Partition, observations: Observations) -> None:
    """Whether some order of pivots gives these clusters, in linear time.

    It removes clusters that are some member's remaining neighbourhood. Removing one never spoils
    another, so if this gets stuck then so does every order.
    """
    around = probe.around
    cluster_of = {v: cluster for cluster in clusters for v in cluster}
    waiting = {v: len(around[v] - own) for v, own in cluster_of.items() if own <= around[v]}
    ready = [v for v, outsiders in waiting.items() if not outsiders]
    removed: set[int] = set()
    while ready:
        if (pivot := ready.pop()) not in removed:
            cluster = cluster_of[pivot]
            removed |= cluster
            for w in (w for u in cluster for w in around[u] - cluster if w in waiting):
                waiting[w] -= 1
                if not waiting[w]:
                    ready.append(w)
    observations.count(Check.PIVOT_OUTPUT, nontrivial=probe.graph.m > 0)
    if stuck := [cluster for cluster in clusters if not cluster <= removed]:
        worst = min(stuck, key=lambda it: (any(v in waiting for v in it), step_cost(around, it)))
        expected = "an order in which each cluster is what remains of a member's neighbourhood"
        why = _why_unreachable(around, worst, removed, cluster_of, observations)
        actual = f"no such order: it never reaches {observations.names(worst)}, as {why}"
        raise Fault(Check.PIVOT_OUTPUT, expected, actual, vertex=min(worst))
    observations.reach(Situation.PIVOT_OUTPUT, max(map(len, clusters), default=0))


def _why_unreachable(
    around: Neighbourhoods,
    cluster: frozenset[int],
    removed: set[int],
    cluster_of: Mapping[int, frozenset[int]],
    observations: Observations,
) -> str:
    name = observations.name
    pivots = sorted(v for v in cluster if cluster <= around[v])
    if not pivots:
        v = max(sorted(cluster), key=lambda u: len(around[u] & cluster))
        absent = min(cluster - around[v])
        return f"no member is adjacent to all the others (even {name(v)} lacks {name(absent)})"
    outsider = min(around[pivots[0]] - cluster - removed)
    others = "; each other possible pivot has such a neighbour too" if len(pivots) > 1 else ""
    return (
        f"a pivot at {name(pivots[0])} would also take {name(outsider)}, whose own cluster"
        f" {observations.names(cluster_of[outsider])} cannot leave first{others}"
    )


@lru_cache(maxsize=64)
def pivot_distribution(shape: Graph) -> Mapping[PivotOutput, Fraction]:
    """The exact probability of each clustering that pivot can produce.

    >>> for outcome, chance in pivot_distribution(Graph(3, [(0, 1), (1, 2)])).items():
    ...     print(outcome, chance)
    (0, 0, 0) 1/3
    (0, 0, 2) 1/3
    (0, 1, 1) 1/3
    """
    around = neighbourhoods_of(shape)

    @cache
    def law(remaining: frozenset[int]) -> Mapping[frozenset[frozenset[int]], Fraction]:
        # Without this the leaves of a star would be taken in every order.
        if all(len(around[v] & remaining) == 1 for v in remaining):
            return {frozenset(frozenset({v}) for v in remaining): Fraction(1)}
        chances: defaultdict[frozenset[frozenset[int]], Fraction] = defaultdict(Fraction)
        for cluster in (around[pivot] & remaining for pivot in remaining):
            for rest, chance in law(remaining - cluster).items():
                chances[rest | {cluster}] += chance / len(remaining)
        return chances

    def outcome(clusters: frozenset[frozenset[int]]) -> PivotOutput:
        return tuple(next(min(it) for it in clusters if v in it) for v in around)

    return dict(sorted((outcome(it), chance) for it, chance in law(frozenset(around)).items()))


def judge_distribution(probe: Probe, clusters: Partition, observations: Observations) -> None:
    """Count the outcomes. Pivot treats components independently, so each copy is a sample."""
    label = {v: i for i, cluster in enumerate(clusters) for v in cluster}
    for copies in (it for it in probe.copies if it.places):
        outcomes = []
        for place in copies.places:
            labels = [label[v] for v in place]
            outcomes.append(tuple(map(labels.index, labels)))
        law = {it: float(chance) for it, chance in pivot_distribution(copies.shape).items()}
        samples = dict(zip((place[0] for place in copies.places), outcomes, strict=True))
        observations.count(Check.PIVOT_DISTRIBUTION, nontrivial=len(law) > 1, cases=len(samples))
        observations.reach(Situation.SAMPLED_COMPONENT, copies.shape.n)
        times = Counter(outcomes)
        for description, fitting in _events(copies.shape, observations):
            event = f"{copies.name} {description}, in {probe.name}"
            chance = float(sum(pivot_distribution(copies.shape)[it] for it in fitting))
            hits, last = sum(times[it] for it in fitting), copies.places[-1][0]
            observations.observe(Check.PIVOT_DISTRIBUTION, event, chance, hits, last, len(samples))
        _observe_independence(samples, law, f"{probe.name}, {copies.name}", observations)


def judge_hubs(probe: Probe, clusters: Partition, observations: Observations) -> None:
    """Count the stars that stay whole, which happens exactly when the hub is the first pivot."""
    size = {v: len(cluster) for cluster in clusters for v in cluster}
    for copies in probe.copies:
        event, n = f"the hub of {copies.name} is the pivot", copies.shape.n
        for hub, *_ in copies.places:
            observations.reach(Situation.SAMPLED_STAR, n)
            observations.count(Check.PIVOT_DISTRIBUTION, nontrivial=True)
            observations.observe(Check.PIVOT_DISTRIBUTION, event, 1 / n, size[hub] == n, hub)


def judge_contention(probe: Probe, clusters: Partition, observations: Observations) -> None:
    """Count the pendants of a clique that keep their neighbour. Each hangs at a member of its own.

    Pivots at pendants come first, each with a known chance, until a pivot in the clique takes all
    that is left of it. If pivots are taken together, a later pendant can contend with that one.
    """
    pendants = {v for v, near in probe.around.items() if len(near) == 2}
    paired = sum(len(it) == 2 and not it.isdisjoint(pendants) for it in clusters)
    event = f"a pendant is the pivot before the clique has one, in {probe.name}"
    observations.count(Check.PIVOT_DISTRIBUTION, nontrivial=True)
    observations.reach(Situation.CONTESTED_COMPONENT, probe.graph.n)
    for gone in range(min(paired + 1, len(pendants))):
        chance = (len(pendants) - gone) / (probe.graph.n - 2 * gone)
        observations.observe(Check.PIVOT_DISTRIBUTION, event, chance, gone < paired, 0)


def _events(shape: Graph, observations: Observations) -> Iterator[tuple[str, set[PivotOutput]]]:
    """Each outcome; and where those are many and so each is rare, whether each edge is kept."""
    outcomes = pivot_distribution(shape)
    for outcome in outcomes:
        yield f"is clustered {_describe(outcome, observations)}", {outcome}
    if shape.m <= _MOST_EDGES_TESTED < len(outcomes):
        for u, v in shape.edges():
            kept = {it for it in outcomes if it[u] == it[v]}
            yield f"keeps {observations.name(u)} with {observations.name(v)}", kept


def _observe_independence(
    samples: Mapping[int, PivotOutput],
    law: Mapping[PivotOutput, float],
    name: str,
    observations: Observations,
) -> None:
    earlier, previous = observations.earlier[name], None
    for v, outcome in samples.items():
        for event, other in (
            ("a component is clustered like its previous copy", previous),
            ("a component is clustered as under the previous seed", earlier.get(v)),
        ):
            if isinstance(other, tuple):
                observations.count(Check.PIVOT_INDEPENDENT, nontrivial=len(law) > 1)
                observations.observe(
                    Check.PIVOT_INDEPENDENT, event, law[other], outcome == other, v
                )
        earlier[v] = previous = outcome


def _describe(outcome: PivotOutput, observations: Observations) -> str:
    parts = ([v for v, own in enumerate(outcome) if own == it] for it in dict.fromkeys(outcome))
    return " ".join(f"{{{', '.join(map(observations.name, part))}}}" for part in parts)
