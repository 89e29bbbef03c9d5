"""What pivot can output, and how often."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from atompivot import Graph, Parameters
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.judges.pivot_variants import Law, PivotOutput, pivot_distribution
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.situations import Situation
from atompivot_verify.spec.definitions import Neighbourhoods, Partition, step_cost

_MOST_EDGES_TESTED = 7


def largest_strict_size(parameters: Parameters) -> int:
    """The largest neighbourhood in which Clean tolerates nothing."""
    return math.ceil(1 / max(parameters.alpha, parameters.beta)) - 1


def has_only_flawless_atoms(around: Neighbourhoods, parameters: Parameters) -> bool:
    """Whether each atom that can ever arise is an isolated clique, by the degrees alone.

    Such a clique leaves whole whichever step takes it, so atom-pivot outputs just what pivot does.
    """
    least = largest_strict_size(parameters) + 1
    least_degree = math.ceil((1 - parameters.alpha) * least)
    least_core = math.ceil((1 - parameters.beta) * least)
    large = {v for v, near in around.items() if len(near) >= least_degree}
    neighbourhoods = {around[v] for v in large if len(around[v]) >= least}
    cleanable = (near for near in neighbourhoods if len(near & large) >= least_core)
    return all(around[u] == near for near in cleanable for u in near)


def judge_producible(
    around: Neighbourhoods, cluster_of: Mapping[int, frozenset[int]], observations: Observations
) -> None:
    """Raise a fault unless some order of pivots gives these clusters."""
    observations.count(Check.PIVOT_OUTPUT, nontrivial=any(len(it) > 1 for it in around.values()))
    removed = removable_by_pivots(around, cluster_of)

    def plainest_first(cluster: frozenset[int]) -> tuple[bool, int, int]:
        has_possible_pivot = any(cluster <= around[v] for v in cluster)
        return has_possible_pivot, step_cost(around, cluster), min(cluster)

    if stuck := {cluster_of[v] for v in around.keys() - removed}:
        worst = min(stuck, key=plainest_first)
        expected = "an order in which each cluster is what remains of a member's neighbourhood"
        why = _why_unreachable(around, worst, removed, cluster_of, observations)
        actual = f"no such order: it never reaches {observations.names(worst)}, as {why}"
        raise Fault(Check.PIVOT_OUTPUT, expected, actual, vertex=min(worst))
    observations.reach(Situation.PIVOT_OUTPUT, max(map(len, cluster_of.values()), default=0))


def removable_by_pivots(
    around: Neighbourhoods, cluster_of: Mapping[int, frozenset[int]]
) -> set[int]:
    """The vertices that pivot steps can remove in these clusters, in linear time.

    It removes clusters that are some member's remaining neighbourhood. Removing one never spoils
    another, so if this gets stuck then so does every order.
    """
    # For each vertex that could be its cluster's pivot: its neighbours that must leave first.
    waiting = {
        v: len(near) - len(cluster_of[v]) for v, near in around.items() if cluster_of[v] <= near
    }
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
    return removed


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


def judge_distribution(probe: Probe, clusters: Partition, observations: Observations) -> None:
    """Count the outcomes. Pivot treats components independently, so each copy is a sample."""
    label = {v: i for i, cluster in enumerate(clusters) for v in cluster}
    check = Check.PIVOT_DISTRIBUTION
    for copies in probe.copies:
        if not copies.places:
            continue
        # Each copy's outcome, under its first vertex.
        samples: dict[int, PivotOutput] = {}
        for place in copies.places:
            labels = [label[v] for v in place]
            samples[place[0]] = tuple(map(labels.index, labels))
        law = pivot_distribution(copies.shape)
        observations.count(check, nontrivial=len(law) > 1, cases=len(samples))
        observations.reach(Situation.SAMPLED_COMPONENT, copies.shape.n)
        times, last = Counter(samples.values()), copies.places[-1][0]
        observations.outputs[copies.shape].update(times)
        for description, outcomes in _events(copies.shape, observations):
            event = f"{copies.name} {description}, in {probe.name}"
            chance = float(sum(law[outcome] for outcome in outcomes))
            hits = sum(times[outcome] for outcome in outcomes)
            observations.observe(check, event, chance, hits=hits, vertex=last, trials=len(samples))
        _observe_independence(samples, law, f"{probe.name}, {copies.name}", observations)


def judge_hubs(probe: Probe, clusters: Partition, observations: Observations) -> None:
    """Count the stars that stay whole, which happens exactly when the hub is the first pivot."""
    size = {v: len(cluster) for cluster in clusters for v in cluster}
    for copies in probe.copies:
        event, n = f"the hub of {copies.name} is the pivot", copies.shape.n
        for hub, *_ in copies.places:
            observations.reach(Situation.SAMPLED_STAR, n)
            observations.count(Check.PIVOT_DISTRIBUTION, nontrivial=True)
            observations.observe(
                Check.PIVOT_DISTRIBUTION, event, 1 / n, hits=size[hub] == n, vertex=hub
            )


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
        observations.observe(Check.PIVOT_DISTRIBUTION, event, chance, hits=gone < paired, vertex=0)


def _events(shape: Graph, observations: Observations) -> Iterator[tuple[str, set[PivotOutput]]]:
    """The events to count: each outcome, and if those are many and rare, keeping each edge."""
    outcomes = pivot_distribution(shape)
    for outcome in outcomes:
        yield f"is clustered {_describe(outcome, observations)}", {outcome}
    if shape.m <= _MOST_EDGES_TESTED < len(outcomes):
        for u, v in shape.edges():
            kept = {it for it in outcomes if it[u] == it[v]}
            yield f"keeps {observations.name(u)} with {observations.name(v)}", kept


def _observe_independence(
    samples: Mapping[int, PivotOutput], law: Law, name: str, observations: Observations
) -> None:
    check, chances = Check.PIVOT_INDEPENDENT, {it: float(chance) for it, chance in law.items()}
    earlier, previous = observations.earlier[name], None
    for v, outcome in samples.items():
        others = {
            "a component is clustered like its previous copy": previous,
            "a component is clustered as under the previous seed": earlier.get(v),
        }
        for event, other in others.items():
            if isinstance(other, tuple):
                observations.count(check, nontrivial=len(law) > 1)
                observations.observe(check, event, chances[other], hits=outcome == other, vertex=v)
        earlier[v] = previous = outcome


def _describe(outcome: PivotOutput, observations: Observations) -> str:
    members: defaultdict[int, list[str]] = defaultdict(list)
    for v, label in enumerate(outcome):
        members[label].append(observations.name(v))
    return " ".join("{" + ", ".join(names) + "}" for names in members.values())
