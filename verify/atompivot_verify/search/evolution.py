"""An evolutionary search: keep the tightest description of each kind and size, and vary those.

Work is counted and not timed, so that a seed decides the result. A unit is about a microsecond.
"""

import math
import time
from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from random import Random
from typing import NamedTuple

from atompivot import Graph, Parameters
from atompivot_verify.search.descriptions import Description, Plain, random_description
from atompivot_verify.search.patterns import Resize

MOST_VERTICES = 200
MOST_WORK_OF_A_TRIAL = 600_000
WORK_OF_A_CLOSE_LOOK = 2_000_000
# While work is short, a trial gets about this much, or this many times what its parent took.
_LEAST_WORK_OF_A_TRIAL = 15_000
_GROWTH_OF_WORK = 4
# The search's own work on each description, besides measuring its graph.
_WORK_OF_A_TRIAL = 400
# The share of all work that goes into new descriptions, and not into varying old ones.
_SHARE_FOR_NEW = 0.4
# The shares of all work that may go into trials that do not settle, before they are cut short.
_SHARE_TO_WASTE = 0.15
_SHARE_TO_WASTE_ON_CLOSE_LOOKS = 0.4
# The work that a new candidate counts as having had. Without it, each would go first.
_HEAD_START = 3000
_SHRINKING_TRIALS = 150
_STRIDES = 1, 1, 1, 2, 2, 4, 4, 8, 16, 32
_SIZE_FACTORS = 0.5, 0.8, 1.1, 1.25, 1.5, 2


class Trial(NamedTuple):
    """The result of measuring one graph. ``slack`` is None where the graph says nothing.

    A settled, negative slack ends the search. One that is not settled is an estimate, for want of
    work, and only steers.
    """

    slack: float | None
    work: int = 0
    is_settled: bool = True


@dataclass
class Candidate:
    """A graph that was tried. ``spent`` is the work that has gone into its variations."""

    description: Description
    graph: Graph
    slack: float
    work: int
    spent: int = _HEAD_START


@dataclass(frozen=True)
class Scope:
    """Where to search, and how long: until ``work`` is done, or for ``seconds`` of CPU time."""

    parameters: Parameters
    seed: int
    work: int
    most_vertices: int = MOST_VERTICES
    seconds: float = math.inf
    starts: tuple[Description, ...] = ()


class Evolution:
    """One search. ``measure`` takes a graph with a vertex, and the work that it may spend on it."""

    def __init__(self, measure: Callable[[Graph, int], Trial], scope: Scope) -> None:
        self._measure, self._scope, self._rng = measure, scope, Random(scope.seed)
        self._elite: dict[Hashable, Candidate] = {}
        self._trials: dict[int, Trial] = {}
        self._work = self._wasted = 0
        self._work_on_new = Counter[int]()  # by the size band of the new description
        self.best: Candidate | None = None
        self.ran_out_of_time = False

    def run(self) -> Candidate | None:
        """The tightest graph found. If its slack is negative, it is also a small one."""
        deadline = time.thread_time() + self._scope.seconds
        starts = iter(self._scope.starts)
        while self._work < self._scope.work and not (self.best and self.best.slack < 0):
            if time.thread_time() > deadline:
                self.ran_out_of_time = True
                break
            before = self._work
            if start := next(starts, None):
                self._try(start)
            elif not self._elite or self._work_on_new.total() < _SHARE_FOR_NEW * self._work:
                self._try_new()
            else:
                parent = self._next_parent()
                self._vary(parent)
                parent.spent += self._work - before
        if self.best and self.best.slack < 0:
            self.best = self._shrunk(self.best)
        return self.best

    def _try_new(self) -> None:
        """Try a new description: of two, the one whose size has had less work so far."""
        scope, before = self._scope, self._work
        drawn = [
            random_description(scope.most_vertices, scope.parameters, self._rng) for _ in range(2)
        ]
        description = min(drawn, key=lambda one: self._work_on_new[_size_band(one)])
        # A pattern may be poor only at the size at which it was drawn.
        if (new := self._try(description)) and new.slack >= 0:
            self._climb(new, description)
        self._work_on_new[_size_band(description)] += self._work - before

    def _next_parent(self) -> Candidate:
        """The candidate whose turn it is. The k-th tightest gets a share of the work near 1/k².

        Graphs that are exactly tight are ranked apart, as they may lead nowhere.
        """
        ranked = sorted(self._elite.values(), key=_tightness)
        tight = [candidate for candidate in ranked if candidate.slack == 0]
        loose = [candidate for candidate in ranked if candidate.slack != 0]

        def weighted_work(entry: tuple[int, Candidate]) -> int:
            rank, candidate = entry
            return (rank + 6) ** 2 * (candidate.spent + candidate.work)

        _, parent = min([*enumerate(tight), *enumerate(loose)], key=weighted_work)
        return parent

    def _vary(self, parent: Candidate) -> None:
        rng, description = self._rng, parent.description
        if rng.random() < (0.5 if parent.slack == 0 else 0.2):
            description = Plain(parent.graph, str(description))
        if rng.random() < 0.5:
            self._climb(parent, description)
        elif (child := self._try(description.varied(rng), parent)) and child.slack >= 0:
            self._climb(child, child.description)

    def _climb(self, start: Candidate, description: Description) -> None:
        """Resize a description of ``start`` while the slack falls, in ever longer strides."""
        change = description.resizing(self._rng, self._random_resize())
        for stride in _STRIDES:
            for _ in range(stride):
                if 0 < description.least_vertices <= self._scope.most_vertices:
                    description = change(description)
            child = self._try(description, start)
            if not (child and 0 <= child.slack < start.slack):
                return
            start = child

    def _random_resize(self) -> Resize:
        rng = self._rng
        if rng.random() < 0.4:
            step = rng.choice([-2, -1, -1, 1, 1, 2])
            return lambda size: max(1, size + step)
        factor = rng.choice(_SIZE_FACTORS)
        rounded = math.ceil if factor > 1 else math.floor
        return lambda size: max(1, rounded(size * factor))

    def _shrunk(self, found: Candidate) -> Candidate:
        for _ in range(_SHRINKING_TRIALS):
            change = found.description.resizing(self._rng, self._random_resize())
            smaller = change(found.description)
            if smaller.least_vertices < found.description.least_vertices:
                trial = self._try(smaller, found)
                found = trial if trial and trial.slack < 0 else found
        return found

    def _try(self, description: Description, parent: Candidate | None = None) -> Candidate | None:
        """Measure and record a description. None if its size or its trial makes it useless."""
        self._work += _WORK_OF_A_TRIAL
        if description.least_vertices > self._scope.most_vertices:
            return None
        graph = description.graph()
        self._work += graph.n + graph.m
        if not 0 < graph.n <= self._scope.most_vertices:
            return None
        if (key := hash(graph)) not in self._trials:
            self._trials[key] = self._measured(graph, parent)
        slack, work, is_settled = self._trials[key]
        if slack is None or (slack < 0 and not is_settled):
            return None
        candidate = Candidate(description, graph, slack, work)
        self._keep(candidate)
        to_beat = _tightness(self.best) if self.best else (math.inf, 0)
        if is_settled and _tightness(candidate) < to_beat:
            self.best = replace(candidate)
        return candidate

    def _measured(self, graph: Graph, parent: Candidate | None) -> Trial:
        """The graph's trial. An estimate that beats the best graph is repeated with more work."""
        for allowance in (self._allowance(graph, parent), WORK_OF_A_CLOSE_LOOK):
            slack, work, is_settled = trial = self._measure(graph, allowance)
            self._work += work
            self._wasted += 0 if is_settled else work
            if is_settled or slack is None or (self.best and slack >= self.best.slack):
                break
            if self._wasted > _SHARE_TO_WASTE_ON_CLOSE_LOOKS * self._scope.work:
                break
        return trial

    def _allowance(self, graph: Graph, parent: Candidate | None) -> int:
        """The work that a trial may take. It is cut while too much goes into unsettled trials."""
        if self._wasted < _SHARE_TO_WASTE * self._work:
            return MOST_WORK_OF_A_TRIAL
        least = _LEAST_WORK_OF_A_TRIAL + 200 * graph.n + 2 * graph.m
        return min(MOST_WORK_OF_A_TRIAL, max(least, _GROWTH_OF_WORK * parent.work if parent else 0))

    def _keep(self, new: Candidate) -> None:
        """Keep ``new`` if no candidate of its niche and about its size is tighter."""
        cell = new.description.niche, round(2 * math.log2(new.graph.n)), new.slack == 0
        old = self._elite.setdefault(cell, new)
        if new.slack == old.slack:
            # It drifts along a plateau, but earns no new turns by that.
            old.description, old.graph, old.work = new.description, new.graph, new.work
        elif new.slack < old.slack:
            self._elite[cell] = new


def _tightness(candidate: Candidate) -> tuple[float, int]:
    """Sorts the least slack first, and among equals the smallest graph."""
    return candidate.slack, candidate.graph.n


def _size_band(description: Description) -> int:
    """Each doubling of the size is a band. With equal work, small graphs get more trials."""
    return description.least_vertices.bit_length()
