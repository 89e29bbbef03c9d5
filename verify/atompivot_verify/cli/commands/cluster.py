"""``atompivot cluster``."""

from enum import StrEnum
from typing import Annotated

import typer

from atompivot import Graph, InputError
from atompivot.algorithm.inclusion import Inclusion
from atompivot.clustering import refined, run_algorithm
from atompivot_verify.cli.cluster_output import ClusterSummary, Emit, write_solution
from atompivot_verify.cli.graph_input import (
    GraphArgument,
    GraphCommand,
    load_graph,
    reading_of,
)
from atompivot_verify.cli.help_page import option_group, output_option, running_option
from atompivot_verify.cli.options import Json, Output, Preset
from atompivot_verify.cli.parameter_input import chosen_parameters
from atompivot_verify.cli.terminal import emit_json, progress, require_writable, tell

EXAMPLE = """\
atompivot cluster friends.csv --refine -o labels.txt
atompivot cluster - --emit edits --seed 7 < graph.gr"""
COMMAND_CLASS = GraphCommand

_parameter_option = option_group("Parameters")


class Algorithm(StrEnum):
    ATOM_PIVOT = "atom-pivot"
    PIVOT = "pivot"
    ATOM = "atom"


class Schedule(StrEnum):
    PRACTICAL = "practical"
    PAPER = "paper"


def _exact_option(letter: str, name: str) -> object:
    return _parameter_option(metavar="X", help=f"Set {letter}.  [env var: ATOMPIVOT_{name}]")


def command(
    context: typer.Context,
    graph: GraphArgument,
    algorithm: Annotated[Algorithm, typer.Option(help="What to run.")] = Algorithm.ATOM_PIVOT,
    preset: Annotated[
        Preset | None,
        _parameter_option(help="The parameters.  [env var: ATOMPIVOT_PRESET; default: paper]"),
    ] = None,
    epsilon: Annotated[str | None, _exact_option("ε", "EPSILON")] = None,
    delta: Annotated[str | None, _exact_option("δ", "DELTA")] = None,
    gamma: Annotated[str | None, _exact_option("γ", "GAMMA")] = None,
    alpha: Annotated[str | None, _parameter_option(metavar="X", help="Set Clean's α.")] = None,
    beta: Annotated[str | None, _parameter_option(metavar="X", help="Set Clean's β.")] = None,
    margin: Annotated[
        str | None, _parameter_option(metavar="X", help="Set the margin of expansion.")
    ] = None,
    schedule: Annotated[
        Schedule, typer.Option(help="When the atom finder looks at a vertex.")
    ] = Schedule.PRACTICAL,
    inclusion: Annotated[
        Inclusion,
        typer.Option(envvar="ATOMPIVOT_INCLUSION", help="Which neighbours of an atom may join it."),
    ] = Inclusion.PAPER,
    seed: Annotated[
        int,
        running_option(
            min=0,
            metavar="N",
            envvar="ATOMPIVOT_SEED",
            help="The same seed gives the same clustering.",
        ),
    ] = 0,
    refine: Annotated[
        bool, typer.Option("--refine", help="Then lower the cost by local search.")
    ] = False,
    lower_bound: Annotated[
        bool, typer.Option("--lower-bound", help="Bound the optimum, and so this run's ratio.")
    ] = False,
    time_limit: Annotated[
        float, running_option(min=0, metavar="S", help="Seconds for --lower-bound.")
    ] = 30,
    emit: Annotated[Emit | None, output_option(help="What to write.  [default: labels]")] = None,
    output: Output = None,
    as_json: Json = False,
) -> None:
    """Cluster a graph."""
    reading = reading_of(context)
    if refine and emit is Emit.TRACE:
        raise InputError("a trace cannot describe a refined clustering: drop --refine or --emit")
    if as_json and emit and (output is None or str(output) == "-"):
        raise InputError("--json and --emit both write to standard output: add -o FILE")
    parameters = chosen_parameters(
        preset, epsilon=epsilon, delta=delta, gamma=gamma, alpha=alpha, beta=beta, margin=margin
    )
    require_writable(output)
    loaded = load_graph(graph, reading)
    with progress("Clustering") as update:
        first = result = run_algorithm(
            loaded, seed, algorithm, parameters, schedule, inclusion, update
        )
    if refine:
        with progress("Refining") as update:
            result = refined(loaded, first, seed, update)
    report = ClusterSummary(
        graph=loaded,
        result=result,
        algorithm=algorithm.value,
        parameters=parameters,
        inclusion=inclusion.value,
        seed=seed,
        cost_before_refinement=first.cost if refine else None,
        lower_bound=_lower_bound(loaded, time_limit) if lower_bound else None,
    )
    if emit or not as_json:
        write_solution(loaded, result, emit or Emit.LABELS, output)
    if as_json:
        emit_json(report.document(), None if emit else output)
    tell(report.summary())


def _lower_bound(graph: Graph, time_limit: float) -> int:
    from atompivot_verify.optimum import optimum

    tell(f"Bounding the optimum, for up to {time_limit:g} s")
    return optimum(graph, time_limit=time_limit).lower_bound
