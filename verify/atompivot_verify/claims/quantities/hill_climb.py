"""A hill climb towards the graph on which atom-pivot's exact ratio is highest."""

from dataclasses import replace
from fractions import Fraction
from random import Random

from atompivot import Graph
from atompivot_verify.claims.model import Case
from atompivot_verify.claims.quantities.expectation import expected_cost
from atompivot_verify.claims.quantities.optima import least_cost
from atompivot_verify.instances import builders
from atompivot_verify.probability.comparison import UnsettledError
from atompivot_verify.spec.definitions import induced

# A trial costs about n³, so larger starts get fewer of them.
_TRIALS_TIMES_VERTICES = 36_000
_GROWTH = 4
_BRANCHES = 400


def climb(start: Case) -> Case:
    """The best graph met by small changes from ``start``, keeping any that is no worse."""
    rng = Random(start.seed)
    best, best_ratio = start, exact_ratio(start)
    for _ in range(_TRIALS_TIMES_VERTICES // start.graph.n):
        trial = replace(best, graph=_mutated(best.graph, rng))
        in_range = 3 <= trial.graph.n <= start.graph.n + _GROWTH
        if in_range and (ratio := exact_ratio(trial)) >= best_ratio:
            best, best_ratio = trial, ratio
    return best


def exact_ratio(case: Case) -> Fraction:
    """Expected cost over the optimum; 0 where that is undefined or out of reach."""
    try:
        expected = expected_cost(case.graph, preset=case.parameters, budget=_BRANCHES)
        return expected and expected / least_cost(case.graph, case.time_limit)
    except UnsettledError:
        return Fraction(0)


def _mutated(graph: Graph, rng: Random) -> Graph:
    everyone = range(graph.n)
    u, v, w = rng.sample(everyone, 3)
    moves = [
        lambda: builders.flipped(graph, [(u, v)]),
        lambda: builders.flipped(graph, [(u, v), (u, w)]),
        lambda: builders.flipped(graph, [(u, x) for x in everyone if _differ(graph, u, v, x)]),
        lambda: builders.with_vertices(graph, [graph.neighbourhood(u)]),
        lambda: builders.with_vertices(graph, [graph.adjacent(u)]),
        lambda: builders.with_vertices(graph, [everyone]),
        lambda: builders.with_vertices(graph, [everyone, everyone]),
        lambda: induced(graph, set(everyone) - {u}),
    ]
    return rng.choice(moves)()


def _differ(graph: Graph, u: int, v: int, x: int) -> bool:
    """Whether the pair ux must flip for u to become a twin of v."""
    return x != u and (x in graph.adjacent(u)) != (x in graph.neighbourhood(v))
