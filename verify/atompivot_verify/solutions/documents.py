"""Solutions in JSON: the result of a command, or a trace."""

import json
import re
from collections.abc import Iterator, Sequence

from atompivot import InputError
from atompivot.formats.text import Line
from atompivot_verify.solutions.judging import Solution, Vertices, from_labels

JSON_START = re.compile(r'\s*\{\s*("[^"]*"\s*:|\}|$)')
_JSON_BLANKS = re.compile(r"\s*")


def from_json(lines: Sequence[Line], vertices: Vertices, source: str) -> Solution:
    objects = list(_objects(lines, source))
    start, first = objects[0]
    clusters: list[tuple[int, object]]
    if len(objects) == 1 and isinstance(listed := first.get("clusters"), list):
        form, clusters = "json", [(start, cluster) for cluster in listed]
    else:
        steps = objects[1:] if first.keys() == {"version"} else objects
        form, clusters = "trace", [(line, step.get("cluster")) for line, step in steps]
    rows: list[tuple[int | None, str, str]] = []
    for i, (line, cluster) in enumerate(clusters):
        if not isinstance(cluster, list) or any(type(name) not in (int, str) for name in cluster):
            cause = 'expected lists of vertex names, under "clusters" or each step\'s "cluster"'
            raise InputError(cause, source=source, line=line)
        rows += ((line if form == "trace" else None, str(name), str(i)) for name in cluster)
    read = from_labels(rows, vertices)
    return Solution(form, read.clusters, read.fault, first.get("cost") if form == "json" else None)


def _objects(lines: Sequence[Line], source: str) -> Iterator[tuple[int, dict[str, object]]]:
    """Each top-level object with the line on which it starts."""
    text, decoder = "\n".join(text for _, text in lines), json.JSONDecoder()
    start, end, line = 0, 0, 1
    while (blanks := _JSON_BLANKS.match(text, end)) and blanks.end() < len(text):
        line, start = line + text.count("\n", start, blanks.end()), blanks.end()
        try:
            value, end = decoder.raw_decode(text, start)
        except json.JSONDecodeError as error:
            raise InputError(f"not JSON: {error.msg}", source=source, line=error.lineno) from None
        except (RecursionError, ValueError):
            value = None
        if not isinstance(value, dict):
            raise InputError("expected a JSON result or a step", source=source, line=line)
        if value.get("version", 1) != 1:
            raise InputError("only version 1 is known", source=source, line=line)
        yield line, value
