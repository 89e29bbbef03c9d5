"""A Python function under test, which runs in this process."""

import operator
import traceback
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import ClassVar

from atompivot import AtomStep, Graph, PivotStep, SingletonStep
from atompivot.algorithm.steps import Step
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.results import Verdict
from atompivot_verify.conformance.settings import Settings, require_one_of
from atompivot_verify.conformance.subjects.reading import solution_errors_as_faults
from atompivot_verify.conformance.subjects.stopwatch import Stopwatch
from atompivot_verify.solutions.clusterings import (
    Answer,
    from_clusters,
    from_edits,
    from_labels,
    from_steps,
)
from atompivot_verify.solutions.program_output import PARSERS
from atompivot_verify.solutions.traces import vertex_set
from atompivot_verify.solutions.vertices import NumberedVertices

Implementation = Callable[[Graph, int], Iterable[object]]


@dataclass
class GuardedCode:
    """Python code under test. ``stderr`` is the traceback of its latest run, if that raised.

    Nothing interrupts it: the time-out only decides how far up the ladders of sizes it is taken.
    ``stopwatch`` has timed its latest run.
    """

    name: str
    stderr: str = ""
    stopwatch: Stopwatch = field(default_factory=Stopwatch)
    first_vertex: ClassVar[int] = 0

    @contextmanager
    def guard(self) -> Iterator[None]:
        self.stderr = ""
        try:
            with self.stopwatch.running():
                yield
        except (Exception, SystemExit) as error:
            self.stderr = traceback.format_exc()
            actual = traceback.format_exception_only(error)[-1].strip()
            raise Fault(Check.RUNS, "no exception", actual, verdict=Verdict.CRASHED) from None


class Function(GuardedCode):
    """A function of a graph and a seed."""

    def __init__(self, function: Implementation, settings: Settings) -> None:
        super().__init__(name_of(function))
        self._function = function
        self._emits = require_one_of("emits", settings.emits, ("clusters", *PARSERS))

    def answer(self, probe: Probe, seed: int) -> Answer:
        self.stopwatch = Stopwatch()
        with self.guard():
            returned = self._function(probe.graph, seed)
            # A generator does its work, and raises its errors, only when it is read.
            items = list(returned) if isinstance(returned, Iterator) else returned
        try:
            with solution_errors_as_faults():
                return self._read(list(items), NumberedVertices(probe.graph, self.first_vertex))
        except (TypeError, ValueError) as error:
            expected = f"a return value that holds {self._emits}"
            actual = f"a {type(returned).__name__}: {error}"
            raise Fault(Check.RUNS, expected, actual, verdict=Verdict.UNPARSABLE) from None

    def _read(self, items: list[object], vertices: NumberedVertices) -> Answer:
        if self._emits == "trace":
            return from_steps([_checked_step(item, vertices) for item in items], vertices)
        if self._emits == "labels":
            labels = [(None, v, _label(item)) for v, item in enumerate(items)]
            return Answer(from_labels(labels, vertices))
        if self._emits == "edits":
            return Answer(from_edits([(None, u, v) for u, v in map(integers, items)], vertices))
        return Answer(from_clusters(map(integers, items), vertices))


def name_of(function: object) -> str:
    return str(getattr(function, "__name__", type(function).__name__))


def integers(collection: object) -> list[int]:
    """Python's own integers, from numpy's or any other."""
    if not isinstance(collection, Iterable):
        raise TypeError(f"{collection!r} is not a collection of vertices")
    return list(map(operator.index, collection))


def _label(item: object) -> Hashable:
    if isinstance(item, Iterable) and not isinstance(item, str):
        raise TypeError(f"a {type(item).__name__} is not a label")
    return item


def _checked_step(step: object, vertices: NumberedVertices) -> Step:
    def one(vertex: int) -> int:
        return vertices.require(operator.index(vertex))

    def many(collection: object) -> frozenset[int]:
        return vertex_set(integers(collection), vertices)

    match step:
        case PivotStep(pivot, cluster):
            return PivotStep(one(pivot), many(cluster))
        case AtomStep(center, core, absorbed, cluster):
            order = tuple(map(one, integers(absorbed)))
            return AtomStep(one(center), many(core), order, many(cluster))
        case SingletonStep(cluster):
            return SingletonStep(many(cluster))
    raise TypeError(f"a {type(step).__name__} is not an atompivot.PivotStep or AtomStep")
