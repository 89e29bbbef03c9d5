"""A bound for graphs whose clusters leave out most edges, as they do at hubs and in matchings.

Tolls remove the edges that are in too few triangles. Pieces that then have no triangle gain at most
half their vertices, and the relaxation bounds the rest. Nothing is fixed or branched on.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import islice

import numpy as np

from atompivot_verify.optimum.solver.arrays import Ints, classes, linked, renumbered
from atompivot_verify.optimum.solver.duals import DENOMINATOR
from atompivot_verify.optimum.solver.groups import Groups
from atompivot_verify.optimum.solver.inequalities import Vectors
from atompivot_verify.optimum.solver.peeling import Triangles
from atompivot_verify.optimum.solver.point import Point
from atompivot_verify.optimum.solver.problem import Problem
from atompivot_verify.optimum.solver.proof import (
    Bound,
    Bracket,
    Matching,
    ProofStep,
    Subproblem,
    Tolls,
)
from atompivot_verify.optimum.solver.reductions import with_far_pairs_apart
from atompivot_verify.optimum.solver.relaxation import BOLD, Relaxation
from atompivot_verify.optimum.solver.rounding import descended, improved
from atompivot_verify.optimum.solver.search import SearchContext, unsearched
from atompivot_verify.optimum.solver.tolls import (
    first_tolls,
    hub_tolls,
    raised_tolls,
    rematched,
    with_tolled_alone,
)

# The clusters are improved, and the tolls raised, after each of so many rounds.
_ROUNDS_OF_STAGES = 4, 8, 18, 40, 80, None
# It ends when so many rounds close less than a share of the gap: a small one if time is to be used.
_ROUNDS_TO_STALL = 6
_STALLING_SHARE, _PATIENT_STALLING_SHARE = 0.15, 0.02
# The search that follows does better on so few groups.
_FEW_GROUPS = 2000


def sparse_bracket(groups: Groups, labels: Ints, stars: Vectors, context: SearchContext) -> Bracket:
    """Clusters no worse than ``labels``, and a bound that starts from ``stars``."""
    search = _SparseSearch(groups, labels, context)
    share = (
        _PATIENT_STALLING_SHARE
        if context.persistent and groups.n > _FEW_GROUPS
        else _STALLING_SHARE
    )
    gaps: list[float] = []
    for gap in search.tighten(stars):
        context.report(search.best.gain, search.best.bound)
        gaps.append(min([gap, *gaps[-1:]]))
        closed = gaps[-_ROUNDS_TO_STALL - 1] - gaps[-1] if len(gaps) > _ROUNDS_TO_STALL else np.inf
        if search.best.gap <= 0 or closed <= share * gaps[-1]:
            break
    return search.best


class _SparseSearch:
    def __init__(self, groups: Groups, labels: Ints, context: SearchContext) -> None:
        self.groups, self.context, self.clock = groups, context, context.clock
        self.best = unsearched(Problem.of(groups), labels)
        self.adopt(descended(groups, labels, context.rng, context.clock))
        # The proof so far, and the bound on the pieces that it has shed.
        self.steps: list[ProofStep] = []
        self.banked = 0

    def adopt(self, labels: Ints) -> None:
        self.labels = rematched(self.groups, labels, self.clock)
        if (gain := self.groups.gain(self.labels)) > self.best.gain:
            self.best = replace(self.best, clusters=self.groups.clusters(self.labels), gain=gain)

    def prove(self, bound: int, *last: ProofStep) -> None:
        if self.banked + bound < self.best.bound:
            proof = [*self.steps, *last] if self.context.keep_proof else []
            self.best = replace(self.best, bound=self.banked + bound, proof=proof)

    def tighten(self, stars: Vectors) -> Iterator[float]:
        """Improve ``best`` while time lasts, and yield the gap of each round."""
        whole = Triangles.of(self.groups, self.clock)
        if whole is None or self.clock.expired():
            return
        tolls = first_tolls(whole, self.labels)
        if (peeled := whole.peeled(tolls, self.clock)) is None:
            return
        self.steps.append(_charge(self.groups, tolls))
        core = self.shed_matchings(peeled, tolls)
        if len(core):
            yield from self.relax(core, peeled.restricted(core), tolls[core], stars[:, core])
        else:
            self.prove(0)

    def shed_matchings(self, peeled: Triangles, tolls: Ints) -> Ints:
        """Bound each piece that is plain vertices without a triangle. Return the other groups."""
        groups, piece = self.groups, linked(self.groups.n, peeled.pairs)
        is_plain = (groups.sizes == 1) & (tolls == 0)
        is_plain[peeled.pairs[peeled.in_triangle()]] = False
        # Smaller pieces need no proof.
        is_shed = (np.bincount(piece, ~is_plain) == 0) & (np.bincount(piece) > 2)
        shed = np.flatnonzero(is_shed[piece])
        for places in classes(piece[shed]) if len(shed) else []:
            self.steps.append(Subproblem(groups.names[shed[places]].tolist(), [Matching()]))
            self.banked += len(places) // 2
        return np.flatnonzero(~is_shed[piece])

    def relax(
        self, core: Ints, triangles: Triangles, first: Ints, stars: Vectors
    ) -> Iterator[float]:
        """Cut on the groups ``core``, whose tolls so far are ``first``."""
        groups, clock, rng = self.groups.restricted(core), self.clock, self.context.rng
        tolls, point = np.maximum(first, hub_tolls(triangles.groups)), None
        for rounds in _ROUNDS_OF_STAGES:
            if (peeled := triangles.peeled(tolls, clock)) is None:
                return
            triangles = peeled
            if (near := with_far_pairs_apart(triangles.groups, clock, tolls)) is None:
                return
            problem = near.with_tolls(tolls)
            charge = [_charge(groups, tolls - first)] if (tolls > first).any() else []
            self.prove(problem.all_attraction(), *charge)
            if not self.best.gap:
                return
            labels = with_tolled_alone(groups, renumbered(self.labels[core]), tolls)
            start = point or Point.of_packing(problem, stars, labels)
            relaxation = Relaxation(problem, start, clock, rng, style=BOLD)
            for dual in islice(iter(partial(relaxation.tighten, labels), None), rounds):
                self.prove(dual.bound, *charge, Bound(DENOMINATOR, dual.value, dual.inequalities))
                yield self.banked + dual.value / DENOMINATOR - self.best.gain
            if clock.expired():
                return
            point = relaxation.point()
            in_whole = replace(point, pairs=core[point.pairs].astype(np.int32))
            self.adopt(improved(self.groups, self.labels, in_whole, rng, clock))
            tolls = raised_tolls(tolls, point, self.groups.shares(self.labels)[core])


def _charge(groups: Groups, tolls: Ints) -> Tolls:
    tolled = np.flatnonzero(tolls)
    return Tolls(list(zip(groups.names[tolled].tolist(), tolls[tolled].tolist(), strict=True)))
