"""The approximation ratio (Section 1), and the step-by-step accounting behind it (Section 2)."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial

from atompivot import AtomStep, InputError
from atompivot.algorithm.steps import Step
from atompivot.base.randomness import Chooser, SeededChooser
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import GIVEN_FAMILY, Case, Claim
from atompivot_verify.claims.quantities import expectation
from atompivot_verify.claims.quantities.expectation import cost_of, run_steps
from atompivot_verify.claims.quantities.optima import least_cost, optimum_bounds
from atompivot_verify.probability.comparison import (
    Comparison,
    Interval,
    UnsettledError,
    at_most,
    equal,
)
from atompivot_verify.spec.definitions import (
    Neighbourhoods,
    induced,
    is_partition,
    neighbourhoods_of,
    step_cost,
    without,
)

_PIVOT_BRANCHES = 600
_PIVOT_SAMPLES = 200


class _NotAClusteringError(Exception):
    def __init__(self, steps: list[Step]) -> None:
        self.clusters = tuple(step.cluster for step in steps)


class _WatchedRuns:
    """Runs atom-pivot for its cost, and notes whether any run took an atom with a flaw."""

    def __init__(self, case: Case) -> None:
        self._case, self._around = case, neighbourhoods_of(case.graph)
        self.flawed_atom = False
        self.latest: list[Step] = []

    def __call__(self, chooser: Chooser) -> int:
        graph = self._case.graph
        self.latest = run_steps(graph, "atom-pivot", self._case.parameters, chooser)
        if not is_partition(graph, [step.cluster for step in self.latest]):
            raise _NotAClusteringError(self.latest)
        self.flawed_atom = self.flawed_atom or _has_flawed_atom(self._around, self.latest)
        return cost_of(graph, self.latest)


def _has_flawed_atom(around: Neighbourhoods, steps: list[Step]) -> bool:
    gone: set[int] = set()
    for step in steps:
        if isinstance(step, AtomStep) and any(around[u] - gone != step.core for u in step.core):
            return True
        gone |= step.cluster
    return False


def check_ratio(case: Case) -> Iterator[Comparison]:
    graph, guarantee = case.graph, case.parameters.guarantee
    if guarantee is None:
        raise InputError(f"there is no guarantee to check at epsilon={case.parameters.epsilon}")
    best = optimum_bounds(graph, case.time_limit)
    runs = _WatchedRuns(case)
    try:
        mean = _mean_cost(case, runs, int(best.low), best.times(guarantee))
    except _NotAClusteringError as error:
        yield equal(0, 1, what="the output is a partition", clusters=error.clusters)
        return
    comparison = at_most(
        mean,
        best.times(guarantee),
        what=f"expected cost ≤ {float(guarantee)}·OPT",
        nontrivial=best.low > 0 and (runs.flawed_atom or case.family == GIVEN_FAMILY),
        clusters=tuple(step.cluster for step in runs.latest),
    )
    if best.is_exact and best.low > 0:
        ratios = {"atom-pivot": mean.estimate / best.low, "pivot": _pivot_cost(case) / best.low}
        comparison = replace(comparison, measures={k: float(r) for k, r in ratios.items()})
    yield comparison


def _mean_cost(case: Case, runs: _WatchedRuns, least: int, target: Interval) -> Interval:
    try:
        return Interval.of(expectation.weighted_sum(expectation.all_branches(runs)))
    except UnsettledError:
        return expectation.sampled_cost(case.graph, runs, case.seed, least, target)


def _pivot_cost(case: Case) -> Fraction:
    """Pivot's mean cost, for comparison only: no verdict rests on it."""
    with suppress(UnsettledError):
        return expectation.expected_cost(case.graph, algorithm="pivot", budget=_PIVOT_BRANCHES)
    chooser = SeededChooser(case.seed)
    runs = (run_steps(case.graph, "pivot", case.parameters, chooser) for _ in range(_PIVOT_SAMPLES))
    return Fraction(sum(cost_of(case.graph, steps) for steps in runs), _PIVOT_SAMPLES)


def check_expected_step(case: Case) -> Iterator[Comparison]:
    graph = case.graph
    paid, fallen = defaultdict[int, Fraction](Fraction), defaultdict[int, Fraction](Fraction)
    mean = Fraction(0)
    for chance, steps in expectation.all_branches(
        partial(run_steps, graph, "atom-pivot", case.parameters)
    ):
        mean += chance * cost_of(graph, steps)
        around, before = neighbourhoods_of(graph), least_cost(graph, case.time_limit)
        for t, step in enumerate(steps):
            paid[t] += chance * step_cost(around, step.cluster)
            around = without(around, step.cluster)
            now = least_cost(induced(graph, around), case.time_limit)
            fallen[t] += chance * (before - now)
            before = now
    if all(fallen[t] > 0 for t in paid if paid[t] > 0):
        worst = max((paid[t] / fallen[t] for t in paid if paid[t] > 0), default=Fraction(0))
        yield at_most(
            mean,
            worst * least_cost(graph, case.time_limit),
            what="expected cost ≤ (worst step's ratio)·OPT",
            nontrivial=sum(value > 0 for value in paid.values()) > 1,
        )


CLAIMS = (
    Claim(
        id="alg-approx-ratio",
        title="The main theorem",
        section=1,
        statement="Atom-pivot's expected cost is at most 2.9991·OPT (2.9985·OPT at preset sharp).",
        nontrivial="some run takes an atom with a flaw; on a given graph, OPT > 0",
        check=check_ratio,
        suites=(suites.STRUCTURED, suites.SMALL_BUILT_IN, suites.SEARCH),
        rests_on=(
            "atom-pivot",
            "expected-step",
            "locating-good-clusters",
            "pivot-without-good-clusters/sharper",
            "pivot-with-good-cluster",
            "headline-constant/repaired",
            "time-steps",
        ),
    ),
    Claim(
        id="expected-step",
        title="From steps to the whole run",
        section=2,
        statement="If E[alg_t] ≤ α·E[opt_t] at every step t, the expected cost is at most α·OPT.",
        nontrivial="two or more steps have a cost",
        check=check_expected_step,
        suites=(suites.SMALL_RUNS,),
        cited_from="Chawla, Makarychev, Schramm and Yaroslavtsev",
    ),
)
