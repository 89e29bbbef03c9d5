"""How every command reads a graph.

A command's module takes all the reading options by naming its class::

    COMMAND_CLASS = GraphCommand

    def command(context: typer.Context, graph: GraphArgument) -> None:
        loaded = load_graph(graph, reading_of(context))
"""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Annotated

import typer

from atompivot import Graph
from atompivot.formats import Reading, iterate_graphs, single_graph
from atompivot.formats.reading import FORMATS
from atompivot_verify.cli.help_page import GroupedCommand, reading_option
from atompivot_verify.cli.terminal import tell

if TYPE_CHECKING:
    from typer._click import Context

__all__ = ["GraphArgument", "GraphCommand", "Reading", "load_graph", "load_graphs", "reading_of"]

GraphArgument = Annotated[
    str, typer.Argument(metavar="GRAPH", help="A graph file, or - for standard input.")
]

_DELIMITER_NAMES = {"tab": "\t", r"\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


def load_graph(path: str, reading: Reading | None = None) -> Graph:
    """The one graph at ``path``. Notes on how it was read go to standard error."""
    return single_graph(load_graphs(path, reading), path)


def load_graphs(path: str, reading: Reading | None = None) -> Iterator[Graph]:
    """Each graph of a graph6 stream as it arrives, or the one graph of any other format."""
    return iterate_graphs(path, reading or Reading(), tell)


_reading_options = typer.Typer(add_completion=False)


@_reading_options.command()
def _reading(
    format: Annotated[
        str | None,
        reading_option(
            "--format", metavar="NAME", help=f"{', '.join(FORMATS)}.  [default: detect]"
        ),
    ] = None,
    threshold: Annotated[
        float | None,
        reading_option(
            metavar="T", help="A pair is an edge if its weight is above T; 0 for signs."
        ),
    ] = None,
    below: Annotated[
        float | None,
        reading_option(metavar="T", help="A pair is an edge if its weight is below T: a distance."),
    ] = None,
    weight: Annotated[
        str | None,
        reading_option(metavar="NAME", help="The attribute or column of the weights; '' for none."),
    ] = None,
    skip_unweighted: Annotated[
        bool, reading_option("--skip-unweighted", help="A pair whose weight is missing is no edge.")
    ] = False,
    encoding: Annotated[
        str | None, reading_option(metavar="NAME", help="The graph file's code page, e.g. cp1251.")
    ] = None,
    delimiter: Annotated[
        str | None,
        reading_option(metavar="CHAR", help="Between an edge list's columns; also tab or space."),
    ] = None,
    header: Annotated[
        bool | None,
        reading_option("--header/--no-header", help="Whether an edge list has a header row."),
    ] = None,
    columns: Annotated[
        str | None,
        reading_option(
            metavar="U,V[,W]", help="An edge list's ends and weight, by name or from 1."
        ),
    ] = None,
    tables: Annotated[
        str | None,
        reading_option(
            metavar="A,B", help="The columns that name each end's table; gives table:id."
        ),
    ] = None,
    skip_lines: Annotated[
        int, reading_option(min=0, metavar="N", help="Ignore the graph file's first N lines.")
    ] = 0,
    comments: Annotated[
        str | None,
        reading_option(metavar="CHARS", help="What starts a comment in an edge list; '' for none."),
    ] = None,
    sides: Annotated[
        str | None,
        reading_option(metavar="apart|shared", help="Whether the two ends' ids are of two tables."),
    ] = None,
    names: Annotated[
        str | None,
        reading_option(
            metavar="NAME", help="The attribute that names GraphML's or GML's vertices."
        ),
    ] = None,
) -> Reading:
    return Reading(
        format=format,
        threshold=threshold,
        below=below,
        weight=weight,
        skip_unweighted=skip_unweighted,
        encoding=encoding,
        delimiter=delimiter and _DELIMITER_NAMES.get(delimiter, delimiter),
        header=header,
        columns=None if columns is None else columns.split(","),
        tables=None if tables is None else tables.split(","),
        skip_lines=skip_lines,
        comments=comments,
        sides=sides,
        names=names,
    )


class GraphCommand(GroupedCommand):
    """A command that takes the options of ``_reading`` after its own."""

    def __init__(self, name: str | None, **settings: object) -> None:
        initialise: Callable[..., None] = super().__init__
        initialise(name, **settings)
        self._shared = typer.main.get_command(_reading_options)
        self.params += self._shared.params

    def invoke(self, ctx: "Context") -> object:
        given = {
            str(option.name): ctx.params.pop(str(option.name)) for option in self._shared.params
        }
        assert self._shared.callback is not None
        ctx.obj = self._shared.callback(**given)
        return super().invoke(ctx)


def reading_of(context: typer.Context) -> Reading:
    """The reading options that a ``GraphCommand`` was given."""
    assert isinstance(context.obj, Reading)
    return context.obj
