"""The textbook integer program, through PuLP: short enough to be checked by reading.

Unlike ``optimum``, it takes the solver's word that its search was complete.
"""

import time
from collections.abc import Collection
from itertools import combinations

import pulp

from atompivot import Graph, InputError
from atompivot_verify.optimum.result import Optimum
from atompivot_verify.spec import definitions

# The program has 3·(n choose 3) constraints.
MOST_VERTICES = 100


def integer_program_optimum(
    graph: Graph, *, solver: str = "HiGHS", time_limit: float | None = None
) -> Optimum:
    """The optimum by any integer solver that PuLP has. A run cut short has the lower bound 0."""
    return _solve(graph, (), solver, time_limit)


def cost_when_split(graph: Graph, vertices: Collection[int]) -> int:
    """The least cost of a clustering that does not keep all of ``vertices`` in one cluster."""
    if len(set(vertices)) < 2 or not all(0 <= v < graph.n for v in vertices):
        raise InputError(f"vertices={sorted(vertices)} must be two or more vertices of the graph")
    result = _solve(graph, sorted(set(vertices)), "HiGHS", None)
    if result.status != "optimal":
        raise RuntimeError("HiGHS stopped without an optimum")
    return result.cost


def _solve(graph: Graph, split: Collection[int], solver: str, time_limit: float | None) -> Optimum:
    started, name = time.monotonic(), usable_solver(graph, solver)
    if graph.n < 2:
        return Optimum("optimal", 0, 0, tuple(frozenset({v}) for v in range(graph.n)))

    problem = pulp.LpProblem("clustering", pulp.LpMinimize)
    pairs, edges = list(combinations(range(graph.n), 2)), set(graph.edges())
    apart = {(u, v): problem.add_variable(f"x_{u}_{v}", 0, 1, "Integer") for u, v in pairs}
    problem += pulp.lpSum(apart[pair] if pair in edges else 1 - apart[pair] for pair in pairs)
    for u, v, w in combinations(range(graph.n), 3):
        a, b, c = apart[u, v], apart[u, w], apart[v, w]
        problem += a <= b + c
        problem += b <= a + c
        problem += c <= a + b
    if split:
        problem += pulp.lpSum(apart[pair] for pair in combinations(split, 2)) >= 1

    left = None if time_limit is None else max(started + time_limit - time.monotonic(), 0.01)
    finished = _run(problem, name, left)
    clusters = _clusters(graph, {pair: variable.value() for pair, variable in apart.items()})
    cost = definitions.cost(graph, clusters)
    if finished and abs(problem.objective.value() - cost) < 0.25:
        return Optimum("optimal", cost, cost, clusters)
    return Optimum("bounded" if cost else "optimal", cost, 0, clusters)


def usable_solver(graph: Graph, solver: str) -> str:
    """PuLP's name for ``solver``, if it is installed and the graph is small enough."""
    if graph.n > MOST_VERTICES:
        raise InputError(f"the plain program takes at most {MOST_VERTICES} vertices, not {graph.n}")
    for name in pulp.listSolvers():
        if name.casefold() == solver.casefold() and pulp.getSolver(name, msg=False).available():
            return str(name)
    available = ", ".join(pulp.listSolvers(onlyAvailable=True))
    raise InputError(f"solver={solver!r} is not installed; PuLP finds {available}")


def _run(problem: "pulp.LpProblem", solver: str, seconds: float | None) -> bool:
    """Whether the solver says that it finished. Some say so at their time limit too."""
    started = time.monotonic()
    try:
        result = problem.solve(pulp.getSolver(solver, msg=False, gapRel=0, timeLimit=seconds))
    except pulp.PulpSolverError as error:
        raise InputError(f"the solver {solver} failed: {error}") from None
    if seconds is not None and time.monotonic() - started >= seconds:
        return False
    if isinstance(result, int):  # PuLP 3
        return bool(problem.sol_status == pulp.LpSolutionOptimal)
    return bool(result.status == pulp.LpSolveStatus.Optimal)


def _clusters(graph: Graph, apart: dict[tuple[int, int], float | None]) -> definitions.Partition:
    """A partition whatever the values are: each vertex joins the first that it is with."""
    clusters: dict[int, set[int]] = {}
    for v in range(graph.n):
        near = (u for u in clusters if (x := apart[u, v]) is not None and x < 0.5)
        clusters.setdefault(next(near, v), set()).add(v)
    return tuple(map(frozenset, clusters.values()))
