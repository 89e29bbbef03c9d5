"""A trace: JSON Lines with an optional version, then a step on each line."""

import json
from collections.abc import Iterable, Mapping, Sequence

from atompivot import AtomStep, PivotStep, SingletonStep
from atompivot.algorithm.steps import Step
from atompivot.formats.solutions import TRACE_VERSION
from atompivot.formats.text import Line
from atompivot_verify.solutions.clusterings import Answer, from_steps, listed_twice
from atompivot_verify.solutions.errors import UnreadableLineError
from atompivot_verify.solutions.vertices import Name, Vertices


def parse_trace(lines: Iterable[Line], vertices: Vertices) -> Answer:
    """The steps on these lines, none of which is blank, and their clustering."""
    steps = []
    for index, (number, text) in enumerate(lines):
        try:
            record = json.loads(text)
        except (ValueError, RecursionError):
            record = None
        if not isinstance(record, dict):
            raise UnreadableLineError("one JSON object on each line", number, text)
        if index == 0 and "step" not in record and "version" in record:
            if not has_known_version(record):
                raise UnreadableLineError(f"trace version {TRACE_VERSION}", number, text)
        else:
            steps.append(_step(record, (number, text), vertices))
    return from_steps(steps, vertices)


def has_known_version(record: Mapping[str, object]) -> bool:
    return record.get("version", TRACE_VERSION) == TRACE_VERSION


def names_in(value: object, vertices: Vertices) -> list[Name] | None:
    """A JSON value as a list of vertex names, or None if it is something else."""
    if isinstance(value, list) and vertices.name_types.issuperset(map(type, value)):
        return value
    return None


def vertex_set(
    names: Sequence[Name], vertices: Vertices, line: int | None = None
) -> frozenset[int]:
    """The named vertices, none of which may be named twice."""
    try:
        if len(exact := frozenset(map(vertices.by_name.__getitem__, names))) == len(names):
            return exact
    except KeyError:
        pass
    # The slower way knows other spellings, and names the fault.
    found: set[int] = set()
    for name in names:
        if (v := vertices.require(name, line)) in found:
            raise listed_twice(name, v, line, in_one_set=True)
        found.add(v)
    return frozenset(found)


def _step(record: Mapping[str, object], line: Line, vertices: Vertices) -> Step:
    number, _ = line
    match record.get("step"):
        case "pivot":
            pivot = _name_under("pivot", record, line, vertices)
            cluster = _names_under("cluster", record, line, vertices)
            return PivotStep(vertices.require(pivot, number), vertex_set(cluster, vertices, number))
        case "atom":
            center = _name_under("center", record, line, vertices)
            core = _names_under("core", record, line, vertices)
            absorbed = _names_under("absorbed", record, line, vertices)
            cluster = _names_under("cluster", record, line, vertices)
            center_vertex = vertices.require(center, number)
            members = vertex_set(core, vertices, number)
            order = tuple(vertices.require(name, number) for name in absorbed) if absorbed else ()
            removed = members if cluster == core else vertex_set(cluster, vertices, number)
            return AtomStep(center_vertex, members, order, removed)
        case "singleton":
            cluster = _names_under("cluster", record, line, vertices)
            return SingletonStep(vertex_set(cluster, vertices, number))
    raise UnreadableLineError('"pivot" or "atom" under "step"', *line)


def _name_under(key: str, record: Mapping[str, object], line: Line, vertices: Vertices) -> Name:
    if not isinstance(name := record.get(key), Name) or type(name) not in vertices.name_types:
        raise UnreadableLineError(f'{vertices.one_name} under "{key}"', *line)
    return name


def _names_under(
    key: str, record: Mapping[str, object], line: Line, vertices: Vertices
) -> list[Name]:
    if (names := names_in(record.get(key), vertices)) is None:
        raise UnreadableLineError(f'{vertices.many_names} under "{key}"', *line)
    return names
