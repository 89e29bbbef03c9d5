"""How every command reads a graph.

A command declares all the reading options by a decorator and one parameter::

    @with_reading_options
    def command(graph: GraphArgument, *, reading: Reading) -> None:
        loaded = load_graph(graph, reading)
"""

import functools
import inspect
from collections.abc import Callable, Iterator
from typing import Annotated

import typer

from atompivot import Graph
from atompivot.formats import Reading, iterate_graphs, single_graph
from atompivot.formats.reading import FORMATS
from atompivot_verify.cli.terminal import tell

__all__ = ["GraphArgument", "Reading", "load_graph", "load_graphs", "with_reading_options"]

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


def _reading(
    format: Annotated[
        str | None,
        typer.Option("--format", metavar="NAME", help=f"{', '.join(FORMATS)}.  [default: detect]"),
    ] = None,
    threshold: Annotated[
        float | None,
        typer.Option(metavar="T", help="A pair is an edge if its weight is above T; 0 for signs."),
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The graph file's code page, e.g. cp1251.")
    ] = None,
    delimiter: Annotated[
        str | None,
        typer.Option(metavar="CHAR", help="Between an edge list's columns; also tab or space."),
    ] = None,
    header: Annotated[
        bool | None,
        typer.Option("--header/--no-header", help="Whether an edge list has a header row."),
    ] = None,
    columns: Annotated[
        str | None,
        typer.Option(metavar="U,V[,W]", help="An edge list's ends and weight, by name or from 1."),
    ] = None,
    skip_lines: Annotated[
        int, typer.Option(min=0, metavar="N", help="Ignore the graph file's first N lines.")
    ] = 0,
    comments: Annotated[
        str | None,
        typer.Option(metavar="CHARS", help="What starts a comment in an edge list; '' for none."),
    ] = None,
) -> Reading:
    return Reading(
        format=format,
        threshold=threshold,
        encoding=encoding,
        delimiter=delimiter and _DELIMITER_NAMES.get(delimiter, delimiter),
        header=header,
        columns=None if columns is None else columns.split(","),
        skip_lines=skip_lines,
        comments=comments,
    )


def with_reading_options(command: Callable[..., None]) -> Callable[..., None]:
    """Show Typer the reading options in place of ``command``'s parameter ``reading``."""
    options = inspect.signature(_reading).parameters
    own = inspect.signature(command, eval_str=True).parameters
    shown = [
        parameter.replace(kind=inspect.Parameter.KEYWORD_ONLY)
        for parameter in (*own.values(), *options.values())
        if parameter.name != "reading"
    ]
    build: Callable[..., Reading] = _reading

    @functools.wraps(command)
    def wrapper(**arguments: object) -> None:
        reading = build(**{name: arguments.pop(name) for name in options})
        command(**arguments, reading=reading)

    vars(wrapper)["__signature__"] = inspect.Signature(shown)
    wrapper.__annotations__ = {parameter.name: parameter.annotation for parameter in shown}
    return wrapper
