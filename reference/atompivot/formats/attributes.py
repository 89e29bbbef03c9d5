"""The attributes of edges in a file, such as the ``{'weight': 2}`` that NetworkX writes."""

import re
from collections.abc import Iterable, Mapping

from atompivot.formats.fields import attribute_fields, choose_attribute, listed
from atompivot.formats.source import Source
from atompivot.formats.text import shown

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
