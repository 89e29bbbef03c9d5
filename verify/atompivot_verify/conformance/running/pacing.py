"""How far up each ladder of sizes an implementation can go within its time limit.

A slow implementation is not a wrong one, so a rung that would time out is left out, and named.
"""

from atompivot_verify.conformance.workloads.stages import Rung


class Pacer:
    """The times on each ladder. ``left_out`` has the first size that each had to do without."""

    def __init__(self, timeout: float) -> None:
        self.left_out: dict[str, int] = {}
        self._timeout = timeout
        self._seconds: dict[Rung, float] = {}

    def record(self, rung: Rung, seconds: float) -> None:
        """A run on ``rung`` took ``seconds``, not counting start-up."""
        self._seconds[rung] = max(seconds, self._seconds.get(rung, 0))

    def allows(self, rung: Rung) -> bool:
        below = (
            seconds
            for it, seconds in self._seconds.items()
            if it.ladder == rung.ladder and it.size < rung.size
        )
        if max(below, default=0) * rung.growth > self._timeout:
            self.left_out.setdefault(rung.ladder, rung.size)
        return rung.ladder not in self.left_out
