"""``atompivot validate``."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from atompivot import InputError
from atompivot.algorithm.inclusion import Inclusion
from atompivot_verify.cli.graph_input import GraphCommand, load_graph, reading_of
from atompivot_verify.cli.help_page import option_group, output_option, running_option
from atompivot_verify.cli.options import Json, Profile, ProfileOption, ReportOption, Seed
from atompivot_verify.cli.terminal import (
    ExitStatus,
    command_line,
    emit,
    emit_json,
    progress,
    require_writable,
    show,
    tell,
)
from atompivot_verify.failures.files import DEFAULT_FOLDER, require_failure_folder

EXAMPLE = """\
atompivot validate --as pivot -- ./pivot {seed}
atompivot validate --as atom-pivot --emits trace -- atompivot cluster - --emit trace
atompivot validate --as any --ratio 1.5 --terminate-after 1 -- ./heuristic
atompivot validate --as atom-pivot --graph graph.gr --trace run.jsonl
atompivot validate --as finder -- ./my-finder {seed}"""
COMMAND_CLASS = GraphCommand

_program_option = option_group("The program")
_graphs_option = option_group("The graphs to run it on")

# Options that promise something which these two ways of validating do not do.
_NOT_FOR_A_TRACE = (
    "ratio",
    "runs",
    "min_vertices",
    "max_vertices",
    "terminate_after",
    "keep_going",
    "sorted_edges",
    "many_graphs",
)
_NOT_FOR_A_FINDER = (
    "ratio",
    "inclusion",
    "graph",
    "only_graphs",
    "runs",
    "terminate_after",
    "many_graphs",
)


class KindName(StrEnum):
    PIVOT = "pivot"
    ATOM_PIVOT = "atom-pivot"
    EXACT = "exact"
    ANY = "any"
    FINDER = "finder"


class Emits(StrEnum):
    EDITS = "edits"
    LABELS = "labels"
    TRACE = "trace"


class TheoremPreset(StrEnum):
    PAPER = "paper"
    SHARP = "sharp"
    WIDE = "wide"


def command(
    context: typer.Context,
    kind: Annotated[KindName, typer.Option("--as", help="What the program claims to be.")],
    program: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="-- COMMAND...",
            help="Reads a PACE graph on standard input. {seed} in it is replaced.",
        ),
    ] = None,
    emits: Annotated[Emits, _program_option(help="What it prints.")] = Emits.EDITS,
    many_graphs: Annotated[
        bool, _program_option("--many-graphs", help="One process answers graph after graph.")
    ] = False,
    sorted_edges: Annotated[
        bool, _program_option("--sorted-edges", help="List each graph's edges in sorted order.")
    ] = False,
    ratio: Annotated[
        str | None, _program_option(metavar="R", help="Hold its expected cost to R × the optimum.")
    ] = None,
    profile: ProfileOption = Profile.QUICK,
    preset: Annotated[
        TheoremPreset, _program_option(help="The parameters that it runs with.")
    ] = TheoremPreset.PAPER,
    inclusion: Annotated[
        Inclusion, _program_option(help="The rule by which its atoms' neighbours get a coin.")
    ] = Inclusion.PAPER,
    seed: Seed = 0,
    graph: Annotated[
        list[str] | None, _graphs_option(metavar="FILE", help="Also run on this graph; repeatable.")
    ] = None,
    only_graphs: Annotated[
        bool, _graphs_option("--only-graphs", help="Run on the --graph files and nothing else.")
    ] = False,
    runs: Annotated[
        int | None, _graphs_option(min=1, metavar="N", help="Runs on each --graph.  [default: 3]")
    ] = None,
    trace: Annotated[
        str | None,
        _program_option(
            metavar="FILE", help="Judge this saved run on the --graph, with no command."
        ),
    ] = None,
    min_vertices: Annotated[
        int, _graphs_option(min=0, metavar="N", help="Leave out graphs with fewer vertices.")
    ] = 0,
    max_vertices: Annotated[
        int | None,
        _graphs_option(
            min=1,
            metavar="N",
            help="Split larger graphs into batches of components, and leave out larger components.",
        ),
    ] = None,
    timeout: Annotated[float, running_option(metavar="S", help="Seconds for one run.")] = 60,
    terminate_after: Annotated[
        float | None,
        running_option(metavar="S", help="Send SIGTERM after S seconds, then read the answer."),
    ] = None,
    optimum_limit: Annotated[
        float, running_option(metavar="S", help="Seconds to find each graph's optimum.")
    ] = 10,
    fail_fast: Annotated[
        bool, running_option("--fail-fast", help="Stop at the first failure.")
    ] = False,
    keep_going: Annotated[
        bool, running_option("--keep-going", help="Go on after a crash or a time-out.")
    ] = False,
    shrink: Annotated[bool, running_option(help="Make failing graphs small.")] = True,
    failures: Annotated[
        Path, output_option(metavar="DIR", help="Where failing graphs are saved.")
    ] = DEFAULT_FOLDER,
    junit: Annotated[
        Path | None, output_option(metavar="FILE", help="Also write JUnit XML.")
    ] = None,
    report: ReportOption = None,
    as_json: Json = False,
) -> None:
    """Judge another implementation, in any language."""
    from atompivot_verify.conformance import rendering, validation
    from atompivot_verify.conformance.kinds import FINDER
    from atompivot_verify.conformance.settings import Settings, exact_ratio, kind_named

    reading = reading_of(context)
    require_writable(junit)
    require_writable(report)
    require_failure_folder(failures)
    if trace is not None:
        if program or len(graph or ()) != 1:
            raise InputError("--trace needs exactly one --graph, and no command")
        if [trace, *(graph or ())].count("-") > 1:
            raise InputError("only one input can be standard input")
        _refuse(context, _NOT_FOR_A_TRACE, "--trace")
    elif kind is KindName.FINDER:
        _refuse(context, _NOT_FOR_A_FINDER, "--as finder")
    elif not graph and (only_graphs or runs):
        raise InputError("--only-graphs and --runs need a --graph")
    if fail_fast and keep_going:
        raise InputError("--fail-fast and --keep-going exclude each other")
    is_finder = kind is KindName.FINDER
    settings = Settings(
        kind=FINDER if is_finder else kind_named(kind.value),
        emits="atoms" if is_finder else emits.value,
        ratio=exact_ratio(ratio),
        profile=profile.value,
        preset=preset.value,
        inclusion=inclusion.value,
        seed=seed,
        only_graphs=only_graphs,
        runs=runs,
        min_vertices=min_vertices,
        max_vertices=max_vertices,
        timeout=timeout,
        terminate_after=terminate_after,
        optimum_limit=optimum_limit,
        sorted_edges=sorted_edges,
        many_graphs=many_graphs,
        fail_fast=fail_fast,
        keep_going=keep_going,
        shrink=shrink,
        failures=failures,
    )
    graphs = {path: load_graph(path, reading) for path in graph or ()}
    with progress("Validating") as update:
        if trace is not None:
            [traced] = graphs.values()
            result = validation.validate_trace(
                traced,
                trace,
                kind=kind.value,
                preset=preset.value,
                inclusion=inclusion.value,
                on_note=tell,
            )
        elif is_finder:
            result = validation.run_games(program or [], settings, update)
        else:
            result = validation.run_validation(program or [], settings, graphs, update)
    if as_json:
        emit_json(rendering.as_document(result))
    else:
        show(rendering.as_text(result))
    if junit:
        emit(rendering.as_junit(result), junit)
    if report:
        from atompivot_verify.report import validation_page

        emit(validation_page(result, command=command_line(), ratio=settings.ratio), report)
    tell(rendering.summary(result))
    if not result.passed:
        raise typer.Exit(ExitStatus.FAILED if result.failures else ExitStatus.INCONCLUSIVE)


def _refuse(context: typer.Context, options: tuple[str, ...], mode: str) -> None:
    for option in context.command.params:
        if option.name in options and context.params[option.name] not in (option.default, (), []):
            raise InputError(f"{option.opts[0]} does not apply to {mode}")
