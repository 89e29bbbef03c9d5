"""``atompivot optimum``."""

import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from atompivot import Graph, InputError
from atompivot_verify.cli import terminal
from atompivot_verify.cli.cluster_output import Layout, write_labels
from atompivot_verify.cli.graph_input import (
    GraphArgument,
    GraphCommand,
    load_graph,
    reading_of,
)
from atompivot_verify.cli.help_page import output_option
from atompivot_verify.cli.options import Json, Output

if TYPE_CHECKING:
    from atompivot_verify.optimum import Optimum

EXAMPLE = """\
atompivot optimum graph.gr --time-limit 60 --json
atompivot optimum graph.gr -o best.txt --certificate proof.json
atompivot optimum graph.gr --write-model program.lp"""
COMMAND_CLASS = GraphCommand

_WHY_BOUNDED = {
    "stopped": "It was interrupted. Left to run, it goes on.",
    "time-limit": "Time ran out. A longer --time-limit lets it go on.",
    "stalled": "The bound of a large component stalled. With a --time-limit, it goes on.",
    "too-many-pairs": "The bound stalled, on a component with too many pairs of vertices to branch"
    " on. More time does not help; a graph without its largest hubs may close.",
    "search-size": "The search reached its limit on depth or memory. More time does not help;"
    " a smaller graph may close.",
    "certificate-size": "The certificate is at its size limit. Without --certificate, it goes on.",
    None: "The solver was cut short. Left to run, or with a longer --time-limit, it goes on.",
}


def command(
    context: typer.Context,
    graph: GraphArgument,
    time_limit: Annotated[
        float | None, typer.Option(metavar="S", help="Stop after S seconds.  [default: never]")
    ] = None,
    certificate: Annotated[
        Path | None, output_option(metavar="FILE", help="Write a proof of the lower bound here.")
    ] = None,
    solver: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Use this PuLP solver, such as HiGHS or CBC."),
    ] = None,
    model: Annotated[
        Path | None,
        output_option(
            "--write-model",
            metavar="FILE",
            help="Write the textbook program, as .lp or .mps. Alone, this solves nothing.",
        ),
    ] = None,
    emit: Annotated[Layout | None, output_option(help="What to write.  [default: labels]")] = None,
    output: Output = None,
    as_json: Json = False,
) -> None:
    """Find a clustering of least cost.

    At the time limit or Ctrl-C, give the best clustering found and a lower bound, and exit 3.
    """
    reading = reading_of(context)
    started = time.monotonic()
    from atompivot_verify.cli.optimum_progress import (
        integer_program_with_progress,
        optimum_with_progress,
    )
    from atompivot_verify.optimum.certificate.files import format_certificate

    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"--time-limit {time_limit:g} must be a number of seconds, at least 0")
    if solver is not None and certificate is not None:
        raise InputError("a PuLP solver gives no certificate: drop --solver or --certificate")
    wants_result = any((time_limit is not None, certificate, solver, emit, output, as_json))
    output = None if str(output) == "-" else output
    if as_json and emit and output is None:
        raise InputError("--json and --emit both write to standard output: add -o FILE")
    _require_separate_files(graph, output, certificate, model)
    loaded = load_graph(graph, reading)
    if model is not None:
        from atompivot_verify.optimum.baselines.model import write_model

        write_model(loaded, model)
        terminal.tell(f"Wrote {model}")
        if not wants_result:
            return
    left = None if time_limit is None else max(started + time_limit - time.monotonic(), 0)
    if solver is None:
        result = optimum_with_progress(loaded, left, certify=certificate is not None)
    else:
        result = integer_program_with_progress(loaded, left, solver)
    if emit or not as_json:
        label = {v: i for i, cluster in enumerate(result.clusters) for v in cluster}
        write_labels(loaded, [label[v] for v in range(loaded.n)], emit or Layout.LABELS, output)
    if as_json:
        terminal.emit_json(_document(loaded, result, solver), None if emit else output)
    if result.certificate is not None:
        terminal.emit(format_certificate(result.certificate), certificate)
    terminal.tell(_summary(result, solver))
    if result.status != "optimal":
        raise typer.Exit(terminal.ExitStatus.INCONCLUSIVE)


def _require_separate_files(
    graph: str, output: Path | None, certificate: Path | None, model: Path | None
) -> None:
    if str(certificate) == "-" and output is None:
        raise InputError("the certificate and the result both go to standard output: add -o FILE")
    for written in (output, certificate, model):
        terminal.require_writable(written)
    paths = [Path(path) for path in (graph, output, certificate, model) if path and path != "-"]
    files = [path.resolve() for path in paths if path.is_file() or not path.exists()]
    if len(set(files)) < len(files):
        raise InputError("GRAPH, --output, --certificate and --write-model must be different files")


def _document(graph: Graph, result: "Optimum", solver: str | None) -> dict[str, object]:
    return {
        "version": 1,
        "status": result.status,
        "cost": result.cost,
        "lower_bound": result.lower_bound,
        "clusters": [[graph.names[v] for v in sorted(cluster)] for cluster in result.clusters],
        "solver": solver,
        "reason": result.reason,
    }


def _summary(result: "Optimum", solver: str | None) -> str:
    if result.status == "bounded":
        interval = f"bounded: the optimum is from {result.lower_bound} to {result.cost}"
        return f"{interval}\n{_WHY_BOUNDED[result.reason]}"
    return f"optimal: cost {result.cost}" + (f", on the word of {solver}" if solver else "")
