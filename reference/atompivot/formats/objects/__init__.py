"""Graphs from Python objects. The other libraries are recognised, never imported.

``links`` reads pairs with their weights; ``arrays`` and ``frames`` read matrices and tables.
"""

import os
import sys
import warnings
from collections.abc import Iterable, Iterator, Mapping

from atompivot.base.errors import InputError
from atompivot.base.garbage_collection import garbage_collection_paused
from atompivot.base.graph import Graph
from atompivot.formats.advice import Options, RefusalError, advised
from atompivot.formats.objects import arrays, frames, links
from atompivot.formats.reading import Reading
from atompivot.formats.source import Source


@garbage_collection_paused()
def as_graph(
    data: object,
    *,
    threshold: float | None = None,
    below: float | None = None,
    weight: str | None = None,
    skip_unweighted: bool = False,
    sides: str | None = None,
) -> Graph:
    """The ``Graph`` of edges, a NetworkX or igraph graph, a data frame, or an adjacency matrix.

    Directions, repeats and self-loops are ignored. A weighted pair is an edge if its weight is
    above ``threshold``, or under ``below``. Without either, weights raise ``InputError``, except
    that positive ones on a NetworkX or igraph graph only give a warning. ``weight`` names the
    attribute or column that holds them, and ``""`` ignores all. With ``skip_unweighted`` a pair
    whose weight is missing is no edge. ``sides`` says whether equal ids in a frame's two columns
    are ``"apart"`` or ``"shared"``. The graph's ``names`` have the order of the vertices.

    >>> graph = as_graph([("a", "b", 0.9), ("b", "c", 0.2)], threshold=0.5)
    >>> graph, graph.names
    (Graph(3, [(0, 1)]), ('a', 'b', 'c'))
    """
    reading = Reading(
        threshold=threshold,
        below=below,
        weight=weight,
        skip_unweighted=skip_unweighted,
        sides=sides,
    )
    source = Source(None, reading, lambda _: None)
    if isinstance(data, Iterator):
        data = list(data)  # Trying advice reads it again.

    def with_options(options: Options) -> Graph:
        with warnings.catch_warnings(action="ignore"):
            return _graph(data, source.quietly_with(options))

    try:
        return _graph(data, source)
    except RefusalError as refusal:
        raise advised(refusal, with_options, as_flags=False) from None


def _graph(data: object, source: Source) -> Graph:
    if isinstance(data, Graph):
        return data
    if _is_instance(data, "networkx", "Graph"):
        return links.from_networkx(data, source)
    if _is_instance(data, "igraph", "Graph"):
        return links.from_igraph(data, source)
    if any(_is_instance(data, "scipy.sparse", kind) for kind in ("sparray", "spmatrix")):
        return arrays.from_sparse(data, source)
    if _is_instance(data, "numpy", "ndarray"):
        return arrays.from_array(data, source)
    if _is_instance(data, "pandas", "DataFrame"):
        return frames.from_frame(data, source)
    if _is_instance(data, "polars", "DataFrame"):
        return frames.from_polars(data, source)
    if _is_instance(data, "pandas", "Series"):
        return frames.from_series(data, source)
    if isinstance(data, str | bytes | os.PathLike):
        raise InputError(f"graph={data!r} is not a graph; read_graph reads a file")
    if isinstance(data, Mapping) or not isinstance(data, Iterable):
        raise InputError(f"a {type(data).__name__} is not a graph, a matrix or a list of edges")
    return links.from_edges(data, source)


def _is_instance(data: object, module: str, kind: str) -> bool:
    # Whoever holds such an object has imported its library.
    return isinstance(data, getattr(sys.modules.get(module), kind, ()))
