"""A first-order method for: maximise w·x subject to Ax ≤ r and 0 ≤ x ≤ 1.

It is the primal-dual hybrid gradient with diagonal scaling, reflection and Halpern's anchor. A
step costs two sparse products, and any point is a warm start. Nothing rests on its accuracy.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from atompivot_verify.optimum.solver.arrays import FloatMatrix, Floats
from atompivot_verify.optimum.solver.clock import Clock

# Dual steps over primal ones, for weights of size 1.
_BALANCE = 0.33
# Steps inverse to the column and row sums always converge, and longer ones usually do.
_SAFE_STRETCH = 0.99
_LONGEST_STRETCH = 5.0
_STEPS_BETWEEN_CHECKS = 10


@dataclass(frozen=True)
class Iterate:
    """A primal and a dual point, and the factor by which to lengthen the next steps."""

    x: Floats
    y: Floats
    stretch: float = _SAFE_STRETCH


@dataclass(frozen=True)
class LinearProgram:
    matrix: FloatMatrix
    right: Floats
    weight: Floats

    @cached_property
    def _transposed(self) -> FloatMatrix:
        """A copy by rows, since a product by rows is much quicker than one by columns."""
        return self.matrix.T.tocsr()

    def advance(self, start: Iterate, steps: int, clock: Clock) -> Iterate:
        """The point after ``steps`` more steps, taken again with shorter ones if they diverge."""
        matrix = self.matrix
        absolute: FloatMatrix = csr_array(
            (abs(matrix.data), matrix.indices, matrix.indptr), matrix.shape
        )
        usual_weight = float(abs(self.weight).mean()) if self.weight.any() else 1
        balance = _BALANCE * usual_weight**0.5
        primal = (1 / balance) / np.maximum(absolute.T @ np.ones_like(start.y), 0.1)
        dual = balance / np.maximum(absolute @ np.ones_like(start.x), 1)
        while (end := self._run(start, primal, dual, steps, clock)) is None:
            start = Iterate(start.x, start.y, max(0.8 * start.stretch, _SAFE_STRETCH))
        return end

    def _run(
        self, start: Iterate, primal: Floats, dual: Floats, steps: int, clock: Clock
    ) -> Iterate | None:
        primal, dual = primal * np.float32(start.stretch), dual * np.float32(start.stretch)
        matrix, transposed = self.matrix, self._transposed
        x, y = next_x, next_y = start.x, start.y
        # numpy's maximum is four times slower against a scalar.
        zeros = np.zeros_like(y)
        for step in range(1, steps + 1):
            if clock.expired():
                break
            next_x = (x + primal * (self.weight - transposed @ y)).clip(0, 1)
            dx = next_x - x
            x = next_x + dx
            next_y = np.maximum(y + dual * (matrix @ x - self.right), zeros)
            dy = next_y - y
            y = next_y + dy
            if start.stretch > _SAFE_STRETCH and step % _STEPS_BETWEEN_CHECKS == 0:
                # Sums of products, because numpy's dot starts threads.
                length = (dx * dx / primal).sum() + (dy * dy / dual).sum()
                if not 2 * (dy * (matrix @ dx)).sum() <= length:
                    return None
            pull = np.float32(1 / (step + 1))
            x += pull * (start.x - x)
            y += pull * (start.y - y)
        return Iterate(next_x, next_y, min(1.05 * start.stretch, _LONGEST_STRETCH))
