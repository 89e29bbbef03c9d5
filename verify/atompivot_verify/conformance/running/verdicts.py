"""From the findings to a verdict on each check."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from atompivot_verify.conformance.checks import STATEMENTS, STATISTICAL, Check
from atompivot_verify.conformance.faults import FailedRun
from atompivot_verify.conformance.judges.observations import ENOUGH_VARIANCE, FALSE_ALARM_BUDGET
from atompivot_verify.conformance.results import CheckResult, Failure, Ratio, Validation, Verdict
from atompivot_verify.conformance.running.findings import Findings
from atompivot_verify.conformance.running.hints import hints
from atompivot_verify.conformance.running.unchecked import unchecked
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.situations import OF_AN_ATOM_STEP, Situation
from atompivot_verify.conformance.workloads.atom_plan import takes_good_clusters
from atompivot_verify.spec.guarantees import MOSTLY_GOOD_GUARANTEES, VERY_GOOD_GUARANTEES

_SHRINK_SECONDS = 10

Describe = Callable[[FailedRun, float], Failure]
"""Shrinks a failed run's graph for at most so many seconds, and says how to replay it."""


def validation_of(
    findings: Findings, settings: Settings, name: str, command: Sequence[str], describe: Describe
) -> Validation:
    """The result, with each failure described and given its hints."""
    to_shrink = sum(not it.fault.statistical for it in findings.failed_runs.values())
    seconds = _SHRINK_SECONDS * settings.effort / max(1, to_shrink)
    failures = {check: describe(it, seconds) for check, it in findings.failed_runs.items()}
    for check, failure in failures.items():
        advice = [failure.hint] if failure.hint else hints(failure, findings, settings)
        failures[check] = replace(failure, hint="; ".join(advice) or None)
    results = [_result(it, findings, settings, failures.get(it)) for it in settings.checks]
    unsettled = [it for it in results if _is_beyond_reach(it, findings, settings)]
    result = Validation(
        implementation=name,
        command=tuple(command),
        kind=settings.kind.name,
        emits=settings.emits,
        profile=settings.profile,
        preset=settings.preset,
        seed=settings.seed,
        runs=findings.observations.cases[Check.RUNS],
        checks=tuple(it for it in results if it not in unsettled),
        ratios=tuple(_by_family(findings.ratios)),
        unchecked=tuple(unchecked(findings, settings, unsettled)),
        false_alarm_budget=FALSE_ALARM_BUDGET,
        inclusion=settings.inclusion,
        only_graphs=settings.only_graphs,
    )
    is_earned = result.passed and Check.NO_MISSED_ATOM in settings.checks
    return _with_guarantee(result, findings, settings) if is_earned else result


def _with_guarantee(result: Validation, findings: Findings, settings: Settings) -> Validation:
    weaker = findings.observations.weaker_promise
    if settings.only_graphs:
        # A few graphs earn nothing, but can show that the stronger promise is broken.
        reason = f"at best the paper's: {weaker}" if weaker else ""
        return replace(result, guarantee_reason=reason)
    if weaker:
        guarantee = VERY_GOOD_GUARANTEES[settings.parameters]
        reason = f"no ε²-good-on-average cluster was missed, but {weaker}"
    else:
        guarantee = MOSTLY_GOOD_GUARANTEES[settings.parameters]
        reason = "no mostly ε-good cluster was missed"
    return replace(result, guarantee=guarantee, guarantee_reason=reason)


def _is_beyond_reach(result: CheckResult, findings: Findings, settings: Settings) -> bool:
    """Whether a check has no verdict because no graph that it may be given could settle it."""
    if result.verdict not in (Verdict.VACUOUS, Verdict.INCONCLUSIVE):
        return False
    if settings.only_graphs:
        is_asked_for = result.id in (Check.RUNS, Check.CLUSTERING, Check.OPTIMAL, Check.RATIO)
        is_open = result.undecided_cases or result.id in findings.observations.unsettled
        return not is_asked_for and not is_open
    return result.id == Check.INCLUSION_INDEPENDENT and _gets_no_coins(findings, settings)


def _gets_no_coins(findings: Findings, settings: Settings) -> bool:
    """Under the majority rule, atoms that must be taken have hardly a neighbour with a coin."""
    return settings.inclusion == "majority" and not takes_good_clusters(findings.observations)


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


def _result(
    check: Check, findings: Findings, settings: Settings, failure: Failure | None
) -> CheckResult:
    observations = findings.observations
    if failure:
        verdict = findings.failed_runs[check].fault.verdict
        detail = f"expected {failure.expected}; got {failure.actual}"
    else:
        verdict, detail = verdict_without_failure(check, findings, settings)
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
        coverage=tuple((it.wording, observations.largest[it]) for it in _situations_of(check)),
        undecided_cases=observations.undecided[check],
    )


def _situations_of(check: Check) -> Sequence[Situation]:
    if check is Check.ATOM_OUTPUT:
        return OF_AN_ATOM_STEP
    return [it for it in Situation if it.check is check]


def verdict_without_failure(
    check: Check, findings: Findings, settings: Settings
) -> tuple[Verdict, str]:
    """The verdict of a check that did not fail, and its detail."""
    observations = findings.observations
    if findings.stopped:
        return Verdict.SKIPPED, "the validation ended at a failure"
    if check in observations.unsettled:
        return Verdict.INCONCLUSIVE, observations.unsettled[check]
    undecided = f"components on which the search was cut off: {observations.undecided[check]}"
    if settings.only_graphs and observations.undecided[check]:
        return Verdict.INCONCLUSIVE, undecided
    # Of given graphs the question is whether these runs were right, not whether all would be.
    is_about_runs = settings.only_graphs and check not in STATISTICAL
    telling_cases = observations.cases if is_about_runs else observations.nontrivial
    if not telling_cases[check]:
        return Verdict.VACUOUS, "no case arose that could have exposed a fault"
    if check in STATISTICAL and observations.variance(check) < ENOUGH_VARIANCE:
        if (
            check is Check.INCLUSION_PROBABILITY
            and _gets_no_coins(findings, settings)
            and not settings.only_graphs
        ):
            return Verdict.PASSED, "only that neighbours with β_v ≤ 1/2 stay out could be checked"
        return Verdict.INCONCLUSIVE, "too few samples to notice even a gross bias"
    if check in (Check.NO_MISSED_ATOM, Check.ATOM_WHOLE) and observations.tolerated_misses:
        misses = observations.tolerated_misses
        return Verdict.PASSED, f"misses on small graphs: {misses}, which a chance of 1/n³ explains"
    return Verdict.PASSED, undecided if observations.undecided[check] else ""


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
