"""A program under test, started once for each run."""

import shlex
import signal
from collections.abc import Sequence
from decimal import Decimal
from typing import ClassVar

from atompivot import PRESETS, InputError
from atompivot.base.garbage_collection import garbage_collection_paused
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.results import Verdict
from atompivot_verify.conformance.settings import Settings, require_one_of
from atompivot_verify.conformance.subjects.listing import listing
from atompivot_verify.conformance.subjects.reading import solution_errors_as_faults
from atompivot_verify.conformance.subjects.stopwatch import Stopwatch
from atompivot_verify.runtime.child_process import Limits, ProcessResult, ending, run_process
from atompivot_verify.solutions.clusterings import Answer
from atompivot_verify.solutions.program_output import PARSERS, parse_output
from atompivot_verify.solutions.vertices import NumberedVertices


class Program:
    """A program under test. ``stderr`` is the end of what its latest run wrote there.

    ``stopwatch`` has timed that run, without the time to write its graph and read its answer.
    """

    first_vertex: ClassVar[int] = 1

    def __init__(self, arguments: tuple[str, ...], settings: Settings) -> None:
        if not arguments:
            raise InputError("give the command to run after --, as in: -- ./my-solver {seed}")
        self.arguments, self.settings = arguments, settings
        self.name = shlex.join(arguments)
        self.stderr, self.stopwatch = "", Stopwatch()

    def input_for(self, probe: Probe, seed: int) -> bytes:
        return listing(probe, seed, is_sorted=self.settings.sorted_edges)

    def limits_for(self, probe: Probe) -> Limits:
        most_bytes = 2**25 + 200 * (probe.graph.n + probe.graph.m)
        return Limits(self.settings.timeout, self.settings.terminate_after, most_bytes)

    def environment_for(self, seed: int) -> dict[str, str]:
        variables = environment(self.settings.preset, self.settings.inclusion, seed)
        return variables | {"ATOMPIVOT_MANY_GRAPHS": str(int(self.settings.many_graphs))}


class Command(Program):
    """A program that reads a graph and prints a clustering."""

    def __init__(self, arguments: tuple[str, ...], settings: Settings) -> None:
        super().__init__(arguments, settings)
        require_one_of("emits", settings.emits, PARSERS)

    def answer(self, probe: Probe, seed: int) -> Answer:
        arguments, limits = with_seed(self.arguments, seed), self.limits_for(probe)
        graph, self.stopwatch = self.input_for(probe, seed), Stopwatch()
        with self.stopwatch.running():
            outcome = run_process(arguments, graph, self.environment_for(seed), limits)
        self.stderr = outcome.stderr.decode(errors="backslashreplace")
        require_clean_exit(outcome, limits)
        return self._parsed(bytes(outcome.stdout), probe)

    def _parsed(self, output: bytes, probe: Probe) -> Answer:
        vertices = NumberedVertices(probe.graph, self.first_vertex)
        with solution_errors_as_faults(), garbage_collection_paused():
            return parse_output(output, self.settings.emits, vertices)


def with_seed(arguments: Sequence[str], seed: int) -> list[str]:
    return [argument.replace("{seed}", str(seed)) for argument in arguments]


def environment(preset: str, inclusion: str, seed: int) -> dict[str, str]:
    """The protocol's variables. A decimal that does not end is rounded to 28 digits."""
    parameters = PRESETS[preset]
    numbers = {
        "EPSILON": parameters.epsilon,
        "DELTA": parameters.delta,
        "GAMMA": parameters.gamma,
        "ALPHA": parameters.alpha,
        "BETA": parameters.beta,
        "EPSILON_PRIME": parameters.epsilon_prime,
        "MARGIN": parameters.margin,
    }
    texts = {name: f"{Decimal(x.numerator) / x.denominator:f}" for name, x in numbers.items()}
    texts |= {"PRESET": preset, "INCLUSION": inclusion, "SEED": str(seed)}
    return {f"ATOMPIVOT_{name}": text for name, text in texts.items()}


def require_clean_exit(outcome: ProcessResult, limits: Limits, *, if_late: str = "") -> None:
    """Raise the fault of a process that ended badly. ``if_late`` is advice for a time-out."""
    if len(outcome.stdout) > limits.output_bytes:
        expected = f"at most {limits.output_bytes} bytes of output"
        raise Fault(Check.RUNS, expected, "more, so it was killed", verdict=Verdict.FLOODED)
    if outcome.status is None:
        since = " of SIGTERM" if outcome.terminated else ""
        expected = f"an answer within {limits.timeout:g} s{since}"
        actual = f"still running ({if_late})" if if_late else "still running"
        raise Fault(Check.RUNS, expected, actual, verdict=Verdict.TIMED_OUT)
    obeyed = outcome.terminated and outcome.status in (-signal.SIGTERM, 128 + signal.SIGTERM)
    if outcome.status and not obeyed:
        raise Fault(Check.RUNS, "exit status 0", ending(outcome.status), verdict=Verdict.CRASHED)
