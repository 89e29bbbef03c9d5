"""Where a relaxation stands, in a form that outlives its problem."""

from dataclasses import dataclass

import numpy as np

from atompivot_verify.optimum.solver.arrays import Floats, Indices, Ints
from atompivot_verify.optimum.solver.inequalities import Vectors, regrouped, usable
from atompivot_verify.optimum.solver.pair_index import ABSENT
from atompivot_verify.optimum.solver.problem import Problem


@dataclass(frozen=True)
class Point:
    """Inequalities with multipliers ``y``, and ``x`` on ``pairs`` u < v, after some rounds.

    x is 0 on every other pair. Any point is a warm start.
    """

    vectors: Vectors
    y: Floats
    pairs: Indices
    x: Floats
    rounds: int

    @staticmethod
    def of_packing(problem: Problem, stars: Vectors, labels: Ints) -> "Point":
        """Multipliers of 1 on ``stars``, and x at the clustering ``labels``."""
        u, v = problem.pairs.T
        alone = np.bincount(labels)[labels] == 1
        x = np.where(u == v, alone[u], labels[u] == labels[v]).astype(np.float32)
        stars = stars[np.flatnonzero(usable(stars))]
        return Point(stars, np.ones(stars.shape[0], np.float32), problem.pairs, x, 0)

    def x_in(self, problem: Problem) -> Floats:
        """x on the pairs of ``problem``."""
        places = problem.index.places(self.pairs[:, 0], self.pairs[:, 1])
        x = np.zeros(len(problem.pairs), np.float32)
        x[places[places != ABSENT]] = self.x[places != ABSENT]
        return x

    def mapped(self, old: Ints, new: Ints) -> "Point":
        """The point for a problem in which group old[i] has become, or joined, group new[i]."""
        vectors = regrouped(self.vectors, old, new)
        kept = np.flatnonzero(usable(vectors))
        group = np.full(self.vectors.shape[1], -1, np.int32)
        group[old] = new
        u, v = group[self.pairs.T]
        u, v = np.minimum(u, v), np.maximum(u, v)
        left = (u >= 0) & (u < v)
        pairs = np.column_stack([u[left], v[left]])
        return Point(vectors[kept], self.y[kept], pairs, self.x[left], self.rounds)
