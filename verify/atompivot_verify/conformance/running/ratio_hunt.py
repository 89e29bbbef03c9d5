"""The search for the graph on which an implementation costs most against the optimum.

Its runs only choose that graph. Fresh runs then judge it, so the choice costs no false alarm.
"""

import math
import statistics
import time
from functools import partial

from atompivot import Graph
from atompivot_verify.conformance.judges.run import Purpose, RunJudge
from atompivot_verify.conformance.probes import Probe, copies_of
from atompivot_verify.conformance.running.findings import Findings
from atompivot_verify.conformance.running.single_run import run_once
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.subjects import Subject
from atompivot_verify.conformance.workloads.hard_graphs import hard_patterns
from atompivot_verify.conformance.workloads.stages import Builder, Stage
from atompivot_verify.search.evolution import MOST_VERTICES, Evolution, Scope, Trial
from atompivot_verify.search.hasty_optimum import hasty_optimum
from atompivot_verify.solutions.clusterings import Answer

_RUNS, _SECONDS, _RUNS_FOR_THE_LEAD = 100, 20, 5
_WORK_OF_A_RUN, _WORK_OF_AN_OPTIMUM = 200_000, 50_000
# A run has copies of the graph, which steady its mean: about so many vertices and edges.
_SIZE_OF_A_RUN, _LEAST_COPIES = 8000, 4


def worst_stage(subject: Subject, settings: Settings, findings: Findings) -> Stage | None:
    """The stage that judges the worst graph found, if one was."""
    ratios: list[float] = [1]

    def measure(graph: Graph, _: int) -> Trial:
        if findings.failed_runs or time.monotonic() > deadline:
            return Trial(None, scope.work)
        best, work = hasty_optimum(graph, _WORK_OF_AN_OPTIMUM)
        if not best.cost == best.lower_bound > 0:
            return Trial(None, work)
        probe, answers = _copies("a graph of the search", graph, settings), list[Answer]()
        judge = RunJudge(settings, findings.observations, probe)
        attempt, ratio = partial(run_once, subject, judge, on_answer=answers.append), math.inf
        # A graph that takes the lead may only have been unlucky.
        while len(answers) < _RUNS_FOR_THE_LEAD and ratio > max(ratios):
            is_large_enough = probe.graph.n >= settings.min_vertices
            if not (is_large_enough and findings.run(probe, attempt, f"{settings.seed}/search")):
                return Trial(None, work)
            if findings.failed_runs:
                return Trial(None, scope.work)
            ratio = max(1, _sure_cost(probe, answers) / best.cost)
        ratios.append(ratio)
        return Trial(1 / ratio, _WORK_OF_A_RUN * len(answers))

    work = _RUNS * _WORK_OF_A_RUN * settings.effort
    deadline = time.monotonic() + _SECONDS * settings.effort
    most = min(MOST_VERTICES, settings.max_vertices or MOST_VERTICES)
    hard = tuple(hard_patterns(settings.parameters))
    scope = Scope(settings.parameters, settings.seed, work, most, starts=hard)
    worst = Evolution(measure, scope).run() if most > 2 else None
    if worst is None:
        return None
    name = f"the search's worst graph ({worst.description})"
    build = Builder(name, partial(_copies, name, worst.graph, settings))
    return Stage(build, settings.kind.ratio_runs, Purpose.COST)


def _copies(name: str, graph: Graph, settings: Settings) -> Probe:
    count = max(_LEAST_COPIES, _SIZE_OF_A_RUN // (graph.n + graph.m))
    if settings.max_vertices:
        count = min(count, settings.max_vertices // graph.n)
    return copies_of(name, [(name, graph, count)])


def _sure_cost(probe: Probe, answers: list[Answer]) -> float:
    """The copies' mean cost less two standard errors, so that one unlucky copy leads nowhere."""
    outputs = ({v: cluster for cluster in it.clusters for v in cluster} for it in answers)
    costs = [
        sum(len(probe.around[v] ^ cluster_of[v]) for v in place) / 2
        for cluster_of in outputs
        for place in probe.copies[0].places
    ]
    return statistics.fmean(costs) - 2 * statistics.pstdev(costs) / math.sqrt(len(costs))
