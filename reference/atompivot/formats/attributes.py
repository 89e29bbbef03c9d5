"""The attributes of a file's vertices and edges, such as NetworkX's ``{'weight': 2}``."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeVar

from atompivot.base.graph import Graph
from atompivot.formats.fields import attribute_fields, choose_attribute, listed
from atompivot.formats.limits import require_size
from atompivot.formats.source import Pairs, Source
from atompivot.formats.text import shown

Id = TypeVar("Id")
Edge = tuple[int | None, object, object, Mapping[str, object]]
"""A line, the ids of the two ends, and the attributes."""

_LONGEST = 2000
_BRACES = re.compile(rf"[\s,;|]\"?\{{(|'.{{0,{_LONGEST}}})\}}\"?$")
_NAME_AND_BRACES = re.compile(r'\s*+("(?:[^"]|"")*+"|[^\s,;|]++)[\s,;|]++"\{.*\}"\s*+')
_ATTRIBUTE = re.compile(r"'([^']*)': ?(?:np\.\w+\(|np\.(?=True|False))?'?(True|False|[^,')}]*)")


def split_attributes(text: str) -> tuple[str, dict[str, str] | None]:
    """A line without the attributes at its end, and those, if it has any."""
    if not (stripped := text.rstrip()).endswith(("}", '}"')):
        return text, None
    braces = _BRACES.search(stripped, max(len(stripped) - _LONGEST - 6, 0))
    # In quotes after one name, braces are the second name.
    if not braces or _NAME_AND_BRACES.fullmatch(text):
        return text, None
    return text[: braces.start()], dict(_ATTRIBUTE.findall(braces[1]))


def weight_attribute(attributes: Iterable[Mapping[str, object]], source: Source) -> str | None:
    """The attribute that is the weight, if one is. The user is told about the others."""
    fields = attribute_fields(attributes)
    with source.placing():
        chosen = choose_attribute(fields, source.reading.weighing)
    if source.reading.weight is None:
        if chosen and chosen.name != "weight":
            source.note(f"took the attribute {shown(chosen.name)} as the weight")
        if others := [field for field in fields if field is not chosen]:
            source.note(f"ignored the edges' {listed(others)}")
    return chosen.name if chosen else None


def vertex_names(
    vertices: Mapping[Id, Mapping[str, object]], usual: Sequence[str], source: Source
) -> dict[Id, str]:
    """Names by the attribute asked for, or the first ``usual`` one that is unique, or by id."""
    asked = source.reading.names
    for key in usual if asked is None else filter(None, [asked]):
        names = {id: str(data[key]) for id, data in vertices.items() if data.get(key) is not None}
        if len(set(names.values()) - {""}) == len(vertices):
            return names
        if asked:
            raise source.error(f"some vertices lack or share the attribute {shown(key)}")
        if names:
            source.note(f"the vertices go by their ids, since some lack or share a {key}")
    if asked is None and not usual and any("name" in data for data in vertices.values()):
        source.note("the vertices go by their ids, and not by the attribute 'name'; see --names")
    return {id: str(id) for id in vertices}


def attributed_graph(names: Mapping[Id, str], edges: Sequence[Edge], source: Source) -> Graph:
    require_size(len(names), len(edges), source=source.name)
    key = weight_attribute((attributes for *_, attributes in edges), source)
    vertex: dict[object, int] = {id: v for v, id in enumerate(names)}
    pairs = Pairs(source)
    for line, u, v, attributes in edges:
        pairs.add(vertex[u], vertex[v], line, None if key is None else attributes.get(key, ""))
    return pairs.graph(list(names.values()))
