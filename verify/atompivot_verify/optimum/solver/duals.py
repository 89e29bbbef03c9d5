"""From floating-point multipliers to a bound that is exact.

For any multipliers y ≥ 0 and any clustering x, with the residual weights c = w − yA,

    w·x = y·Ax + c·x ≤ y·r + Σ max(c, 0) − Σ |c| over the pairs where x goes against c's sign.

So y is rounded to multiples of 1/DENOMINATOR, and all the rest is done in integers. Inaccurate
multipliers give a weak bound, never a wrong one.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from atompivot_verify.optimum.solver.arrays import FloatMatrix, Floats, Ints, Mask
from atompivot_verify.optimum.solver.inequalities import (
    LARGEST_SIZE,
    Multiplied,
    Vectors,
    right_sides,
)
from atompivot_verify.optimum.solver.problem import Problem

DENOMINATOR = 10**7
# An inequality's terms and right side add up to less than LARGEST_SIZE², so with this
# much in all on the multipliers no sum leaves 64 bits.
_LARGEST_TOTAL = 2**62 // LARGEST_SIZE**2 // DENOMINATOR


@dataclass(frozen=True)
class Dual:
    """A bound of ``value`` on the gain, and each pair's ``residual``, both over DENOMINATOR."""

    value: int
    residual: Ints
    inequalities: Multiplied

    @property
    def bound(self) -> int:
        return self.value // DENOMINATOR

    def settled(self, target: int) -> tuple[Mask, Mask]:
        """The pairs together, and those apart, in every clustering that gains over ``target``."""
        room = self.value - (target + 1) * DENOMINATOR
        return self.residual > room, self.residual < -room


def integral(y: Floats) -> Ints:
    """Multipliers near ``y``, over DENOMINATOR, that are safe whatever ``y`` holds."""
    usable = np.nan_to_num(y.astype(np.float64)).clip(0, _LARGEST_TOTAL)
    usable *= _LARGEST_TOTAL / max(usable.sum(), _LARGEST_TOTAL)
    return np.asarray(np.rint(usable * DENOMINATOR), np.int64)


def exact_dual(problem: Problem, vectors: Vectors, matrix: FloatMatrix, multipliers: Ints) -> Dual:
    """The bound, provided that the problem lists every pair with a positive residual."""
    exact = csr_array((matrix.data.astype(np.int64), matrix.indices, matrix.indptr), matrix.shape)
    residual = problem.weight * DENOMINATOR - exact.T @ multipliers
    value = int((multipliers * right_sides(vectors)).sum()) + int(residual.clip(0).sum())
    return Dual(value, residual, Multiplied(vectors, multipliers, problem.groups.names))
