"""Running the stages in order."""

import time
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from functools import partial

from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.judges.costs import CostSample
from atompivot_verify.conformance.judges.observations import RATIO_BUDGET, Observations
from atompivot_verify.conformance.judges.run import Purpose, RunJudge
from atompivot_verify.conformance.running.batching import Batcher
from atompivot_verify.conformance.running.findings import Findings
from atompivot_verify.conformance.running.single_run import run_once
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.subjects import Subject
from atompivot_verify.conformance.workloads.stages import Stage

Progress = Callable[[int, int], None]

_MOST_RUNS_FOR_RATIO = 200


def run_stages(
    subject: Subject,
    settings: Settings,
    stages: Sequence[Stage],
    stop_at: Collection[Check],
    progress: Progress | None = None,
) -> Findings:
    findings = Findings(Observations(subject.first_vertex), stop_at, Batcher(settings.max_vertices))
    ratio_error = RATIO_BUDGET / max(1, sum(stage.purpose is Purpose.COST for stage in stages))
    for index, stage in enumerate(stages):
        if not findings.stopped and stage.wanted(findings.observations):
            judge = RunJudge(
                settings,
                findings.observations,
                stage.probe,
                ratio_error=ratio_error,
                purpose=stage.purpose,
            )
            run_stage = _sample_costs if stage.purpose is Purpose.COST else _run_in_batches
            run_stage(subject, stage, judge, findings, f"{settings.seed}/{index}")
        if progress:
            progress(index + 1, len(stages))
    return findings


def _run_in_batches(
    subject: Subject, stage: Stage, judge: RunJudge, findings: Findings, source: str
) -> None:
    for done in range(stage.runs):
        if findings.stopped or not stage.wanted(findings.observations):
            return
        for i, probe in enumerate(findings.batcher.batches(stage.probe, whole=False)):
            of_batch = replace(judge, probe=probe)
            attempt = partial(run_once, subject, of_batch, record_time=findings.batcher.record)
            findings.run(attempt, f"{source}/{done}/{i}")


def _sample_costs(
    subject: Subject, stage: Stage, judge: RunJudge, findings: Findings, source: str
) -> None:
    """With a ratio to hold, go on past the stage's runs until it is settled and the time is up."""
    settings, ratio = judge.settings, judge.settings.ratio
    if not findings.batcher.batches(stage.probe, whole=True):
        return
    sample = CostSample(stage.probe, settings.optimum_limit)
    deadline = time.monotonic() + settings.kind.ratio_seconds * settings.effort
    for done in range(_MOST_RUNS_FOR_RATIO * settings.effort):
        is_open = (
            ratio is not None
            and not findings.failed_runs
            and (time.monotonic() < deadline or sample.may_settle(ratio))
        )
        if done >= stage.runs and not is_open:
            break
        findings.run(partial(run_once, subject, replace(judge, sample=sample)), f"{source}/{done}")
    if sample.has_runs:
        findings.ratios.append(sample.summary())
        if ratio is not None and (doubt := sample.doubt(ratio)):
            findings.observations.unsettled.setdefault(Check.RATIO, doubt)
