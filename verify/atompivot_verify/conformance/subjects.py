"""The two kinds of implementation under test, behind one interface."""

import operator
import shlex
import signal
import traceback
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from typing import ClassVar

from atompivot import AtomStep, Graph, InputError, PivotStep, SingletonStep
from atompivot.algorithm.steps import Step
from atompivot_verify.conformance.answers import Answer, AnswerBuilder
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.evidence import Fault
from atompivot_verify.conformance.parsing import PARSERS, parse_output
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.results import Verdict
from atompivot_verify.conformance.settings import Settings, require_one_of, require_seconds
from atompivot_verify.runtime.child_process import Limits, ProcessResult, run_process

Implementation = Callable[[Graph, int], Iterable[object]]


@dataclass
class Command:
    """A program. ``stderr`` is the end of what its latest run wrote there."""

    arguments: tuple[str, ...]
    settings: Settings
    timeout: float
    terminate_after: float | None
    stderr: str = ""
    first_vertex: ClassVar[int] = 1

    def __post_init__(self) -> None:
        if not self.arguments:
            raise InputError("give the command to run after --, as in: -- ./my-solver {seed}")
        require_one_of("emits", self.settings.emits, PARSERS)
        require_seconds("timeout", self.timeout)
        if self.terminate_after is not None:
            require_seconds("terminate_after", self.terminate_after)

    @property
    def name(self) -> str:
        return shlex.join(self.arguments)

    def answer(self, probe: Probe, seed: int) -> Answer:
        arguments = [argument.replace("{seed}", str(seed)) for argument in self.arguments]
        room = 2**25 + 200 * (probe.graph.n + probe.graph.m)
        limits = Limits(self.timeout, self.terminate_after, room)
        outcome = run_process(arguments, probe.pace, self._environment(seed), limits)
        self.stderr = outcome.stderr.decode(errors="backslashreplace")
        _require_clean_exit(outcome, limits)
        builder = AnswerBuilder(probe, self.first_vertex)
        return parse_output(bytes(outcome.stdout), self.settings.emits, builder)

    def _environment(self, seed: int) -> dict[str, str]:
        given = self.settings.parameters
        values = {"EPSILON": given.epsilon, "DELTA": given.delta, "GAMMA": given.gamma}
        decimals = {name: f"{Decimal(x.numerator) / x.denominator:f}" for name, x in values.items()}
        return {f"ATOMPIVOT_{name}": text for name, text in {**decimals, "SEED": str(seed)}.items()}


def _require_clean_exit(outcome: ProcessResult, limits: Limits) -> None:
    if len(outcome.stdout) > limits.output_bytes:
        expected = f"at most {limits.output_bytes} bytes of output"
        raise Fault(Check.RUNS, expected, "more, so it was killed", verdict=Verdict.FLOODED)
    if outcome.status is None:
        expected = f"an answer within {limits.timeout:g} s" + " of SIGTERM" * outcome.terminated
        raise Fault(Check.RUNS, expected, "still running", verdict=Verdict.TIMED_OUT)
    obeyed = outcome.terminated and outcome.status in (-signal.SIGTERM, 128 + signal.SIGTERM)
    if outcome.status > 0 and not obeyed:
        actual = f"exit status {outcome.status}"
    elif outcome.status < 0 and not obeyed:
        actual = f"killed by signal {-outcome.status} ({signal.strsignal(-outcome.status)})"
    else:
        return
    raise Fault(Check.RUNS, "exit status 0", actual, verdict=Verdict.CRASHED)


@dataclass
class Guarded:
    """Python code under test. ``stderr`` is the traceback of its latest run, if that raised."""

    name: str
    stderr: str = ""
    first_vertex: ClassVar[int] = 0

    @contextmanager
    def guard(self) -> Iterator[None]:
        self.stderr = ""
        try:
            yield
        except (Exception, SystemExit) as error:
            self.stderr = traceback.format_exc()
            actual = traceback.format_exception_only(error)[-1].strip()
            raise Fault(Check.RUNS, "no exception", actual, verdict=Verdict.CRASHED) from None


class Function(Guarded):
    def __init__(self, function: Implementation, settings: Settings) -> None:
        super().__init__(name_of(function))
        self._function = function
        self._emits = require_one_of("emits", settings.emits, ("clusters", *PARSERS))

    def answer(self, probe: Probe, seed: int) -> Answer:
        with self.guard():
            returned = self._function(probe.graph, seed)
            # A generator does its work, and raises its errors, only when it is read.
            items = list(returned) if isinstance(returned, Iterator) else returned
        try:
            return self._read(list(items), AnswerBuilder(probe, self.first_vertex))
        except (TypeError, ValueError) as error:
            expected = f"a return value that holds {self._emits}"
            actual = f"a {type(returned).__name__}: {error}"
            raise Fault(Check.RUNS, expected, actual, verdict=Verdict.UNPARSABLE) from None

    def _read(self, items: list[object], builder: AnswerBuilder) -> Answer:
        if self._emits == "trace":
            return builder.from_steps([_checked_step(item, builder) for item in items])
        if self._emits == "labels":
            return builder.from_labels(enumerate(map(_label, items)))
        if self._emits == "edits":
            return builder.from_edits([(u, v) for u, v in map(integers, items)])
        return builder.from_clusters(map(integers, items))


Subject = Command | Function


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


def _checked_step(step: object, builder: AnswerBuilder) -> Step:
    match step:
        case PivotStep(pivot, cluster):
            return builder.pivot_step(operator.index(pivot), integers(cluster))
        case AtomStep(center, core, absorbed, cluster):
            sets = map(integers, (core, absorbed, cluster))
            return builder.atom_step(operator.index(center), *sets)
        case SingletonStep(cluster):
            return SingletonStep(builder.vertex_set(integers(cluster)))
    raise TypeError(f"a {type(step).__name__} is not an atompivot.PivotStep or AtomStep")
