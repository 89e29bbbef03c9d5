"""From the findings to a verdict on each check."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from atompivot_verify.conformance.checks import STATEMENTS, STATISTICAL, Check
from atompivot_verify.conformance.faults import FailedRun
from atompivot_verify.conformance.judges.observations import ENOUGH_VARIANCE, FALSE_ALARM_BUDGET
from atompivot_verify.conformance.results import CheckResult, Failure, Ratio, Validation, Verdict
from atompivot_verify.conformance.running.findings import Findings
from atompivot_verify.conformance.running.unchecked import unchecked
from atompivot_verify.conformance.settings import Settings

_SHRINK_SECONDS = 10

Describe = Callable[[FailedRun, float], Failure]
"""Shrinks a failed run's graph for at most so many seconds, and says how to replay it."""


def validation_of(
    findings: Findings, settings: Settings, name: str, command: Sequence[str], describe: Describe
) -> Validation:
    to_shrink = sum(not it.fault.statistical for it in findings.failed_runs.values())
    seconds = _SHRINK_SECONDS * settings.effort / max(1, to_shrink)
    failures = {check: describe(it, seconds) for check, it in findings.failed_runs.items()}
    return Validation(
        implementation=name,
        command=tuple(command),
        kind=settings.kind.name,
        emits=settings.emits,
        profile=settings.profile,
        preset=settings.preset,
        seed=settings.seed,
        runs=findings.observations.cases[Check.RUNS],
        checks=tuple(_result(it, findings, failures.get(it)) for it in settings.checks),
        ratios=tuple(_by_family(findings.ratios)),
        unchecked=tuple(unchecked(findings, settings)),
        false_alarm_budget=FALSE_ALARM_BUDGET,
    )


def failure_of(failed_run: FailedRun, first_vertex: int) -> Failure:
    return Failure(
        check=failed_run.fault.check.value,
        graph=failed_run.probe.graph,
        clusters=failed_run.clusters,
        seed=failed_run.seed,
        expected=failed_run.fault.expected,
        actual=failed_run.fault.actual,
        first_vertex=first_vertex,
        stderr=failed_run.stderr,
        statistical=failed_run.fault.statistical,
    )


def _result(check: Check, findings: Findings, failure: Failure | None) -> CheckResult:
    observations = findings.observations
    if failure:
        verdict = findings.failed_runs[check].fault.verdict
        detail = f"expected {failure.expected}; got {failure.actual}"
    else:
        verdict, detail = verdict_without_failure(check, findings)
    best = observations.best_frequency_test(check) if check in STATISTICAL else None
    return CheckResult(
        id=check.value,
        statement=STATEMENTS[check],
        verdict=verdict,
        cases=observations.cases[check],
        nontrivial_cases=observations.nontrivial[check],
        detail=detail,
        detectable_bias=best.detectable_bias if best else None,
        failure=failure,
    )


def verdict_without_failure(check: Check, findings: Findings) -> tuple[Verdict, str]:
    observations = findings.observations
    if findings.stopped:
        return Verdict.SKIPPED, "the validation ended at a failure"
    if check in observations.unsettled:
        return Verdict.INCONCLUSIVE, observations.unsettled[check]
    if not observations.nontrivial[check]:
        return Verdict.VACUOUS, "no case arose that could have exposed a fault"
    if check in STATISTICAL and observations.variance(check) < ENOUGH_VARIANCE:
        return Verdict.INCONCLUSIVE, "too few samples to notice even a gross bias"
    if check in (Check.NO_MISSED_ATOM, Check.ATOM_WHOLE) and observations.tolerated_misses:
        misses = observations.tolerated_misses
        return Verdict.PASSED, f"misses on small graphs: {misses}, which a chance of 1/n³ explains"
    return Verdict.PASSED, ""


def _by_family(ratios: Sequence[Ratio]) -> Iterator[Ratio]:
    for family in dict.fromkeys(ratio.family for ratio in ratios):
        members = [ratio for ratio in ratios if ratio.family == family]
        yield Ratio(
            family=family,
            runs=sum(it.runs for it in members),
            mean_cost=sum((it.mean_cost for it in members), Fraction()),
            lower_bound=sum(it.lower_bound for it in members),
            upper_bound=sum(it.upper_bound for it in members),
        )
