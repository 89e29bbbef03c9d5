"""Branch and cut.

A search keeps one open case, and disposes of everything else: by a bound on the pairs that the
multipliers settle, by solving a part that has come loose, or by a nested search in which one
pair is together. At any time the gain is at most the larger of the bounds on what was disposed
of and on the open case, so the search may stop anywhere.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from atompivot_verify.optimum.result import Reason
from atompivot_verify.optimum.solver.arrays import Ints, linked
from atompivot_verify.optimum.solver.branching import doubtful_pair
from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.duals import DENOMINATOR, Dual
from atompivot_verify.optimum.solver.point import Point
from atompivot_verify.optimum.solver.problem import Problem
from atompivot_verify.optimum.solver.proof import (
    Bound,
    Bracket,
    Branch,
    ProofStep,
    Room,
    Subproblem,
)
from atompivot_verify.optimum.solver.relaxation import Relaxation
from atompivot_verify.optimum.solver.rounding import improved
from atompivot_verify.optimum.solver.time_slices import GapListener

Clusters = Sequence[Sequence[int]]

# Far beyond any search that can finish, and well within Python's limit on recursion.
_DEEPEST = 100
# Each level of the search holds its own problem in memory.
_MOST_PAIRS_HELD = 10_000_000
# Cutting goes on while so many rounds close such a share of the gap: before the first branch,
# and after it. A wide gap counts as _WIDEST_GAP, because branching would not close it either.
_FIRST_PATIENCE = 6, 0.15
_LATER_PATIENCE = 3, 0.3
_WIDEST_GAP = 6
_LEAST_SHARE_SETTLED = 0.05
# On a large problem rounding is slow and seldom gains, so each so many groups add a round.
_ROUNDS_PER_ROUNDING = 4
_GROUPS_PER_ADDED_ROUND = 2000


@dataclass(frozen=True)
class SearchContext:
    """What a search hands down. ``report(gain, bound)`` hears of the outermost one's progress.

    A search that is not ``persistent`` ends when its bound stalls, and does not branch. Nor does
    one go on past its bound once the certificate has no ``room`` left, of which each of its numbers
    takes ``room_for_a_number``. A search that ends early adds the reason to ``obstacles``.
    """

    clock: Clock
    keep_proof: bool
    persistent: bool
    report: GapListener
    room: Room = field(default_factory=Room)
    room_for_a_number: int = 1
    obstacles: set[Reason] = field(default_factory=set)
    depth: int = 0
    rng: np.random.Generator = field(default_factory=lambda: np.random.default_rng(0))

    def nested(self) -> "SearchContext":
        return replace(self, depth=self.depth + 1, report=lambda gain, bound: None)


def search(
    problem: Problem, start: Clusters, context: SearchContext, point: Point, floor: int = 0
) -> Bracket:
    """Improve on the clusters ``start`` until the bound meets their gain, or ``floor``."""
    return _Search(problem, start, context, point, floor).run()


def unsearched(problem: Problem, labels: Ints) -> Bracket:
    """The better of the clusters ``labels`` and lone groups, and the bound that needs no proof."""
    groups = problem.groups
    # No proof bounds a gain below 0, so a search that aimed lower could never close its gap.
    if (gain := groups.gain(labels)) < 0:
        labels, gain = np.arange(groups.n), 0
    return Bracket(groups.clusters(labels), gain, problem.all_attraction(), [])


class _Search:
    def __init__(
        self, whole: Problem, start: Clusters, context: SearchContext, point: Point, floor: int
    ) -> None:
        self.whole, self.context, self.floor = whole.groups, context, floor
        self.best = unsearched(whole, whole.groups.labels(start))
        # The open case, the most that it gains outside ``problem``, and the parts that it shed.
        self.problem, self.point, self.banked = whole, point, 0
        self.shed: list[Sequence[int]] = []
        # The most that a clustering outside the open case gains.
        self.disposed = 0
        self.steps: list[ProofStep] = []
        self.patience = _LATER_PATIENCE if context.depth else _FIRST_PATIENCE

    @property
    def target(self) -> int:
        """The gain to beat."""
        return max(self.best.gain, self.floor)

    def running(self) -> bool:
        return self.best.bound > self.target and not self.context.clock.expired()

    def run(self) -> Bracket:
        if obstacle := self.close_gap():
            self.context.obstacles.add(obstacle)
        return self.best

    def close_gap(self) -> Reason | None:
        """Search until done or out of time, or else return what is in the way."""
        context = self.context
        while self.running() and self.disposed <= self.target:
            self.shed_parts()
            if not self.running() or self.problem.n < 2:
                break
            if context.depth >= _DEEPEST:
                return "search-size"
            dual = self.cut()
            if dual is None:
                break
            context.room.numbers -= context.room_for_a_number * dual.inequalities.numbers
            if not self.running():
                break
            if not self.problem.complete:
                return "too-many-pairs" if context.persistent else "stalled"
            if context.room.numbers < 0:
                return "certificate-size"
            if self.settle(dual):
                continue
            if not context.persistent:
                return "stalled"
            if context.depth * len(self.problem.pairs) > _MOST_PAIRS_HELD:
                return "search-size"
            self.branch(dual)
        return None

    def offer(self, clusters: Clusters) -> None:
        """Consider clusters of the open case."""
        clusters = [*self.shed, *clusters]
        gain = self.whole.gain(self.whole.labels(clusters))
        if gain >= self.best.gain:
            self.best = replace(self.best, clusters=clusters, gain=gain)

    def prove(self, bound: int, *last: ProofStep) -> None:
        """Consider a bound on the open case, shown by the steps so far and ``last``."""
        total = max(self.disposed, self.banked + bound)
        if total < self.best.bound:
            proof = [*self.steps, *last] if self.context.keep_proof else []
            self.best = replace(self.best, bound=total, proof=proof)
        self.context.report(self.best.gain, self.best.bound)

    def record(self, step: ProofStep) -> None:
        if self.context.keep_proof:
            self.steps.append(step)

    def shed_parts(self) -> None:
        """Solve all parts but the largest by themselves."""
        *small, largest = self.problem.parts()
        for part in small:
            if len(part) == 1:
                self.shed.append(self.problem.groups.members[part[0]])
                continue
            problem = self.problem.restricted(part)
            point = self.point.mapped(part, np.arange(len(part)))
            bracket = search(problem, self.best.clusters, self.context.nested(), point)
            self.record(Subproblem(problem.groups.names.tolist(), bracket.proof))
            self.shed += bracket.clusters
            self.banked += bracket.bound
        if small:
            self.problem = self.problem.restricted(largest)
            self.point = self.point.mapped(largest, np.arange(len(largest)))
        groups = self.problem.groups
        self.offer(groups.clusters(groups.labels(self.best.clusters)))
        self.prove(self.problem.all_attraction())

    def cut(self) -> Dual | None:
        """Tighten the relaxation until it closes the gap, or shrinks it too slowly.

        The result is the best bound, or None if time ran out before the first.
        """
        problem, rng, clock = self.problem, self.context.rng, self.context.clock
        relaxation = Relaxation(problem, self.point, clock, rng)
        labels = problem.groups.labels(self.best.clusters)
        (rounds, share), self.patience = self.patience, _LATER_PATIENCE
        best: Dual | None = None
        values = []
        rounding_interval = _ROUNDS_PER_ROUNDING + problem.n // _GROUPS_PER_ADDED_ROUND
        while (dual := relaxation.tighten(labels)) is not None:
            best = dual if best is None or dual.value < best.value else best
            values.append(best.value / DENOMINATOR)
            self.prove(best.bound, Bound(DENOMINATOR, best.value, best.inequalities))
            if self.running() and (len(values) + 2) % rounding_interval == 0:
                labels = improved(problem.groups, labels, relaxation.point(), rng, clock)
                self.offer(problem.groups.clusters(labels))
            gap = self.banked + values[-1] - self.target
            if self.context.persistent:
                gap = min(gap, _WIDEST_GAP)
            stalled = len(values) > rounds and values[-rounds - 1] - values[-1] <= share * gap
            if stalled or not self.running():
                break
        self.point = relaxation.point()
        return best

    def settle(self, dual: Dual) -> bool:
        """Fix pairs by their residual weights, if that settles enough of them to be worth it."""
        problem = self.problem
        together, apart = dual.settled(self.target - self.banked)
        if (together | apart).mean() <= _LEAST_SHARE_SETTLED:
            return False
        named = [problem.groups.named(problem.pairs[each]) for each in (together, apart)]
        self.record(Bound(DENOMINATOR, dual.value, dual.inequalities, *named))
        self.disposed = max(self.disposed, self.target)
        labels = linked(problem.n, problem.pairs[together])
        self.banked += problem.groups.gain(labels)
        self.problem = problem.with_apart(apart).merged(labels)
        self.point = self.point.mapped(np.arange(problem.n), labels)
        return True

    def branch(self, dual: Dual) -> None:
        """Dispose of the case in which a doubtful pair is together."""
        problem = self.problem
        best = problem.groups.labels(self.best.clusters)
        place = doubtful_pair(problem, self.point.x_in(problem), dual, best)
        pair = problem.pairs[[place]]
        labels = linked(problem.n, pair)
        banked = self.banked + problem.groups.gain(labels)
        bracket = search(
            problem.merged(labels),
            self.best.clusters,
            self.context.nested(),
            self.point.mapped(np.arange(problem.n), labels),
            self.target - banked,
        )
        self.record(Branch(problem.groups.named(pair)[0], bracket.proof))
        self.offer(bracket.clusters)
        self.disposed = max(self.disposed, banked + bracket.bound)
        self.problem = problem.with_apart(np.arange(len(problem.pairs)) == place)
