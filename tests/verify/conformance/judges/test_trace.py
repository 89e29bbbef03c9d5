import pytest

from atompivot import PRESETS, AtomStep, Graph, PivotStep, SingletonStep
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.judges.trace import TraceJudge
from atompivot_verify.conformance.kinds import KINDS
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.instances import gadgets


def judge_trace(graph, steps, kind="atom-pivot"):
    settings = Settings(kind=KINDS[kind], emits="trace")
    TraceJudge(Probe("", graph), settings, Observations(0, strict=True)).judge(steps)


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


@pytest.mark.parametrize("is_owed", [False, True])
def test_only_an_atom_that_could_be_skipped_shows_that_good_clusters_are_taken(is_owed):
    parameters = PRESETS["sharp"]
    small = gadgets.at_expansion_threshold(30, 0, parameters)
    graph = gadgets.very_good_at_expansion_threshold(0, parameters) if is_owed else small
    core = frozenset(v for v in range(graph.n) if len(graph.adjacent(v)) >= graph.n - 3)
    settings = Settings(kind=KINDS["atom-pivot"], emits="trace", preset="sharp")
    observations = Observations(0)
    TraceJudge(Probe("", graph), settings, observations).judge(
        [AtomStep(max(core), core, (), core)]
    )
    assert observations.nontrivial[Check.EXPANSION_LEGAL] == 1
    assert observations.took_merely_good_atom != is_owed
