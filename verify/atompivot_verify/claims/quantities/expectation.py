"""Expected costs: exact by symmetry or by walking the code's choices, or else sampled."""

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
from atompivot_verify.claims.model import Case
from atompivot_verify.claims.quantities.context import Care, current
from atompivot_verify.claims.quantities.layers import screening_above
from atompivot_verify.claims.quantities.optima import optimum_decrease
from atompivot_verify.claims.quantities.sampled_cost import sampled_mean
from atompivot_verify.claims.quantities.variants import Variant
from atompivot_verify.probability.branching import Result, TooManyBranchesError, branches
from atompivot_verify.probability.comparison import Interval, UnsettledError, Value
from atompivot_verify.probability.symmetric_cost import SymmetricCost
from atompivot_verify.spec.definitions import (
    cost,
    is_partition,
    neighbourhoods_of,
    step_cost,
)

BRANCH_BUDGET = 2000
# An outcome of one step takes much less time than a branch, which is a whole run.
_OUTCOMES_A_BRANCH = 10
_MOST_SAMPLES_FOR_A_CONJECTURE, _MOST_SAMPLES_IN_HASTE = 3000, 30
_BY_THEIR_RULES = {"atom-pivot": Variant(), "pivot": Variant(atoms=False)}

Algorithm = str | Callable[[Graph, Chooser], Iterable[Collection[int]]]
"""A name, or a function that returns clusters and makes every random choice by the chooser."""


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
    algorithm: Algorithm = "atom-pivot",
    preset: str | Parameters | None = None,
    budget: int = BRANCH_BUDGET,
) -> Fraction:
    """The exact expected cost of an algorithm; ``UnsettledError`` past ``budget`` branches.

    ``algorithm`` names one of the reference's, or is a ``Variant``, or a function of a graph and a
    ``Chooser`` that returns clusters. ``preset`` is by default the run's, or else the paper's.

    >>> expected_cost(Graph(4, [(0, 3), (1, 3), (2, 3)]), algorithm="pivot")
    Fraction(9, 4)
    """
    parameters = _parameters(preset)
    if (exact := _by_symmetry(graph, algorithm, parameters, budget)) is None:
        return walked_cost(graph, algorithm, parameters, budget)
    if current().care is Care.SECOND_LOOK:
        with suppress(UnsettledError):
            if (walked := walked_cost(graph, algorithm, parameters, budget)) != exact:
                raise RuntimeError(f"on {graph} symmetry gives {exact}, and the code {walked}")
    return exact


def walked_cost(
    graph: Graph, algorithm: Algorithm, parameters: Parameters, budget: int = BRANCH_BUDGET
) -> Fraction:
    """The exact expected cost, from running the code itself down every branch."""
    return weighted_sum(all_branches(_cost_of_a_run(graph, algorithm, parameters), budget))


def _by_symmetry(
    graph: Graph, algorithm: Algorithm, parameters: Parameters, budget: int
) -> Fraction | None:
    """The expected cost; None if the rules are unknown or the finder's history may matter."""
    variant = _BY_THEIR_RULES.get(algorithm) if isinstance(algorithm, str) else algorithm
    if not isinstance(variant, Variant):
        return None
    context, rules = current(), variant.rules(parameters)
    try:
        cost = SymmetricCost(graph, rules, _OUTCOMES_A_BRANCH * budget, context.spend)
    except TooManyBranchesError:
        return None
    return cost.low if cost.low == cost.high else None


def _parameters(preset: str | Parameters | None) -> Parameters:
    return current().case.parameters if preset is None else resolve(preset)


def cost_interval(
    graph: Graph,
    *,
    algorithm: Algorithm = "atom-pivot",
    preset: str | Parameters | None = None,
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
    costs = map(_cost_of_a_run(graph, algorithm, _parameters(preset)), repeat(SeededChooser(seed)))
    is_hasty = current().care is Care.HASTY
    most = _MOST_SAMPLES_IN_HASTE if is_hasty else _MOST_SAMPLES_FOR_A_CONJECTURE
    return sampled_mean(graph, costs, 0, target, most)


def _cost_of_a_run(
    graph: Graph, algorithm: Algorithm, parameters: Parameters
) -> Callable[[Chooser], int]:
    if isinstance(algorithm, str) and algorithm not in ALGORITHMS:
        raise InputError(f"algorithm={algorithm!r} is not one of {', '.join(ALGORITHMS)}")
    context = current()

    def run(chooser: Chooser) -> int:
        context.spend(50 + 20 * graph.n + graph.m)
        if isinstance(algorithm, str):
            return cost_of(graph, run_steps(graph, algorithm, parameters, chooser))
        if isinstance(algorithm, Variant):
            return cost(graph, list(algorithm(graph, chooser, parameters)))
        return _cost_of_a_users_function(graph, algorithm, chooser)

    return run


def _cost_of_a_users_function(
    graph: Graph, function: Callable[[Graph, Chooser], Iterable[Collection[int]]], chooser: Chooser
) -> int:
    returned = function(graph, chooser)
    clusters = list(returned) if isinstance(returned, Iterable) else None
    if not (
        clusters is not None
        and all(isinstance(cluster, Collection) for cluster in clusters)
        and is_partition(graph, clusters)
    ):
        raise InputError(
            f"algorithm={getattr(function, '__name__', function)} must return clusters that hold "
            f"each vertex exactly once, and on {graph} it gave {clusters or returned}"
        )
    # Plain code goes through the whole graph at each step.
    current().spend(len(clusters) * (graph.n + graph.m // 8))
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


def first_pivot_step(graph: Graph, *, time_limit: float | None = None) -> StepExpectation:
    """The exact expectations for one pivot step of the reference on ``graph``."""
    outcomes = _pivot_outcomes(graph)
    around = neighbourhoods_of(graph)
    costs = ((chance, step_cost(around, cluster)) for chance, cluster in outcomes)
    decreases = (
        (chance, optimum_decrease(graph, cluster, time_limit=time_limit))
        for chance, cluster in outcomes
    )
    return StepExpectation(cost=weighted_sum(costs), decrease=weighted_sum(decreases))


@lru_cache(maxsize=1)
def first_pivot_step_of(case: Case) -> StepExpectation:
    return first_pivot_step(case.graph)


def _pivot_outcomes(graph: Graph) -> list[tuple[Fraction, frozenset[int]]]:
    if graph.n == 0:
        return []
    remaining = RemainingGraph(graph)
    chances = defaultdict[frozenset[int], Fraction](Fraction)
    for chance, step in all_branches(partial(pivot_step, remaining), graph.n):
        chances[step.cluster] += chance
    return [(chance, cluster) for cluster, chance in chances.items()]
