"""Putting a file to the readers that it could suit. Those that accept it must agree."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import chain, islice

from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot.formats.advice import ABOVE, BELOW, Options, RefusalError, advised
from atompivot.formats.counted_edges import parse_counted_edges
from atompivot.formats.detection import TABLE, suitable_formats
from atompivot.formats.gml import parse_gml
from atompivot.formats.graph6 import parse_graph6
from atompivot.formats.graphml import parse_graphml
from atompivot.formats.matrix_market import parse_matrix_market
from atompivot.formats.metis import parse_metis
from atompivot.formats.neighbour_lists import is_closed, parse_adjacency_list, parse_sif
from atompivot.formats.pace import parse_dimacs, parse_pace
from atompivot.formats.pajek import parse_pajek
from atompivot.formats.phylip import parse_phylip
from atompivot.formats.reading import Reading
from atompivot.formats.source import Source
from atompivot.formats.tables import parse_table
from atompivot.formats.tables.matrix import parse_matrix
from atompivot.formats.text import Line, OnNote, Rereadable, SpentPipeError, source_name, take_head
from atompivot.formats.ucinet import parse_dl
from atompivot.formats.weights import SKIP

_READERS: Mapping[str, Callable[[Iterable[Line], Source], Graph]] = {
    "pace": parse_pace,
    "dimacs": parse_dimacs,
    **dict.fromkeys((TABLE, "edgelist", "csv", "tsv"), parse_table),
    "counted": parse_counted_edges,
    "matrix": parse_matrix,
    "phylip": parse_phylip,
    "mtx": parse_matrix_market,
    "metis": parse_metis,
    "graphml": parse_graphml,
    "gml": parse_gml,
    "pajek": parse_pajek,
    "dl": parse_dl,
    "sif": parse_sif,
    "adjlist": parse_adjacency_list,
}


def iterate_graphs(
    path: str | os.PathLike[str], reading: Reading, on_note: OnNote
) -> Iterator[Graph]:
    """Each graph of a graph6 or sparse6 stream, or another format's one. None is an error."""
    source = Source(source_name(path), reading, on_note)
    with Rereadable(path, reading.encoding, on_note) as file:

        def with_options(options: Options) -> Graph:
            return next(_graphs(file, source.quietly_with(options)))

        try:
            yield from _graphs(file, source)
        except RefusalError as refusal:
            raise advised(refusal, with_options, as_flags=True) from None


def _graphs(file: Rereadable, source: Source) -> Iterator[Graph]:
    def lines() -> Iterator[Line]:
        return islice(file.lines(), source.reading.skip_lines, None)

    if source.reading.format:
        formats = [source.reading.format]
    else:
        head, is_whole = take_head(lines())
        formats = suitable_formats(head, source, is_whole=is_whole)
    if formats[0] in ("graph6", "sparse6"):
        graphs = parse_graph6(lines(), source)
        if (first := next(graphs, None)) is None:
            raise source.error("the file is empty")
        yield from chain([first], graphs)
    elif len(formats) > 1:
        yield _only_reading(formats, lines, source)
    else:
        yield _READERS[formats[0]](lines(), source)


class _Attempt:
    """One reader's answer. A missing bound is no reason to prefer another layout.

    So ``graph`` is there even beside a ``refusal``, if a bound or a skipped gap would lift that.
    """

    def __init__(self, format: str, lines: Callable[[], Iterator[Line]], source: Source) -> None:
        self.notes: list[str] = []
        self.graph: Graph | None = None
        self.refusal: InputError | None = None
        try:
            self.graph = _READERS[format](lines(), replace(source, on_note=self.notes.append))
        except SpentPipeError:
            raise
        except InputError as error:
            self.refusal = error
        ideas = getattr(self.refusal, "ideas", ())
        if lifting := next((idea for idea in ideas if idea in (ABOVE, BELOW, SKIP)), None):
            try:
                self.graph = _READERS[format](lines(), source.quietly_with({**lifting, **SKIP}))
            except SpentPipeError:
                raise
            except InputError:
                pass

    def outcome(self, source: Source) -> Graph:
        for note in self.notes:
            source.on_note(note)
        if self.refusal or self.graph is None:
            raise self.refusal or AssertionError
        return self.graph


def _only_reading(formats: list[str], lines: Callable[[], Iterator[Line]], source: Source) -> Graph:
    """The one reading of the file. If it has none, the refusal that tells most."""
    attempts = {name: _Attempt(name, lines, source) for name in formats if name != TABLE}
    if not any(attempt.graph for attempt in attempts.values()):
        for name, attempt in attempts.items():
            if _is_damaged(name, lines(), source):
                return attempt.outcome(source)
        return parse_table(lines(), source)
    if "metis" in attempts and attempts["metis"].graph and _is_named_as_metis(source):
        return attempts["metis"].outcome(source)
    attempts = {"edgelist": _Attempt(TABLE, lines, source), **attempts}
    graphs = {name: attempt.graph for name, attempt in attempts.items() if attempt.graph}
    if len({(graph, tuple(map(str, graph.names))) for graph in graphs.values()}) > 1:
        ideas = ({"format": name} for name in graphs)
        raise source.error("it can be read in several ways", None, *ideas)
    return attempts[next(iter(graphs))].outcome(source)


def _is_named_as_metis(source: Source) -> bool:
    return re.search(r"\.graph(\.(gz|bz2|xz))?$", str(source.name), re.IGNORECASE) is not None


def _is_damaged(format: str, lines: Iterator[Line], source: Source) -> bool:
    """Whether the file is of this format rather than a table, though it does not read."""
    head, _ = take_head(lines)
    rows = [row for _, text in head if (row := text.split()) and row[0][0] != "%"]
    widths = [len(row) for row in rows[1:]]
    is_ragged = 5 * max(map(widths.count, set(widths)), default=0) < 4 * len(widths)
    if format == "metis":
        return is_ragged and not is_closed(rows) and (_is_named_as_metis(source) or len(rows) > 3)
    if format == "counted":
        return len(rows[0]) < min(widths, default=0)
    return is_ragged or min(widths, default=0) > 3
