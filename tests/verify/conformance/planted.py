"""Implementations with one bug each, and the check that must catch it."""

import math
from random import Random

from verify.conformance.correct import AtomPivot, LazyAtomPivot, Pivot

BUGS = []


def caught_by(check, *, emits="trace", kind=None):
    def register(bug):
        own_kind = "atom-pivot" if issubclass(bug, AtomPivot) else "pivot"
        BUGS.append((bug, kind or own_kind, emits, check))
        return bug

    return register


# Pivot, judged by its clusters alone.


@caught_by("valid-clustering", emits="clusters")
class DropsIsolatedVertices(Pivot):
    def steps(self):
        return (step for step in super().steps() if self.graph.adjacent(step.pivot))


@caught_by("runs", emits="clusters")
class CrashesOnTheEmptyGraph(Pivot):
    def generator(self, seed):
        return Random(seed + 1 // self.graph.n)


@caught_by("pivot-output", emits="clusters")
class TakesAtMost1024Neighbours(Pivot):
    def pivot_cluster(self, pivot):
        return {pivot, *sorted(self.near[pivot])[:1024]}


@caught_by("pivot-distribution", emits="clusters")
class ForgetsVerticesPast16Bits(Pivot):
    def pivot_cluster(self, pivot):
        return {v for v in self.near[pivot] if v < 2**16 or v == pivot}


@caught_by("pivot-distribution", emits="clusters")
class SattolosShuffle(Pivot):
    def below(self, bound):
        return super().below(bound - 1)


@caught_by("pivot-distribution", emits="clusters")
class SwapsWithAnyPlace(Pivot):
    def below(self, bound):
        return super().below(self.graph.n)


@caught_by("pivot-distribution", emits="clusters")
class FifteenBitRand(Pivot):
    def below(self, bound):
        return self.rng.getrandbits(15) % bound


@caught_by("pivot-distribution", emits="clusters")
class FourBitKeys(Pivot):
    def shuffled(self):
        return sorted(range(self.graph.n), key=lambda v: self.rng.getrandbits(4))


@caught_by("pivot-distribution", emits="clusters")
class PrefersHubs(Pivot):
    def shuffled(self):
        weight = [1 + (len(self.near[v]) > 16) * (len(self.near[v]) - 16) for v in self.near]
        return sorted(self.near, key=lambda v: self.rng.expovariate(weight[v]))


@caught_by("pivot-distribution", emits="clusters")
class DegreesOver64GoFirst(Pivot):
    heavy = 64

    def shuffled(self):
        return sorted(super().shuffled(), key=lambda v: len(self.near[v]) <= self.heavy)


@caught_by("pivot-distribution")
class DegreesOver2048GoFirst(DegreesOver64GoFirst):
    heavy = 2048


@caught_by("pivot-distribution", emits="clusters")
class AtomPivotWithDegreesOver512First(DegreesOver64GoFirst, AtomPivot):
    heavy = 512


@caught_by("pivot-independent", emits="clusters")
class IgnoresTheSeed(Pivot):
    def generator(self, seed):
        return Random(7)


@caught_by("atom-whole", emits="clusters", kind="atom-pivot")
class PivotPosingAsAtomPivot(Pivot):
    pass


# The pivot step.


@caught_by("pivot-neighbourhood")
class PivotTakesTwoHops(AtomPivot):
    def pivot_cluster(self, pivot):
        return set().union(*(self.near[v] for v in self.near[pivot]))


@caught_by("pivot-uniform")
class LaterPivotsAvoidTouchedVertices(AtomPivot):
    def pick(self):
        pivot = super().pick()
        if len(self.near[pivot]) <= len(self.graph.adjacent(pivot)) and self.rng.random() < 0.5:
            self.order.append(pivot)
            return self.pick()
        return pivot

    def shuffled(self):
        self.order = super().shuffled()
        return self.order


@caught_by("pivot-distribution", emits="clusters")
class TouchedVerticesGoLast(Pivot):
    """Only pivots after a component's first are biased."""

    def pick(self):
        for v in self.pivots:
            if v in self.near and len(self.near[v]) > len(self.graph.adjacent(v)):
                return v
        self.rest = getattr(self, "rest", None) or iter(self.shuffled())
        return next(v for v in self.rest if v in self.near)


# Clean.


@caught_by("core-clean")
class CleanToleratesOneMore(AtomPivot):
    def tolerance(self, size):
        return super().tolerance(size) + (size > 40)


@caught_by("core-clean")
class CleanDiscardsOneMore(AtomPivot):
    def spare(self, size):
        return super().spare(size) + (size > 40)


@caught_by("core-clean")
class AlphaWithoutGamma(AtomPivot):
    """α is 0.06 % too small."""

    def tolerance(self, size):
        return math.floor(self.alpha * (1 - 2 * self.parameters.gamma) * size)


@caught_by("core-clean")
class DiscardsUpToAlpha(AtomPivot):
    """α is 0.5 % more than β."""

    def spare(self, size):
        return self.tolerance(size)


@caught_by("core-good")
class CleanCountsOnlyMissingEdges(AtomPivot):
    def flaws(self, u, members):
        return len(members - self.near[u])


@caught_by("core-clean")
class CleanSamplesLargeClusters(AtomPivot):
    def flaws(self, u, members):
        return (
            super().flaws(u, members) * 9 // 10 if len(members) > 256 else super().flaws(u, members)
        )


@caught_by("no-missed-atom")
class CleanUsesOpenNeighbourhoods(AtomPivot):
    def flaws(self, u, members):
        return len((self.near[u] - {u}) ^ members)


@caught_by("no-missed-atom")
class CleanUsesStaleDegrees(AtomPivot):
    def flaws(self, u, members):
        return len(self.graph.adjacent(u)) + 1 + len(members) - 2 * len(self.near[u] & members)


# The finder.


@caught_by("no-missed-atom")
class NoRecheckAfterAtomSteps(AtomPivot):
    def to_recheck(self, step, touched):
        return () if hasattr(step, "core") else touched


@caught_by("no-missed-atom")
class NoRecheckAroundIncludedVertices(AtomPivot):
    def to_recheck(self, step, touched):
        atom = {*step.core, *step.absorbed} if hasattr(step, "core") else step.cluster
        return [v for v in touched if not atom.isdisjoint(self.graph.adjacent(v))]


@caught_by("no-missed-atom")
class RechecksLargeDegreesOnlyAfterATenth(AtomPivot):
    def to_recheck(self, step, touched):
        kept = {v: len(self.near[v]) for v in touched}
        return [v for v in kept if kept[v] < 40 or kept[v] < 0.9 * len(self.graph.adjacent(v))]


@caught_by("no-missed-atom")
class SkipsDegreesOver512(AtomPivot):
    def is_worth_cleaning(self, v):
        return len(self.near[v]) <= 512


@caught_by("no-missed-atom")
class TakesOnlyFlawlessCliques(AtomPivot):
    def clean(self, v):
        core = super().clean(v)
        return core if all(self.near[u] == core for u in core) else frozenset()


# Expansion.


@caught_by("expansion-legal")
class ExpansionUsesOpenNeighbourhoods(AtomPivot):
    def surplus(self, links, others, size):
        return super().surplus(links, others - 1, size)


@caught_by("expansion-complete")
class ExpansionRoundsUp(AtomPivot):
    def surplus(self, links, others, size):
        return math.floor(super().surplus(links, others, size))


@caught_by("expansion-legal")
class ExpandsInBatches(AtomPivot):
    def expand(self, atom):
        while qualifying := self.qualifying(atom):
            atom.update(qualifying)
            yield from qualifying


@caught_by("expansion-complete")
class ExpandsInOnePass(AtomPivot):
    def expand(self, atom):
        for v in self.qualifying(atom):
            if v in self.qualifying(atom):
                atom.add(v)
                yield v


@caught_by("expansion-complete")
class StaleDegreesAroundTheAtom(AtomPivot):
    def others(self, v, atom):
        return len(self.graph.neighbourhood(v) - atom)


@caught_by("expansion-complete")
class CountsLinksInOneByte(AtomPivot):
    def links(self, atom):
        return {v: count % 256 for v, count in super().links(atom).items()}


@caught_by("expansion-legal")
class LazyWithOpenNeighbourhoods(LazyAtomPivot, ExpansionUsesOpenNeighbourhoods):
    """Only a cluster of some 770 vertices can show this."""


# Inclusion.


@caught_by("atom-cluster")
class IncludesNeighboursOfIncluded(AtomPivot):
    def include(self, atom, core):
        return set().union(*(self.near[v] for v in super().include(atom, core)))


@caught_by("inclusion-probability")
class IncludesWithChanceBeta(AtomPivot):
    def chance(self, v, links, atom):
        return links / len(atom)


@caught_by("inclusion-probability")
class InclusionUsesOpenNeighbourhoods(AtomPivot):
    """0.588 for 0.556, and 0.353 for 0.333."""

    def chance(self, v, links, atom):
        return links / (len(atom) + self.others(v, atom) - 1)


@caught_by("inclusion-probability")
class InclusionUsesStaleDegrees(AtomPivot):
    def chance(self, v, links, atom):
        return links / (len(atom) + len(self.graph.neighbourhood(v) - atom))


@caught_by("inclusion-probability")
class IncludesOnlyNeighboursOfTheCore(AtomPivot):
    def include(self, atom, core):
        return [v for v in super().include(atom, core) if not core.isdisjoint(self.near[v])]


@caught_by("inclusion-probability")
class LikelyNeighboursAlwaysJoin(AtomPivot):
    def chance(self, v, links, atom):
        chance = super().chance(v, links, atom)
        return 1 if chance > 0.6 else chance


@caught_by("inclusion-probability")
class NeglectsChancesUnder2Percent(AtomPivot):
    negligible = 0.02

    def chance(self, v, links, atom):
        chance = super().chance(v, links, atom)
        return 0 if chance < self.negligible else chance


@caught_by("inclusion-probability")
class NeglectsChancesUnderHalfAPercent(NeglectsChancesUnder2Percent):
    negligible = 0.005


@caught_by("inclusion-probability")
class HalvesChancesAtAtomsOver128(AtomPivot):
    def chance(self, v, links, atom):
        return super().chance(v, links, atom) / (2 if len(atom) > 128 else 1)


@caught_by("inclusion")
class IncludesAtMostFour(AtomPivot):
    def include(self, atom, core):
        return super().include(atom, core)[:4]


@caught_by("inclusion-probability", emits="clusters")
class NeverIncludes(AtomPivot):
    def include(self, atom, core):
        return []


@caught_by("inclusion-independent")
class OneCoinForEachStep(AtomPivot):
    def include(self, atom, core):
        self.shared = self.rng.random()
        return super().include(atom, core)

    def coin(self, v):
        return self.shared


@caught_by("inclusion-independent")
class CoinsIgnoreTheSeed(AtomPivot):
    def coin(self, v):
        return Random(v).random()


@caught_by("inclusion")
class OneCoinForEachVertex(AtomPivot):
    """Only a vertex that two atoms consider in turn can show this."""

    def coin(self, v):
        return Random(self.seed << 32 | v).random()
