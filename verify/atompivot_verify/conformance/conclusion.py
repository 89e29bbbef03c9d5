"""From the findings to a verdict on each check, and a list of what went unchecked."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from atompivot_verify.conformance.campaign import Findings
from atompivot_verify.conformance.checks import STATEMENTS, STATISTICAL, Check, checks_for
from atompivot_verify.conformance.evidence import ENOUGH_VARIANCE, FALSE_ALARM_BUDGET
from atompivot_verify.conformance.examination import Incident
from atompivot_verify.conformance.judges.inclusions import SAME_STEP
from atompivot_verify.conformance.results import CheckResult, Failure, Ratio, Validation, Verdict
from atompivot_verify.conformance.settings import Settings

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
        unchecked=tuple(_unchecked(findings, settings)),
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


def _unchecked(findings: Findings, settings: Settings) -> Iterator[str]:
    limit = findings.batcher.limit
    if findings.batcher.was_needed and limit != settings.max_vertices:
        yield f"Large graphs: after a slow run, unions were split into batches of {limit} vertices."
    if findings.batcher.was_needed and settings.max_vertices:
        yield f"Graphs of over {settings.max_vertices} vertices."
    if settings.kind == "any" and settings.ratio is None:
        yield "Quality: ratios are reported, but no bound on them was given."
    if settings.kind == "exact":
        yield "Optimality on large graphs, other than those that were given."
    if settings.kind == "atom-pivot" and not settings.traced:
        yield (
            "Without a trace: the thresholds of Clean and of expansion, the independence of"
            " inclusions, all but the smallest p_v, pivots on graphs with flawed atoms, and whether"
            " clusters that earlier steps create are found."
        )
    elif settings.kind == "atom-pivot" and not findings.incidents:
        together = findings.evidence.tallies.get((Check.INCLUSION_INDEPENDENT, SAME_STEP))
        if not together or together.variance < ENOUGH_VARIANCE:
            yield (
                "Large p_v, and the independence of inclusions within one step: they take atoms"
                " that are merely good, and too few of those were used."
            )
    yield "How running time grows."
