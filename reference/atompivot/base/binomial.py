"""Binomial tails for up to about 10¹² trials, with numpy alone."""

import math


def probability_above(threshold: int, trials: int, success: float) -> float:
    """P(X > threshold) for X binomial, to an absolute error of about 10⁻¹¹.

    >>> round(probability_above(1, 3, 0.5), 12)
    0.5
    """
    mean = trials * success
    if success <= 0 or success >= 1:
        return float(round(mean) > threshold)
    # By Bernstein's inequality, less than e⁻⁴⁰ of the mass lies outside this window.
    reach = 10 * math.sqrt(mean * (1 - success)) + 40
    low, high = max(0, math.floor(mean - reach)), min(trials, math.ceil(mean + reach))
    if threshold < low:
        return 1.0
    if threshold >= high:
        return 0.0
    import numpy as np  # only here, so that the command starts quickly

    # Ratios of neighbouring terms avoid the factorials, whose logarithms would swamp the digits.
    counts = np.arange(low, high, dtype=np.float64)
    ratios = (trials - counts) / (counts + 1) * (success / (1 - success))
    log_weights = np.concatenate(([0.0], np.cumsum(np.log(ratios))))
    weights = np.exp(log_weights - log_weights.max())
    return min(1.0, float(weights[threshold + 1 - low :].sum() / weights.sum()))
