"""Seeded. Under other seeds each would fail with probability below 10⁻³."""

import math

import numpy as np
import pytest

from atompivot_verify.probability import frequency_test
from atompivot_verify.probability.frequency_test import FrequencyTest


def counted_to(chance, trials):
    counted = FrequencyTest()
    for _ in range(trials):
        counted.add(chance, False, 0)
    return counted


def alarm_probability(counted, truth):
    """Exactly, from the binomial law."""
    total, n = 0, counted.trials
    for counted.hits in range(n + 1):
        if counted.is_alarming():
            k = counted.hits
            ways = math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1)
            total += math.exp(ways + k * math.log(truth) + (n - k) * math.log1p(-truth))
    return total


@pytest.mark.parametrize(("chance", "trials"), [(1 / 3, 80), (1 / 36, 1200), (0.5, 2000)])
def test_a_false_alarm_is_rarer_than_stated(chance, trials):
    assert 0 < alarm_probability(counted_to(chance, trials), chance) <= frequency_test.ERROR


@pytest.mark.parametrize(("chance", "trials"), [(1 / 3, 2000), (0.5, 2000), (1 / 36, 1200)])
def test_the_stated_bias_is_detected(chance, trials):
    counted = counted_to(chance, trials)
    bias = counted.detectable_bias
    assert alarm_probability(counted, chance + bias) > (0.98 if chance > 0.1 else 0.6)
    assert alarm_probability(counted, chance + bias / 2) < 0.5


def test_chances_that_depend_on_the_past_raise_no_alarm():
    rng, counted, chance = np.random.default_rng(0), FrequencyTest(), 0.5
    for draw in rng.random(5000):
        counted.add(chance, draw < chance, 0)
        chance = 0.9 if draw < chance else 0.02
        assert counted.trials % 50 or not counted.is_alarming()
