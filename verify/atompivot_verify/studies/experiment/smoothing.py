"""The paper's smoothing: a geometric mean over a sliding window."""

import math
from collections.abc import Sequence
from statistics import geometric_mean

_PAPER_POINTS, _PAPER_REACH = 200, 5


def window_for(points: int) -> int:
    """The paper's 11 of 200 points. Of fewer, 11 would span enough noise to hide the transition.

    >>> [window_for(points) for points in (5, 39, 40, 200, 1000)]
    [1, 1, 3, 11, 11]
    """
    return 1 + 2 * min(_PAPER_REACH, _PAPER_REACH * points // _PAPER_POINTS)


def smoothed(values: Sequence[float], window: int) -> list[float]:
    """The mean around each value, or NaN where the window holds a value without a logarithm.

    Near the ends the window narrows on both sides, since a lopsided one would bend a sloping curve.
    """
    means = []
    for i in range(len(values)):
        reach = min(window // 2, i, len(values) - 1 - i)
        near = values[i - reach : i + reach + 1]
        means.append(geometric_mean(near) if all(value > 0 for value in near) else math.nan)
    return means
