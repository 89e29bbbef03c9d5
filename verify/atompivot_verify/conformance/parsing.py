"""Reading what a program printed: edits, labels or a trace."""

import codecs
import json
from collections.abc import Callable, Iterator, Mapping

from atompivot import SingletonStep
from atompivot.algorithm.steps import Step
from atompivot_verify.conformance.answers import Answer, AnswerBuilder
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.evidence import Fault
from atompivot_verify.conformance.results import Verdict

_TRACE_VERSION = 1
_MOST_DIGITS = 20
_CHARACTERS_QUOTED = 120

Lines = Iterator[tuple[int, str]]


def parse_output(output: bytes, emits: str, builder: AnswerBuilder) -> Answer:
    """Blank lines, and comments as in PACE, are skipped."""
    wide = output.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = output.decode("utf-16" if wide else "utf-8-sig", "backslashreplace")
    stripped = enumerate(map(str.strip, text.splitlines()), 1)
    lines = ((i, line) for i, line in stripped if line and line[:2].rstrip() != "c")
    return PARSERS[emits](lines, builder)


def _edits(lines: Lines, builder: AnswerBuilder) -> Answer:
    pairs = []
    for number, line in lines:
        fields = line.split()
        if len(fields) != 2 or not all(map(_is_integer, fields)):
            raise _unparsable("an edited pair 'u v'", number, line)
        pairs.append((int(fields[0]), int(fields[1])))
    return builder.from_edits(pairs)


def _labels(lines: Lines, builder: AnswerBuilder) -> Answer:
    labels = []
    for number, line in lines:
        fields = line.split()
        if len(fields) != 2 or not _is_integer(fields[0]):
            raise _unparsable("'vertex cluster'", number, line)
        labels.append((int(fields[0]), fields[1]))
    return builder.from_labels(labels)


def _trace(lines: Lines, builder: AnswerBuilder) -> Answer:
    steps = []
    for index, (number, line) in enumerate(lines):
        try:
            record = json.loads(line)
        except (ValueError, RecursionError):
            record = None
        if not isinstance(record, dict):
            raise _unparsable("one JSON object on each line", number, line)
        if index == 0 and "step" not in record and "version" in record:
            if record["version"] != _TRACE_VERSION:
                raise _unparsable(f"trace version {_TRACE_VERSION}", number, line)
            continue
        try:
            steps.append(_step(record, builder))
        except ValueError as error:
            raise _unparsable(str(error), number, line) from None
    return builder.from_steps(steps)


def _step(record: Mapping[str, object], builder: AnswerBuilder) -> Step:
    def one(key: str) -> int:
        if type(value := record.get(key)) is not int:
            raise ValueError(f'an integer under "{key}"')
        return value

    def many(key: str) -> list[int]:
        value = record.get(key)
        if not isinstance(value, list) or not set(map(type, value)) <= {int}:
            raise ValueError(f'a list of integers under "{key}"')
        return value

    match record.get("step"):
        case "pivot":
            return builder.pivot_step(one("pivot"), many("cluster"))
        case "atom":
            return builder.atom_step(one("center"), many("core"), many("absorbed"), many("cluster"))
        case "singleton":
            return SingletonStep(builder.vertex_set(many("cluster")))
    raise ValueError('"pivot" or "atom" under "step"')


def _is_integer(field: str) -> bool:
    return field.isascii() and field.removeprefix("-").isdecimal() and len(field) <= _MOST_DIGITS


def _unparsable(expected: str, number: int, line: str) -> Fault:
    quoted = ascii(line[:_CHARACTERS_QUOTED]) + "…" * (len(line) > _CHARACTERS_QUOTED)
    actual = f"output line {number}: {quoted}"
    return Fault(Check.RUNS, expected, actual, verdict=Verdict.UNPARSABLE)


PARSERS: dict[str, Callable[[Lines, AnswerBuilder], Answer]] = {
    "edits": _edits,
    "labels": _labels,
    "trace": _trace,
}
