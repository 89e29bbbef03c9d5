"""Running the stages in order, and keeping the first incident of each check."""

import time
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from random import Random

from atompivot_verify.conformance.batching import Batcher
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.evidence import RATIO_BUDGET, Evidence
from atompivot_verify.conformance.examination import Examination, Incident
from atompivot_verify.conformance.judges.costs import CostSample
from atompivot_verify.conformance.results import Ratio
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.stages import Purpose, Stage
from atompivot_verify.conformance.subjects import Subject

Progress = Callable[[int, int], None]

_MOST_RUNS_FOR_RATIO = 200
# For each family, spent on looking for rare, costly outputs. Other kinds have less time to spare.
_SECONDS_FOR_RATIO = {"any": 1.5, "pivot": 0.5}
_MOST_RUNS_AFTER_A_MISS = 10


@dataclass
class Findings:
    """The work ends when a check in ``stop_at`` fails, and always when a run goes wrong."""

    evidence: Evidence
    stop_at: Collection[Check]
    batcher: Batcher = field(default_factory=lambda: Batcher(None))
    incidents: dict[Check, Incident] = field(default_factory=dict)
    ratios: list[Ratio] = field(default_factory=list)
    _used_seeds: set[int] = field(default_factory=lambda: {0})

    @property
    def stopped(self) -> bool:
        return any(check is Check.RUNS or check in self.stop_at for check in self.incidents)

    def run(self, attempt: Callable[[int], list[Incident]], source: str) -> None:
        """Run under a new seed, and again after a tolerated miss: several in a row are no luck."""
        for seed in islice(self._seeds(source), 1 + _MOST_RUNS_AFTER_A_MISS):
            if self.stopped:
                return
            misses = self.evidence.tolerated_misses
            for incident in attempt(seed):
                self.incidents.setdefault(incident.fault.check, incident)
            if self.evidence.tolerated_misses == misses:
                return

    def _seeds(self, source: str) -> Iterator[int]:
        """Distinct, scattered, and small enough for a C int."""
        rng = Random(source)
        while True:
            if (seed := rng.getrandbits(31)) not in self._used_seeds:
                self._used_seeds.add(seed)
                yield seed


def run_stages(
    subject: Subject,
    settings: Settings,
    stages: Sequence[Stage],
    stop_at: Collection[Check],
    progress: Progress | None = None,
) -> Findings:
    findings = Findings(Evidence(subject.first_vertex), stop_at, Batcher(settings.max_vertices))
    ratio_error = RATIO_BUDGET / max(1, sum(stage.purpose is Purpose.COST for stage in stages))
    for index, stage in enumerate(stages):
        if not findings.stopped and stage.wanted(findings.evidence):
            examination = Examination(
                subject,
                settings,
                findings.evidence,
                stage.probe,
                ratio_error=ratio_error,
                purpose=stage.purpose,
            )
            run_stage = _sample_costs if stage.purpose is Purpose.COST else _run_in_batches
            run_stage(stage, examination, findings, f"{settings.seed}/{index}")
        if progress:
            progress(index + 1, len(stages))
    return findings


def _run_in_batches(
    stage: Stage, examination: Examination, findings: Findings, source: str
) -> None:
    for done in range(stage.runs):
        if findings.stopped or not stage.wanted(findings.evidence):
            return
        for i, probe in enumerate(findings.batcher.batches(stage.probe, whole=False)):
            batch = replace(examination, probe=probe, record_time=findings.batcher.record)
            findings.run(batch.run, f"{source}/{done}/{i}")


def _sample_costs(stage: Stage, examination: Examination, findings: Findings, source: str) -> None:
    """With a ratio to hold, go on past the stage's runs until it is settled and the time is up."""
    settings, ratio = examination.settings, examination.settings.ratio
    if not findings.batcher.batches(stage.probe, whole=True):
        return
    sample = CostSample(stage.probe, settings.optimum_limit)
    deadline = time.monotonic() + _SECONDS_FOR_RATIO.get(settings.kind, 0) * settings.effort
    for done in range(_MOST_RUNS_FOR_RATIO * settings.effort):
        is_open = (
            ratio is not None
            and not findings.incidents
            and (time.monotonic() < deadline or sample.may_settle(ratio))
        )
        if done >= stage.runs and not is_open:
            break
        findings.run(replace(examination, sample=sample).run, f"{source}/{done}")
    if sample.has_runs:
        findings.ratios.append(sample.summary())
        if ratio is not None and (doubt := sample.doubt(ratio)):
            findings.evidence.unsettled.setdefault(Check.RATIO, doubt)
