"""``atompivot verify``"""

import importlib
import sys
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path
from typing import Annotated

import typer

from atompivot import Graph, InputError
from atompivot_verify.cli.graph_input import GraphCommand, Reading, load_graphs, reading_of
from atompivot_verify.cli.help_page import option_group, output_option, running_option
from atompivot_verify.cli.options import (
    Jobs,
    Json,
    Preset,
    Profile,
    ProfileOption,
    ReportOption,
    Scheduler,
    Seed,
)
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
atompivot verify
atompivot verify --coq
atompivot verify --list
atompivot verify my_conjectures.py --preset wide --effort 5
atompivot verify alg-approx-ratio very-good --graph mine.gr
geng 7 | atompivot verify g-le-opt --graph -"""
COMMAND_CLASS = GraphCommand

_cases_option = option_group("The cases to try")


def command(
    context: typer.Context,
    claims: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="CLAIM...", help="Claims by id, or a FILE.py of conjectures.  [default: all]"
        ),
    ] = None,
    profile: ProfileOption = Profile.QUICK,
    graph: Annotated[
        list[str] | None,
        _cases_option(
            "--graph",
            metavar="FILE",
            help="Check on this graph or graph6 stream, not the built-in cases. Repeatable.",
        ),
    ] = None,
    preset: Annotated[
        Preset | None, _cases_option(help="Check at these parameters.  [default: each case's own]")
    ] = None,
    epsilon: Annotated[
        str | None, _cases_option(metavar="X", help="Check at this ε, with δ = γ = ε/100.")
    ] = None,
    examples: Annotated[
        int | None,
        _cases_option(
            min=0,
            metavar="N",
            help="Graphs in each of Hypothesis's searches.  [default: by profile]",
        ),
    ] = None,
    effort: Annotated[
        float | None,
        _cases_option(
            min=0,
            metavar="X",
            help="About how many minutes to search for each claim's tightest graph.  "
            "[default: 1 for a conjecture; by profile]",
        ),
    ] = None,
    solver: Annotated[
        str | None, running_option(metavar="NAME", help="Find all optima with this PuLP solver.")
    ] = None,
    fail_fast: Annotated[
        bool, running_option("--fail-fast", help="Stop at the first failure.")
    ] = False,
    shrink: Annotated[bool, running_option(help="Make counterexamples small.")] = True,
    seed: Seed = 0,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    time_limit: Annotated[
        float, running_option(min=0, metavar="S", help="Seconds for each exact optimum.")
    ] = 60,
    failures: Annotated[
        Path, output_option(metavar="DIR", help="Where to save counterexamples.")
    ] = DEFAULT_FOLDER,
    coq: Annotated[
        bool, typer.Option("--coq", help="Also check the Coq proofs; needs Coq.")
    ] = False,
    report: ReportOption = None,
    list_claims: Annotated[bool, typer.Option("--list", help="Show the claims and stop.")] = False,
    table: Annotated[
        bool, output_option("--table", help="Show every claim's verdict, not the summary.")
    ] = False,
    as_json: Json = False,
) -> None:
    """Check the paper's claims, and the reference implementation against them."""
    _load_claims()
    from atompivot_verify.claims import verify
    from atompivot_verify.claims.model import Claim
    from atompivot_verify.claims.results import json_document, text
    from atompivot_verify.claims.results.summary import summary
    from atompivot_verify.claims.running import counterexample_files
    from atompivot_verify.claims.user_files import UserFile
    from atompivot_verify.runtime.executors import open_executor

    reading = reading_of(context)
    if list_claims:
        if as_json:
            emit_json(json_document.registry_as_json())
        else:
            show(text.list_claims())
        return
    require_writable(report)
    require_failure_folder(failures)
    chosen: list[str | Claim] = []
    for name in claims or ():
        chosen += UserFile.read(name).conjectures() if name.endswith(".py") else [name]
    graphs = chain.from_iterable(_named_graphs(path, reading) for path in graph) if graph else None
    with open_executor(jobs, scheduler, tell) as executor, progress("verify") as update:
        result = verify(
            chosen or None,
            profile=profile.value,
            graphs=graphs,
            seed=seed,
            time_limit=time_limit,
            executor=executor,
            progress=update,
            coq=coq,
            preset=preset and preset.value,
            epsilon=epsilon,
            examples=examples,
            solver=solver,
            fail_fast=fail_fast,
            shrink=shrink,
            effort=effort,
        )
    replays = counterexample_files.save_counterexamples(result, failures)
    if as_json:
        emit_json(json_document.as_json(result, replays))
    elif table or claims:
        show(result.text(replays))
    else:
        show(summary(result, replays))
    if report:
        from atompivot_verify.report import verification_page

        emit(verification_page(result, replays, command_line()), report)
    if result.stopped and (as_json or not sys.stdout.isatty()):
        tell(f"atompivot: stopped, because {result.stopped}")
    if not result.passed:
        raise typer.Exit(ExitStatus.INCONCLUSIVE if result.inconclusive else ExitStatus.FAILED)


def _load_claims() -> None:
    """Loading builds the suite's own graphs and parameters, so an error is not the user's."""
    try:
        importlib.import_module("atompivot_verify.claims")
    except InputError as error:
        tell(f"atompivot: FAILED: the reference refuses valid input: {error}")
        raise typer.Exit(ExitStatus.FAILED) from None


def _named_graphs(path: str, reading: Reading) -> Iterator[tuple[str, Graph]]:
    """Each graph under its file's name, and with its number if the file has several."""
    name, graphs = "standard input" if path == "-" else path, load_graphs(path, reading)
    first = list(islice(graphs, 2))
    for number, graph in enumerate(chain(first, graphs), 1):
        yield f"{name} #{number}" if len(first) > 1 else name, graph
