"""The entry point of the oracle."""

import math
import time
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from atompivot import Graph
from atompivot_verify.definitions import Partition, cost


@dataclass(frozen=True)
class Optimum:
    """The best clustering found, and a bound below which no clustering costs."""

    status: Literal["optimal", "bounded"]
    cost: int
    lower_bound: int
    clusters: Partition


def optimum(graph: Graph, *, time_limit: float | None = None) -> Optimum:
    """An optimal clustering, by an integer program whose triangles are added as needed."""
    n, bound = graph.n, 0
    clusters: Partition = tuple(frozenset({v}) for v in range(n))
    end = time.monotonic() + (math.inf if time_limit is None else time_limit)
    if graph.m and n <= 2000:
        x = np.zeros((n, n), dtype=bool)
        x[tuple(np.array(list(graph.edges())).T)] = True
        weight = np.where(x, 1, -1).ravel()
        rows: list[tuple[int, int, int]] = []
        while time.monotonic() < end:
            x |= x.T
            known = len(rows)
            shared = x.astype(float) @ x.astype(float)
            for u, v in zip(*np.nonzero(np.triu((shared > 0) & ~x, 1)), strict=True):
                for w in np.flatnonzero(x[u] & x[v])[:10]:
                    rows.append((min(u, w) * n + max(u, w), min(v, w) * n + max(v, w), u * n + v))
            if len(rows) == known:
                count, label = connected_components(csr_array(x))
                clusters = tuple(
                    frozenset(np.flatnonzero(label == c).tolist()) for c in range(count)
                )
                break
            used, columns = np.unique(np.ravel(rows), return_inverse=True)
            starts = np.arange(0, len(columns) + 1, 3)
            matrix = csr_array((np.tile([1.0, 1.0, -1.0], len(rows)), columns, starts))
            result = milp(
                -weight[used],
                constraints=LinearConstraint(matrix, ub=1),
                integrality=np.ones(len(used)),
                bounds=Bounds(0, 1),
                options={"mip_rel_gap": 0, "time_limit": max(0.01, end - time.monotonic())},
            )
            if result.status != 0:
                break
            flat = weight > 0
            flat[used] = result.x > 0.5
            bound = int((flat != (weight > 0)).sum())
            x = flat.reshape(n, n)
    found = cost(graph, clusters)
    return Optimum("optimal" if found == bound else "bounded", found, bound, clusters)
