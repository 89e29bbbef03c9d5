"""``atompivot bench``."""

from pathlib import Path
from typing import Annotated

import typer

from atompivot import InputError
from atompivot.formats.limits import MAX_EDGES
from atompivot_verify.bench.families import Family
from atompivot_verify.cli.graph_input import Reading, with_reading_options
from atompivot_verify.cli.options import Jobs, Json, Seed

EXAMPLE = """\
atompivot bench graphs --best-known best-known.csv
atompivot bench graphs --optima optima.csv --time-limit 60
atompivot bench --scaling --family hubs"""


@with_reading_options
def command(
    folder: Annotated[
        Path | None, typer.Argument(metavar="FOLDER", help="A folder of graph files.")
    ] = None,
    best_known: Annotated[
        Path | None, typer.Option(metavar="TABLE", help="Compare with these costs.")
    ] = None,
    cost_column: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="With --best-known: its column.  [default: the first]"),
    ] = None,
    refine: Annotated[bool, typer.Option(help="Measure refinement too.")] = True,
    optima: Annotated[
        Path | None, typer.Option(metavar="TABLE", help="Solve exactly; compare with these optima.")
    ] = None,
    time_limit: Annotated[
        float, typer.Option(min=0, metavar="S", help="With --optima: seconds for each graph.")
    ] = 60,
    jobs: Jobs = None,
    scaling: Annotated[
        bool, typer.Option("--scaling", help="Measure growth to ten times the edges.")
    ] = False,
    family: Annotated[
        list[Family] | None, typer.Option(help="With --scaling: only this family.")
    ] = None,
    edges: Annotated[
        int,
        typer.Option(
            min=1000, max=MAX_EDGES // 20, metavar="M", help="With --scaling: the smaller size."
        ),
    ] = 100_000,
    repeats: Annotated[
        int, typer.Option(min=1, metavar="N", help="Keep the least time of so many runs.")
    ] = 3,
    seed: Seed = 0,
    as_json: Json = False,
    *,
    reading: Reading,
) -> None:
    """Measure cost, time and memory, on a folder of graphs or on generated ones."""
    if scaling == (folder is not None) or (scaling and (optima or best_known)):
        raise InputError("give either a FOLDER, with or without a table, or --scaling")
    if (family and not scaling) or (cost_column and not best_known):
        raise InputError("--family needs --scaling, and --cost-column needs --best-known")
    if optima and (best_known or reading != Reading()):
        raise InputError("--optima takes neither --best-known nor reading options")
    if folder is None:
        from atompivot_verify.bench.scaling import run_scaling_bench

        run_scaling_bench(
            family or list(Family), edges, seed=seed, repeats=repeats, as_json=as_json
        )
    elif optima:
        from atompivot_verify.bench.optima import run_optima_bench

        raise typer.Exit(
            run_optima_bench(folder, optima, time_limit=time_limit, jobs=jobs, as_json=as_json)
        )
    else:
        from atompivot_verify.bench.quality import graph_files, run_quality_bench
        from atompivot_verify.bench.table import read_known_costs

        known = read_known_costs(best_known, cost_column) if best_known else {}
        files = graph_files(folder, leaving_out=best_known)
        run_quality_bench(
            files, known, reading, seed=seed, repeats=repeats, refine=refine, as_json=as_json
        )
