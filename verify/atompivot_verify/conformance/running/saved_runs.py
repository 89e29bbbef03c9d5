"""Judging a run that has already taken place."""

from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import FailedRun, Fault
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.judges.run import RunJudge
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.running.findings import Findings
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.subjects.saved_trace import SavedTrace


def judge_saved_trace(trace: SavedTrace, probe: Probe, settings: Settings) -> Findings:
    """The findings of the one run. Its first fault ends them, as later steps build on it."""
    observations = Observations(first_vertex=1, names=probe.graph.names)
    findings = Findings(observations, settings, stop_at=list(Check))
    judge = RunJudge(settings, observations, probe)
    try:
        answer = trace.answer(probe)
    except Fault as fault:
        judge.count_unanswered(fault)
        findings.record(probe, [FailedRun(fault, probe, seed=0)])
        return findings
    faults = judge.judge(answer)
    failed_runs = [FailedRun(it, probe, seed=0, clusters=answer.clusters) for it in faults]
    findings.record(probe, failed_runs)
    if miss := observations.last_tolerated_miss:
        observations.unsettled[Check.NO_MISSED_ATOM] = (
            f"expected {miss.expected}; got {miss.actual}. A randomised finder may miss with"
            " probability 1/n³, and on so small a graph one run cannot rule that out"
        )
    return findings
