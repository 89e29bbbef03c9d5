"""Correct implementations that differ in generator and order, with a seam at each decision."""

import math
from collections import Counter, deque
from random import Random

import numpy as np

from atompivot import PRESETS, AtomStep, PivotStep


class Pivot:
    """Shuffles once with the Mersenne Twister, and takes the first remaining vertex each time."""

    parameters = PRESETS["paper"]

    @classmethod
    def trace(cls, graph, seed):
        return list(cls(graph, seed).steps())

    @classmethod
    def clusters(cls, graph, seed):
        return [step.cluster for step in cls(graph, seed).steps()]

    def __init__(self, graph, seed):
        self.graph, self.seed = graph, seed
        self.rng = self.generator(seed)
        self.near = {v: graph.neighbourhood(v) for v in range(graph.n)}
        self.pivots = iter(self.shuffled())

    def generator(self, seed):
        return Random(seed)

    def shuffled(self):
        order = list(range(self.graph.n))
        for i in reversed(range(1, len(order))):
            j = self.below(i + 1)
            order[i], order[j] = order[j], order[i]
        return order

    def below(self, bound):
        return int(self.rng.random() * bound)

    def steps(self):
        while self.near:
            step = self.next_step()
            self.remove(step)
            yield step

    def next_step(self):
        pivot = self.pick()
        return PivotStep(pivot, frozenset(self.pivot_cluster(pivot)))

    def pick(self):
        return next(v for v in self.pivots if v in self.near)

    def pivot_cluster(self, pivot):
        return self.near[pivot]

    def remove(self, step):
        touched = set().union(*(self.near.pop(u, ()) for u in step.cluster)) - step.cluster
        for v in touched:
            self.near[v] -= step.cluster
        return touched


class AtomPivot(Pivot):
    """A first-in, first-out queue; the lowest-numbered vertex is absorbed first."""

    def __init__(self, graph, seed):
        super().__init__(graph, seed)
        self.alpha, self.beta = float(self.parameters.alpha), float(self.parameters.beta)
        self.margin = float(self.parameters.margin)
        self.due = deque(self.initially_due())

    def initially_due(self):
        return range(self.graph.n)

    def next_due(self):
        return self.due.popleft()

    def next_step(self):
        while self.due:
            v = self.next_due()
            if v in self.near and self.is_worth_cleaning(v) and (core := self.clean(v)):
                return self.atom_step(v, core)
        return super().next_step()

    def remove(self, step):
        self.due.extend(self.to_recheck(step, super().remove(step)))

    def to_recheck(self, step, touched):
        return touched

    def is_worth_cleaning(self, v):
        return True

    def clean(self, v):
        members = self.near[v]
        tolerance, spare = self.tolerance(len(members)), self.spare(len(members))
        discarded = []
        for u in members:
            if self.flaws(u, members) > tolerance:
                discarded.append(u)
                if len(discarded) > spare:
                    return frozenset()
        return frozenset(members).difference(discarded)

    def tolerance(self, size):
        return math.floor(self.alpha * size + 1e-9)

    def spare(self, size):
        return math.floor(self.beta * size + 1e-9)

    def flaws(self, u, members):
        return len(self.near[u]) + len(members) - 2 * len(self.near[u] & members)

    def atom_step(self, center, core):
        atom = set(core)
        absorbed = tuple(self.expand(atom))
        return AtomStep(center, core, absorbed, frozenset(atom.union(self.include(atom, core))))

    def links(self, atom):
        return Counter(v for u in atom for v in self.near[u] - atom)

    def qualifying(self, atom):
        links = self.links(atom)
        return [v for v in links if self.surplus(links[v], self.others(v, atom), len(atom)) > 0]

    def others(self, v, atom):
        return len(self.near[v] - atom)

    def surplus(self, links, others, size):
        return 2 * links - others - (1 + self.margin) * size

    def expand(self, atom):
        while qualifying := self.qualifying(atom):
            atom.add(v := self.first_absorbed(qualifying))
            yield v

    def first_absorbed(self, qualifying):
        return min(qualifying)

    def include(self, atom, core):
        links = sorted(self.links(atom).items())
        return [v for v, count in links if self.coin(v) < self.chance(v, count, atom)]

    def chance(self, v, links, atom):
        return links / (len(atom) + self.others(v, atom))

    def coin(self, v):
        return self.rng.random()


class StackAtomPivot(AtomPivot):
    """PCG64; a stack; a fresh draw for each pivot; the highest-numbered is absorbed first."""

    def generator(self, seed):
        return np.random.default_rng(seed)

    def shuffled(self):
        while True:
            yield from self.rng.integers(self.graph.n, size=64).tolist()

    def next_due(self):
        return self.due.pop()

    def first_absorbed(self, qualifying):
        return max(qualifying)


class LazyAtomPivot(AtomPivot):
    """Philox; random keys; skips what is merely good; leaves isolated vertices to pivot steps."""

    def generator(self, seed):
        return np.random.Generator(np.random.Philox(seed))

    def shuffled(self):
        return np.argsort(self.rng.random(self.graph.n)).tolist()

    def is_worth_cleaning(self, v):
        # In an ε²-good-on-average cluster, some member's neighbourhood has at most this many flaws.
        members = self.near[v]
        allowance = 3.1 * (float(self.parameters.epsilon) * len(members)) ** 2
        for u in members:
            allowance -= min(len(members), self.flaws(u, members))
            if allowance < 0:
                return False
        return len(members) > 1

    def first_absorbed(self, qualifying):
        return qualifying[self.below(len(qualifying))]
