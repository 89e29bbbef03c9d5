"""Solutions in JSON: the result of a command, or a trace."""

import io
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from atompivot import InputError
from atompivot.formats.solutions import TRACE_VERSION
from atompivot.formats.text import Line
from atompivot_verify.solutions.clusterings import LabelRow
from atompivot_verify.solutions.sizes import most_json_characters
from atompivot_verify.solutions.traces import has_known_version, names_in
from atompivot_verify.solutions.vertices import NamedVertices

JSON_START = re.compile(r'\s*\{\s*("[^"]*"\s*:|\}|$)')
_JSON_BLANKS = re.compile(r"\s*")


@dataclass(frozen=True)
class Document:
    """The clusters in a JSON file, as labels. ``form`` is ``json`` or ``trace``."""

    form: str
    rows: Sequence[LabelRow]
    stated_cost: object


def read_document(lines: Iterable[Line], vertices: NamedVertices, source: str) -> Document:
    """The clusters in a JSON result or a trace. A trace's other keys are not looked at."""
    text, first_line = _text(lines, most_json_characters(vertices), source)
    objects = list(_objects(text, first_line, source))
    start, first = objects[0]
    clusters: list[tuple[int, object]]
    if len(objects) == 1 and isinstance(listed := first.get("clusters"), list):
        form, clusters = "json", [(start, cluster) for cluster in listed]
    else:
        steps = objects[1:] if first.keys() == {"version"} else objects
        form, clusters = "trace", [(line, step.get("cluster")) for line, step in steps]
    rows: list[LabelRow] = []
    for i, (line, cluster) in enumerate(clusters):
        if (names := names_in(cluster, vertices)) is None:
            cause = 'expected lists of vertex names, under "clusters" or each step\'s "cluster"'
            raise InputError(cause, source=source, line=line)
        rows += ((line if form == "trace" else None, name, i) for name in names)
    return Document(form, rows, first.get("cost") if form == "json" else None)


def _text(lines: Iterable[Line], most: int, source: str) -> tuple[str, int]:
    """The lines as one text, and the number of the first."""
    text, first = io.StringIO(), 0
    for number, line in lines:
        text.write(f"\n{line}" if first else line)
        first = first or number
        if text.tell() > most:
            cause = f"it is longer than the limit of {most:,} characters for this graph's JSON"
            raise InputError(cause, source=source, line=number)
    return text.getvalue(), first


def _objects(text: str, first_line: int, source: str) -> Iterator[tuple[int, dict[str, object]]]:
    """Each top-level object with the line on which it starts."""
    decoder = json.JSONDecoder()
    start, end, line = 0, 0, first_line
    while (blanks := _JSON_BLANKS.match(text, end)) and blanks.end() < len(text):
        line += text.count("\n", start, blanks.end())
        start = blanks.end()
        try:
            value, end = decoder.raw_decode(text, start)
        except json.JSONDecodeError as error:
            line = first_line + error.lineno - 1
            raise InputError(f"not JSON: {error.msg}", source=source, line=line) from None
        except (RecursionError, ValueError):
            value = None
        if not isinstance(value, dict):
            raise InputError("expected a JSON result or a step", source=source, line=line)
        if not has_known_version(value):
            raise InputError(f"only version {TRACE_VERSION} is known", source=source, line=line)
        yield line, value
