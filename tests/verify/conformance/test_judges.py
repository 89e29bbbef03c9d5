from fractions import Fraction
from itertools import permutations
from random import Random

import pytest

from atompivot import PRESETS, AtomStep, Graph, Parameters, PivotStep, SingletonStep
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.evidence import Evidence, Fault
from atompivot_verify.conformance.judges.pivot_outputs import judge_producible, pivot_distribution
from atompivot_verify.conformance.judges.trace import TraceJudge
from atompivot_verify.conformance.judges.watch import VeryGoodWatch
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.settings import PRESET_NAMES, Settings
from atompivot_verify.instances import gadgets
from atompivot_verify.instances.builders import planted_partition
from atompivot_verify.instances.small_graphs import graphs_up_to
from atompivot_verify.spec.atom_rule import GrowingAtom
from atompivot_verify.spec.definitions import average_goodness, neighbourhoods_of, shares, without
from atompivot_verify.spec.very_good import find_good_on_average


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
    clusters = tuple(frozenset(v for v in range(graph.n) if labels[v] == it) for it in set(labels))
    try:
        judge_producible(Probe("", graph), clusters, Evidence(0))
    except Fault:
        return False
    return True


def test_pivots_outputs_and_their_law_agree_with_trying_every_order():
    for graph in graphs_up_to(5):
        law = by_every_order(graph)
        assert pivot_distribution(graph) == law
        assert {it for it in labelings(graph.n) if is_producible(graph, it)} == law.keys()


def test_the_watch_agrees_with_a_fresh_search_after_each_deletion():
    parameters, answers = Parameters("0.25"), []
    for seed in range(30):
        graph, rng = planted_partition(40, 3, 0.03, seed=seed)[0], Random(seed)
        around = neighbourhoods_of(graph)
        watch = VeryGoodWatch(Probe("", graph), around, parameters)
        while around:
            linked = {v: near for v, near in around.items() if len(near) > 1}
            answers.append(bool(watch.find()))
            assert answers[-1] == bool(find_good_on_average(linked, parameters.epsilon**2))
            if answers[-1]:
                break
            gone = rng.choice(list(around))
            watch.touch(around[gone])
            around.update(without(around, {gone}))
            del around[gone]
    assert answers.count(True) > 20
    assert answers.count(False) > 100


@pytest.mark.parametrize("preset", PRESET_NAMES)
@pytest.mark.parametrize("surplus", [0, 1])
def test_gadgets_straddle_the_papers_expansion_rule(preset, surplus):
    parameters = PRESETS[preset]
    for size in range(17, 50):
        around = neighbourhoods_of(gadgets.at_expansion_threshold(size, surplus, parameters))
        core = frozenset(range(size))
        atom = GrowingAtom(around, core, parameters.epsilon_prime)
        alpha_v, beta_v = shares(around, core, size)
        assert atom.surplus(size) == surplus
        assert (beta_v > 1 - beta_v + alpha_v + 2 * parameters.epsilon_prime) == (surplus > 0)
        assert Fraction(*atom.odds(size)) == beta_v / (1 + alpha_v)


def test_the_large_gadget_may_not_be_skipped():
    parameters = PRESETS["sharp"]
    graph = gadgets.very_good_at_expansion_threshold(1, parameters)
    clique = frozenset(v for v in range(graph.n) if len(graph.adjacent(v)) >= graph.n - 3)
    assert average_goodness(neighbourhoods_of(graph), clique) <= parameters.epsilon**2


def judge_trace(graph, steps, kind="atom-pivot"):
    settings = Settings(kind=kind, emits="trace")
    TraceJudge(Probe("", graph), settings, Evidence(0, strict=True)).judge(steps)


def alone(v):
    return [
        PivotStep(v, frozenset({v})),
        AtomStep(v, frozenset({v}), (), frozenset({v})),
        SingletonStep(frozenset({v})),
    ]


@pytest.mark.parametrize("isolated", alone(3))
@pytest.mark.parametrize("order", [1, -1])
def test_an_isolated_vertex_may_leave_at_any_time_by_any_step(isolated, order):
    steps = [isolated, PivotStep(1, frozenset({0, 1, 2}))]
    judge_trace(Graph(4, [(0, 1), (1, 2)]), steps[::order])


EDGE = frozenset({0, 1})


@pytest.mark.parametrize(
    ("steps", "kind", "check"),
    [
        ([PivotStep(0, EDGE)], "atom-pivot", Check.NO_MISSED_ATOM),
        ([AtomStep(0, EDGE, (), EDGE)], "pivot", Check.PIVOT_NEIGHBOURHOOD),
        ([SingletonStep(frozenset({0}))], "atom-pivot", Check.PIVOT_NEIGHBOURHOOD),
        ([AtomStep(0, frozenset(), (), frozenset())], "atom-pivot", Check.CORE_CLEAN),
        ([AtomStep(2, EDGE, (), EDGE)], "atom-pivot", Check.CORE_CLEAN),
        ([AtomStep(0, EDGE, (1,), EDGE)], "atom-pivot", Check.EXPANSION_LEGAL),
        ([AtomStep(0, EDGE, (), EDGE | {2})], "atom-pivot", Check.ATOM_CLUSTER),
        ([*alone(2)[:1], AtomStep(2, EDGE, (), EDGE)], "atom-pivot", Check.CORE_CLEAN),
        ([*alone(2)[:1], PivotStep(2, EDGE)], "pivot", Check.PIVOT_NEIGHBOURHOOD),
    ],
)
def test_a_nonsensical_step_is_a_fault(steps, kind, check):
    with pytest.raises(Fault) as raised:
        judge_trace(Graph(3, [(0, 1)]), steps, kind)
    assert raised.value.check is check
