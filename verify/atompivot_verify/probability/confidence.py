"""A confidence interval for a bounded mean that stays valid however often it is consulted.

To test a candidate mean μ, stake a fixed share of one's wealth on each sample falling below μ.
If the true mean is at least μ, wealth is a non-negative supermartingale, so by Ville's inequality
it ever reaches 1/error with probability at most error. The same holds for the average over
several stakes, which spares us from knowing the variance.
"""

import math
from collections import Counter
from collections.abc import Iterable
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

SAMPLING_ERROR = 1e-9

_STAKES = np.array([0.99, 0.9, 0.7, *(2.0**-k for k in range(1, 10))])
_BISECTIONS = 40


def frequency_radius(trials: int, *, error: float) -> Fraction:
    """How far a frequency in so many trials strays from its chance, by Hoeffding's bound."""
    return Fraction(math.sqrt(math.log(2 / error) / (2 * trials)))


def mean_interval(
    samples: Iterable[float], low: float, high: float, *, error: float
) -> tuple[Fraction, Fraction]:
    """Bounds on the common mean of independent ``samples``, which lie in ``[low, high]``.

    The chance that the mean is ever outside them, over all sample sizes, is at most ``error``.

    >>> lower, upper = mean_interval([0, 1] * 500, 0, 1, error=1e-9)
    >>> round(float(lower), 2), round(float(upper), 2)
    (0.39, 0.61)
    """
    tally = Counter(samples)
    if any(not low <= value <= high for value in tally):
        raise ValueError(f"samples must lie in [{low}, {high}]")
    if not tally or low == high:
        return Fraction(low), Fraction(high)
    width = Fraction(high) - Fraction(low)
    scaled = (np.array(list(tally), dtype=np.float64) - low) / (high - low)
    counts = np.array(list(tally.values()), dtype=np.float64)
    return (
        Fraction(high) - width * _upper_bound(1 - scaled, counts, error / 2),
        Fraction(low) + width * _upper_bound(scaled, counts, error / 2),
    )


def _upper_bound(
    values: NDArray[np.float64], counts: NDArray[np.float64], error: float
) -> Fraction:
    """The least mean in [0, 1] that is ruled out as too high; wealth grows with the candidate."""
    plausible, ruled_out = 0.0, 1.0
    for _ in range(_BISECTIONS):
        mean = (plausible + ruled_out) / 2
        log_wealths = np.log1p(np.outer(_STAKES, (mean - values) / (1 - mean))) @ counts
        if np.logaddexp.reduce(log_wealths) >= math.log(len(_STAKES) / error):
            ruled_out = mean
        else:
            plausible = mean
    return Fraction(ruled_out)
