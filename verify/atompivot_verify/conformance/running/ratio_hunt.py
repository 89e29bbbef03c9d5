"""The search for the graph on which an implementation costs most against the optimum.

Its runs only choose that graph. Fresh runs then judge it, so the choice costs no false alarm.
"""

import math
import statistics
import time
from functools import partial

from atompivot import Graph
from atompivot_verify.conformance.judges.run import Purpose, RunJudge
from atompivot_verify.conformance.probes import Probe, Repeated, copies_of
from atompivot_verify.conformance.running.findings import Findings
from atompivot_verify.conformance.running.single_run import run_once
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.subjects import Subject
from atompivot_verify.conformance.workloads.hard_graphs import hard_patterns
from atompivot_verify.conformance.workloads.stages import Builder, Stage
from atompivot_verify.search.evolution import MOST_VERTICES, Evolution, Scope, Trial
from atompivot_verify.search.hasty_optimum import hasty_optimum
from atompivot_verify.solutions.clusterings import Answer

_RUNS = 100
_SECONDS = 20
_RUNS_FOR_THE_LEAD = 5
_WORK_OF_A_RUN = 200_000
_WORK_OF_AN_OPTIMUM = 50_000
# A run has copies of the graph, which steady its mean: about so many vertices and edges.
_SIZE_OF_A_RUN = 8000
_LEAST_COPIES = 4


def worst_stage(subject: Subject, settings: Settings, findings: Findings) -> Stage | None:
    """The stage that judges the worst graph found, if one was."""
    deadline = time.monotonic() + _SECONDS * settings.effort
    all_work = _RUNS * _WORK_OF_A_RUN * settings.effort
    give_up = Trial(None, all_work)
    highest_ratio = 1.0

    def measure(graph: Graph, _: int) -> Trial:
        nonlocal highest_ratio
        if findings.failed_runs or time.monotonic() > deadline:
            return give_up
        best, work = hasty_optimum(graph, _WORK_OF_AN_OPTIMUM)
        if not best.cost == best.lower_bound > 0:
            return Trial(None, work)
        probe = _copies("a graph of the search", graph, settings)
        if probe.graph.n < settings.min_vertices:
            return Trial(None, work)
        answers: list[Answer] = []
        judge = RunJudge(settings, findings.observations, probe)
        attempt = partial(run_once, subject, judge, on_answer=answers.append)
        ratio = math.inf
        # A graph that takes the lead may only have been unlucky.
        while len(answers) < _RUNS_FOR_THE_LEAD and ratio > highest_ratio:
            if not findings.run(probe, attempt, f"{settings.seed}/search"):
                return Trial(None, work)
            if findings.failed_runs:
                return give_up
            ratio = max(1, _sure_cost(probe, answers) / best.cost)
        highest_ratio = max(highest_ratio, ratio)
        return Trial(1 / ratio, _WORK_OF_A_RUN * len(answers))

    most_vertices = min(MOST_VERTICES, settings.max_vertices or MOST_VERTICES)
    hard = tuple(hard_patterns(settings.parameters))
    scope = Scope(settings.parameters, settings.seed, all_work, most_vertices, starts=hard)
    worst = Evolution(measure, scope).run() if most_vertices > 2 else None
    if worst is None:
        return None
    name = f"the search's worst graph ({worst.description})"
    build = Builder(name, partial(_copies, name, worst.graph, settings))
    return Stage(build, settings.kind.ratio_runs, Purpose.COST)


def _copies(name: str, graph: Graph, settings: Settings) -> Probe:
    count = max(_LEAST_COPIES, _SIZE_OF_A_RUN // (graph.n + graph.m))
    if settings.max_vertices:
        count = min(count, settings.max_vertices // graph.n)
    return copies_of(name, [Repeated(name, graph, count)])


def _sure_cost(probe: Probe, answers: list[Answer]) -> float:
    """The copies' mean cost less two standard errors, so that one unlucky copy leads nowhere."""
    costs = []
    for answer in answers:
        cluster_of = {v: cluster for cluster in answer.clusters for v in cluster}
        for place in probe.copies[0].places:
            costs.append(sum(len(probe.around[v] ^ cluster_of[v]) for v in place) / 2)
    return statistics.fmean(costs) - 2 * statistics.pstdev(costs) / math.sqrt(len(costs))
