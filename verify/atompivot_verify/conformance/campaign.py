"""Running the stages in order, and keeping the first incident of each check."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from random import Random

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
_MOST_RUNS_AFTER_A_MISS = 10


@dataclass
class Findings:
    """The work ends when a check in ``stop_at`` fails, and always when a run goes wrong."""

    evidence: Evidence
    stop_at: Collection[Check]
    incidents: dict[Check, Incident] = field(default_factory=dict)
    ratios: list[Ratio] = field(default_factory=list)
    too_large: list[str] = field(default_factory=list)

    @property
    def stopped(self) -> bool:
        return any(check is Check.RUNS or check in self.stop_at for check in self.incidents)

    def repeat(
        self, run: Callable[[int], list[Incident]], source: str, wanted: Callable[[int], bool]
    ) -> None:
        """Run under new seeds while ``wanted(runs so far)``, or while the runs miss atoms.

        A miss on a small graph may be bad luck; several in a row are not.
        """
        seeds, retries = _seeds(source), 0
        for done in count():
            if self.stopped or not wanted(done):
                return
            missed = True
            while missed and not self.stopped:
                before = self.evidence.tolerated_misses
                for incident in run(next(seeds)):
                    self.incidents.setdefault(incident.fault.check, incident)
                missed = self.evidence.tolerated_misses > before
                retries += missed
                missed &= retries <= _MOST_RUNS_AFTER_A_MISS


def _seeds(source: str) -> Iterator[int]:
    """Distinct, scattered, and small enough for a C int."""
    rng, used = Random(source), {0}
    while True:
        if (seed := rng.getrandbits(31)) not in used:
            used.add(seed)
            yield seed


def run_stages(
    subject: Subject,
    settings: Settings,
    stages: Sequence[Stage],
    stop_at: Collection[Check],
    progress: Progress | None = None,
) -> Findings:
    findings = Findings(Evidence(subject.first_vertex), stop_at)
    ratio_error = RATIO_BUDGET / max(1, sum(stage.purpose is Purpose.COST for stage in stages))
    for index, stage in enumerate(stages):
        if findings.stopped:
            break
        if not stage.wanted(findings.evidence):
            continue
        probe = stage.probe
        if settings.max_vertices is not None and probe.graph.n > settings.max_vertices:
            findings.too_large.append(probe.name)
            continue
        costed = stage.purpose is Purpose.COST
        sample = CostSample(probe, settings.optimum_limit) if costed else None
        copies = stage.purpose is Purpose.DISTRIBUTION
        exam = Examination(subject, settings, findings.evidence, probe, sample, ratio_error, copies)
        _run_stage(stage, exam, findings, f"{settings.seed}/{index}")
        if progress:
            progress(index + 1, len(stages))
    return findings


def _run_stage(stage: Stage, examination: Examination, findings: Findings, source: str) -> None:
    sample, ratio = examination.sample, examination.settings.ratio
    most = _MOST_RUNS_FOR_RATIO * examination.settings.effort

    def wanted(done: int) -> bool:
        if done < stage.runs:
            return stage.wanted(findings.evidence)
        if sample is None or ratio is None or findings.incidents:
            return False
        return done < most and sample.may_settle(ratio)

    findings.repeat(examination.run, source, wanted)
    if sample and sample.has_runs:
        findings.ratios.append(sample.summary())
        if ratio is not None and (doubt := sample.doubt(ratio)):
            findings.evidence.unsettled.setdefault(Check.RATIO, doubt)
