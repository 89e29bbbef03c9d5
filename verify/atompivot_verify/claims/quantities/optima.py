"""Optima as the claims need them: cached, and with every optimal clustering."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from atompivot import Graph
from atompivot_verify.claims.model import SkippedCaseError
from atompivot_verify.claims.quantities.context import Care, current
from atompivot_verify.claims.quantities.enumeration import MOST_VERTICES_LISTED, optima_costing
from atompivot_verify.optimum import Optimum, certified_bound, optimum
from atompivot_verify.optimum.baselines import brute_force
from atompivot_verify.probability.comparison import Interval, UnsettledError
from atompivot_verify.search.hasty_optimum import hasty_optimum
from atompivot_verify.spec.definitions import Partition, induced

_BRUTE_FORCE_UP_TO = 9
_SPLIT_BY_BRUTE_FORCE_UP_TO = 14
_DEFAULT_SOLVER = "HiGHS"


def chosen_solver() -> str:
    return current().case.solver or _DEFAULT_SOLVER


def solver_named(name: str) -> str:
    """PuLP's name for a solver; ``InputError`` if it is not installed."""
    from atompivot_verify.optimum.baselines.pulp_solvers import installed_solver

    return installed_solver(name)


def optimum_bounds(graph: Graph, time_limit: float, *, certified: bool = False) -> Interval:
    """The optimum, or bounds on it where the solver ran out of time.

    If ``certified``, a lower bound of our own solver is the one that its certificate proves.
    """
    context = current()
    if context.care is Care.HASTY:
        best, work = hasty_optimum(graph, context.allowance // 2)
        context.spend(work)
        return _as_interval(best)
    if graph.n <= _BRUTE_FORCE_UP_TO and context.case.solver is None:
        return Interval.of(_brute_force_cost(graph))
    certified |= context.care is Care.SECOND_LOOK
    return _as_interval(_solve(graph, time_limit, context.case.solver, certified=certified))


def program_bounds(graph: Graph, time_limit: float) -> Interval:
    """The optimum, or bounds on it, from the integer program through PuLP."""
    return _as_interval(_solve(graph, time_limit, chosen_solver(), certified=False))


def _as_interval(best: Optimum) -> Interval:
    return Interval(Fraction(best.lower_bound), Fraction(best.cost), Fraction(best.cost))


def optimal_cost(graph: Graph, *, time_limit: float | None = None) -> int:
    """OPT, or ``UnsettledError`` if it takes more than ``time_limit`` seconds to find.

    The limit is by default that of the run, or else 60.

    >>> optimal_cost(Graph(3, [(0, 1), (1, 2)]))
    1
    """
    time_limit = _limit_or_default(time_limit)
    bounds = optimum_bounds(graph, time_limit)
    if not bounds.is_exact and (context := current()).care is Care.HASTY:
        # The best clustering found is most often optimal, long before the bound says so.
        context.is_estimate = True
        return int(bounds.high)
    if not bounds.is_exact:
        raise UnsettledError(f"after {time_limit:g} s the optimum is only known to be in {bounds}")
    return int(bounds.low)


def _limit_or_default(time_limit: float | None) -> float:
    return current().case.time_limit if time_limit is None else time_limit


def split_cost(graph: Graph, vertices: frozenset[int]) -> int:
    """The least cost of a clustering that does not keep ``vertices`` together."""
    if graph.n <= _SPLIT_BY_BRUTE_FORCE_UP_TO and current().case.solver is None:
        return brute_force.brute_force_split_cost(graph, vertices)
    from atompivot_verify.optimum.baselines.integer_program import cost_when_split

    return cost_when_split(graph, vertices, solver=chosen_solver())


def optimum_decrease(
    graph: Graph, removed: frozenset[int], *, time_limit: float | None = None
) -> int:
    """The paper's opt_t: how far the optimum falls when ``removed`` leaves the graph."""
    rest = induced(graph, set(range(graph.n)) - removed)
    return optimal_cost(graph, time_limit=time_limit) - optimal_cost(rest, time_limit=time_limit)


class _SomeOptima(tuple[Partition, ...]):
    """An incomplete list of optima, which tells the context when a check reads to its end.

    Such a check may be about all optima, and then its violation cannot be trusted.
    """

    def __iter__(self) -> Iterator[Partition]:
        yield from super().__iter__()
        current().has_read_partial_optima = True

    def __len__(self) -> int:
        current().has_read_partial_optima = True
        return super().__len__()

    def __contains__(self, item: object) -> bool:
        return any(item == it for it in self)


def optimal_clusterings(graph: Graph, *, time_limit: float | None = None) -> tuple[Partition, ...]:
    """Every optimal clustering, as a tuple of sets of vertex numbers.

    Past 9 vertices it gives at most 2,000, from at most 200,000 nodes of search; past 24, one.
    """
    context, time_limit = current(), _limit_or_default(time_limit)
    if context.care is Care.HASTY and graph.n > _BRUTE_FORCE_UP_TO:
        optimal_cost(graph, time_limit=time_limit)  # counts the work, and notes if it is a guess
        return _SomeOptima([hasty_optimum(graph, context.allowance // 2)[0].clusters])
    context.spend(3 ** min(graph.n, _BRUTE_FORCE_UP_TO))
    is_listed = graph.n <= MOST_VERTICES_LISTED or context.care is Care.SECOND_LOOK
    return _optimal_clusterings(graph, time_limit, context.case.solver, is_listed=is_listed)


@lru_cache(maxsize=4)
def _optimal_clusterings(
    graph: Graph, time_limit: float, solver: str | None, *, is_listed: bool
) -> tuple[Partition, ...]:
    if graph.n <= _BRUTE_FORCE_UP_TO and solver is None:
        return tuple(brute_force.optimal_clusterings(graph))
    budget = optimal_cost(graph, time_limit=time_limit)
    found, is_complete = optima_costing(graph, budget) if is_listed else ([], False)
    if is_complete:
        return tuple(found)
    return _SomeOptima(found or [_solve(graph, time_limit, solver, certified=False).clusters])


_brute_force_cost = lru_cache(maxsize=20_000)(brute_force.brute_force_cost)


@lru_cache(maxsize=256)
def _solve(graph: Graph, time_limit: float, solver: str | None, *, certified: bool) -> Optimum:
    if solver is not None:
        return _through_pulp(graph, time_limit, solver)
    best = optimum(graph, time_limit=time_limit, certify=certified)
    if best.certificate is None:
        return best
    return replace(best, lower_bound=certified_bound(graph, best.certificate), certificate=None)


def _through_pulp(graph: Graph, time_limit: float, solver: str) -> Optimum:
    from atompivot_verify.optimum.baselines import integer_program, model

    if graph.n > (most := model.MOST_VERTICES):
        raise SkippedCaseError(f"the integer program takes at most {most:,} vertices")
    return integer_program.integer_program_optimum(graph, solver=solver, time_limit=time_limit)
