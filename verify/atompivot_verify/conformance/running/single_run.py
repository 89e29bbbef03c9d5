"""One run: the subject answers, and a judge looks at the answer."""

from collections.abc import Callable

from atompivot import Graph
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import FailedRun, Fault
from atompivot_verify.conformance.judges.costs import CostSample
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.judges.run import RunJudge
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.subjects import Subject
from atompivot_verify.conformance.subjects.stopwatch import Stopwatch
from atompivot_verify.solutions.clusterings import Answer


def run_once(
    subject: Subject,
    judge: RunJudge,
    seed: int,
    *,
    record_time: Callable[[Probe, Stopwatch], None] | None = None,
    on_answer: Callable[[Answer], None] | None = None,
) -> list[FailedRun]:
    """The faults of one run on the judge's graph."""
    probe = judge.probe
    try:
        answer = subject.answer(probe, seed)
    except Fault as fault:
        judge.count_unanswered(fault)
        return [FailedRun(fault, probe, seed, stderr=subject.stderr)]
    if record_time:
        record_time(probe, subject.stopwatch)
    if on_answer:
        on_answer(answer)
    faults = judge.judge(answer)
    return [FailedRun(it, probe, seed, answer.clusters, subject.stderr) for it in faults]


def run_again(
    subject: Subject,
    settings: Settings,
    check: Check,
    graph: Graph,
    seed: int,
    observations: Observations | None = None,
) -> list[FailedRun]:
    """One run on its own, to show again a failure of ``check`` that needs no statistics."""
    probe = Probe("the saved graph", graph)
    observations = observations or Observations(subject.first_vertex, strict=True)
    is_on_cost = check in (Check.OPTIMAL, Check.RATIO)
    sample = CostSample(probe, settings.optimum_limit) if is_on_cost else None
    judge = RunJudge(settings, observations, probe, sample)
    return [it for it in run_once(subject, judge, seed) if not it.fault.statistical]
