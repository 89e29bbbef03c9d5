"""Running the stages in order."""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import count

from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import FailedRun, Fault
from atompivot_verify.conformance.judges.costs import CostSample
from atompivot_verify.conformance.judges.observations import RATIO_BUDGET
from atompivot_verify.conformance.judges.run import Purpose, RunJudge
from atompivot_verify.conformance.running.findings import Findings
from atompivot_verify.conformance.running.ratio_hunt import worst_stage
from atompivot_verify.conformance.running.single_run import run_once
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.subjects import Subject
from atompivot_verify.conformance.subjects.lasting_command import LastingCommand
from atompivot_verify.conformance.workloads.stages import Stage

Progress = Callable[[int, int], None]

_MOST_RUNS_FOR_RATIO = 200
# A mean that is above the ratio gets more runs, if so many could prove that.
_MOST_RUNS_TO_FAIL = 1500


def run_stages(
    subject: Subject,
    settings: Settings,
    stages: Sequence[Stage],
    findings: Findings,
    progress: Progress | None = None,
    *,
    searches: bool = False,
) -> None:
    """Run each stage that is due. If it ``searches``, one on the worst graph found comes last."""
    ratio_error = RATIO_BUDGET / (1 + sum(stage.purpose is Purpose.COST for stage in stages))

    def with_the_worst() -> Iterator[Stage]:
        yield from stages
        if searches and (worst := worst_stage(subject, settings, findings)):
            yield worst

    for index, stage in enumerate(with_the_worst()):
        if is_due(stage, findings):
            judge = RunJudge(
                settings,
                findings.observations,
                stage.probe,
                ratio_error=ratio_error,
                purpose=stage.purpose,
            )
            run_stage = _sample_costs if stage.purpose is Purpose.COST else _run_in_batches
            run_stage(subject, stage, judge, findings, f"{settings.seed}/{index}")
            stage.release()
        if progress:
            progress(index + 1, len(stages) + searches)
    if isinstance(subject, LastingCommand) and (last := subject.latest) and not findings.stopped:
        try:
            subject.finish()
        except Fault as fault:
            failed_run = FailedRun(fault, last.probe, last.seed, stderr=subject.stderr)
            findings.record(last.probe, [failed_run])


def is_due(stage: Stage, findings: Findings) -> bool:
    """Whether a run of this stage is still of use, and within the implementation's means."""
    if findings.stopped or not stage.wanted(findings.observations):
        return False
    return stage.rung is None or findings.pacer.allows(stage.rung)


def _run_in_batches(
    subject: Subject, stage: Stage, judge: RunJudge, findings: Findings, source: str
) -> None:
    record_time = partial(findings.record_time, stage.rung)
    deadline = time.monotonic() + (stage.spare_seconds or math.inf)
    for done in range(stage.runs):
        if not is_due(stage, findings) or time.monotonic() > deadline:
            return
        for i, probe in enumerate(findings.batcher.batches(stage.probe, whole=stage.is_whole)):
            of_batch = replace(judge, probe=probe)
            attempt = partial(run_once, subject, of_batch, record_time=record_time)
            if not findings.run(probe, attempt, f"{source}/{done}/{i}"):
                return


def _sample_costs(
    subject: Subject, stage: Stage, judge: RunJudge, findings: Findings, source: str
) -> None:
    """Measure the stage's costs. A given ratio gets more runs, until it is settled."""
    settings, ratio = judge.settings, judge.settings.ratio
    if not findings.batcher.batches(stage.probe, whole=True):
        return
    sample = CostSample(stage.probe, settings.optimum_limit)
    deadline = time.monotonic() + settings.kind.ratio_seconds * settings.effort

    def needs_more_runs(done: int) -> bool:
        if ratio is None or stage.has_fixed_runs or findings.failed_runs.keys() - {Check.RUNS}:
            return False
        if (needed := sample.runs_to_fail(ratio, judge.ratio_error)) is not None:
            return max(done, needed) < _MOST_RUNS_TO_FAIL * settings.effort
        if done >= _MOST_RUNS_FOR_RATIO * settings.effort:
            return False
        return time.monotonic() < deadline or sample.may_settle(ratio)

    for done in count():
        if done >= stage.runs and not needs_more_runs(done):
            break
        attempt = partial(run_once, subject, replace(judge, sample=sample))
        if not findings.run(stage.probe, attempt, f"{source}/{done}"):
            break
    if sample.has_runs:
        findings.ratios.append(sample.summary())
        if ratio is not None and (doubt := sample.doubt(ratio)):
            findings.observations.unsettled.setdefault(Check.RATIO, doubt)
