"""``atompivot replay``"""

from pathlib import Path
from typing import Annotated

import typer

from atompivot import InputError
from atompivot.formats.printable import printable
from atompivot_verify.cli.options import Json
from atompivot_verify.cli.terminal import ExitStatus, emit_json, show
from atompivot_verify.failures.files import SavedFailure, load_failure

EXAMPLE = """\
atompivot replay atompivot-failures/very-good-1a2b3c4d.gr
atompivot replay atompivot-failures/pivot-output-5e6f7a8b.gr -- ./my-pivot {seed}"""


def command(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A failure saved by verify or validate.")
    ],
    program: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="COMMAND...",
            help="The validated program, after --; or the conjecture's file.",
        ),
    ] = None,
    as_json: Json = False,
) -> None:
    """Run the check of one saved failure again.

    Exit status 1 means that it still fails.
    """
    failure = load_failure(file)
    if failure.kind == "validate":
        raise typer.Exit(_replay_validation(failure, program or [], as_json=as_json))
    if failure.kind != "claim":
        raise InputError(f"unknown kind of failure {failure.kind!r}", source=str(file), line=1)
    if not all(it.endswith(".py") for it in program or ()):
        raise InputError("a claim's failure is replayed without a command", source=str(file))
    raise typer.Exit(_replay_claim(failure, program or [], as_json=as_json))


def _replay_validation(failure: SavedFailure, program: list[str], *, as_json: bool) -> ExitStatus:
    from atompivot_verify.conformance import Verdict, rendering
    from atompivot_verify.conformance.running.replay import replay_validation

    replay = replay_validation(failure, program)
    passed, again = replay.verdict is Verdict.PASSED, replay.failure
    if as_json:
        found = rendering.failure_document(again) if again else None
        emit_json(
            {"passed": passed, "id": replay.check, "verdict": replay.verdict, "failure": found}
        )
    else:
        details = rendering.failure_text(again) if again else ""
        show(printable(f"{replay.check}: {replay.verdict}\n{details}"))
    if passed:
        return ExitStatus.FINE
    return ExitStatus.FAILED if replay.verdict.is_failure else ExitStatus.INCONCLUSIVE


def _replay_claim(failure: SavedFailure, files: list[str], *, as_json: bool) -> ExitStatus:
    from atompivot_verify.claims.results import json_document, text
    from atompivot_verify.claims.running import counterexample_files
    from atompivot_verify.claims.user_files import UserFile

    conjectures = [claim for path in files for claim in UserFile.read(path).conjectures()]
    result = counterexample_files.replay_claim(failure, conjectures)
    if as_json:
        emit_json(
            {"version": json_document.JSON_VERSION, **json_document.result_as_json(result, None)}
        )
    elif result.counterexample or result.tally.unsettled:
        show("\n".join(text.explain(result, None)) + "\n")
    else:
        show(f"{result.id}: no longer fails on this case\n")
    if result.counterexample:
        return ExitStatus.FAILED
    return ExitStatus.INCONCLUSIVE if result.tally.unsettled else ExitStatus.FINE
