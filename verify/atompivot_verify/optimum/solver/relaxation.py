"""The linear relaxation of a problem, with a changing set of inequalities."""

from dataclasses import dataclass, replace
from itertools import takewhile

import numpy as np
from scipy.sparse import csr_array, vstack

from atompivot_verify.optimum.solver.arrays import FloatMatrix, Floats, Indices, Ints, entry_rows
from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.duals import Dual, exact_dual, integral
from atompivot_verify.optimum.solver.gradient import Iterate, LinearProgram
from atompivot_verify.optimum.solver.inequalities import (
    Vectors,
    by_length,
    left_sides,
    right_sides,
    usable,
)
from atompivot_verify.optimum.solver.point import Point
from atompivot_verify.optimum.solver.pricing import EDGE_MARGIN, RISE, priced
from atompivot_verify.optimum.solver.problem import Problem
from atompivot_verify.optimum.solver.separation import Separator

# Each round starts so many descents: from pairs, and a share more from inequalities in use.
_LEAST_STARTS, _LEAST_PARENTS = 3000, 200
_SHARE_FROM_PARENTS = 0.1
# Most useful inequalities have a centre that is not alone, and a leaf outside its cluster.
_FAVOUR_FOR_LIKELY_PAIRS = 10
# Triangles do most of the work on a small problem, so longer inequalities come in as rounds go by.
# A large one has time for few rounds, so it gains a step in each, up to a number for its size.
_ROUNDS_PER_DESCENT_STEP = 4
_GROUPS_PER_DESCENT_STEP = 500
_MOST_DESCENT_STEPS = 60
# Separation looks at a point this share of the way from the best clustering to x. Staying near
# the clustering saves most of the rounds; moving away later finds what else is violated.
_ADDED_SHARE_OF_X, _LAST_SHARE_OF_X = 0.005, 0.7
# A small problem that is hard has a weak relaxation, so there x is far from the clustering anyway.
_GROUPS_AT_FULL_SHARE = 15
# That x is a running mean, since x itself jumps from round to round.
_WEIGHT_OF_NEW_X = np.float32(0.4)
_LEAST_X = 0.01
# It starts well above 0 on the pairs that attract, so that inequalities are found everywhere.
_FIRST_MEAN_X = np.float32(0.55)
_FIRST_GRADIENT_STEPS, _ADDED_GRADIENT_STEPS, _MOST_GRADIENT_STEPS = 22, 1, 200


@dataclass(frozen=True)
class SeparationStyle:
    """How separation begins. The constants above say how it goes on."""

    first_share_of_x: float
    most_first_descent_steps: int
    starts_per_attracting_pair: float


CAREFUL = SeparationStyle(
    first_share_of_x=0.03, most_first_descent_steps=3, starts_per_attracting_pair=0.5
)
# For a gap that will not close, so that only the speed at which it shrinks matters.
BOLD = SeparationStyle(
    first_share_of_x=0.3, most_first_descent_steps=20, starts_per_attracting_pair=1
)


class Relaxation:
    """Maximise the weight of x, subject to the inequalities found."""

    def __init__(
        self,
        problem: Problem,
        start: Point,
        clock: Clock,
        rng: np.random.Generator,
        style: SeparationStyle = CAREFUL,
    ) -> None:
        self._style = style
        self._problem, self._clock, self._rng, self._rounds = problem, clock, rng, start.rounds
        attracting = np.count_nonzero(problem.weight > 0)
        self._starts = _LEAST_STARTS + style.starts_per_attracting_pair * attracting
        self._hash = rng.integers(1 << 50, size=problem.n)
        order = by_length(start.vectors)
        self._vectors = start.vectors[order]
        self._at = Iterate(start.x_in(problem), start.y[order])
        self._mean_x = self._as_matrix(self._at.x)
        if not self._rounds:
            doubt = _FIRST_MEAN_X * (problem.weight > 0)
            self._mean_x = self._as_matrix(np.maximum(self._at.x, doubt))
        if problem.complete:
            self._matrix = left_sides(self._vectors, problem)
            self._dual = self._exact_dual()

    def point(self) -> Point:
        x, y, support = self._at.x, self._at.y, np.flatnonzero(self._at.x)
        return Point(self._vectors, y, self._problem.pairs[support], x[support], self._rounds)

    def tighten(self, best: Ints) -> Dual | None:
        """One round: add violated inequalities, improve the solution, and drop slack ones.

        The result is None if time runs out first.
        """
        found = self._new(self._violated(best))
        if self._clock.expired():
            return None
        if self._problem.complete:
            self._add(found)
            self._advance(self._busy_pairs())
            self._dual = self._exact_dual()
            return self._dual
        if not self._add_and_price(found):
            return None
        # Only after pricing is every positive residual listed, so the bound lags by a round.
        dual = self._exact_dual()
        self._advance(np.arange(len(self._problem.pairs)))
        return dual if self._rounds > 1 else self.tighten(best)

    def _exact_dual(self) -> Dual:
        return exact_dual(self._problem, self._vectors, self._matrix, integral(self._at.y))

    def _as_matrix(self, x: Floats) -> FloatMatrix:
        support = np.flatnonzero(x > _LEAST_X)
        u, v = self._problem.pairs[support].T
        return csr_array((x[support], (u, v)), shape=(self._problem.n,) * 2)

    def _violated(self, best: Ints) -> Vectors:
        """What descents find from a sample of the pairs, and one of the inequalities in use."""
        rng, x, rows = self._rng, self._mean_x, self._vectors.shape[0]
        pairs = self._sampled_pairs(best)
        early = min(
            len(best) // _GROUPS_PER_DESCENT_STEP,
            self._style.most_first_descent_steps + self._rounds,
        )
        steps = min(early + self._rounds // _ROUNDS_PER_DESCENT_STEP, _MOST_DESCENT_STEPS)
        count = min(_LEAST_PARENTS + int(_SHARE_FROM_PARENTS * self._starts), rows) if steps else 0
        parents = self._vectors[rng.choice(rows, count)]
        first_share = max(self._style.first_share_of_x, _GROUPS_AT_FULL_SHARE / len(best))
        share = min(first_share + _ADDED_SHARE_OF_X * self._rounds, _LAST_SHARE_OF_X)
        tolled, company = self._problem.tolled, np.ones(len(best), np.float32)
        alone_in_best = np.bincount(best)[best[tolled]] == 1
        company[tolled] -= share * x.diagonal()[tolled] + (1 - share) * alone_in_best
        batches = Separator(best, share, company, steps, rng).violated(x, pairs, parents)
        found = takewhile(lambda _: not self._clock.expired(), batches)
        return vstack([self._vectors[:0], *found], format="csr")

    def _sampled_pairs(self, best: Ints) -> Indices:
        """Centres, each with a leaf. The sample favours the pairs of large x."""
        x = self._mean_x
        u, v = entry_rows(x.indptr), x.indices
        centre, leaf = np.concatenate([u, v]), np.concatenate([v, u])
        is_likely = (best[centre] != best[leaf]) & (np.bincount(best)[best] > 1)[centre]
        chance = np.tile(x.data * np.sqrt(x.data) * (u != v), 2)
        chance[is_likely] *= _FAVOUR_FOR_LIKELY_PAIRS
        drawn = self._rng.random(len(chance)) * chance.sum() < chance * self._starts
        return np.column_stack([centre[drawn], leaf[drawn]])

    def _new(self, found: Vectors) -> Vectors:
        """The usable ones of ``found`` that are not here yet, once each."""
        hashes, firsts = np.unique(self._hashes(found), return_index=True)
        # This is several times quicker than numpy's isin.
        known = np.sort(self._hashes(self._vectors))
        is_new = known.searchsorted(hashes, "left") == known.searchsorted(hashes, "right")
        kept: Ints = firsts[usable(found)[firsts] & is_new]
        new = found[kept]
        return new[by_length(new)]

    def _hashes(self, vectors: Vectors) -> Ints:
        return np.asarray(vectors @ self._hash)

    def _add(self, found: Vectors) -> None:
        self._vectors = vstack([self._vectors, found], format="csr")
        self._matrix = vstack([self._matrix, left_sides(found, self._problem)], format="csr")
        self._at = replace(self._at, y=np.pad(self._at.y, (0, found.shape[0])))

    def _add_and_price(self, found: Vectors) -> bool:
        """Add ``found``, and list the pairs anew. False, with no change, if time runs out."""
        vectors = vstack([self._vectors, found], format="csr")
        order = by_length(vectors)
        vectors, y = vectors[order], np.pad(self._at.y, (0, found.shape[0]))[order]
        problem = priced(self._problem.groups, vectors, integral(y), self._clock)
        if problem is None:
            return False
        self._at = Iterate(self.point().x_in(problem), y)
        self._problem, self._vectors, self._matrix = problem, vectors, left_sides(vectors, problem)
        return True

    def _busy_pairs(self) -> Ints:
        """The places of the pairs whose x is positive, or may soon be."""
        weight = self._problem.weight
        uses = np.bincount(self._matrix.indices, minlength=len(weight))
        may_rise = RISE * (uses - 1).clip(0) + EDGE_MARGIN * (weight + 1).clip(0)
        return np.flatnonzero((self._at.x > 0) | (self._dual.residual + may_rise > 0))

    def _advance(self, columns: Ints) -> None:
        """Take gradient steps on the pairs at ``columns``, with the others at 0."""
        right, weight = right_sides(self._vectors), self._problem.weight[columns]
        program = LinearProgram(
            self._matrix[:, columns], right.astype(np.float32), weight.astype(np.float32)
        )
        steps = min(
            _FIRST_GRADIENT_STEPS + _ADDED_GRADIENT_STEPS * self._rounds, _MOST_GRADIENT_STEPS
        )
        end = program.advance(replace(self._at, x=self._at.x[columns]), steps, self._clock)
        x, active = np.zeros_like(self._at.x), np.flatnonzero(end.y)
        x[columns] = end.x
        self._vectors, self._matrix = self._vectors[active], self._matrix[active]
        self._at = Iterate(x, end.y[active], end.stretch)
        self._mean_x = self._mean_x * (1 - _WEIGHT_OF_NEW_X) + self._as_matrix(x) * _WEIGHT_OF_NEW_X
        self._mean_x.data[self._mean_x.data < _LEAST_X] = 0
        self._mean_x.eliminate_zeros()
        self._rounds += 1
