"""``atompivot generate``."""

from pathlib import Path
from typing import Annotated

import typer

from atompivot import Graph, InputError
from atompivot.formats import WRITERS
from atompivot.formats.detection import SUFFIXES
from atompivot.formats.solutions import format_labels
from atompivot_verify.cli.constructions import Construction, construct
from atompivot_verify.cli.help_page import option_group, output_option
from atompivot_verify.cli.options import Seed
from atompivot_verify.cli.terminal import emit, require_writable, tell

EXAMPLE = "atompivot generate planted -n 200 --clusters 4 --noise 0.002 -o planted.gr"

_shape_option = option_group("Size and shape")


def _count(text: str, *flags: str) -> object:
    return _shape_option(*flags, min=0, metavar="N", help=text)


def _chance(text: str) -> object:
    return _shape_option(min=0, max=1, metavar="P", help=text)


def command(
    kind: Annotated[
        Construction, typer.Argument(metavar="KIND", help=f"One of {', '.join(Construction)}.")
    ],
    vertices: Annotated[int | None, _count("Vertices.  [default: 100]", "--vertices", "-n")] = None,
    clusters: Annotated[int | None, _count("planted: how many cliques.  [default: 4]")] = None,
    noise: Annotated[
        float | None, _chance("planted: the chance that a pair flips.  [default: 0.01]")
    ] = None,
    density: Annotated[
        float | None, _chance("random: the chance of each edge.  [default: 0.5]")
    ] = None,
    links: Annotated[int | None, _count("hubs: links from each vertex.  [default: 3]")] = None,
    missing: Annotated[
        int | None, _count("clique-minus-matching: edges removed.  [default: n/2]")
    ] = None,
    rows: Annotated[int | None, _count("rook: rows.  [default: 4]")] = None,
    columns: Annotated[int | None, _count("rook: columns.  [default: as rows]")] = None,
    seed: Seed = 0,
    format: Annotated[
        str | None,
        output_option(metavar="NAME", help=f"{', '.join(WRITERS)}.  [default: by suffix, or pace]"),
    ] = None,
    output: Annotated[
        Path | None, output_option("--output", "-o", metavar="FILE", help="Write the graph here.")
    ] = None,
    labels: Annotated[
        Path | None, output_option(metavar="FILE", help="planted: write the planted labels here.")
    ] = None,
) -> None:
    """Generate a graph, such as planted clusters with noise."""
    format = format or SUFFIXES.get(output.suffix[1:].lower() if output else "", "pace")
    if format not in WRITERS:
        raise InputError(f"--format {format!r} is not one of {', '.join(WRITERS)}")
    if labels and kind is not Construction.PLANTED:
        raise InputError(f"--labels does not apply to {kind}")
    require_writable(output)
    require_writable(labels)
    sizes = {"vertices": vertices, "clusters": clusters, "links": links, "missing": missing}
    options = sizes | {"rows": rows, "columns": columns, "noise": noise, "density": density}
    given = {name: value for name, value in options.items() if value is not None}
    built, planted = construct(kind, given, seed)
    graph = Graph(built.n, built.edges(), names=range(1, built.n + 1))
    emit(WRITERS[format](graph), output)
    if labels:
        label = {v: i for i, members in enumerate(planted) for v in members}
        emit(format_labels(graph, [label[v] for v in range(graph.n)]), labels)
    tell(f"{kind}: {graph.n:,} vertices, {graph.m:,} edges")
