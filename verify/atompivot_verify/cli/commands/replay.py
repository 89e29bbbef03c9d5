"""``atompivot replay``"""

from pathlib import Path
from typing import Annotated

import typer

from atompivot import InputError
from atompivot_verify.cli.options import Json
from atompivot_verify.cli.terminal import ExitStatus, emit, emit_json
from atompivot_verify.failures.files import SavedFailure, load_failure

EXAMPLE = """\
atompivot replay atompivot-failures/very-good-1a2b3c4d.gr
atompivot replay atompivot-failures/pivot-steps-5e6f7a8b.gr -- ./my-pivot {seed}"""


def command(
    file: Annotated[Path, typer.Argument(help="A failure saved by verify or validate.")],
    program: Annotated[
        list[str] | None,
        typer.Argument(metavar="COMMAND", help="For validate's failures: the program, after --."),
    ] = None,
    as_json: Json = False,
) -> None:
    """Run the check of one saved failure again. Exit status 1 means that it still fails."""
    failure = load_failure(file)
    if failure.kind == "validate":
        from atompivot_verify.conformance.replay import replay_validation

        raise typer.Exit(replay_validation(failure, program or [], as_json=as_json))
    if failure.kind != "claim":
        raise InputError(f"unknown kind of failure {failure.kind!r}", source=str(file), line=1)
    if program:
        raise InputError("a claim's failure is replayed without a command", source=str(file))
    raise typer.Exit(_replay_claim(failure, as_json))


def _replay_claim(failure: SavedFailure, as_json: bool) -> ExitStatus:
    from atompivot_verify.claims.results import json_document, text
    from atompivot_verify.claims.running import counterexample_files

    result = counterexample_files.replay_claim(failure)
    if as_json:
        emit_json(
            {"version": json_document.JSON_VERSION, **json_document.result_as_json(result, None)}
        )
    elif result.counterexample or result.tally.unsettled:
        emit("\n".join(text.explain(result, None)) + "\n")
    else:
        emit(f"{result.id}: no longer fails on this case\n")
    if result.counterexample:
        return ExitStatus.FAILED
    return ExitStatus.INCONCLUSIVE if result.tally.unsettled else ExitStatus.FINE
