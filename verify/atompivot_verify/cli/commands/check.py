"""``atompivot check``."""

from typing import Annotated

import typer

from atompivot import Graph, InputError
from atompivot.formats.printable import printable
from atompivot.formats.text import source_name
from atompivot_verify.cli.graph_input import (
    GraphArgument,
    GraphCommand,
    load_graph,
    reading_of,
)
from atompivot_verify.cli.options import Json
from atompivot_verify.cli.terminal import ExitStatus, emit_json, show, tell
from atompivot_verify.solutions import Form, read_solution
from atompivot_verify.spec import definitions

EXAMPLE = """\
atompivot check graph.gr labels.txt
atompivot check graph.gr best.txt --certificate proof.json"""
COMMAND_CLASS = GraphCommand

_ONLY_CLUSTERS = (
    "only its clusters were checked, not its steps; for those, run:"
    " atompivot validate --as atom-pivot --graph GRAPH --trace SOLUTION"
)


def command(
    context: typer.Context,
    graph: GraphArgument,
    solution: Annotated[
        str, typer.Argument(metavar="SOLUTION", help="Labels, edits, a JSON result or a trace.")
    ],
    certificate: Annotated[
        str | None, typer.Option(metavar="FILE", help="Also verify this proof of a lower bound.")
    ] = None,
    form: Annotated[
        Form | None, typer.Option("--as", help="What SOLUTION's lines are.  [default: detect]")
    ] = None,
    as_json: Json = False,
) -> None:
    """Check a solution and give its cost; verify a certified lower bound."""
    reading = reading_of(context)
    if [graph, solution, certificate].count("-") > 1:
        raise InputError("only one input can be standard input")
    loaded = load_graph(graph, reading)
    read = read_solution(solution, loaded, form=form, encoding=reading.encoding, on_note=tell)
    cost = None if read.clusters is None else definitions.cost(loaded, read.clusters)
    bound, rejection = (None, None) if certificate is None else _certified(loaded, certificate)
    if cost is not None and read.stated_cost not in (None, cost):
        tell(f"{source_name(solution)}: the cost that it states is wrong; the cost is {cost}")
    optimal = cost is not None and cost == bound
    if as_json:
        emit_json(
            {
                "version": 1,
                "valid": read.fault is None,
                "form": read.form,
                "fault": read.fault,
                "cost": cost,
                "lower_bound": bound,
                "certificate_fault": rejection,
                "optimal": optimal,
            }
        )
    else:
        lines = [f"invalid {read.form}: {read.fault}" if read.fault else f"valid {read.form}"]
        if read.form == "trace" and not read.fault:
            lines.append(_ONLY_CLUSTERS)
        if cost is not None:
            lines.append(f"cost: {cost}")
        if rejection is not None:
            lines.append(f"certificate rejected: {rejection}")
        if bound is not None:
            meaning = ", so this is optimal" if optimal else ""
            lines.append(f"certified lower bound: {bound}{meaning}")
        show(printable("\n".join(lines)) + "\n")
    if read.fault or rejection:
        raise typer.Exit(ExitStatus.FAILED)


def _certified(graph: Graph, path: str) -> tuple[int | None, str | None]:
    """The bound that a certificate proves, or why it is rejected."""
    from atompivot_verify.optimum import RejectedCertificateError, certified_bound
    from atompivot_verify.optimum.certificate.files import read_certificate

    try:
        return certified_bound(graph, read_certificate(path), source=source_name(path)), None
    except RejectedCertificateError as rejection:
        return None, str(rejection)
