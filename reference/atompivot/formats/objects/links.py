"""Graphs from lists of pairs, and from NetworkX's and igraph's graphs."""

import inspect
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from itertools import chain
from numbers import Integral, Real
from typing import Any, cast

from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot.formats.advice import ABOVE, BELOW
from atompivot.formats.fields import Field, attribute_fields, choose_attribute, listed
from atompivot.formats.source import Pairs, Source
from atompivot.formats.weights import Weighing, is_missing

# Two ends and a weight, which is None for a plain edge.
Link = tuple[Hashable, Hashable, object]
Attributed = tuple[Hashable, Hashable, Mapping[str, object]]

# The attributes that the graph libraries' users take for granted as the weight.
_USUAL = ("weight", "sign")
_TO_USE_WEIGHTS = "threshold=T keeps the pairs above T, and below=T those below it"
_NOT_THE_CALLER = ("atompivot", "contextlib")


def from_edges(edges: Iterable[object], source: Source) -> Graph:
    """Each is ``(u, v)``, ``(u, v, weight)``, ``(u, v, attributes)`` or ``((u, v), weight)``."""
    given, weighing = list(edges), source.reading.weighing
    _require_no_small_matrix(given)
    links = [_link(edge) for edge in given]
    if _are_scored_pairs(links, weighing):
        links = [_link((*cast(tuple[object, object], pair), score)) for pair, score, _ in links]
    if any(isinstance(weight, Mapping) for _, _, weight in links):
        attributed = [(u, v, _attributes(weight)) for u, v, weight in links]
        links = _weighted(attributed, weighing)
    elif weighing.weight == "":
        links = [(u, v, None) for u, v, _ in links]
    else:
        require_no_attribute(weighing)
    # A set's order changes with PYTHONHASHSEED, and the result must not.
    has_sets = any(isinstance(part, AbstractSet) for part in (edges, *given))
    names = list(dict.fromkeys(end for link in links for end in link[:2]))
    if all(isinstance(name, Integral) for name in names):
        names.sort(key=lambda name: int(cast(Integral, name)))
    elif has_sets:
        names.sort(key=repr)
    return _graph(names, links, source)


def _require_no_small_matrix(rows: Sequence[object]) -> None:
    square = [row for row in rows[:4] if isinstance(row, list) and len(row) == 3]
    is_numeric = all(isinstance(entry, Real) for entry in chain(*square))
    if not (len(square) == len(rows) == 3 and is_numeric):
        return
    is_symmetric = list(map(list, zip(*square, strict=True))) == square
    if is_symmetric or not any(square[i][i] for i in range(3)):
        raise InputError("3 lists of 3 are edges or a matrix: give tuples, or a numpy array")


def require_no_attribute(weighing: Weighing) -> None:
    if weighing.weight:
        raise InputError(f"weight={weighing.weight!r} names an attribute, but the input has none")


def _link(edge: object) -> Link:
    is_text_or_table = isinstance(edge, str | bytes | Mapping)
    parts = tuple(edge) if isinstance(edge, Iterable) and not is_text_or_table else ()
    if len(parts) not in (2, 3) or not all(map(_is_name, parts[:2])):
        raise InputError(f"edge {edge!r} is not (u, v) or (u, v, weight) with hashable names")
    return parts[0], parts[1], parts[2] if len(parts) == 3 else None


def _is_name(end: object) -> bool:
    try:
        hash(end)
    except TypeError:
        return False
    return isinstance(end, str) or not is_missing(end)


def _are_scored_pairs(links: Sequence[Link], weighing: Weighing) -> bool:
    """Whether these are ``((u, v), score)``, and not edges from tuples to numbers."""
    if not links or not all(
        isinstance(pair, tuple) and len(pair) == 2 and isinstance(score, Real) and weight is None
        for pair, score, weight in links
    ):
        return False
    if weighing.has_bound or Field.of("", (score for _, score, _ in links)).could_decide:
        return True
    _warn(f"((u, v), n) is read as an edge to n; if n is a weight, {_TO_USE_WEIGHTS}")
    return False


def _attributes(weight: object) -> Mapping[str, object]:
    if isinstance(weight, Mapping):
        return weight
    return {} if weight is None else {"weight": weight}


def _graph(names: Sequence[Hashable], links: Sequence[Link], source: Source) -> Graph:
    vertex = {name: v for v, name in enumerate(names)}
    if all(weight is None for _, _, weight in links):
        return Graph(len(names), ((vertex[u], vertex[v]) for u, v, _ in links), names=names)
    pairs = Pairs(source)
    for u, v, weight in links:
        pairs.add(vertex[u], vertex[v], None, "" if weight is None else weight)
    return pairs.graph(names)


def from_networkx(graph: Any, source: Source) -> Graph:
    return _from_library(list(graph), list(graph.edges(data=True)), source)


def from_igraph(graph: Any, source: Source) -> Graph:
    names = graph.vs["name"] if "name" in graph.vs.attributes() else range(graph.vcount())
    columns = {key: graph.es[key] for key in graph.es.attributes()}
    edges = [
        (names[u], names[v], {key: values[i] for key, values in columns.items()})
        for i, (u, v) in enumerate(graph.get_edgelist())
    ]
    return _from_library(names, edges, source)


def _from_library(names: Sequence[Hashable], edges: Sequence[Attributed], source: Source) -> Graph:
    """A library's graph is meant as it stands, so positive weights may be left out."""
    if (weighing := source.reading.weighing).has_bound or weighing.weight is not None:
        return _graph(names, _weighted(edges, weighing), source)
    fields = attribute_fields(attributes for _, _, attributes in edges)
    if any(field.name in _USUAL and min(field.numbers, default=1) <= 0 for field in fields):
        raise source.error("some weights are not positive", None, ABOVE, BELOW)
    _warn_of_ignored(fields, _TO_USE_WEIGHTS)
    return _graph(names, [(u, v, None) for u, v, _ in edges], source)


def _weighted(edges: Sequence[Attributed], weighing: Weighing) -> list[Link]:
    """The links, weighted by the attribute that was asked for, or that alone could be meant."""
    fields = attribute_fields(attributes for _, _, attributes in edges)
    candidates = fields if weighing.weight is not None else _candidates(fields, weighing)
    chosen = choose_attribute(candidates, weighing)
    if weighing.weight is None:
        advice = "weight=NAME chooses one" if weighing.has_bound else _TO_USE_WEIGHTS
        _warn_of_ignored([field for field in fields if field is not chosen], advice)
    if weighing.has_bound and fields and chosen is None:
        _warn(f"the bound has no effect, since none of {listed(fields)} is a weight")
    if chosen is None:
        return [(u, v, None) for u, v, _ in edges]
    return [(u, v, attributes.get(chosen.name)) for u, v, attributes in edges]


def _candidates(fields: Sequence[Field], weighing: Weighing) -> list[Field]:
    """The usual attributes. With a bound that they give nothing to work on, any of numbers."""
    usual = [field for field in fields if field.name in _USUAL]
    is_enough = weighing.below is None and any(field.numbers - {1} for field in usual)
    if is_enough or not weighing.has_bound:
        return usual
    return [field for field in fields if field.numbers or field in usual]


def _warn_of_ignored(fields: Sequence[Field], advice: str) -> None:
    if ignored := [field for field in fields if field.could_decide and field.numbers != {1}]:
        _warn(f"the edges' {listed(ignored)} could be weights, but are ignored; {advice}")


def _warn(message: str) -> None:
    """Warn at the caller's line, however deep in the package this is."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in _NOT_THE_CALLER:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)
