"""``atompivot bench``."""

from pathlib import Path
from typing import Annotated

import typer

from atompivot_verify.cli.options import Jobs, Json

EXAMPLE = "atompivot bench pace/exact --optima pace/optima.csv --time-limit 60"


def command(
    folder: Annotated[Path, typer.Argument(help="A folder of graph files.")],
    optima: Annotated[
        Path, typer.Option(metavar="TABLE", help="Solve exactly; compare with these optima.")
    ],
    time_limit: Annotated[
        float, typer.Option(min=0, metavar="S", help="With --optima: seconds for each graph.")
    ] = 60,
    jobs: Jobs = None,
    as_json: Json = False,
) -> None:
    """Measure on a folder of graphs."""
    from atompivot_verify.bench.optima import run_optima_bench

    raise typer.Exit(
        run_optima_bench(folder, optima, time_limit=time_limit, jobs=jobs, as_json=as_json)
    )
