"""The linear relaxation of a problem, with a changing set of inequalities."""

from dataclasses import dataclass
from itertools import chain, takewhile

import numpy as np
from scipy.sparse import csr_array, vstack

from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.duals import Dual, exact_dual
from atompivot_verify.optimum.solver.gradient import Iterate, Program
from atompivot_verify.optimum.solver.inequalities import (
    Vectors,
    by_length,
    left_sides,
    right_sides,
    usable,
)
from atompivot_verify.optimum.solver.problem import Floats, Ints, Problem
from atompivot_verify.optimum.solver.separation import Separator

# Triangles are cheap and do most of the work, so longer inequalities come in as rounds go by.
_ROUNDS_FOR_EACH_DESCENT_STEP = 5
_MOST_DESCENT_STEPS = 20
_MOST_GRADIENT_STEPS = 200
_MOST_ENTRIES_SEPARATED = 50_000_000
# What also cuts off a point on the way to the best clustering is nearly tight at that
# clustering, as every inequality in a proof of its optimality must be.
_SHARE_OF_BEST = np.float32(0.3)


@dataclass(frozen=True)
class Point:
    """Inequalities, their multipliers and x as a matrix, after some rounds: a warm start."""

    vectors: Vectors
    y: Floats
    together: Floats
    rounds: int

    @staticmethod
    def first(problem: Problem) -> "Point":
        together = (problem.attracting() | np.eye(problem.n, dtype=bool)).astype(np.float32)
        nothing = csr_array(np.zeros((0, problem.n), np.int32))
        return Point(nothing, np.zeros(0, np.float32), together, 0)

    def mapped(self, old: Ints, new: Ints) -> "Point":
        """The point for a problem in which group old[i] has become, or joined, group new[i]."""
        ones, places = np.ones(len(old), np.int32), (old.astype(np.int32), new.astype(np.int32))
        shape = len(self.together), int(new.max()) + 1
        vectors = self.vectors @ csr_array((ones, places), shape)
        kept = np.flatnonzero(usable(vectors))
        first = old[np.unique(new, return_index=True)[1]]
        return Point(vectors[kept], self.y[kept], self.together[np.ix_(first, first)], self.rounds)


class Relaxation:
    """Maximise the weight of x over the allowed pairs, subject to the inequalities found."""

    def __init__(
        self, problem: Problem, start: Point, clock: Clock, rng: np.random.Generator
    ) -> None:
        self._problem, self._clock, self._rng, self._rounds = problem, clock, rng, start.rounds
        self._pairs = np.argwhere(np.triu(problem.allowed))
        u, v = self._pairs.T
        self._column = np.full(problem.weight.shape, -1, dtype=np.int32)
        self._column[u, v] = self._column[v, u] = np.arange(len(u))
        self._weight = problem.weight[u, v].astype(np.float32)
        self._hash = rng.integers(1 << 50, size=problem.n)
        order = by_length(start.vectors)
        self._vectors = start.vectors[order]
        self._matrix = left_sides(self._vectors, self._column, len(u))
        self._at = Iterate(start.together[u, v], start.y[order])

    def together(self) -> Floats:
        """x as a matrix."""
        matrix = np.append(self._at.x, np.float32(0)).take(self._column)
        np.fill_diagonal(matrix, 1)
        return matrix

    def point(self) -> Point:
        return Point(self._vectors, self._at.y, self.together(), self._rounds)

    def tighten(self, best: Ints) -> Dual:
        """One round: exchange slack inequalities for violated ones, and improve the solution."""
        self._exchange(self._violated(best))
        right = right_sides(self._vectors)
        program = Program(self._matrix, right.astype(np.float32), self._weight)
        steps = min(20 + 2 * self._rounds, _MOST_GRADIENT_STEPS)
        self._at = program.advance(self._at, steps, self._clock)
        self._rounds += 1
        return exact_dual(self._problem, self._pairs, self._vectors, self._matrix, self._at.y)

    def _violated(self, best: Ints) -> Vectors:
        together = self.together()
        pairs = np.argwhere((together > 0.05) & self._problem.allowed)
        together += _SHARE_OF_BEST * ((best[:, None] == best) - together)
        steps = min(self._rounds // _ROUNDS_FOR_EACH_DESCENT_STEP, _MOST_DESCENT_STEPS)
        separator = Separator(together, steps, self._rng)
        starts = min(1000 + len(self._pairs) * 2 // 5, _MOST_ENTRIES_SEPARATED // len(together))
        active = np.flatnonzero(self._at.y)
        parents = self._rng.choice(active, min(starts, 2 * len(active)) // 3 if steps else 0)
        batches = chain(
            separator.from_pairs(pairs[self._rng.permutation(len(pairs))[:starts]]),
            separator.from_vectors(self._vectors[parents]),
        )
        found = takewhile(lambda _: not self._clock.expired(), batches)
        return vstack([self._vectors[:0], *found], format="csr")

    def _hashes(self, vectors: Vectors) -> Ints:
        return np.asarray(vectors @ self._hash)

    def _exchange(self, found: Vectors) -> None:
        active = np.flatnonzero(self._at.y)
        kept = self._vectors[active]
        hashes, firsts = np.unique(self._hashes(found), return_index=True)
        found = found[firsts[usable(found)[firsts] & ~np.isin(hashes, self._hashes(kept))]]
        found = found[by_length(found)]
        added = left_sides(found, self._column, len(self._pairs))
        self._vectors = vstack([kept, found], format="csr")
        self._matrix = vstack([self._matrix[active], added], format="csr")
        y = np.concatenate([self._at.y[active], np.zeros(found.shape[0], np.float32)])
        self._at = Iterate(self._at.x, y, self._at.stretch)
