"""Branch and cut.

A search keeps one open case, and disposes of everything else: by a bound on the pairs that the
multipliers settle, by solving a part that has come loose, or by a nested search in which one
pair is together. At any time the gain is at most the larger of the bounds on what was disposed
of and on the open case, so the search may stop anywhere.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.duals import DENOMINATOR, Dual
from atompivot_verify.optimum.solver.problem import Floats, Ints, Problem, linked
from atompivot_verify.optimum.solver.proof import Bound, Bracket, Branch, Part, ProofStep
from atompivot_verify.optimum.solver.relaxation import Point, Relaxation
from atompivot_verify.optimum.solver.rounding import improved
from atompivot_verify.optimum.solver.time_slices import GapListener

Clusters = Sequence[Sequence[int]]

# Far beyond any search that can finish, and well within Python's limit on recursion.
_DEEPEST = 100
# Cutting goes on while so many rounds close such a share of the gap: before the first branch,
# and after it. A wide gap counts as _WIDEST_GAP, because branching would not close it either.
_FIRST_PATIENCE = 6, 0.15
_LATER_PATIENCE = 3, 0.3
_WIDEST_GAP = 6
_LEAST_SHARE_SETTLED = 0.05


@dataclass(frozen=True)
class Context:
    """What a search hands down. ``report(gain, bound)`` hears of the outermost one's progress."""

    clock: Clock
    rng: np.random.Generator
    keep_proof: bool
    report: GapListener
    depth: int = 0

    def nested(self) -> "Context":
        return replace(self, depth=self.depth + 1, report=lambda gain, bound: None)


def search(
    problem: Problem, start: Clusters, context: Context, point: Point | None = None, floor: int = 0
) -> Bracket:
    """Improve on the clusters ``start`` until the bound meets their gain, or ``floor``."""
    return _Search(problem, start, context, point or Point.first(problem), floor).run()


class _Search:
    def __init__(
        self, whole: Problem, start: Clusters, context: Context, point: Point, floor: int
    ) -> None:
        self.whole, self.context, self.floor = whole, context, floor
        labels = whole.labels(start)
        self.best = Bracket(whole.clusters(labels), whole.gain(labels), whole.all_attraction(), [])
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
        while self.running() and self.disposed <= self.target:
            self.shed_parts()
            if not self.running() or self.context.depth >= _DEEPEST or self.problem.n < 2:
                break
            dual = self.cut()
            if self.running() and not self.settle(dual):
                self.branch()
        return self.best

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
            problem = self.problem.restricted(part)
            if len(part) == 1:
                bracket = Bracket(problem.groups, 0, 0, [])
            else:
                point = self.point.mapped(part, np.arange(len(part)))
                bracket = search(problem, self.best.clusters, self.context.nested(), point)
                self.record(Part(problem.names().tolist(), bracket.proof))
            self.shed += bracket.clusters
            self.banked += bracket.bound
        if small:
            self.problem = self.problem.restricted(largest)
            self.point = self.point.mapped(largest, np.arange(len(largest)))
        self.offer(self.problem.clusters(self.problem.labels(self.best.clusters)))
        self.prove(self.problem.all_attraction())

    def cut(self) -> Dual:
        """Tighten the relaxation until it closes the gap, or shrinks it too slowly."""
        problem, rng = self.problem, self.context.rng
        relaxation = Relaxation(problem, self.point, self.context.clock, rng)
        labels = problem.labels(self.best.clusters)
        (rounds, share), self.patience = self.patience, _LATER_PATIENCE
        best = relaxation.tighten(labels)
        values = []
        while True:
            values.append(best.value / DENOMINATOR)
            self.prove(best.bound, Bound(DENOMINATOR, best.value, best.inequalities))
            if self.running() and len(values) % 2:
                labels = improved(problem, labels, relaxation.together(), rng)
                self.offer(problem.clusters(labels))
            gap = min(self.banked + values[-1] - self.target, _WIDEST_GAP)
            stalled = len(values) > rounds and values[-rounds - 1] - values[-1] <= share * gap
            if stalled or not self.running():
                self.point = relaxation.point()
                return best
            best = min(relaxation.tighten(labels), best, key=lambda dual: dual.value)

    def settle(self, dual: Dual) -> bool:
        """Fix pairs by their residual weights, if that settles enough of them to be worth it."""
        problem = self.problem
        together, apart = dual.settled(self.target - self.banked)
        if len(together) + len(apart) <= _LEAST_SHARE_SETTLED * len(dual.pairs):
            return False
        named = problem.named(together), problem.named(apart)
        self.record(Bound(DENOMINATOR, dual.value, dual.inequalities, *named))
        self.disposed = max(self.disposed, self.target)
        labels = linked(problem.n, together)
        self.banked += problem.gain(labels)
        self.problem = problem.with_apart(apart).merged(labels)
        self.point = self.point.mapped(np.arange(problem.n), labels)
        return True

    def branch(self) -> None:
        """Dispose of the case in which a doubtful pair is together."""
        problem = self.problem
        pair = _doubtful_pair(problem, self.point.together)
        labels = linked(problem.n, pair)
        banked = self.banked + problem.gain(labels)
        bracket = search(
            problem.merged(labels),
            self.best.clusters,
            self.context.nested(),
            self.point.mapped(np.arange(problem.n), labels),
            self.target - banked,
        )
        self.record(Branch(problem.named(pair)[0], bracket.proof))
        self.offer(bracket.clusters)
        self.disposed = max(self.disposed, banked + bracket.bound)
        self.problem = problem.with_apart(pair)


def _doubtful_pair(problem: Problem, together: Floats) -> Ints:
    """A pair far from settled, between groups that have much else in doubt; as one row."""
    doubt = together * (1 - together) + 1e-6
    stake = (doubt * abs(problem.weight) * problem.allowed).sum(axis=1)
    score = doubt * abs(problem.weight) * np.sqrt(np.outer(stake, stake))
    best = np.where(problem.attracting(), score, -1).argmax()
    return np.array([divmod(best, problem.n)])
