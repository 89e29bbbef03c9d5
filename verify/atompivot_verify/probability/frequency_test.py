"""A test of events whose probabilities are known, valid however the events depend on the past.

Each event is announced with its probability p given all that came before. For any tilt λ, the
product of e^{λx}/(1 − p + p·e^λ) over the outcomes x is then a martingale of mean 1, and so is its
average over several tilts. By Ville's inequality that average ever reaches 1/ERROR with
probability at most ERROR, so it may be consulted after every run.
"""

import math
from collections import Counter

import numpy as np

ERROR = 1e-9

_SIZES = 2.0 ** (np.arange(-14, 7) / 2)
_TILTS = np.concatenate((-_SIZES, _SIZES))
_ALARM = math.log(len(_TILTS) / ERROR)
# In standard errors: where the alarm lies for the nearest tilt, and the 99th percentile past it.
_DETECTED_AT = 1.02 * math.sqrt(2 * _ALARM) + 2.33


class FrequencyTest:
    """How often one kind of event happened. ``vertex`` is where it was last observed."""

    def __init__(self) -> None:
        self.hits = 0
        self.vertex = 0
        self._chances: Counter[float] = Counter()

    def add(self, chance: float, hits: int, vertex: int, trials: int = 1) -> None:
        """Count ``trials`` events of this chance, of which ``hits`` happened."""
        self._chances[chance] += trials
        self.hits += hits
        self.vertex = vertex

    @property
    def trials(self) -> int:
        return self._chances.total()

    @property
    def mean(self) -> float:
        return sum(p * count for p, count in self._chances.items())

    @property
    def variance(self) -> float:
        return sum(p * (1 - p) * count for p, count in self._chances.items())

    @property
    def deviation(self) -> float:
        """How many standard deviations the count is above its mean."""
        return (self.hits - self.mean) / math.sqrt(self.variance)

    @property
    def detectable_bias(self) -> float:
        """The shift of every probability that is caught 99 times in 100, by the normal law."""
        return min(1.0, _DETECTED_AT * math.sqrt(self.variance) / self.trials)

    def is_alarming(self, *, only_excess: bool = False) -> bool:
        """With ``only_excess`` the test stays valid when the chances are only upper bounds."""
        tilts = _SIZES if only_excess else _TILTS
        chances = np.fromiter(self._chances, dtype=np.float64)
        counts = np.fromiter(self._chances.values(), dtype=np.float64)
        log_means = np.log1p(np.outer(np.expm1(tilts), chances)) @ counts
        return bool(np.logaddexp.reduce(tilts * self.hits - log_means) >= _ALARM)
