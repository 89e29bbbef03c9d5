"""``atompivot worst``"""

from typing import TYPE_CHECKING, Annotated

import typer

from atompivot.formats.pace import format_pace
from atompivot_verify.cli.options import (
    Jobs,
    Json,
    Output,
    Preset,
    PresetOption,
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

if TYPE_CHECKING:
    from atompivot_verify.claims import WorstGraph

EXAMPLE = """\
atompivot worst -o worst.gr --report worst.html
atompivot worst mine.py:my_variant --max-vertices 60"""


def command(
    algorithm: Annotated[
        str,
        typer.Argument(
            metavar="ALGORITHM", help="atom-pivot, pivot, atom, or FILE.py:NAME for your own."
        ),
    ] = "atom-pivot",
    preset: PresetOption = Preset.PAPER,
    max_vertices: Annotated[
        int, typer.Option(min=3, max=2000, metavar="N", help="The most vertices in a graph.")
    ] = 200,
    effort: Annotated[
        float, typer.Option(metavar="X", help="About how many minutes to search.")
    ] = 1,
    seed: Seed = 0,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    output: Output = None,
    report: ReportOption = None,
    as_json: Json = False,
) -> None:
    """Search for the graph on which an algorithm's expected cost is furthest from the optimum."""
    from atompivot_verify.claims import UnsettledError, worst_graph
    from atompivot_verify.report import worst_graph_page
    from atompivot_verify.runtime.executors import open_executor

    require_writable(output)
    require_writable(report)
    try:
        with open_executor(jobs, scheduler, tell) as executor, progress("worst") as update:
            worst = worst_graph(
                algorithm,
                preset=preset.value,
                max_vertices=max_vertices,
                effort=effort,
                seed=seed,
                executor=executor,
                progress=update,
            )
    except UnsettledError as error:
        tell(f"atompivot: no result: {error}")
        raise typer.Exit(ExitStatus.INCONCLUSIVE) from None
    if as_json:
        emit_json(_document(worst))
    else:
        show(f"{worst}\n")
    if output:
        emit(format_pace(worst.graph), output)
    if report:
        emit(worst_graph_page(worst, command_line()), report)


def _document(worst: "WorstGraph") -> dict[str, object]:
    return {
        "ratio": str(worst.ratio),
        "expected_cost": str(worst.expected_cost),
        "description": worst.description,
        "optimum": worst.optimum,
        "tried": worst.tried,
        "largest_tried": worst.largest_tried,
        "out_of_reach": worst.out_of_reach,
        "n": worst.graph.n,
        "edges": [[u + 1, v + 1] for u, v in worst.graph.edges()],
    }
