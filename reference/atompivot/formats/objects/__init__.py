"""Graphs from Python objects. The other libraries are recognised, never imported.

``links`` reads pairs with their weights; ``arrays`` and ``frames`` read numpy, scipy and pandas.
"""

import os
import sys
from collections.abc import Iterable, Mapping

from atompivot.base.errors import InputError
from atompivot.base.garbage_collection import garbage_collection_paused
from atompivot.base.graph import Graph
from atompivot.formats.objects import arrays, frames, links
from atompivot.formats.weights import Weighing


@garbage_collection_paused()
def as_graph(
    data: object,
    *,
    threshold: float | None = None,
    below: float | None = None,
    weight: str | None = None,
    skip_unweighted: bool = False,
) -> Graph:
    """The ``Graph`` of edges, a NetworkX or igraph graph, a pandas table, or an adjacency matrix.

    Directions, repeats and self-loops are ignored. A weighted pair is an edge if its weight is
    above ``threshold``, or under ``below``. Without either, weights raise ``InputError``, except
    that positive ones on a NetworkX or igraph graph only give a warning. ``weight`` names the
    attribute or column that holds them, and ``""`` ignores all. With ``skip_unweighted`` a pair
    whose weight is missing is no edge. ``names`` has the order of the vertices.

    >>> graph = as_graph([("a", "b", 0.9), ("b", "c", 0.2)], threshold=0.5)
    >>> graph, graph.names
    (Graph(3, [(0, 1)]), ('a', 'b', 'c'))
    """
    weighing = Weighing(threshold, below, weight, skip_unweighted, in_python=True)
    if isinstance(data, Graph):
        return data
    if _is_instance(data, "networkx", "Graph"):
        return links.from_networkx(data, weighing)
    if _is_instance(data, "igraph", "Graph"):
        return links.from_igraph(data, weighing)
    if any(_is_instance(data, "scipy.sparse", kind) for kind in ("sparray", "spmatrix")):
        return arrays.from_sparse(data, weighing)
    if _is_instance(data, "numpy", "ndarray"):
        return arrays.from_array(data, weighing)
    if _is_instance(data, "pandas", "DataFrame"):
        return frames.from_frame(data, weighing)
    if _is_instance(data, "pandas", "Series"):
        return frames.from_series(data, weighing)
    if isinstance(data, str | bytes | os.PathLike):
        raise InputError(f"graph={data!r} is not a graph; read_graph reads a file")
    if isinstance(data, Mapping) or not isinstance(data, Iterable):
        raise InputError(f"a {type(data).__name__} is not a graph, a matrix or a list of edges")
    return links.from_edges(data, weighing)


def _is_instance(data: object, module: str, kind: str) -> bool:
    # Whoever holds such an object has imported its library.
    return isinstance(data, getattr(sys.modules.get(module), kind, ()))
