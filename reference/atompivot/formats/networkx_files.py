"""GraphML, GML, Pajek, adjacency lists and sparse6: the adapter to NetworkX's parsers.

NetworkX passes over some things that it does not understand. The known ones are mended in the
text, or refused, before it sees them.
"""

import re
import shlex
import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot.formats import limits
from atompivot.formats.attributes import split_attributes, weight_attribute
from atompivot.formats.source import Pairs, Source
from atompivot.formats.text import Line, shown

Edge = tuple[Hashable, Hashable, Mapping[str, object]]

# No text holds this character, so with it NetworkX sees no comments, not even in a name.
_NO_COMMENTS = "\0"
_GML_BARE_EXPONENT = re.compile(r'"[^"]*+"|(?<=\s)([-+]?[0-9]++)(?=[eE][-+]?[0-9])')
_GML_GRAPH = re.compile(r'"[^"]*+"|#.*+|(\bgraph\s*+\[)')
_PAJEK_LABEL = re.compile(r'\S+\s+(?:"([^"]*)"|(\S+))')
_LONGEST_CAUSE = 200


@contextmanager
def _networkx(format: str) -> Iterator[Any]:
    """The library. Its parsers fail in many ways, and each means that the file is malformed."""
    try:
        import networkx
    except ImportError:
        raise InputError(f"{format} needs NetworkX: pip install 'atompivot[networkx]'") from None
    try:
        with warnings.catch_warnings(action="ignore"):
            yield networkx
    except (InputError, MemoryError):
        raise
    except Exception as error:
        cause = f"{type(error).__name__}: {error}"[:_LONGEST_CAUSE]
        raise InputError(f"NetworkX cannot read it as {format} ({cause})") from None


def parse_graphml(lines: Iterable[Line], source: Source) -> Graph:
    text = "\n".join(text for _, text in _whole(lines, source)).lstrip()
    if "<!ENTITY" in text:
        raise source.error("XML entities are not read, since they can grow without limit")
    if len(re.findall(r"<(\w+:)?graph[\s>/]", text)) > 1:
        raise source.error("it holds several graphs, or nested ones, and one is needed")
    with source.placing(), _networkx("GraphML") as nx:
        # Edge ids that are never equal stop NetworkX from merging edges.
        graph = nx.parse_graphml(text, edge_key_type=lambda _: object(), force_multigraph=True)
    if "None" in graph and not re.search("[\"']None[\"']", text):
        raise source.error("a node has no id, or an edge has no source or no target")
    defaults = graph.graph.get("edge_default")
    defaults = defaults if isinstance(defaults, dict) else {}
    edges = [(u, v, defaults | data) for u, v, data in graph.edges(data=True)]
    # igraph and others make ids up, and keep the names in an attribute.
    are_made_up = all(re.fullmatch("n[0-9]+", vertex) for vertex in graph)
    return _graph(_names(graph, ("name", "label") if are_made_up else (), source), edges, source)


def parse_gml(lines: Iterable[Line], source: Source) -> Graph:
    text = "\n".join(text for _, text in _whole(lines, source))
    text = text.encode("ascii", "xmlcharrefreplace").decode()
    # NetworkX reads 1e-05 as 1, and refuses a repeated edge that the file does not announce.
    text = _GML_BARE_EXPONENT.sub(lambda found: found[0] + (".0" if found[1] else ""), text)
    text = _GML_GRAPH.sub(lambda found: found[0] + (" multigraph 1 " if found[1] else ""), text)
    with source.placing(), _networkx("GML") as nx:
        graph = nx.parse_gml(text, label=None)
    return _graph(_names(graph, ("label", "name"), source), list(graph.edges(data=True)), source)


def parse_pajek(lines: Iterable[Line], source: Source) -> Graph:
    n, vertex_rows, edge_rows = _pajek_sections(_whole(lines, source), source)
    with source.placing(), _networkx("Pajek") as nx:
        graph = nx.parse_pajek([f"*vertices {len(vertex_rows)}", *vertex_rows, "*arcs", *edge_rows])
    number = {vertex: vertex.partition(" ")[0] for vertex in graph}
    labels = {str(v): str(v) for v in range(1, n + 1)}
    labels |= {number[vertex]: vertex.partition(" ")[2] or vertex for vertex in graph}
    if len(labels) > n or len(set(number.values())) < len(number):
        raise source.error(f"a vertex is listed twice, or is outside the header's 1 … {n}")
    if len(set(labels.values())) < n:
        source.note("some vertices share a label, so all go by their numbers")
        labels = {v: v for v in labels}
    edges = list(graph.edges(data=True))
    # In Pajek, an edge with no weight has the weight 1.
    usual = {"weight": 1} if any(data for _, _, data in edges) else {}
    return _graph(labels, [(number[u], number[v], usual | data) for u, v, data in edges], source)


def _pajek_sections(lines: list[Line], source: Source) -> tuple[int, list[str], list[str]]:
    """The number of vertices, their rows and the edges' rows, all fit for NetworkX."""
    n, section = None, ""
    rows: dict[str, list[str]] = {"vertices": [], "edges": []}
    for number, text in lines:
        if not (words := text.split()) or words[0].startswith("%"):
            continue
        if len(text) > limits.MAX_ROW_LENGTH:
            cause = f"the row is longer than the limit of {limits.MAX_ROW_LENGTH:,} characters"
            raise source.error(cause, number)
        if words[0].startswith("*"):
            section = words[0][1:].lower().replace("arcs", "edges")
            if section == "vertices" and n is None and len(words) > 1:
                n = source.integer(words[1], number)
                limits.require_size(n, 0, source=source.name, line=number)
            elif section != ("network" if n is None else "edges"):
                cause = "only one *Vertices N, and then *Edges and *Arcs, are read"
                raise source.error(f"{cause}, not {shown(text)}", number)
        elif section == "vertices":
            # NetworkX merges vertices that share a label, so each label gets its number in front.
            # It splits a row as a shell does, where ' and \ are special.
            label = _PAJEK_LABEL.match(text.strip())
            name = label[1] or label[2] if label else None
            rows[section].append(shlex.join([words[0], f"{words[0]} {name or words[0]}"]))
        elif section == "edges" and len(words) > 1 and all(map(_is_real, words[:2])):
            # A third word is the weight, or the name of an attribute such as a colour.
            if len(words) > 2 and not _is_real(words[2]) and not (words[2].isalpha() and words[3:]):
                raise source.error(f"expected a weight, not {shown(words[2])}", number)
            rows[section].append(" ".join(filter(_is_real, words[:3])))
        else:
            raise source.error(f"expected a section or an edge, not {shown(text)}", number)
    if n is None:
        raise source.error("expected *Vertices N, or another --format")
    return n, rows["vertices"], rows["edges"]


def _is_real(word: str) -> bool:
    return re.fullmatch(r"[-+]?([0-9]++\.?[0-9]*+|\.[0-9]+)([eE][-+]?[0-9]+)?", word) is not None


def parse_adjacency_list(lines: Iterable[Line], source: Source) -> Graph:
    """NetworkX's two forms: a vertex and its neighbours on one line, or on several."""
    reading = source.reading
    marks = tuple("#" if reading.comments is None else reading.comments)
    delimiter = None if reading.delimiter == " " else reading.delimiter
    rows = [text.strip() for _, text in _whole(lines, source)]
    rows = [row for row in rows if row and not row.startswith(marks)]
    mark = next((mark for mark in ",;|" if any(mark in row for row in rows)), None)
    if mark and reading.delimiter is None and all(len(row.split()) == 1 for row in rows):
        raise source.error(f"no row has a blank; give --delimiter '{mark}' or --delimiter space")
    with source.placing(), _networkx("an adjacency list") as nx:
        options = {"comments": _NO_COMMENTS, "delimiter": delimiter, "create_using": nx.MultiGraph}
        if any(split_attributes(row)[1] is not None for row in rows):
            # NetworkX drops attributes that it cannot evaluate, so it is asked for their text.
            graph = nx.parse_multiline_adjlist(iter(rows), edgetype=str, **options)
        else:
            graph = nx.parse_adjlist(rows, **options)
    edges: list[Edge] = []
    for u, v, text in graph.edges(data="weight", default="{}"):
        if (attributes := split_attributes(f" {text}")[1]) is None:
            raise source.error(f"expected attributes in braces, not {shown(text)}")
        edges.append((u, v, attributes))
    names = {vertex: vertex for vertex in graph if vertex}
    return _graph(names, [edge for edge in edges if edge[0] and edge[1]], source)


def sparse6_edges(code: str) -> list[tuple[int, int]]:
    with _networkx("sparse6") as nx:
        return list(nx.from_sparse6_bytes(code.encode()).edges())


def _whole(lines: Iterable[Line], source: Source) -> list[Line]:
    whole, size = [], 0
    for number, text in lines:
        if (size := size + len(text) + 1) > limits.MAX_NETWORKX_CHARACTERS:
            limit = f"the limit of {limits.MAX_NETWORKX_CHARACTERS:,} characters"
            raise source.error(f"it is longer than {limit} for this format; save an edge list")
        if text.strip():
            whole.append((number, text))
    if not whole:
        raise source.error("the file is empty")
    return whole


def _names(graph: Any, keys: Sequence[str], source: Source) -> dict[Hashable, str]:
    """Each vertex's name: the first of ``keys`` that tells all vertices apart, or else its id."""
    for key in keys:
        names = {vertex: str(name) for vertex, name in graph.nodes(data=key) if name is not None}
        if names and len(set(names.values()) - {""}) == len(graph):
            return names
        if names:
            source.note(f"the vertices go by their ids, since some lack or share a {key}")
    ids = {vertex: str(vertex) for vertex in graph}
    if len(set(ids.values())) < len(ids):
        raise source.error("two vertices have the same id")
    return ids


def _graph(names: Mapping[Any, str], edges: Sequence[Edge], source: Source) -> Graph:
    limits.require_size(len(names), len(edges), source=source.name)
    key = weight_attribute((attributes for _, _, attributes in edges), source)
    vertex, pairs = {name: v for v, name in enumerate(names)}, Pairs(source)
    for u, v, attributes in edges:
        pairs.add(vertex[u], vertex[v], None, None if key is None else attributes.get(key, ""))
    return pairs.graph(list(names.values()))
