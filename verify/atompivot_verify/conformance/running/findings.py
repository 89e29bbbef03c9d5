"""What the runs of a validation have shown so far."""

from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import islice
from random import Random
from typing import NamedTuple

from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import FailedRun
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.results import Ratio
from atompivot_verify.conformance.running.batching import Batcher
from atompivot_verify.conformance.running.pacing import Pacer
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.subjects.stopwatch import Stopwatch
from atompivot_verify.conformance.workloads.stages import Rung

_MOST_RUNS_AFTER_A_MISS = 10


class GraphSize(NamedTuple):
    """A graph's vertices, edges and largest degree."""

    n: int
    m: int
    degree: int


class Findings:
    """The observations, and the first failed run of each check.

    The work ends when a check in ``stop_at`` fails. ``answered`` and ``unanswered`` describe the
    graphs on which runs ended well and went wrong.
    """

    def __init__(
        self, observations: Observations, settings: Settings, stop_at: Collection[Check]
    ) -> None:
        self.observations, self._stop_at = observations, stop_at
        self.batcher = Batcher(settings.max_vertices, settings.min_vertices)
        self.pacer = Pacer(settings.timeout)
        self.failed_runs: dict[Check, FailedRun] = {}
        self.ratios: list[Ratio] = []
        self.answered: set[GraphSize] = set()
        self.unanswered: list[tuple[str, GraphSize]] = []
        self._used_seeds = {0}

    @property
    def stopped(self) -> bool:
        return any(check in self._stop_at for check in self.failed_runs)

    def record(self, probe: Probe, failed_runs: Sequence[FailedRun]) -> bool:
        """Record one run on ``probe``, and return whether it gave an answer."""
        for failed_run in failed_runs:
            self.failed_runs.setdefault(failed_run.fault.check, failed_run)
        size = GraphSize(probe.graph.n, probe.graph.m, probe.largest_degree)
        if any(it.fault.check is Check.RUNS for it in failed_runs):
            self.unanswered.append((probe.name, size))
            return False
        self.answered.add(size)
        return True

    def run(self, probe: Probe, attempt: Callable[[int], list[FailedRun]], source: str) -> bool:
        """Run under a new seed, and return whether more runs on ``probe`` are of use.

        After a tolerated miss it runs again: several in a row are no luck.
        """
        for seed in islice(self._seeds(source), 1 + _MOST_RUNS_AFTER_A_MISS):
            misses = self.observations.tolerated_misses
            if self.stopped or not self.record(probe, attempt(seed)):
                return False
            if self.observations.tolerated_misses == misses:
                break
        return not self.stopped

    def record_time(self, rung: Rung | None, probe: Probe, stopwatch: Stopwatch) -> None:
        """Tell the pacer or the batcher how long a run took.

        The pacer predicts time-outs, which go by the clock. The batcher leaves out the machine's
        load, which is no reason to split a union.
        """
        if rung:
            self.pacer.record(rung, stopwatch.seconds - self.batcher.start_up)
        else:
            self.batcher.record(probe, stopwatch.idle_machine_seconds)

    def _seeds(self, source: str) -> Iterator[int]:
        """New seeds that are distinct, scattered, and small enough for a C int."""
        rng = Random(source)
        while True:
            if (seed := rng.getrandbits(31)) not in self._used_seeds:
                self._used_seeds.add(seed)
                yield seed
