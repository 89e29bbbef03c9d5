"""Running a saved failure's check again."""

from collections.abc import Sequence

from atompivot import Graph, InputError
from atompivot.formats.printable import printable
from atompivot_verify.cli.terminal import ExitStatus, emit, emit_json
from atompivot_verify.conformance.campaign import run_stages
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.conclusion import failure_of, unfailed
from atompivot_verify.conformance.evidence import Evidence
from atompivot_verify.conformance.examination import Incident, run_again
from atompivot_verify.conformance.minimise import on_its_component
from atompivot_verify.conformance.plan import plan
from atompivot_verify.conformance.rendering import failure_document, failure_text
from atompivot_verify.conformance.results import Verdict
from atompivot_verify.conformance.saving import Record, read_record
from atompivot_verify.conformance.subjects import Command
from atompivot_verify.conformance.validation import own_stages
from atompivot_verify.failures.files import SavedFailure


def replay_validation(
    failure: SavedFailure, command: Sequence[str], *, as_json: bool
) -> ExitStatus:
    """Run ``command`` as it was run when it failed; a statistical check is repeated in full."""
    record = read_record(failure)
    if not command:
        cause = "give the program to run after --: a command is never taken from a file"
        raise InputError(cause, source=failure.source)
    subject = Command(tuple(command), record.settings, record.timeout, record.terminate_after)
    repeat = _repeat_statistics if record.statistical else _repeat_run
    incidents, verdict = repeat(subject, record, failure.graph)
    # The saved check first; but a program that now fails another one has not been mended.
    incident = min(incidents, key=lambda it: it.fault.check is not record.check, default=None)
    check = incident.fault.check if incident else record.check
    verdict = incident.fault.verdict if incident else verdict
    again = incident and failure_of(incident, subject.first_vertex)
    if as_json:
        found = failure_document(again) if again else None
        passed = verdict is Verdict.PASSED
        emit_json({"passed": passed, "id": check, "verdict": verdict, "failure": found})
    else:
        emit(printable(f"{check}: {verdict}\n{failure_text(again) if again else ''}"))
    if verdict is Verdict.PASSED:
        return ExitStatus.FINE
    return ExitStatus.FAILED if verdict.is_failure else ExitStatus.INCONCLUSIVE


def _repeat_run(subject: Command, record: Record, graph: Graph) -> tuple[list[Incident], Verdict]:
    evidence = Evidence(subject.first_vertex, strict=True)
    incidents = run_again(subject, record.settings, record.check, graph, record.seed, evidence)
    return incidents, Verdict.INCONCLUSIVE if evidence.unsettled else Verdict.PASSED


def _repeat_statistics(
    subject: Command, record: Record, graph: Graph
) -> tuple[list[Incident], Verdict]:
    settings = record.settings
    stages = [
        *(() if record.check is Check.RATIO else plan(settings)),
        *own_stages({"the saved graph": graph}, settings),
    ]
    findings = run_stages(subject, settings, stages, [record.check])
    incidents = [
        on_its_component(it) if it.fault.statistical else it for it in findings.incidents.values()
    ]
    return incidents, unfailed(record.check, findings)[0]
