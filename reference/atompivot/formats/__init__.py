"""Input and output. See docs/formats.md for the formats, and for how doubts are settled.

Read in this order. ``streams`` and ``text`` turn a file into lines. ``weights`` says what a cell
means, ``fields`` which column is the weight, by the words of ``headings``, and ``matrices`` what a
matrix is. ``reading`` holds the user's options, and ``source`` what all readers share. ``readers``
puts a file to those that ``detection`` names, and ``advice`` tries options for a refusal.
``objects`` takes graphs from Python, and ``solutions`` writes clusterings.
"""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice

from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot.formats.graph6 import format_graph6
from atompivot.formats.matrix_market import format_matrix_market
from atompivot.formats.metis import format_metis
from atompivot.formats.pace import format_dimacs, format_pace
from atompivot.formats.readers import iterate_graphs
from atompivot.formats.reading import Reading
from atompivot.formats.tables.edge_list import format_edge_list
from atompivot.formats.text import OnNote, source_name, warn

__all__ = ["WRITERS", "Reading", "iterate_graphs", "read_graph", "single_graph"]

WRITERS: Mapping[str, Callable[[Graph], str]] = {
    "pace": format_pace,
    "dimacs": format_dimacs,
    "edgelist": partial(format_edge_list, delimiter=" "),
    "csv": partial(format_edge_list, delimiter=","),
    "tsv": partial(format_edge_list, delimiter="\t"),
    "mtx": format_matrix_market,
    "metis": format_metis,
    "graph6": format_graph6,
}


def read_graph(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    threshold: float | None = None,
    below: float | None = None,
    weight: str | None = None,
    skip_unweighted: bool = False,
    encoding: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
    tables: Sequence[str | int] | None = None,
    skip_lines: int = 0,
    comments: str | None = None,
    on_note: OnNote = warn,
    sides: str | None = None,
    names: str | None = None,
) -> Graph:
    """Read a graph file, or standard input for ``-``. Bad input raises ``InputError``.

    The keywords are the command's reading options, and what is left None is detected.
    ``on_note`` is told whatever was merged, skipped or assumed; by default that is a warning.
    """
    reading = Reading(
        format=format,
        threshold=threshold,
        below=below,
        weight=weight,
        skip_unweighted=skip_unweighted,
        encoding=encoding,
        delimiter=delimiter,
        header=header,
        columns=columns,
        tables=tables,
        skip_lines=skip_lines,
        comments=comments,
        sides=sides,
        names=names,
    )
    return single_graph(iterate_graphs(path, reading, on_note), path)


def single_graph(graphs: Iterator[Graph], path: str | os.PathLike[str]) -> Graph:
    graph, *more = islice(graphs, 2)
    if more:
        raise InputError("it holds several graphs, and one is needed", source=source_name(path))
    return graph
