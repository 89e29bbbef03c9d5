"""GraphML, with one graph and no hyperedge."""

from collections.abc import Iterable, Iterator, Mapping
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from atompivot.base.graph import Graph
from atompivot.formats.attributes import Edge, attributed_graph, vertex_names
from atompivot.formats.source import Source
from atompivot.formats.text import Line, held_whole, shown


def parse_graphml(lines: Iterable[Line], source: Source) -> Graph:
    root = _root(held_whole(lines, source.name), source)
    if len(list(_all(root, "graph"))) != 1 or any(True for _ in _all(root, "hyperedge")):
        raise source.error("it holds several graphs, nested ones or hyperedges; one is needed")
    keys = {key.get("id"): key for key in _all(root, "key")}
    defaults = dict(
        _attribute(key, default.text)
        for key in keys.values()
        if key.get("for") in ("edge", "all")
        for default in _all(key, "default")
    )
    vertices: dict[object, dict[str, object]] = {
        node.get("id"): _attributes(node, keys, source) for node in _all(root, "node")
    }
    edges: list[Edge] = [
        (None, edge.get("source"), edge.get("target"), defaults | _attributes(edge, keys, source))
        for edge in _all(root, "edge")
    ]
    vertices |= {end: {} for _, u, v, _ in edges for end in (u, v) if end not in vertices}
    if None in vertices:
        raise source.error("a node has no id, or an edge has no source or no target")
    # igraph, yEd and Cytoscape make ids up, and keep the names in an attribute.
    are_made_up = all(
        (str(id)[:1] == "n" and str(id)[1:].isdecimal()) or data.get("SUID") == id
        for id, data in vertices.items()
    )
    names = vertex_names(vertices, ("name", "label") if are_made_up else (), source)
    return attributed_graph(names, edges, source)


def _attributes(
    element: Element, keys: Mapping[str | None, Element], source: Source
) -> dict[str, object]:
    # yEd keeps a label inside its drawing.
    label = next(_all(element, "NodeLabel"), None)
    found: dict[str, object] = {} if label is None else {"label": label.text}
    for data in _all(element, "data"):
        if data.get("key") not in keys:
            raise source.error(f"the key {shown(str(data.get('key')))} is not declared")
        if len(data) == 0:  # Data with elements of its own is a drawing, and no value.
            name, value = _attribute(keys[data.get("key")], data.text)
            found[name] = value
    return found


def _attribute(key: Element, text: str | None) -> tuple[str, object]:
    """The name that ``key`` declares, and ``text`` as its value."""
    name = key.get("attr.name") or key.get("id", "")
    if text and key.get("attr.type") == "boolean":
        return name, text.strip().lower() in ("true", "1")
    return name, text or ""


def _root(lines: list[Line], source: Source) -> Element:
    text = "\n".join(text for _, text in lines)
    if "<!ENTITY" in text:
        raise source.error("XML entities are not read, since they can grow without limit")
    try:
        return ElementTree.fromstring(text)
    except ElementTree.ParseError as error:
        line, _ = lines[min(error.position[0], len(lines)) - 1]
        raise source.error(f"it is not XML: {error.msg.partition(':')[0]}", line) from None


def _all(element: Element, tag: str) -> Iterator[Element]:
    """The descendants with this tag, in any namespace."""
    return (inner for inner in element.iter() if inner.tag.rpartition("}")[2] == tag)
