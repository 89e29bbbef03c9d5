"""What the runs of a validation have shown so far."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from itertools import islice
from random import Random

from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import FailedRun
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.results import Ratio
from atompivot_verify.conformance.running.batching import Batcher

_MOST_RUNS_AFTER_A_MISS = 10


@dataclass
class Findings:
    """The observations, and the first failed run of each check.

    The work ends when a check in ``stop_at`` fails, and always when a run goes wrong.
    """

    observations: Observations
    stop_at: Collection[Check]
    batcher: Batcher = field(default_factory=lambda: Batcher(None))
    failed_runs: dict[Check, FailedRun] = field(default_factory=dict)
    ratios: list[Ratio] = field(default_factory=list)
    _used_seeds: set[int] = field(default_factory=lambda: {0})

    @property
    def stopped(self) -> bool:
        return any(check is Check.RUNS or check in self.stop_at for check in self.failed_runs)

    def run(self, attempt: Callable[[int], list[FailedRun]], source: str) -> None:
        """Run under a new seed, and again after a tolerated miss: several in a row are no luck."""
        for seed in islice(self._seeds(source), 1 + _MOST_RUNS_AFTER_A_MISS):
            if self.stopped:
                return
            misses = self.observations.tolerated_misses
            for failed_run in attempt(seed):
                self.failed_runs.setdefault(failed_run.fault.check, failed_run)
            if self.observations.tolerated_misses == misses:
                return

    def _seeds(self, source: str) -> Iterator[int]:
        """Distinct, scattered, and small enough for a C int."""
        rng = Random(source)
        while True:
            if (seed := rng.getrandbits(31)) not in self._used_seeds:
                self._used_seeds.add(seed)
                yield seed
