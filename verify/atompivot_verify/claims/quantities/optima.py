"""Optima as the claims need them: cached, and with every optimal clustering."""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache

from atompivot import Graph
from atompivot_verify.claims.model import SOLVER_SECONDS
from atompivot_verify.optimum import Optimum, optimum
from atompivot_verify.optimum.baselines import brute_force
from atompivot_verify.probability.comparison import Interval, UnsettledError
from atompivot_verify.spec.definitions import Partition, induced

_BRUTE_FORCE_UP_TO = 9
_ENUMERATE_UP_TO = 24
_SEARCH_NODES = 200_000


def optimum_bounds(graph: Graph, time_limit: float) -> Interval:
    """The optimum, or bounds on it where the solver ran out of time."""
    if graph.n <= _BRUTE_FORCE_UP_TO:
        return Interval.of(_brute_force_cost(graph))
    best = _solve(graph, time_limit)
    return Interval(Fraction(best.lower_bound), Fraction(best.cost), Fraction(best.cost))


def least_cost(graph: Graph, time_limit: float) -> int:
    bounds = optimum_bounds(graph, time_limit)
    if not bounds.is_exact:
        raise UnsettledError(f"after {time_limit:g} s the optimum is only known to be in {bounds}")
    return int(bounds.low)


def optimum_decrease(graph: Graph, removed: frozenset[int], time_limit: float) -> int:
    """The paper's opt_t: how far the optimum falls when ``removed`` leaves the graph."""
    rest = induced(graph, set(range(graph.n)) - removed)
    return least_cost(graph, time_limit) - least_cost(rest, time_limit)


@lru_cache(maxsize=4)
def optimal_clusterings(
    graph: Graph, *, time_limit: float = SOLVER_SECONDS
) -> tuple[Partition, ...]:
    """Every optimal clustering, as a tuple of sets of vertex numbers.

    Past 24 vertices, or 200,000 nodes of search, it gives only some of them, and at least one.
    """
    if graph.n <= _BRUTE_FORCE_UP_TO:
        return tuple(brute_force.optimal_clusterings(graph))
    budget = least_cost(graph, time_limit)
    found = tuple(clusterings_within(graph, budget)) if graph.n <= _ENUMERATE_UP_TO else ()
    return found or (_solve(graph, time_limit).clusters,)


def clusterings_within(graph: Graph, budget: int) -> Iterator[Partition]:
    """The clusterings of cost at most ``budget``, by placing vertices one at a time."""
    order = sorted(range(graph.n), key=lambda v: -len(graph.adjacent(v)))
    near = [sum(1 << u for u in graph.adjacent(v)) for v in range(graph.n)]
    stack: list[tuple[tuple[int, ...], int]] = [((), 0)]
    for _ in range(_SEARCH_NODES):
        if not stack:
            return
        masks, spent = stack.pop()
        placed = sum(masks)
        # What each waiting vertex would pay towards the placed ones, in each cluster or a new one.
        prices = [
            [((near[v] & placed) ^ mask).bit_count() for mask in (*masks, 0)]
            for v in order[placed.bit_count() :]
        ]
        if spent + sum(map(min, prices)) > budget:
            continue
        if not prices:
            yield tuple(frozenset(v for v in order if mask >> v & 1) for mask in masks)
            continue
        bit = 1 << order[placed.bit_count()]
        for i, (mask, price) in enumerate(zip((*masks, 0), prices[0], strict=True)):
            stack.append(((*masks[:i], mask | bit, *masks[i + 1 :]), spent + price))


_brute_force_cost = lru_cache(maxsize=20_000)(brute_force.brute_force_cost)


@lru_cache(maxsize=128)
def _solve(graph: Graph, time_limit: float) -> Optimum:
    return optimum(graph, time_limit=time_limit)
