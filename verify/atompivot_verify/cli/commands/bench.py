"""``atompivot bench``."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from atompivot import InputError
from atompivot.formats.limits import MAX_EDGES
from atompivot_verify.cli.graph_input import GraphCommand, Reading, load_graph, reading_of
from atompivot_verify.cli.help_page import option_group, running_option
from atompivot_verify.cli.options import Jobs, Json, Seed
from atompivot_verify.cli.terminal import ExitStatus, progress, tell
from atompivot_verify.instances.growth_families import Family
from atompivot_verify.studies.benchmarks.folders import graph_files

EXAMPLE = """\
atompivot bench graphs --best-known best-known.csv
atompivot bench graphs --optima optima.csv --time-limit 60
atompivot bench --scaling --family hubs
atompivot bench --scaling -- ./my-pivot {seed}"""
COMMAND_CLASS = GraphCommand

_folder_option = option_group("With a FOLDER")
_scaling_option = option_group("Growth")


def command(
    context: typer.Context,
    operands: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="FOLDER | -- COMMAND...",
            help="A folder of graph files; with --scaling, a program to measure.",
        ),
    ] = None,
    best_known: Annotated[
        Path | None, _folder_option(metavar="TABLE", help="Compare with these costs.")
    ] = None,
    cost_column: Annotated[
        str | None,
        _folder_option(metavar="NAME", help="With --best-known: its column.  [default: the first]"),
    ] = None,
    refine: Annotated[bool, _folder_option(help="Measure refinement too.")] = True,
    optima: Annotated[
        Path | None,
        _folder_option(metavar="TABLE", help="Solve exactly; compare with these optima."),
    ] = None,
    time_limit: Annotated[
        float,
        running_option(
            min=0, metavar="S", help="With --optima or a COMMAND: seconds for each graph."
        ),
    ] = 60,
    jobs: Jobs = None,
    scaling: Annotated[
        bool, _scaling_option("--scaling", help="Measure growth to ten times the edges.")
    ] = False,
    family: Annotated[
        list[Family] | None, _scaling_option(help="With --scaling: only this family.")
    ] = None,
    edges: Annotated[
        int,
        _scaling_option(
            min=1000, max=MAX_EDGES // 20, metavar="M", help="With --scaling: the smaller size."
        ),
    ] = 100_000,
    repeats: Annotated[
        int, running_option(min=1, metavar="N", help="Keep the least time of so many runs.")
    ] = 3,
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    """Measure cost, time and memory, on a folder of graphs or on generated ones."""
    reading = reading_of(context)
    folder = Path(operands[0]) if operands and not scaling else None
    is_one_folder = operands is not None and len(operands) == 1
    has_folder_input = optima or best_known or (operands and Path(operands[0]).is_dir())
    if (scaling and has_folder_input) or not (scaling or is_one_folder):
        raise InputError("give either a FOLDER, with or without a table, or --scaling")
    if (family and not scaling) or (cost_column and not best_known):
        raise InputError("--family needs --scaling, and --cost-column needs --best-known")
    if optima and best_known:
        raise InputError("give --optima or --best-known, not both")
    from atompivot_verify.cli import bench_output

    if scaling and operands:
        from atompivot_verify.cli.program_growth_output import print_program_growth
        from atompivot_verify.studies.benchmarks.program_scaling import measure_program_growth

        measure = partial(
            measure_program_growth, seed=seed, repeats=repeats, time_limit=time_limit, on_note=tell
        )
        measured = [measure(operands, each, edges) for each in family or Family]
        print_program_growth(operands, measured, seed, as_json=as_json)
    elif folder is None:
        from atompivot_verify.studies.benchmarks.scaling import measure_growth

        growths = [
            measure_growth(each, edges, seed=seed, repeats=repeats, on_note=tell)
            for each in family or Family
        ]
        bench_output.print_growth(growths, seed, as_json=as_json)
    elif optima:
        status = _solve_folder(folder, optima, reading, time_limit, jobs, as_json=as_json)
        raise typer.Exit(status)
    else:
        from atompivot_verify.studies.benchmarks import leiden
        from atompivot_verify.studies.benchmarks.known_costs import read_known_costs
        from atompivot_verify.studies.benchmarks.quality import compare_methods

        known = read_known_costs(best_known, cost_column, tell) if best_known else {}
        files = graph_files(folder, leaving_out=best_known)
        if not leiden.is_available():
            tell("Leiden is left out: it needs the extra atompivot[bench]")
        compare = partial(compare_methods, seed=seed, repeats=repeats, refine=refine)
        instances = []
        for i, (name, path) in enumerate(files.items(), 1):
            tell(f"{name} ({i} of {len(files)})")
            best = known.get(name, known.get(path.name))
            instances.append(compare(name, load_graph(str(path), reading), best))
        bench_output.print_quality(instances, seed, as_json=as_json)


def _solve_folder(
    folder: Path,
    table: Path,
    reading: Reading,
    time_limit: float,
    jobs: int | None,
    *,
    as_json: bool,
) -> ExitStatus:
    """Solve each graph. A result that contradicts the table fails, as does a bad certificate."""
    from atompivot_verify.cli.bench_output import print_optima
    from atompivot_verify.runtime.executors import open_executor
    from atompivot_verify.studies.benchmarks import optima

    files = graph_files(folder, leaving_out=table)
    known = optima.known_optima(table, files, tell)
    with open_executor(jobs) as executor, progress("Solving") as update:
        instances = optima.solve_all(
            files,
            known,
            time_limit=time_limit,
            executor=executor,
            on_progress=update,
            on_note=tell,
            reading=reading,
        )
    print_optima(instances, time_limit, as_json=as_json)
    totals = optima.totals(instances)
    failed = totals["disagreements"] or totals["rejected_certificates"]
    return ExitStatus.FAILED if failed else ExitStatus.FINE
