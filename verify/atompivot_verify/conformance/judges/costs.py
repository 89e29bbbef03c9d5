"""Costs against the optimum. Only whole runs are samples: copies in one run may be correlated."""

import math
import statistics
from fractions import Fraction
from functools import lru_cache

from atompivot import Graph
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.results import Ratio
from atompivot_verify.optimum import optimum
from atompivot_verify.probability.confidence import mean_interval

_LEAST_RUNS = 10
_STANDARD_ERRORS_TO_PASS = 4


def _probe_bounds(probe: Probe, seconds: float) -> tuple[int, int]:
    """A lower and an upper bound on the optimum."""
    if probe.optimum is not None:
        return probe.optimum, probe.optimum
    parts = [(it.shape, len(it.places)) for it in probe.copies] or [(probe.graph, 1)]
    total_lower = total_upper = 0
    for graph, count in parts:
        lower, upper = _bounds(graph, seconds)
        total_lower += count * lower
        total_upper += count * upper
    return total_lower, total_upper


@lru_cache(maxsize=256)
def _bounds(graph: Graph, seconds: float) -> tuple[int, int]:
    best = optimum(graph, time_limit=seconds)
    return best.lower_bound, best.cost


class CostSample:
    """The costs of the runs on one graph."""

    def __init__(self, probe: Probe, seconds: float) -> None:
        self._probe = probe
        self._lower, self._upper = _probe_bounds(probe, seconds)
        self._costs: list[int] = []

    def add(self, cost: int) -> None:
        if cost < self._lower:
            raise RuntimeError(f"a clustering costs {cost}, below the proved bound {self._lower}")
        self._costs.append(cost)
        self._upper = min(self._upper, cost)

    @property
    def has_runs(self) -> bool:
        return bool(self._costs)

    def summary(self) -> Ratio:
        return Ratio(
            family=self._probe.name,
            runs=len(self._costs),
            mean_cost=Fraction(sum(self._costs), len(self._costs)),
            lower_bound=self._lower,
            upper_bound=self._upper,
        )

    def judge_optimal(self, observations: Observations) -> None:
        observations.count(Check.OPTIMAL, nontrivial=self._lower > 0)
        if (worst := max(self._costs)) > self._upper:
            expected = f"cost {'' if self._lower == self._upper else 'at most '}{self._upper}"
            raise Fault(Check.OPTIMAL, expected, f"cost {worst}")
        if worst > self._lower:
            observations.unsettled[Check.OPTIMAL] = f"cost {worst} {self._against_optimum()}"

    def judge_ratio(self, ratio: Fraction, error: float, observations: Observations) -> None:
        """Fail if the expected cost is too high, wrongly with probability at most ``error``."""
        observations.count(Check.RATIO, nontrivial=self._lower > 0)
        mean, allowed = self.summary().mean_cost, ratio * self._upper
        if mean <= allowed:
            return
        expected = f"a mean cost of at most {float(allowed):g}, {float(ratio):g} × {self._upper}"
        if allowed == self._lower:
            # No run can cost less, so none may cost more.
            raise Fault(Check.RATIO, expected, f"cost {max(self._costs)}")
        pairs = self._probe.graph.n * (self._probe.graph.n - 1) // 2
        least_mean, _ = mean_interval(self._costs, self._lower, pairs, error=error)
        if least_mean > allowed:
            actual = f"{float(mean):g} over {len(self._costs)} runs on {self._probe.name}"
            raise Fault(Check.RATIO, expected, actual, statistical=True)

    def doubt(self, ratio: Fraction) -> str | None:
        """Why the runs so far do not pass, or None if their mean is clearly within the ratio."""
        mean = self.summary().mean_cost
        if len(self._costs) >= _LEAST_RUNS and mean + self._margin() <= ratio * self._lower:
            return None
        runs = f"mean cost {float(mean):g} over {len(self._costs)} runs {self._against_optimum()}"
        return f"{runs}: a mean ratio of {float(mean / self._upper):.4f}" if self._upper else runs

    def runs_to_fail(self, ratio: Fraction, error: float) -> float | None:
        """If the mean is clearly too high: the fewest runs that could show it.

        Any run might have cost the optimum, so each is only evidence by its excess over that.
        """
        mean, allowed = self.summary().mean_cost, ratio * self._upper
        if len(self._costs) < _LEAST_RUNS or mean - self._margin() <= allowed:
            return None
        return math.log(1 / error) / math.log((mean - self._lower) / (allowed - self._lower))

    def may_settle(self, ratio: Fraction) -> bool:
        """Whether more runs may settle the ratio.

        They cannot once it passes, or once the mean is clearly in the gap between the two bounds.
        """
        if len(self._costs) < _LEAST_RUNS:
            return True
        mean, margin = self.summary().mean_cost, self._margin()
        in_gap = ratio * self._lower < mean - margin and mean + margin <= ratio * self._upper
        return not in_gap and self.doubt(ratio) is not None

    def _margin(self) -> Fraction:
        standard_error = (statistics.variance(self._costs) / len(self._costs)) ** 0.5
        return _STANDARD_ERRORS_TO_PASS * Fraction(standard_error)

    def _against_optimum(self) -> str:
        known = self._lower == self._upper
        value = self._lower if known else f"between {self._lower} and {self._upper}"
        return f"on {self._probe.name}, whose optimum is {value}"
