"""A check that failed, before its graph is shrunk and saved."""

from dataclasses import dataclass

from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.results import Verdict
from atompivot_verify.spec.definitions import Partition


class Fault(Exception):
    """A check failed. ``vertex`` lies in the component where it did, if that is known."""

    def __init__(
        self,
        check: Check,
        expected: str,
        actual: str,
        *,
        vertex: int | None = None,
        verdict: Verdict = Verdict.FAILED,
        statistical: bool = False,
    ) -> None:
        super().__init__(f"expected {expected}, got {actual}")
        self.check, self.expected, self.actual = check, expected, actual
        self.vertex, self.verdict, self.statistical = vertex, verdict, statistical


@dataclass(frozen=True)
class FailedRun:
    """A fault, and the run that showed it. In a finder's game, that run had an ``adversary``."""

    fault: Fault
    probe: Probe
    seed: int
    clusters: Partition | None = None
    stderr: str = ""
    adversary: str | None = None
