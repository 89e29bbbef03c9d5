"""The optimum by the textbook integer program, with its triangle constraints added lazily.

Each round solves a relaxation, so its value bounds the cost from below. Unlike ``optimum``, this
takes the solver's word for that value.
"""

import math
import time
from collections.abc import Collection, Iterator

from atompivot import Graph, InputError
from atompivot_verify.optimum.baselines.model import Distances, Model, Triangle, triangles
from atompivot_verify.optimum.baselines.pulp_solvers import installed_solver, solve
from atompivot_verify.optimum.baselines.rounding import roundings
from atompivot_verify.optimum.result import Optimum
from atompivot_verify.spec import definitions

# Both are far above a solver's tolerance, so that its rounding errors do not count.
_LEAST_VIOLATION = 1e-3
_BOUND_MARGIN = 0.01
# Small rounds give a large graph a bound early.
_MOST_TRIANGLES_IN_A_ROUND = 5000


def integer_program_optimum(
    graph: Graph, *, solver: str = "HiGHS", time_limit: float | None = None
) -> Optimum:
    """The optimum by any integer solver that PuLP has, or the best cost and bound in the time.

    >>> integer_program_optimum(Graph(4, [(0, 1), (0, 2), (0, 3)])).lower_bound
    2
    """
    deadline = math.inf if time_limit is None else time.monotonic() + time_limit
    *_, last = results_by_round(graph, solver, deadline)
    return last


def cost_when_split(graph: Graph, vertices: Collection[int], *, solver: str = "HiGHS") -> int:
    """The least cost of a clustering that does not keep all of ``vertices`` in one cluster."""
    if len(set(vertices)) < 2 or not all(0 <= v < graph.n for v in vertices):
        raise InputError(f"vertices={sorted(vertices)} must be two or more vertices of the graph")
    *_, last = results_by_round(graph, solver, math.inf, split=frozenset(vertices))
    if last.status != "optimal":
        raise RuntimeError(f"{solver} stopped without an optimum")
    return last.cost


def results_by_round(
    graph: Graph, solver: str, deadline: float, *, split: frozenset[int] = frozenset()
) -> Iterator[Optimum]:
    """The best result so far, before the first round and after each, until the ``deadline``.

    The deadline is a reading of ``time.monotonic()``. Only clusterings that do not keep the
    vertices of ``split`` together count.
    """
    name, model = installed_solver(solver), Model(graph)
    if split:
        model.add_split(sorted(split))
    best = tuple(frozenset({v}) for v in range(graph.n))
    cost, bound = graph.m, 0
    for relaxed_value, apart in _rounds(model, name, deadline):
        bound = max(bound, math.ceil(relaxed_value - _BOUND_MARGIN))
        for clusters in roundings(graph, apart):
            allowed = not split or not any(split <= cluster for cluster in clusters)
            if allowed and (found := definitions.cost(graph, clusters)) < cost:
                best, cost = clusters, found
        if bound > cost:
            raise InputError(f"the solver {name} failed: its bound {bound} is above a cost, {cost}")
        yield Optimum("optimal" if bound == cost else "bounded", cost, bound, best)
        if bound == cost:
            return


def _rounds(model: Model, name: str, deadline: float) -> Iterator[tuple[float, Distances]]:
    """The bound and the solution of ever tighter relaxations: first linear, and then integer."""
    apart, integer, finished = model.distances(), False, True
    yield 0, apart
    while finished and time.monotonic() < deadline:
        violated = _violated_triangles(apart)
        if integer and not violated:
            return
        integer = integer or not violated
        for triangle in violated[:: 1 + len(violated) // _MOST_TRIANGLES_IN_A_ROUND]:
            model.add_triangle(*triangle)
        answer = solve(model.problem, name, integer=integer, deadline=deadline)
        apart, finished = model.distances(), answer.finished
        yield answer.bound, apart


def _violated_triangles(apart: Distances) -> list[Triangle]:
    return [
        (u, v, w)
        for u, v, w in triangles(len(apart))
        if apart[u][w] > apart[u][v] + apart[v][w] + _LEAST_VIOLATION
    ]
