from fractions import Fraction
from itertools import permutations

import pytest

from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.judges.pivot_outputs import (
    has_only_flawless_atoms,
    judge_contention,
    judge_producible,
)
from atompivot_verify.conformance.judges.pivot_variants import pivot_distribution
from atompivot_verify.conformance.judges.run import Purpose
from atompivot_verify.conformance.kinds import KINDS
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.settings import PRESET_NAMES, Settings
from atompivot_verify.conformance.workloads.plan import plan
from atompivot_verify.instances.gadgets import contested_clique, path
from atompivot_verify.instances.small_graphs import graphs_up_to


def labelings(n):
    """Each partition of n vertices, as the least vertex of each vertex's cluster."""
    if n == 0:
        return [()]
    return [(*rest, label) for rest in labelings(n - 1) for label in {*rest, n - 1}]


def by_every_order(graph):
    law, orders = {}, list(permutations(range(graph.n)))
    for order in orders:
        label = {}
        for pivot in order:
            if pivot not in label:
                cluster = graph.neighbourhood(pivot) - label.keys()
                label.update(dict.fromkeys(cluster, min(cluster)))
        outcome = tuple(label[v] for v in range(graph.n))
        law[outcome] = law.get(outcome, 0) + Fraction(1, len(orders))
    return law


def is_producible(graph, labels):
    cluster_of = {
        v: frozenset(u for u in range(graph.n) if labels[u] == labels[v]) for v in range(graph.n)
    }
    try:
        judge_producible(Probe("", graph).around, cluster_of, Observations(0))
    except Fault:
        return False
    return True


def test_pivots_outputs_and_their_law_agree_with_trying_every_order():
    for graph in graphs_up_to(5):
        law = by_every_order(graph)
        assert pivot_distribution(graph) == law
        assert {it for it in labelings(graph.n) if is_producible(graph, it)} == law.keys()


@pytest.mark.parametrize(
    ("clusters", "why"),
    [
        ([{0, 1, 2, 3}], "no member is adjacent to all the others (even 1 lacks 3)"),
        (
            [{0}, {1}, {2}, {3}],
            "a pivot at 0 would also take 1, whose own cluster {1} cannot leave",
        ),
    ],
)
def test_an_impossible_output_is_told_why(clusters, why):
    cluster_of = {v: frozenset(it) for it in clusters for v in it}
    with pytest.raises(Fault) as raised:
        judge_producible(Probe("", path(4)).around, cluster_of, Observations(0))
    assert why in raised.value.actual


def test_the_chances_of_contention_are_pivots():
    probe = Probe("", contested_clique(6))
    excess = 0
    for outcome, chance in pivot_distribution(probe.graph).items():
        clusters = [frozenset(v for v in range(8) if outcome[v] == it) for it in set(outcome)]
        judge_contention(probe, clusters, observations := Observations(0))
        [counted] = observations.frequency_tests.values()
        excess += chance * (counted.hits - counted.mean)
    assert excess == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize("preset", PRESET_NAMES)
def test_no_stage_about_the_distribution_goes_unjudged(preset):
    settings = Settings(kind=KINDS["atom-pivot"], emits="labels", preset=preset)
    purposes = Purpose.DISTRIBUTION, Purpose.CONTENTION
    probes = [stage.probe for stage in plan(settings, Observations(0)) if stage.purpose in purposes]
    assert {has_only_flawless_atoms(it.around, settings.parameters) for it in probes} == {True}
