"""Input and output. See docs/formats.md for the formats, and for how doubts are settled.

Read in this order. ``streams`` and ``text`` turn a file into lines. ``weights`` and ``fields``
say which pairs are edges, with the words of ``headings``. ``reading`` holds the user's options,
and ``source`` what all readers share. ``detection`` picks a reader: ``pace``, ``metis``,
``matrix_market``, ``graph6``, ``tables`` or ``networkx_files``. ``objects`` takes graphs from
Python, and ``solutions`` writes clusterings. ``cells``, ``attributes``, ``limits``, ``atomic`` and
``printable`` are small tools for these.
"""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from functools import partial
from itertools import chain, islice

from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot.formats.detection import detect_format, take_head
from atompivot.formats.graph6 import format_graph6, parse_graph6
from atompivot.formats.matrix_market import format_matrix_market, parse_matrix_market
from atompivot.formats.metis import format_metis, parse_metis
from atompivot.formats.networkx_files import (
    parse_adjacency_list,
    parse_gml,
    parse_graphml,
    parse_pajek,
)
from atompivot.formats.pace import format_dimacs, format_pace, parse_dimacs, parse_pace
from atompivot.formats.reading import Reading
from atompivot.formats.source import Source
from atompivot.formats.tables import parse_table
from atompivot.formats.tables.edge_list import format_edge_list
from atompivot.formats.tables.matrix import parse_matrix
from atompivot.formats.text import Line, OnNote, numbered_lines, source_name, warn

__all__ = ["WRITERS", "Reading", "iterate_graphs", "read_graph", "single_graph"]

_PARSERS: Mapping[str, Callable[[Iterable[Line], Source], Graph]] = {
    "pace": parse_pace,
    "dimacs": parse_dimacs,
    "edgelist": parse_table,
    "csv": parse_table,
    "tsv": parse_table,
    "matrix": parse_matrix,
    "mtx": parse_matrix_market,
    "metis": parse_metis,
    "graphml": parse_graphml,
    "gml": parse_gml,
    "pajek": parse_pajek,
    "adjlist": parse_adjacency_list,
}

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
    )
    return single_graph(iterate_graphs(path, reading, on_note), path)


def iterate_graphs(
    path: str | os.PathLike[str], reading: Reading, on_note: OnNote
) -> Iterator[Graph]:
    """Each graph of a graph6 or sparse6 stream, or another format's one. None is an error."""
    source = Source(source_name(path), reading, on_note)
    with closing(numbered_lines(path, encoding=reading.encoding, on_note=on_note)) as opened:
        lines: Iterator[Line] = islice(opened, reading.skip_lines, None)
        if (format := reading.format) is None:
            head, is_whole = take_head(lines)
            format, lines = detect_format(head, is_whole, source), chain(head, lines)
        if format not in ("graph6", "sparse6"):
            yield _PARSERS[format](lines, source)
            return
        graphs = parse_graph6(lines, source)
        if (first := next(graphs, None)) is None:
            raise source.error("the file is empty")
        yield from chain([first], graphs)


def single_graph(graphs: Iterator[Graph], path: str | os.PathLike[str]) -> Graph:
    graph, *more = islice(graphs, 2)
    if more:
        raise InputError("it holds several graphs, and one is needed", source=source_name(path))
    return graph
