"""Running a saved failure's check again."""

from collections.abc import Sequence
from dataclasses import dataclass

from atompivot import Graph, InputError
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import FailedRun
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.results import Failure, Verdict
from atompivot_verify.conformance.running.failure_records import FailureRecord, read_record
from atompivot_verify.conformance.running.failure_reports import closed_afterwards
from atompivot_verify.conformance.running.failure_shrinking import on_its_component
from atompivot_verify.conformance.running.finder_games import play_again
from atompivot_verify.conformance.running.findings import Findings
from atompivot_verify.conformance.running.single_run import run_again
from atompivot_verify.conformance.running.stage_runner import run_stages
from atompivot_verify.conformance.running.verdicts import failure_of, verdict_without_failure
from atompivot_verify.conformance.subjects.command import Command
from atompivot_verify.conformance.subjects.finder_command import FinderCommand
from atompivot_verify.conformance.subjects.lasting_command import LastingCommand
from atompivot_verify.conformance.workloads.plan import own_stages, plan
from atompivot_verify.failures.files import SavedFailure


@dataclass(frozen=True)
class Replay:
    """The outcome of a replay. ``check`` is the saved one, unless only another one failed."""

    check: Check
    verdict: Verdict
    failure: Failure | None


def replay_validation(failure: SavedFailure, command: Sequence[str]) -> Replay:
    """Run ``command`` as it was run when it failed; a statistical check is repeated in full."""
    record = read_record(failure)
    if not command:
        cause = "give the program to run after --: a command is never taken from a file"
        raise InputError(cause, source=failure.source)
    if record.adversary is None:
        subject = Command(tuple(command), record.settings)
        if record.settings.many_graphs:
            restarts = not record.needs_many_runs
            subject = LastingCommand(tuple(command), record.settings, restarts=restarts)
        repeat = _repeat_validation if record.needs_many_runs else _repeat_run
        with closed_afterwards(subject):
            failed_runs, verdict = repeat(subject, record, failure.graph)
    else:
        finder = FinderCommand(tuple(command), record.settings)
        failed_runs = play_again(
            finder, record.settings, record.adversary, failure.graph, record.seed
        )
        verdict = Verdict.PASSED
    if not failed_runs:
        return Replay(record.check, verdict, failure=None)
    # The saved check first; but a program that now fails another one has not been mended.
    failed_run = min(failed_runs, key=lambda it: it.fault.check is not record.check)
    fault = failed_run.fault
    return Replay(fault.check, fault.verdict, failure_of(failed_run, Command.first_vertex))


def _repeat_run(
    subject: Command, record: FailureRecord, graph: Graph
) -> tuple[list[FailedRun], Verdict]:
    observations = Observations(subject.first_vertex, strict=True)
    failed_runs = run_again(
        subject, record.settings, record.check, graph, record.seed, observations
    )
    is_open = observations.unsettled or observations.undecided
    return failed_runs, Verdict.INCONCLUSIVE if is_open else Verdict.PASSED


def _repeat_validation(
    subject: Command, record: FailureRecord, graph: Graph
) -> tuple[list[FailedRun], Verdict]:
    settings, observations = record.settings, Observations(subject.first_vertex)
    stages = [
        *(() if record.check is Check.RATIO else plan(settings, observations)),
        *own_stages({"the saved graph": graph}, settings),
    ]
    findings = Findings(observations, settings, [record.check, *settings.stopping_checks])
    run_stages(subject, settings, stages, findings)
    failed_runs = [
        on_its_component(it) if it.fault.statistical else it for it in findings.failed_runs.values()
    ]
    verdict, _ = verdict_without_failure(record.check, findings, settings)
    return failed_runs, verdict
