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

    def share(self, share: float) -> "Clock":
        """A clock with a share of the time that is left."""
        return Clock((1 - share) * time.monotonic() + share * self.deadline, self.should_stop)
