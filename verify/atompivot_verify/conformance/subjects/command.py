"""A program under test, started once for each run."""

import shlex
import signal
from dataclasses import dataclass
from decimal import Decimal
from typing import ClassVar

from atompivot import InputError
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.results import Verdict
from atompivot_verify.conformance.settings import Settings, require_one_of, require_seconds
from atompivot_verify.conformance.subjects.reading import solution_errors_as_faults
from atompivot_verify.runtime.child_process import Limits, ProcessResult, run_process
from atompivot_verify.solutions.clusterings import (
    Answer,
)
from atompivot_verify.solutions.program_output import PARSERS, parse_output
from atompivot_verify.solutions.vertices import NumberedVertices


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
        vertices = NumberedVertices(probe.graph, self.first_vertex)
        with solution_errors_as_faults():
            return parse_output(bytes(outcome.stdout), self.settings.emits, vertices)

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
        since = " of SIGTERM" if outcome.terminated else ""
        expected = f"an answer within {limits.timeout:g} s{since}"
        raise Fault(Check.RUNS, expected, "still running", verdict=Verdict.TIMED_OUT)
    obeyed = outcome.terminated and outcome.status in (-signal.SIGTERM, 128 + signal.SIGTERM)
    if outcome.status > 0 and not obeyed:
        actual = f"exit status {outcome.status}"
    elif outcome.status < 0 and not obeyed:
        actual = f"killed by signal {-outcome.status} ({signal.strsignal(-outcome.status)})"
    else:
        return
    raise Fault(Check.RUNS, "exit status 0", actual, verdict=Verdict.CRASHED)
