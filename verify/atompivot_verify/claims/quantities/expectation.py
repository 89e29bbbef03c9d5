"""Expectations of the real reference code: exact by walking its choices, or else sampled."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, partial
from itertools import repeat

from atompivot import Graph, InputError, Parameters
from atompivot.algorithm.inclusion import Inclusion
from atompivot.algorithm.loop import ALGORITHMS
from atompivot.algorithm.parameters import resolve
from atompivot.algorithm.pivot_step import pivot_step
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.algorithm.steps import Step
from atompivot.base.randomness import Chooser, SeededChooser
from atompivot.practical.default_finder import SCREEN_ABOVE_DEGREE
from atompivot_verify.claims.model import SOLVER_SECONDS, Case
from atompivot_verify.claims.quantities.layers import screening_above
from atompivot_verify.claims.quantities.optima import optimum_decrease
from atompivot_verify.claims.quantities.sampled_cost import sampled_mean
from atompivot_verify.probability.branching import Result, TooManyBranchesError, branches
from atompivot_verify.probability.comparison import Interval, UnsettledError, Value
from atompivot_verify.spec.definitions import (
    components,
    cost,
    induced,
    is_partition,
    neighbourhoods_of,
    step_cost,
)

BRANCH_BUDGET = 2000
_MOST_SAMPLES_FOR_A_CONJECTURE = 3000

Variant = Callable[[Graph, Chooser], Iterable[Collection[int]]]
"""A user's algorithm. It returns its clusters, and makes every random choice by the chooser."""


def run_steps(
    graph: Graph,
    algorithm: str,
    parameters: Parameters,
    chooser: Chooser,
    inclusion: Inclusion = Inclusion.PAPER,
    screen_above: int = SCREEN_ABOVE_DEGREE,
) -> list[Step]:
    """A run with the default finder. Only its pivots and coins come from ``chooser``."""
    subroutines = screening_above(screen_above)
    return list(ALGORITHMS[algorithm](graph, parameters, chooser, subroutines, inclusion))


def expected_cost(
    graph: Graph,
    *,
    algorithm: str | Variant = "atom-pivot",
    preset: str | Parameters = "paper",
    budget: int = BRANCH_BUDGET,
) -> Fraction:
    """The exact expected cost of an algorithm; ``UnsettledError`` past ``budget`` branches.

    ``algorithm`` names one of the reference's, or is a function of a graph and a ``Chooser`` that
    returns clusters.

    >>> expected_cost(Graph(4, [(0, 3), (1, 3), (2, 3)]), algorithm="pivot")
    Fraction(9, 4)
    """
    if algorithm == "pivot":
        return _expected_pivot_cost(graph, budget)
    return weighted_sum(all_branches(_cost_of_a_run(graph, algorithm, preset), budget))


def cost_interval(
    graph: Graph,
    *,
    algorithm: str | Variant = "atom-pivot",
    preset: str | Parameters = "paper",
    against: Value | None = None,
    seed: int = 0,
) -> Interval:
    """Bounds ``low`` and ``high`` on the expected cost, for one side of a comparison.

    They are equal where ``expected_cost`` succeeds. Otherwise they come from up to 3,000 seeded
    runs, fewer once they lie to one side of ``against``, and are wrong with probability 10⁻⁹.

    >>> cycle = Graph(30, [(v, (v + 1) % 30) for v in range(30)])
    >>> cost_interval(cycle, against=45).high <= 45
    True
    """
    with suppress(UnsettledError):
        return Interval.of(expected_cost(graph, algorithm=algorithm, preset=preset))
    target = None if against is None else Interval.of(against)
    costs = map(_cost_of_a_run(graph, algorithm, preset), repeat(SeededChooser(seed)))
    return sampled_mean(graph, costs, 0, target, _MOST_SAMPLES_FOR_A_CONJECTURE)


def _cost_of_a_run(
    graph: Graph, algorithm: str | Variant, preset: str | Parameters
) -> Callable[[Chooser], int]:
    if callable(algorithm):
        return partial(_cost_of_a_variant, graph, algorithm)
    if algorithm not in ALGORITHMS:
        raise InputError(f"algorithm={algorithm!r} is not one of {', '.join(ALGORITHMS)}")
    parameters = resolve(preset)
    return lambda chooser: cost_of(graph, run_steps(graph, algorithm, parameters, chooser))


def _cost_of_a_variant(graph: Graph, variant: Variant, chooser: Chooser) -> int:
    returned = variant(graph, chooser)
    clusters = list(returned) if isinstance(returned, Iterable) else None
    if not (
        clusters is not None
        and all(isinstance(cluster, Collection) for cluster in clusters)
        and is_partition(graph, clusters)
    ):
        raise InputError(
            f"algorithm={getattr(variant, '__name__', variant)} must return clusters that hold "
            f"each vertex exactly once, and on {graph} it gave {clusters or returned}"
        )
    return cost(graph, clusters)


def cost_of(graph: Graph, steps: Iterable[Step]) -> int:
    return cost(graph, [step.cluster for step in steps])


def all_branches(
    run: Callable[[Chooser], Result], budget: int = BRANCH_BUDGET
) -> list[tuple[Fraction, Result]]:
    try:
        return list(branches(run, budget=budget))
    except TooManyBranchesError as error:
        raise UnsettledError(f"the random choices have {error}") from None


def weighted_sum(outcomes: Iterable[tuple[Fraction, int | Fraction]]) -> Fraction:
    return sum((chance * value for chance, value in outcomes), Fraction(0))


@dataclass(frozen=True)
class StepExpectation:
    """The paper's E[alg_t] and E[opt_t]: a step's cost, and the fall of the optimum."""

    cost: Fraction
    decrease: Fraction


def first_pivot_step(graph: Graph, *, time_limit: float = SOLVER_SECONDS) -> StepExpectation:
    """The exact expectations for one pivot step of the reference on ``graph``."""
    outcomes = _pivot_outcomes(graph)
    around = neighbourhoods_of(graph)
    return StepExpectation(
        weighted_sum((chance, step_cost(around, cluster)) for chance, cluster in outcomes),
        weighted_sum(
            (chance, optimum_decrease(graph, cluster, time_limit)) for chance, cluster in outcomes
        ),
    )


@lru_cache(maxsize=1)
def first_pivot_step_of(case: Case) -> StepExpectation:
    return first_pivot_step(case.graph, time_limit=case.time_limit)


def _pivot_outcomes(graph: Graph) -> list[tuple[Fraction, frozenset[int]]]:
    if graph.n == 0:
        return []
    remaining = RemainingGraph(graph)
    chances = defaultdict[frozenset[int], Fraction](Fraction)
    for chance, step in all_branches(partial(pivot_step, remaining), graph.n):
        chances[step.cluster] += chance
    return [(chance, cluster) for cluster, chance in chances.items()]


def _expected_pivot_cost(graph: Graph, budget: int) -> Fraction:
    """Pivot has no memory and treats components apart, so each remainder is solved only once."""
    known: dict[Graph, Fraction] = {}
    steps_left = budget

    def total(whole: Graph, kept: Iterable[int]) -> Fraction:
        parts = (induced(whole, part) for part in components(whole, kept) if len(part) > 1)
        return sum(map(connected, parts), Fraction(0))

    def connected(part: Graph) -> Fraction:
        nonlocal steps_left
        if part not in known:
            outcomes, around = _pivot_outcomes(part), neighbourhoods_of(part)
            if (steps_left := steps_left - len(outcomes)) < 0:
                raise UnsettledError(f"the random choices have more than {budget} branches")
            known[part] = weighted_sum(
                (chance, step_cost(around, cluster) + total(part, around.keys() - cluster))
                for chance, cluster in outcomes
            )
        return known[part]

    return total(graph, range(graph.n))
