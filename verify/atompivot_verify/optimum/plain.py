"""The textbook integer program, through PuLP: short enough to be checked by reading."""

from collections.abc import Collection
from itertools import combinations

import pulp

from atompivot import Graph
from atompivot_verify.definitions import cost

__all__ = ["cost_when_split"]


def cost_when_split(graph: Graph, vertices: Collection[int]) -> int:
    """The least cost of a clustering that does not keep all of ``vertices`` in one cluster."""
    problem = pulp.LpProblem("clustering", pulp.LpMinimize)
    pairs = list(combinations(range(graph.n), 2))
    apart = {(u, v): problem.add_variable(f"x_{u}_{v}", 0, 1, "Integer") for u, v in pairs}
    edges = set(graph.edges())
    problem += pulp.lpSum(apart[p] if p in edges else 1 - apart[p] for p in pairs)
    for u, v, w in combinations(range(graph.n), 3):
        a, b, c = apart[u, v], apart[u, w], apart[v, w]
        problem += a <= b + c
        problem += b <= a + c
        problem += c <= a + b
    problem += pulp.lpSum(apart[p] for p in combinations(sorted(set(vertices)), 2)) >= 1
    problem.solve(pulp.HiGHS(msg=False, gapRel=0, threads=1))
    clusters = {
        frozenset(v for v in range(graph.n) if u == v or apart[min(u, v), max(u, v)].value() < 0.5)
        for u in range(graph.n)
    }
    return cost(graph, clusters)
