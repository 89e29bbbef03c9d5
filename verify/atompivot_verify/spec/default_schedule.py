"""The default finder as the manual states it, with nothing remembered but its schedule."""

import math
from collections.abc import Callable
from fractions import Fraction

from atompivot.algorithm.parameters import Parameters
from atompivot_verify.spec.definitions import Neighbourhoods, clean


class DefaultSchedule:
    """Which vertices the default finder examines, in what order, and what it finds.

    A vertex that fails sleeps until its degree has fallen to ``_wake_at[v]``. One of a degree over
    ``screen_above`` is screened before Clean. ``pick`` makes the screen's random draws.
    """

    def __init__(
        self, n: int, parameters: Parameters, screen_above: int, pick: Callable[[int], int]
    ) -> None:
        self._n, self._parameters = n, parameters
        self._screen_above, self._pick = screen_above, pick
        self._due = list(reversed(range(n)))
        self._wake_at: dict[int, Fraction] = {}

    def round(self, around: Neighbourhoods) -> tuple[list[int], frozenset[int]]:
        """The vertices examined and the core found, if any, at the start or after a deletion."""
        for v in sorted(self._wake_at.keys() & around.keys()):
            if len(around[v]) <= self._wake_at[v]:
                del self._wake_at[v]
                self._due.append(v)
        examined, failed = list[int](), set[int]()
        while self._due:
            if (v := self._due[-1]) in around:
                examined.append(v)
                if core := self._examine(around, v, failed):
                    return examined, core
            self._due.pop()
        return examined, frozenset()

    def _examine(self, around: Neighbourhoods, v: int, failed: set[int]) -> frozenset[int]:
        alpha, beta, d = self._parameters.alpha, self._parameters.beta, len(around[v])
        is_screened, wake_at = d > self._screen_above, d / (1 + self._parameters.delta)
        if is_screened and len(around[v] & failed) > beta * d:
            self._wake_at[v] = wake_at
            return frozenset()
        ceiling = degree_ceiling(around, v, self._parameters) if is_screened else d
        if is_screened and ceiling == d:
            self._draw(around, v)
        core = clean(around, around[v], alpha, beta) if ceiling == d else frozenset()
        if not core:
            failed.add(v)
            self._wake_at[v] = min(wake_at, Fraction(ceiling))
        return core

    def _draw(self, around: Neighbourhoods, v: int) -> None:
        """Make as many draws as the sampling screen does. Here Clean alone decides the outcome."""
        alpha, beta, gamma = self._parameters.alpha, self._parameters.beta, self._parameters.gamma
        members, d = sorted(around[v]), len(around[v])
        enough = math.ceil(12 * math.log(self._n) / (beta * gamma**2))
        rate, misfits = beta * (1 - 2 * gamma), 0
        for t in range(1, min(d // 4, enough) + 1):
            misfits += len(around[members[self._pick(d)]] ^ around[v]) > alpha * d
            if (seen := Fraction(misfits, t)) > rate:
                fits_part = ((1 - rate) / (1 - seen)) ** (t - misfits) if seen < 1 else 1
                chernoff_bound = (rate / seen) ** misfits * fits_part
                if chernoff_bound <= Fraction(1, self._n**4 * t * (t + 1)):
                    return


def degree_ceiling(around: Neighbourhoods, v: int, parameters: Parameters) -> int:
    """The highest d ≤ d(v) for which (1 − β)d members of N(v) have degree (1 − α)d or more."""

    def is_possible(d: int) -> bool:
        least = math.ceil((1 - parameters.alpha) * d)
        return sum(len(around[u]) >= least for u in around[v]) >= (1 - parameters.beta) * d

    return next(filter(is_possible, range(len(around[v]), 0, -1)))
