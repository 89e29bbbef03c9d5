"""Unions of composed graphs, steered to what the judges have met least.

It learns from the implementation's own answers which recipes bring a situation about. So one that
skips merely good clusters gets more of those that it may not skip.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, product
from random import Random

from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.judges.observations import ENOUGH_VARIANCE, Observations
from atompivot_verify.conformance.judges.sightings import Pair, TestKey
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.situations import OF_AN_ATOM_STEP, Situation
from atompivot_verify.instances.builders import numbered_union
from atompivot_verify.instances.composer import Part, compose, smallest_flawed_atom
from atompivot_verify.instances.recipes import Company, Lock, Recipe, crossed, random_recipe
from atompivot_verify.probability.frequency_test import FrequencyTest

# Larger cliques are on the ladders.
_LARGEST_OCTAVE = 7
_UNSTEERED_SHARE = 0.4
_WANTED_VARIANCE = 20 * ENOUGH_VARIANCE
_SUSPECT_DEVIATION = 2.6
_LOCKS = tuple(lock for lock in Lock if lock is not Lock.NONE)
_CLOSE_COMPANY = (Company.PINNING, Company.HOLDING, Company.MIRRORING)
_INCLUSION_CHECKS = (Check.INCLUSION_PROBABILITY, Check.INCLUSION_INDEPENDENT)

_Goal = Pair | tuple[Situation, int]
"""Two situations in one atom step, or one situation at the sizes of an octave."""


class Steering:
    """The maker of one validation's composed graphs. A ``weight`` is as for a ``Part``."""

    def __init__(self, settings: Settings, observations: Observations) -> None:
        self._settings, self._observations = settings, observations
        self._rng = Random(f"{settings.seed}/composed")
        self._tries = Counter[_Goal]()
        # An atom shows in a clustering only if each member lacks an edge, which makes two flaws.
        self._least = smallest_flawed_atom(settings.parameters) * (1 if settings.traced else 2)
        # How often each octave, the sizes from 2ᵏ to 2ᵏ⁺¹, is drawn. Tiny ones are of little use.
        self._octaves = {
            octave: 2 ** (-1.2 * octave) if 2 ** (octave + 1) > self._least else 2**-7
            for octave in range(1, _LARGEST_OCTAVE + 1)
        }

    def exploring(self, name: str, weight: int) -> Probe:
        """New graphs for the situations and pairs of them that are rare so far, and others."""
        parts, goals = list[Part](), self._goals()
        while weight > 0:
            is_steered = goals and self._rng.random() > _UNSTEERED_SHARE
            recipe = self._aimed(goals) if is_steered else random_recipe(self._size(), self._rng)
            parts.append(self.part(recipe))
            weight -= parts[-1].weight
        return self.union(name, parts)

    def around(self, name: str, weight: int, theme: Recipe) -> Probe:
        """New graphs with the clique of ``theme``, in all kinds of surroundings."""
        parts, rng = list[Part](), self._rng
        while weight > 0:
            size = theme.size + rng.randrange(8)
            changes = [
                replace(theme, size=size, lock=rng.choice(_LOCKS)),
                replace(theme, size=size, company=rng.choice(_CLOSE_COMPANY)),
                crossed(theme, random_recipe(size, rng), rng),
            ]
            parts.append(self.part(rng.choice(changes)))
            weight -= parts[-1].weight
        return self.union(name, parts)

    def sampling(self, name: str, weight: int, runs: int) -> Probe:
        """Copies of the graphs that gave most to the tests of coins that still want samples."""
        sightings, parts = self._observations.sightings, list[Part]()
        wanting = self.wanted_variances()
        # The fewer samples a test has, the more another one adds to its power.
        counted = self._observations.frequency_tests
        needs = {test: 1 / (counted[test].variance + ENOUGH_VARIANCE) for test in wanting}
        for test, wanted in wanting.items():
            each_run = {
                it: gave / sightings.runs[it] for it, gave in sightings.variances[test].items()
            }
            best = sorted(each_run, key=lambda it: it.weight / each_run[it])
            part = self._rng.choice(best[:3])
            # Rounded at random, so that a heavy graph gets its share on average.
            share = weight * needs[test] / sum(needs.values())
            affordable = math.floor(share / part.weight + self._rng.random())
            parts += [part] * min(affordable, math.ceil(wanted / runs / each_run[part]))
        return self.union(name, parts)

    def following_up(self, name: str, weight: int) -> Probe:
        """Copies of the graphs that did most to make a count suspect. Its test stays valid."""
        sightings, deviations = self._observations.sightings, self.suspect_deviations()
        test = max(deviations, key=lambda it: abs(deviations[it]))

        def blame(part: Part) -> float:
            excess = sightings.excesses[test][part] * deviations[test]
            return excess / math.sqrt(sightings.runs[part] * part.weight)

        suspects = sorted(sightings.excesses[test], key=blame)[-3:]
        parts = list[Part]()
        for suspect in suspects:
            parts += [suspect] * (1 + weight // 3 // suspect.weight)
        return self.union(name, parts)

    def wanted_variances(self) -> dict[TestKey, float]:
        """The tests of coins that want more samples, with the variance that each lacks."""
        wanted = _WANTED_VARIANCE * self._settings.effort
        return {test: wanted - it.variance for test, it in self._tests() if it.variance < wanted}

    def suspect_deviations(self) -> dict[TestKey, float]:
        """The tests of coins whose counts are far from their means, in standard deviations."""
        deviations = {test: it.deviation for test, it in self._tests()}
        return {test: it for test, it in deviations.items() if abs(it) > _SUSPECT_DEVIATION}

    def _tests(self) -> Iterator[tuple[TestKey, FrequencyTest]]:
        """The tests of coins to which composed graphs have given samples."""
        for check, event in self._observations.sightings.variances:
            if check in _INCLUSION_CHECKS:
                yield (check, event), self._observations.frequency_tests[check, event]

    def part(self, recipe: Recipe) -> Part:
        return Part(recipe, compose(recipe, self._settings.parameters, self._rng))

    def union(self, name: str, parts: Sequence[Part]) -> Probe:
        """The disjoint union, numbered mostly at random, and sometimes part by part, up or down."""
        origins = [part for part in parts for _ in range(part.graph.n)]
        in_order = range(len(origins))
        shuffled = self._rng.sample(in_order, len(origins))
        order = self._rng.choice([shuffled, shuffled, shuffled, in_order, in_order[::-1]])
        graph = numbered_union([part.graph for part in parts], order)
        by_number = [origins[place] for place in sorted(in_order, key=order.__getitem__)]
        return Probe(name, graph, origins=by_number)

    def _size(self, octave: int | None = None) -> int:
        rng = self._rng
        octave = octave or rng.choices(list(self._octaves), list(self._octaves.values()))[0]
        # Where a set just fills a machine word, or just does not.
        return (1 << octave) + rng.choice([0, 1] if rng.random() < 0.1 else range(2**octave))

    def _goals(self) -> dict[_Goal, int]:
        """How many graphs have met each pair of situations, and each situation in each octave."""
        parts = self._observations.sightings.parts
        seen = [it for it in OF_AN_ATOM_STEP if parts[it, it]]
        goals: dict[_Goal, int] = {pair: len(parts[pair]) for pair in combinations(seen, 2)}
        octaves = range(self._least.bit_length(), _LARGEST_OCTAVE + 1)
        for situation, octave in product(seen, octaves):
            sizes = (part.recipe.size for part in parts[situation, situation])
            goals[situation, octave] = sum(size >> octave == 1 for size in sizes)
        return goals

    def _aimed(self, goals: dict[_Goal, int]) -> Recipe:
        """A recipe for one goal, most likely one that was seldom met and seldom tried."""
        urgencies = [(1 + met + self._tries[goal] / 4) ** -2 for goal, met in goals.items()]
        [goal] = self._rng.choices(list(goals), urgencies)
        self._tries[goal] += 1
        first, second = goal
        if isinstance(second, int):
            return replace(self._example(first), size=self._size(second))
        return crossed(self._example(first), self._example(second), self._rng)

    def _example(self, situation: Situation) -> Recipe:
        """A recipe that has met the situation: the lighter of two."""
        parts = list(self._observations.sightings.parts[situation, situation])
        return min(self._rng.choices(parts, k=2), key=lambda part: part.weight).recipe
