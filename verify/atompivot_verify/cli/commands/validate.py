"""``atompivot validate``."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from atompivot_verify.cli.graph_input import GraphCommand, load_graph, reading_of
from atompivot_verify.cli.options import Json, Profile, ProfileOption, ReportOption, Seed
from atompivot_verify.cli.terminal import (
    ExitStatus,
    command_line,
    emit,
    emit_json,
    progress,
    require_writable,
    tell,
)
from atompivot_verify.failures.files import DEFAULT_FOLDER, require_failure_folder

EXAMPLE = """\
atompivot validate --as pivot -- ./pivot {seed}
atompivot validate --as atom-pivot --emits trace -- atompivot cluster - --emit trace
atompivot validate --as any --ratio 1.5 --terminate-after 1 -- ./heuristic"""
COMMAND_CLASS = GraphCommand


class KindName(StrEnum):
    PIVOT = "pivot"
    ATOM_PIVOT = "atom-pivot"
    EXACT = "exact"
    ANY = "any"


class Emits(StrEnum):
    EDITS = "edits"
    LABELS = "labels"
    TRACE = "trace"


class TheoremPreset(StrEnum):
    PAPER = "paper"
    SHARP = "sharp"


def command(
    context: typer.Context,
    program: Annotated[
        list[str],
        typer.Argument(
            metavar="-- COMMAND...",
            help="Reads a PACE graph on standard input. {seed} in it is replaced.",
        ),
    ],
    kind: Annotated[KindName, typer.Option("--as", help="What the program claims to be.")],
    emits: Annotated[Emits, typer.Option(help="What it prints.")] = Emits.EDITS,
    ratio: Annotated[
        str | None, typer.Option(metavar="R", help="Hold its expected cost to R × the optimum.")
    ] = None,
    profile: ProfileOption = Profile.QUICK,
    preset: Annotated[
        TheoremPreset, typer.Option(help="The parameters ε, δ and γ that it runs with.")
    ] = TheoremPreset.PAPER,
    seed: Seed = 0,
    graph: Annotated[
        list[str] | None, typer.Option(metavar="FILE", help="Also run on this graph; repeatable.")
    ] = None,
    max_vertices: Annotated[
        int | None,
        typer.Option(
            min=1,
            metavar="N",
            help="Split larger graphs into batches of components, and leave out larger components.",
        ),
    ] = None,
    timeout: Annotated[float, typer.Option(metavar="S", help="Seconds for one run.")] = 60,
    terminate_after: Annotated[
        float | None,
        typer.Option(metavar="S", help="Send SIGTERM after S seconds, then read the answer."),
    ] = None,
    optimum_limit: Annotated[
        float, typer.Option(metavar="S", help="Seconds to find each graph's optimum.")
    ] = 10,
    fail_fast: Annotated[
        bool, typer.Option("--fail-fast", help="Stop at the first failure.")
    ] = False,
    shrink: Annotated[bool, typer.Option(help="Make failing graphs small.")] = True,
    failures: Annotated[
        Path, typer.Option(metavar="DIR", help="Where failing graphs are saved.")
    ] = DEFAULT_FOLDER,
    junit: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write JUnit XML.")
    ] = None,
    report: ReportOption = None,
    as_json: Json = False,
) -> None:
    """Judge another implementation, in any language."""
    from atompivot_verify.conformance import rendering, validate

    reading = reading_of(context)
    require_writable(junit)
    require_writable(report)
    require_failure_folder(failures)
    graphs = {path: load_graph(path, reading) for path in graph or ()}
    with progress("Validating") as update:
        result = validate(
            program,
            kind=kind.value,
            emits=emits.value,
            ratio=ratio,
            profile=profile.value,
            preset=preset.value,
            seed=seed,
            graphs=graphs,
            max_vertices=max_vertices,
            timeout=timeout,
            terminate_after=terminate_after,
            optimum_limit=optimum_limit,
            fail_fast=fail_fast,
            shrink=shrink,
            failures=failures,
            progress=update,
        )
    if as_json:
        emit_json(rendering.as_document(result))
    else:
        emit(rendering.as_text(result))
    if junit:
        emit(rendering.as_junit(result), junit)
    if report:
        from atompivot_verify.conformance.settings import exact_ratio
        from atompivot_verify.report import validation_page

        emit(validation_page(result, command=command_line(), ratio=exact_ratio(ratio)), report)
    tell(rendering.summary(result))
    if not result.passed:
        raise typer.Exit(ExitStatus.FAILED if result.failures else ExitStatus.INCONCLUSIVE)
