"""What a program printed: edits, labels or a trace, held to the protocol."""

import codecs
import re
from collections.abc import Callable, Iterable

from atompivot.formats.text import Line
from atompivot_verify.solutions.clusterings import Answer, from_edits, from_labels
from atompivot_verify.solutions.errors import UnreadableLineError
from atompivot_verify.solutions.traces import parse_trace
from atompivot_verify.solutions.vertices import Vertices

_MOST_DIGITS = 20
# A word such as "cannot" is more likely a program's complaint than its comment.
_COMMENT = re.compile(r"c(?!\w)")


def parse_output(output: bytes, emits: str, vertices: Vertices) -> Answer:
    """The answer in ``output``. Blank lines, and comments as in PACE, are skipped."""
    wide = output.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = output.decode("utf-16" if wide else "utf-8-sig", "backslashreplace")
    return PARSERS[emits](content_lines(enumerate(text.splitlines(), 1)), vertices)


def content_lines(lines: Iterable[Line]) -> Iterable[Line]:
    """The lines that are neither blank nor PACE comments, stripped."""
    stripped = ((number, text.strip()) for number, text in lines)
    return ((number, text) for number, text in stripped if text and not _COMMENT.match(text))


def _edits(lines: Iterable[Line], vertices: Vertices) -> Answer:
    rows = []
    for number, text in lines:
        fields = text.split()
        if len(fields) != 2 or not all(map(_is_integer, fields)):
            raise UnreadableLineError("an edited pair 'u v'", number, text)
        rows.append((number, int(fields[0]), int(fields[1])))
    return Answer(from_edits(rows, vertices))


def _labels(lines: Iterable[Line], vertices: Vertices) -> Answer:
    rows = []
    for number, text in lines:
        fields = text.split()
        if len(fields) != 2 or not _is_integer(fields[0]):
            raise UnreadableLineError("'vertex cluster'", number, text)
        rows.append((number, int(fields[0]), fields[1]))
    return Answer(from_labels(rows, vertices))


def _is_integer(field: str) -> bool:
    return field.isascii() and field.removeprefix("-").isdecimal() and len(field) <= _MOST_DIGITS


PARSERS: dict[str, Callable[[Iterable[Line], Vertices], Answer]] = {
    "edits": _edits,
    "labels": _labels,
    "trace": parse_trace,
}
