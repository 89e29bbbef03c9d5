"""Which pair to branch on."""

import numpy as np
from numpy.typing import NDArray

from atompivot_verify.optimum.solver.arrays import Floats, Ints, entry_rows
from atompivot_verify.optimum.solver.duals import DENOMINATOR, Dual
from atompivot_verify.optimum.solver.inequalities import regrouped, right_sides
from atompivot_verify.optimum.solver.problem import Problem

# Keeps a factor of 0 from hiding the others.
_LITTLE = 1e-6


def doubtful_pair(problem: Problem, x: Floats, dual: Dual, best: Ints) -> np.intp:
    """The place of a pair far from settled, between groups that hold much of the gap.

    Doubt alone misleads on a large graph: x is also fractional wherever two optima tie.
    """
    # This peaks at x = 3/4. Setting a pair apart tells little, unless x leans to joining it.
    doubt = (x**3 * (1 - x) + _LITTLE) * abs(problem.weight)
    gap = _gap_by_group(problem, dual, best) + _LITTLE
    score = doubt * np.sqrt(gap[problem.pairs].prod(axis=1))
    return np.where(problem.weight > 0, score, -1).argmax()


def _gap_by_group(problem: Problem, dual: Dual, best: Ints) -> NDArray[np.float64]:
    """The bound less the gain of ``best``, shared out among the groups.

    It is the multiplied slack of the inequalities, plus the residuals that ``best`` goes against.
    """
    vectors, multipliers = dual.inequalities.vectors, dual.inequalities.multipliers
    # With each cluster as one group, the left side is 0, and the right side is the slack.
    slack = right_sides(regrouped(vectors, np.arange(problem.n), best))
    share = (multipliers * slack / np.diff(vectors.indptr))[entry_rows(vectors.indptr)]
    u, v = problem.pairs.T
    against = np.where(best[u] == best[v], -dual.residual, dual.residual).clip(0) / 2
    groups = np.concatenate([vectors.indices, u, v])
    return np.bincount(groups, np.concatenate([share, against, against]), problem.n) / DENOMINATOR
