"""Graph files."""

import os
from collections.abc import Iterator

from atompivot.errors import InputError
from atompivot.formats.pace import parse_pace
from atompivot.formats.reading import Reading
from atompivot.formats.text import OnNote, numbered_lines, source_name, warn
from atompivot.graph import Graph

__all__ = ["Reading", "iterate_graphs", "read_graph", "single_graph"]


def read_graph(path: str | os.PathLike[str]) -> Graph:
    """Read a graph; ``-`` is standard input."""
    return single_graph(iterate_graphs(path, Reading(), warn), path)


def iterate_graphs(
    path: str | os.PathLike[str], reading: Reading, on_note: OnNote
) -> Iterator[Graph]:
    lines = numbered_lines(path, encoding=reading.encoding, on_note=on_note)
    yield parse_pace((text for _, text in lines), source_name(path))


def single_graph(graphs: Iterator[Graph], path: str | os.PathLike[str]) -> Graph:
    graph = next(graphs, None)
    if graph is None or next(graphs, None) is not None:
        raise InputError("expected exactly one graph", source=source_name(path))
    return graph
