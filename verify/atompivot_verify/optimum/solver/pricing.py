"""Choosing the variables of a problem that has too many pairs to list.

A pair with a negative residual adds nothing to the bound, and its x tends to 0. So it needs no
variable until the multipliers bring its residual near 0.
"""

import numpy as np
from scipy.sparse import csr_array, vstack

from atompivot_verify.optimum.solver.arrays import IntMatrix, Ints, row_sums, slices
from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.duals import DENOMINATOR
from atompivot_verify.optimum.solver.groups import Groups
from atompivot_verify.optimum.solver.inequalities import Vectors
from atompivot_verify.optimum.solver.problem import Problem

# A pair is listed if its residual would be positive after each inequality that adds to it, but
# one, raised its multiplier by this much. One alone gains nothing by overloading a non-edge.
RISE = DENOMINATOR // 20
# A pair is listed earlier by this much for each of its edges.
EDGE_MARGIN = DENOMINATOR // 5
_ENTRIES_AT_ONCE = 1 << 19


def priced(groups: Groups, vectors: Vectors, multipliers: Ints, clock: Clock) -> Problem | None:
    """The problem on every pair whose residual is above or near 0; None if time runs out.

    The residual of u and v is 2·e_uv − s_u·s_v + Σ y·b_u·b_v, and all of it is in integers.
    """
    b, size = vectors.data.astype(np.int64), groups.sizes
    y = multipliers.repeat(np.diff(vectors.indptr))

    def like_b(entries: Ints) -> IntMatrix:
        return csr_array((entries, vectors.indices, vectors.indptr), vectors.shape)

    # left @ right is the sum, with y raised where b_u and b_v have the same sign.
    left = vstack([like_b(b.clip(min=0)), like_b(b.clip(max=0))], format="csr")
    left.eliminate_zeros()
    left = left.T.tocsr()
    right = vstack([like_b(b * (y + RISE * same)) for same in (b > 0, b < 0)], format="csr")
    terms = row_sums(left.indptr, np.diff(right.indptr).astype(np.int64)[left.indices])
    found = []
    for rows in slices(terms, _ENTRIES_AT_ONCE):
        if clock.expired():
            return None
        pull = left[rows] @ right + (2 * DENOMINATOR + RISE + EDGE_MARGIN) * groups.edges[rows]
        # Most entries fail the test even for single vertices.
        likely = np.flatnonzero(pull.data > DENOMINATOR + RISE)
        u = (pull.indptr.searchsorted(likely, "right") - 1 + rows.start).astype(np.int32)
        v = pull.indices[likely]
        listed = (u < v) & (pull.data[likely] > DENOMINATOR * size[u] * size[v] + RISE)
        found.append(np.column_stack([u[listed], v[listed]]))
    pairs = np.concatenate(found)
    u, v = pairs.T
    return Problem(groups, pairs, 2 * groups.edge_counts(u, v) - size[u] * size[v], complete=False)
