"""How long an implementation takes, on a machine that may be busy with other work."""

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

# A program may also wait for work that is not charged to it, as in a container.
_MOST_SLOWED_BY_LOAD = 6


@dataclass
class Stopwatch:
    """The ``seconds`` of one run on the clock, and the ``cpu_seconds`` used in them."""

    seconds: float = 0
    cpu_seconds: float = 0

    @contextmanager
    def running(self) -> Iterator[None]:
        start, cpu_start = time.monotonic(), _cpu_time()
        yield
        self.seconds += time.monotonic() - start
        self.cpu_seconds += _cpu_time() - cpu_start

    @property
    def idle_machine_seconds(self) -> float:
        """About how long the run would have taken with the machine to itself."""
        return max(min(self.seconds, self.cpu_seconds), self.seconds / _MOST_SLOWED_BY_LOAD)


def _cpu_time() -> float:
    times = os.times()
    return times.user + times.system + times.children_user + times.children_system
