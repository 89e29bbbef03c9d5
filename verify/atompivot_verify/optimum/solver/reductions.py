"""Rules that shrink a problem and keep its optimum.

Each follows from one exchange of vertices, and none from a lemma of the paper. Below, w is the
weight, e the number of edges, s the size of a group, and z any group other than u and v.
"""

from itertools import pairwise

import numpy as np
from scipy.sparse import csr_array

from atompivot_verify.optimum.solver.arrays import (
    Indices,
    IntMatrix,
    Ints,
    entry_rows,
    linked,
    row_sums,
    slices,
)
from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.groups import Groups
from atompivot_verify.optimum.solver.problem import Problem
from atompivot_verify.optimum.solver.proof import Pair

# The far rule walks every path of two edges. It is left out if those, or the pairs that it leaves,
# are too many; but never for a few groups, since only after it can the search branch.
_FEW_GROUPS = 2000
_MOST_PATHS = 150_000_000
_MOST_PAIRS = 10_000_000
_PATHS_AT_ONCE = 1 << 19


def merges(groups: Groups, clock: Clock) -> tuple[Ints, list[Pair]]:
    """Labels for groups that some optimal clustering keeps together, and the merges in order.

    Suppose that a clustering has u in A and v in another cluster B.

    *Alike:* (s_u + s_v)·w_uv ≥ Σ_z |s_v·w_uz − s_u·w_vz|. Add s_v times the gain of moving u to B
    and s_u times the gain of moving v to A. The sum is at least the left side less the right,
    so one of the two moves loses nothing. Twins, and so critical cliques, are the case in which
    the right side is 0.

    *Heavy:* w_uv ≥ Σ_z max(w_uz, w_vz, 0). Making {u, v} a new cluster gains w_uv, and loses at
    most one weight for each z, since no z is in both A and B.
    """
    merging, done = _Merging(groups), list[Pair]()
    waiting = set(range(groups.n))
    while waiting:
        turn, waiting = sorted(waiting), set()
        for u in turn:
            before = len(done)
            while not clock.expired() and (v := merging.partner(u)) is not None:
                merging.merge(u, v)
                done.append((u, v))
            if len(done) > before:
                waiting.update(merging.edges[u])
    pairs = np.array(done, np.int32).reshape(-1, 2)
    return linked(groups.n, pairs), groups.named(pairs)


class _Merging:
    """Groups that are merged one pair at a time. A group that is merged away has no edges."""

    def __init__(self, groups: Groups) -> None:
        ends, counts = groups.edges.indices.tolist(), groups.edges.data.tolist()
        rows = pairwise(groups.edges.indptr.tolist())
        self.edges: list[dict[int, int]] = [
            dict(zip(ends[i:j], counts[i:j], strict=True)) for i, j in rows
        ]
        self._size: list[int] = groups.sizes.tolist()
        self._degree = [sum(row.values()) for row in self.edges]

    def partner(self, u: int) -> int | None:
        """A group that a rule merges with ``u``."""
        size, degree, su = self._size, self._degree, self._size[u]
        pulls = {v: w for v, e in self.edges[u].items() if (w := 2 * e - su * size[v]) > 0}
        total = sum(pulls.values())
        for v, w in pulls.items():
            sv, e = size[v], self.edges[u][v]
            # The sum without its absolute values is known at once, and rules out most pairs.
            room = (su + sv) * w // 2
            if abs(sv * (degree[u] - e) - su * (degree[v] - e)) <= room and self._alike(u, v, room):
                return v
            if 2 * w >= total and self._heavy(u, v, pulls, 2 * w - total):
                return v
        return None

    def _alike(self, u: int, v: int, room: int) -> bool:
        """Whether Σ_z |s_v·e_uz − s_u·e_vz|, which is half the rule's sum, is at most ``room``."""
        su, sv, others = self._size[u], self._size[v], self.edges[u]
        # The sum counts all of u's edges at first, and is put right at each neighbour of v.
        unmatched = sv * (self._degree[u] - others[v])
        for z, e in self.edges[v].items():
            if z != u:
                matched = sv * others.get(z, 0)
                unmatched -= matched
                room -= abs(matched - su * e)
                if room < 0:
                    return False
        return unmatched <= room

    def _heavy(self, u: int, v: int, pulls: dict[int, int], room: int) -> bool:
        """Whether v's weights exceed u's positive ones, ``pulls``, by at most ``room`` in all."""
        for z, e in self.edges[v].items():
            if z != u:
                room -= max(2 * e - self._size[v] * self._size[z] - pulls.get(z, 0), 0)
                if room < 0:
                    return False
        return True

    def merge(self, u: int, v: int) -> None:
        kept, gone = self.edges[u], self.edges[v]
        self._degree[u] += self._degree[v] - kept.pop(v) - gone.pop(u)
        self._size[u] += self._size[v]
        for z, e in gone.items():
            del self.edges[z][v]
            kept[z] = self.edges[z][u] = kept.get(z, 0) + e
        gone.clear()


def with_far_pairs_apart(groups: Groups, clock: Clock, tolls: Ints | None = None) -> Problem | None:
    """Set apart each pair with (s_u + s_v)·(w_uv − 1) + Σ_z max(s_v·w_uz + s_u·w_vz, 0) < 0.

    Take an optimal clustering with as many clusters as possible. A group that is not alone has
    weight at least 1 to the rest of its cluster, or it could leave. If u and v share a cluster,
    s_v times u's inequality plus s_u times v's contradicts the one above. Between single
    vertices: non-neighbours in one cluster have two common neighbours. A group with a toll has
    weight at least 1 plus its toll, which sets more pairs apart.

    The result is None if time runs out, or past the limits on its work.
    """
    edges, size = groups.edges, groups.sizes
    paths = row_sums(edges.indptr, np.diff(edges.indptr).astype(np.int64)[edges.indices])
    if groups.n > _FEW_GROUPS and paths.sum() > _MOST_PATHS:
        return None
    pairs: list[Indices] = []
    weights: list[Ints] = []
    for rows in slices(paths, _PATHS_AT_ONCE):
        if clock.expired() or sum(map(len, pairs)) > _MOST_PAIRS:
            return None
        # Adding the edges gives an entry to every pair that could be near.
        sums = _sums_over_paths(groups, rows.start, edges[rows]) + edges[rows]
        u, v = entry_rows(sums.indptr) + rows.start, sums.indices
        later = np.flatnonzero(u < v)
        u, v, total = u.take(later), v.take(later), sums.data.take(later)
        count = groups.edge_counts(u, v)
        weight = 2 * count - size[u] * size[v]
        if tolls is not None:
            total = total - size[v] * tolls[u] - size[u] * tolls[v]
        near = (size[u] + size[v]) * (weight - 1) + total - count >= 0
        pairs.append(np.column_stack([u[near], v[near]]))
        weights.append(weight[near])
    return Problem(groups, np.concatenate(pairs), np.concatenate(weights), complete=True)


def _sums_over_paths(groups: Groups, first: int, direct: IntMatrix) -> IntMatrix:
    """The rule's sum for the groups u from ``first`` on, whose rows of edges are ``direct``.

    A group z without an edge to both u and v adds nothing.
    """
    size, later = groups.sizes, groups.edges.copy()
    # Only the pairs u < v are wanted.
    later.data[later.indices <= first] = 0
    later.eliminate_zeros()
    onward = later[direct.indices]
    su, sz = size[entry_rows(direct.indptr) + first], size[direct.indices]
    lengths = np.diff(onward.indptr)
    # s_v·w_uz + s_u·w_vz = 2·(s_v·(e_uz − s_u·s_z) + s_u·e_vz)
    terms = size.take(onward.indices) * (direct.data - su * sz).repeat(lengths)
    terms += su.repeat(lengths) * onward.data
    onward.data = np.maximum(terms, 0)
    twos = np.full(direct.nnz, 2), np.arange(direct.nnz, dtype=np.int32), direct.indptr
    return csr_array(twos, shape=(direct.shape[0], direct.nnz)) @ onward
