"""When to stop."""

import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Clock:
    """A deadline on ``time.monotonic``, and a caller's wish to stop before it."""

    deadline: float
    should_stop: Callable[[], bool]

    def expired(self) -> bool:
        return time.monotonic() >= self.deadline or self.should_stop()

    def half(self) -> "Clock":
        """A clock with half of the time that is left."""
        return Clock((time.monotonic() + self.deadline) / 2, self.should_stop)
