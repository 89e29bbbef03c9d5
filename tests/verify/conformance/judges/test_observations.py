import pytest

from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.probability import frequency_test


def test_tests_beyond_the_budget_are_refused():
    observations = Observations(0)
    with pytest.raises(RuntimeError, match="budget"):
        for i in range(1000):
            observations.observe(Check.PIVOT_UNIFORM, str(i), 0.5, hits=1, vertex=0)
    assert len(observations.frequency_tests) * frequency_test.ERROR <= 7.001e-7


MISS = Fault(Check.NO_MISSED_ATOM, "an atom", "none")


def test_one_miss_fails_on_a_large_graph_but_takes_company_on_a_small_one():
    with pytest.raises(Fault):
        Observations(0).judge_miss(Check.NO_MISSED_ATOM, 400, MISS)
    observations = Observations(0)
    with pytest.raises(Fault):
        for _ in range(10):
            observations.judge_miss(Check.NO_MISSED_ATOM, 50, MISS)
    assert observations.tolerated_misses >= 1


def test_misses_at_the_papers_rate_are_tolerated():
    observations = Observations(0)
    for run in range(270):
        observations.judge_miss(Check.NO_MISSED_ATOM, 3, MISS if run % 27 == 0 else None)
    assert observations.tolerated_misses == 10
