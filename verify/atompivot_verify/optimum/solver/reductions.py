"""Rules that shrink a problem and keep its optimum.

Each follows from one exchange of vertices, and none from a lemma of the paper. Below, w is the
weight, s the size of a group, and z any group other than u and v.
"""

from dataclasses import replace

import numpy as np

from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.problem import Ints, Problem, renumbered
from atompivot_verify.optimum.solver.proof import Pair

_BATCH = 16


def merges(problem: Problem, clock: Clock) -> tuple[Ints, list[Pair]]:
    """Labels for groups that some optimal clustering keeps together, and the merges in order.

    No pair may be set apart yet. Suppose that a clustering has u in A and v in another cluster B.

    *Alike:* (s_u + s_v)·w_uv ≥ Σ_z |s_v·w_uz − s_u·w_vz|. Add s_v times the gain of moving u to B
    and s_u times the gain of moving v to A. The sum is at least the left side less the right,
    so one of the two moves loses nothing. Twins, and so critical cliques, are the case in which
    the right side is 0.

    *Heavy:* w_uv ≥ Σ_z max(w_uz, w_vz, 0). Making {u, v} a new cluster gains w_uv, and loses at
    most one weight for each z, since no z is in both A and B.
    """
    weight, size, names = problem.weight.copy(), problem.sizes(), problem.names().tolist()
    total = weight.sum(axis=1)
    labels = np.arange(problem.n)
    done: list[Pair] = []
    while True:
        before = len(done)
        for u in np.flatnonzero(size):
            while not clock.expired() and (v := _partner(weight, size, total, u)) is not None:
                total[u] += total[v] - 2 * weight[u, v]
                weight[u] += weight[v]
                weight[u, u] = weight[u, v] = weight[v] = weight[:, v] = 0
                weight[:, u] = weight[u]
                size[u], size[v] = size[u] + size[v], 0
                labels[labels == v] = u
                done.append((names[u], names[v]))
        if len(done) == before:
            return renumbered(labels), done


def _partner(weight: Ints, size: Ints, total: Ints, u: np.intp) -> int | None:
    """A group that a rule merges with ``u``."""
    row = weight[u]
    near = np.flatnonzero(row > 0)
    w, s = row[near], size[near]
    for v in near[2 * w >= w.sum()]:
        if 3 * row[v] >= np.maximum(row, weight[v]).clip(0).sum():
            return int(v)
    # The sum without its absolute values is known at once, and rules out most candidates.
    slack = (size[u] + s) * w - abs(s * (total[u] - w) - size[u] * (total[near] - w))
    likely = near[np.argsort(-slack, kind="stable")[: np.count_nonzero(slack >= 0)]]
    for start in range(0, len(likely), _BATCH):
        batch = likely[start : start + _BATCH]
        unlike = abs(size[batch, None] * row - size[u] * weight[batch]).sum(axis=1)
        # The sums here and above also run over z = u and z = v, hence the factors 2 and 3.
        alike = batch[2 * (size[u] + size[batch]) * row[batch] >= unlike]
        if len(alike):
            return int(alike[0])
    return None


def with_far_pairs_apart(problem: Problem, clock: Clock) -> Problem | None:
    """Set apart each pair with (s_u + s_v)·(w_uv − 1) + Σ_z max(s_v·w_uz + s_u·w_vz, 0) < 0.

    Take an optimal clustering with as many clusters as possible. A group that is not alone has
    weight at least 1 to the rest of its cluster, or it could leave. If u and v share a cluster,
    s_v times u's inequality plus s_u times v's contradicts the one above. Between single
    vertices: non-neighbours in one cluster have two common neighbours.

    The result is None if time runs out.
    """
    weight, size = problem.weight, problem.sizes()
    allowed = problem.allowed.copy()
    for u, row in enumerate(weight):
        if clock.expired():
            return None
        others = u + 1 + np.flatnonzero(row[u + 1 :] <= 0)
        # A group without an edge to u adds nothing to the sum.
        via = np.flatnonzero(row > -size[u] * size)
        via = via[via != u]
        terms = size[others, None] * row[via] + size[u] * weight[others][:, via]
        # The term of z = v is s_v·w_uv, which is not positive.
        far = others[(size[u] + size[others]) * (row[others] - 1) + terms.clip(0).sum(axis=1) < 0]
        allowed[u, far] = allowed[far, u] = False
    return replace(problem, allowed=allowed)
