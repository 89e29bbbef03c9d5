"""From the findings to a verdict on each check."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from atompivot_verify.conformance.campaign import Findings
from atompivot_verify.conformance.checks import STATEMENTS, STATISTICAL, Check, checks_for
from atompivot_verify.conformance.evidence import ENOUGH_VARIANCE, FALSE_ALARM_BUDGET
from atompivot_verify.conformance.examination import Incident
from atompivot_verify.conformance.results import CheckResult, Failure, Ratio, Validation, Verdict
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.unchecked import unchecked

_SHRINK_SECONDS = 10

Describe = Callable[[Incident, float], Failure]
"""Shrinks an incident for at most so many seconds, and says how to replay it."""


def conclude(
    findings: Findings, settings: Settings, name: str, command: Sequence[str], describe: Describe
) -> Validation:
    to_shrink = sum(not it.fault.statistical for it in findings.incidents.values())
    seconds = _SHRINK_SECONDS * settings.effort / max(1, to_shrink)
    failures = {check: describe(it, seconds) for check, it in findings.incidents.items()}
    return Validation(
        implementation=name,
        command=tuple(command),
        kind=settings.kind,
        emits=settings.emits,
        profile=settings.profile,
        preset=settings.preset,
        seed=settings.seed,
        runs=findings.evidence.cases[Check.RUNS],
        checks=tuple(_result(it, findings, failures.get(it)) for it in checks_for(settings)),
        ratios=tuple(_by_family(findings.ratios)),
        unchecked=tuple(unchecked(findings, settings)),
        false_alarm_budget=FALSE_ALARM_BUDGET,
    )


def failure_of(incident: Incident, first_vertex: int) -> Failure:
    return Failure(
        check=incident.fault.check.value,
        graph=incident.probe.graph,
        clusters=incident.clusters,
        seed=incident.seed,
        expected=incident.fault.expected,
        actual=incident.fault.actual,
        first_vertex=first_vertex,
        stderr=incident.stderr,
        statistical=incident.fault.statistical,
    )


def _result(check: Check, findings: Findings, failure: Failure | None) -> CheckResult:
    evidence = findings.evidence
    if failure:
        verdict = findings.incidents[check].fault.verdict
        detail = f"expected {failure.expected}; got {failure.actual}"
    else:
        verdict, detail = unfailed(check, findings)
    best = evidence.best_tally(check) if check in STATISTICAL else None
    return CheckResult(
        id=check.value,
        statement=STATEMENTS[check],
        verdict=verdict,
        cases=evidence.cases[check],
        nontrivial_cases=evidence.nontrivial[check],
        detail=detail,
        detectable_bias=best.detectable_bias if best else None,
        failure=failure,
    )


def unfailed(check: Check, findings: Findings) -> tuple[Verdict, str]:
    evidence = findings.evidence
    if findings.stopped:
        return Verdict.SKIPPED, "the validation ended at a failure"
    if check in evidence.unsettled:
        return Verdict.INCONCLUSIVE, evidence.unsettled[check]
    if not evidence.nontrivial[check]:
        return Verdict.VACUOUS, "no case arose that could have exposed a fault"
    if check in STATISTICAL and evidence.variance(check) < ENOUGH_VARIANCE:
        return Verdict.INCONCLUSIVE, "too few samples to notice even a gross bias"
    if check in (Check.NO_MISSED_ATOM, Check.ATOM_WHOLE) and evidence.tolerated_misses:
        misses = evidence.tolerated_misses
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
