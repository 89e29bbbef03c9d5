"""Graphs from Python objects. The other libraries are recognised, never imported."""

import math
import os
import sys
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from numbers import Integral
from typing import Any, SupportsFloat, cast

from atompivot.base.errors import InputError
from atompivot.base.graph import Graph

# Two ends and a weight, which is None for a plain edge.
Link = tuple[Hashable, Hashable, object]

_ASK_FOR_THRESHOLD = "give threshold=T to keep the pairs whose weight is above T"


def as_graph(data: object, *, threshold: float | None = None) -> Graph:
    """The ``Graph`` of edges, a NetworkX or igraph graph, or a numpy or scipy adjacency matrix.

    Directions, repeats and self-loops are ignored. With ``threshold``, a weighted pair is an edge
    if its weight is above it. Without, weights raise ``InputError``, except that positive ones on
    a NetworkX or igraph graph only give a warning. ``names`` has the order of the vertices.

    >>> graph = as_graph([("a", "b", 0.9), ("b", "c", 0.2)], threshold=0.5)
    >>> graph, graph.names
    (Graph(3, [(0, 1)]), ('a', 'b', 'c'))
    """
    if threshold is not None and math.isnan(threshold):
        raise InputError("threshold must be a number, not nan")
    if isinstance(data, Graph):
        return data
    if _is_instance(data, "networkx", "Graph"):
        return _from_library(*_networkx_parts(data), threshold)
    if _is_instance(data, "igraph", "Graph"):
        return _from_library(*_igraph_parts(data), threshold)
    if any(_is_instance(data, "scipy.sparse", kind) for kind in ("sparray", "spmatrix")):
        return _from_sparse(data, threshold)
    if _is_instance(data, "numpy", "ndarray"):
        return _from_array(data, threshold)
    if isinstance(data, str | bytes | os.PathLike):
        raise InputError(f"graph={data!r} is not a graph; read_graph reads a file")
    if isinstance(data, Mapping) or not isinstance(data, Iterable):
        raise InputError(f"a {type(data).__name__} is not a graph, a matrix or a list of edges")
    return _from_edges(data, threshold)


def _is_instance(data: object, module: str, kind: str) -> bool:
    # Whoever holds such an object has imported its library.
    return isinstance(data, getattr(sys.modules.get(module), kind, ()))


def _from_edges(edges: Iterable[object], threshold: float | None) -> Graph:
    given = list(edges)
    links = [_link(edge) for edge in given]
    names = list(dict.fromkeys(end for link in links for end in link[:2]))
    if all(isinstance(name, Integral) for name in names):
        names.sort(key=lambda name: int(cast(Integral, name)))
    elif any(isinstance(part, AbstractSet) for part in (edges, *given)):
        # A set's order changes with PYTHONHASHSEED, and the result must not.
        names.sort(key=repr)
    if threshold is None and any(weight is not None for _, _, weight in links):
        raise InputError(f"the edges have weights; {_ASK_FOR_THRESHOLD}")
    return _from_links(names, links, threshold)


def _link(edge: object) -> Link:
    is_text_or_table = isinstance(edge, str | bytes | Mapping)
    parts = tuple(edge) if isinstance(edge, Iterable) and not is_text_or_table else ()
    # NaN, a table's missing value, is the one value that differs from itself.
    if len(parts) not in (2, 3) or not all(isinstance(v, Hashable) and v == v for v in parts[:2]):
        raise InputError(f"edge {edge!r} is not (u, v) or (u, v, weight) with hashable names")
    weight = parts[2] if len(parts) == 3 else None
    return parts[0], parts[1], _weight_among(weight) if isinstance(weight, Mapping) else weight


def _weight_among(attributes: Mapping[str, object]) -> object:
    return attributes.get("weight", attributes.get("sign"))


def _from_library(names: Sequence[Hashable], links: list[Link], threshold: float | None) -> Graph:
    if threshold is None:
        weights = {_number(weight) for _, _, weight in links if weight is not None}
        if min(weights, default=1) <= 0:
            raise InputError(f"some weights are not positive; {_ASK_FOR_THRESHOLD}")
        if weights - {1}:
            warnings.warn(f"the edges' weights are ignored; {_ASK_FOR_THRESHOLD}", stacklevel=3)
    return _from_links(names, links, threshold)


def _from_links(names: Sequence[Hashable], links: list[Link], threshold: float | None) -> Graph:
    if threshold is not None and any(weight is not None for _, _, weight in links):
        links = [link for link in links if _number(link[2]) > threshold]
    vertex = {name: v for v, name in enumerate(names)}
    return Graph(len(names), ((vertex[u], vertex[v]) for u, v, _ in links), names=names)


def _number(value: object) -> float:
    try:
        if isinstance(value, SupportsFloat) and not math.isnan(number := float(value)):
            return number
    except (TypeError, OverflowError):
        pass
    raise InputError(f"the weight {value!r} is not a number")


def _networkx_parts(graph: Any) -> tuple[list[Hashable], list[Link]]:
    return list(graph), [(u, v, _weight_among(data)) for u, v, data in graph.edges(data=True)]


def _igraph_parts(graph: Any) -> tuple[Sequence[Hashable], list[Link]]:
    names = graph.vs["name"] if "name" in graph.vs.attributes() else range(graph.vcount())
    key = next((key for key in ("weight", "sign") if key in graph.es.attributes()), None)
    weights = graph.es[key] if key else [None] * graph.ecount()
    pairs = zip(graph.get_edgelist(), weights, strict=True)
    return names, [(names[u], names[v], weight) for (u, v), weight in pairs]


def _from_sparse(matrix: Any, threshold: float | None) -> Graph:
    n = _order(matrix.shape)
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    off_diagonal = entries.row != entries.col
    kept = _above(entries.data[off_diagonal], threshold)
    rows, columns = (ends[off_diagonal][kept].tolist() for ends in (entries.row, entries.col))
    return Graph(n, zip(rows, columns, strict=True))


def _from_array(array: Any, threshold: float | None) -> Graph:
    import numpy as np

    if array.ndim == 2 and array.shape[1] == 2 and array.shape[0] != 2:
        return _from_edges(array.tolist(), threshold)
    matrix = np.array(array)
    n = _order(matrix.shape)
    if n == 2 and threshold is None and not np.isin(matrix, (0, 1)).all():
        raise InputError("a 2 × 2 array is two edges or a matrix: use .tolist(), or threshold=T")
    np.fill_diagonal(matrix, 0)
    rows, columns = _above(matrix, threshold).nonzero()
    return Graph(n, zip(rows.tolist(), columns.tolist(), strict=True))


def _order(shape: tuple[int, ...]) -> int:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"an adjacency matrix must be square, not of shape {shape}")
    return shape[0]


def _above(entries: Any, threshold: float | None) -> Any:
    if entries.dtype.kind not in "biuf" or (entries != entries).any():
        raise InputError("an adjacency matrix must hold real numbers, and no nan")
    if threshold is None and ((entries != 0) & (entries != 1)).any():
        raise InputError(f"the matrix has entries other than 0 and 1; {_ASK_FOR_THRESHOLD}")
    return entries > (threshold or 0)
