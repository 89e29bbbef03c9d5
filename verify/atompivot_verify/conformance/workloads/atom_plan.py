"""The graphs that drive the atom step: composed ones, and a few built for an exact threshold."""

import math
from collections.abc import Iterator
from functools import partial
from random import Random

from atompivot import Graph
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.judges.observations import ENOUGH_VARIANCE, Observations
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.workloads.stages import Builder, Stage, shuffled
from atompivot_verify.conformance.workloads.steering import Steering
from atompivot_verify.instances import gadgets
from atompivot_verify.instances.builders import clique, rook
from atompivot_verify.instances.composer import Part, smallest_flawed_atom
from atompivot_verify.instances.recipes import Hangers, Holes, Recipe

# The first are light, so that a slow implementation is noticed before it times out.
_FIRST_WEIGHTS = (20_000, 60_000)
_WEIGHT = 180_000
_ROUNDS = 6
_SAMPLING_ROUNDS = 3
_FOLLOW_UPS = 5
_GRAPHS_ALONE = 30
# Over 2¹⁶ atoms, or examinations that fail only on a close look, for narrow numbers and stamps.
_CROWDS = {"lone edges": (clique(2), 66_000), "squares": (rook(2, 2), 33_000)}


def atom_stages(settings: Settings, observations: Observations) -> Iterator[Stage]:
    steering = Steering(settings, observations)
    yield from _threshold_stages(settings)
    yield from _composed_stages(settings, steering)
    yield Stage(_giant(settings, surplus=1))
    if settings.traced:
        yield Stage(_giant(settings, surplus=0), wanted=lambda it: not takes_good_clusters(it))
    yield from _coin_stages(settings, steering)


def takes_good_clusters(observations: Observations) -> bool:
    """Whether the implementation takes clusters that it may skip.

    It has shown that by taking a merely good atom with a neighbour that nearly qualifies.
    """
    return observations.took_merely_good_atom


def _threshold_stages(settings: Settings) -> Iterator[Stage]:
    parameters = settings.parameters

    def thresholds(rng: Random) -> Iterator[Graph]:
        yield from gadgets.clean_thresholds(parameters)
        yield from gadgets.expansion_thresholds(rng, parameters)

    def mostly_good(_: Random) -> Iterator[Graph]:
        return gadgets.mostly_good_clusters(parameters)

    for draw in range(settings.effort):
        seed = f"{settings.seed}/{draw}"
        yield Stage(shuffled("thresholds", thresholds, seed))
        if settings.traced:
            # These tell the two guarantees apart.
            yield Stage(shuffled("mostly good clusters", mostly_good, seed), runs=2)


def _composed_stages(settings: Settings, steering: Steering) -> Iterator[Stage]:
    def exploring(name: str, weight: int) -> Builder:
        return Builder(name, partial(steering.exploring, name, weight))

    def in_a_crowd(name: str, graph: Graph, count: int) -> Probe:
        # Among graphs without an atom, a finder must also persist through long runs of failures.
        parts = dict.fromkeys(steering.exploring("", _WEIGHT // 40).origins)
        cliques = [steering.part(Recipe(size)) for size in (3, 4, 5)]
        crowd = [Part(Recipe(graph.n), graph)] * count
        return steering.union(name, [*parts, *cliques, *crowd])

    def around(name: str, theme: Recipe) -> Builder:
        return Builder(name, partial(steering.around, name, _WEIGHT, theme))

    # Without a trace most faults show only in some outputs, and another run costs little.
    runs = 2 if settings.traced else 10
    for weight in (*_FIRST_WEIGHTS, *[_WEIGHT] * _ROUNDS * settings.effort):
        yield Stage(exploring("composed graphs", weight), runs)
    for _ in range(_GRAPHS_ALONE * settings.effort):
        yield Stage(exploring("a composed graph alone", weight=1))
    # A pivot in place of an atom step shows in a clustering only if it falls on a flaw.
    size = gadgets.smallest_very_good(2, settings.parameters)
    very_good = Recipe(size, Holes.FEW, is_very_good=True)
    for _ in range(settings.effort * (1 if settings.traced else 3)):
        yield Stage(around("composed graphs around very good clusters", very_good), 2 * runs)
    for _ in range(settings.effort):
        yield Stage(around("composed graphs around large coins", _large_coins(settings)), runs)
    for crowd, (graph, count) in _CROWDS.items():
        name = f"composed graphs among {crowd}"
        yield Stage(Builder(name, partial(in_a_crowd, name, graph, count)))


def _large_coins(settings: Settings) -> Recipe:
    """The smallest atom with likely neighbours, where an error of 1 in p_v's terms shows most.

    Without a trace, it must have holes for its step to show.
    """
    least = smallest_flawed_atom(settings.parameters)
    holes, size = (Holes.NONE, least) if settings.traced else (Holes.MATCHING, 3 * least + 1)
    return Recipe(size, holes, hangers=Hangers.HALVES)


def _coin_stages(settings: Settings, steering: Steering) -> Iterator[Stage]:
    def copies(name: str, recipe: Recipe) -> Builder:
        def build() -> Probe:
            part = steering.part(recipe)
            return steering.union(name, [part] * (_WEIGHT // part.weight))

        return Builder(name, build)

    def needs_coins(observations: Observations) -> bool:
        checks = Check.INCLUSION_PROBABILITY, Check.INCLUSION_INDEPENDENT
        return min(map(observations.variance, checks)) < ENOUGH_VARIANCE * settings.effort

    smallest = copies("small atoms with large coins", _large_coins(settings))
    yield Stage(smallest, runs=2)
    yield Stage(smallest, 16 * settings.effort, wanted=takes_good_clusters)
    # About ε·|K| neighbours join at most, so a crowd takes a size.
    crowded = Recipe(math.ceil(7 / settings.parameters.epsilon), hangers=Hangers.CROWD)
    if settings.traced and settings.inclusion == "paper":
        yield Stage(copies("atoms with a crowd", crowded), runs=4, wanted=takes_good_clusters)

    runs = 6 if settings.traced else 20
    name = "composed graphs with rare coins"
    for _ in range(_SAMPLING_ROUNDS * settings.effort):
        build = Builder(name, partial(steering.sampling, name, _WEIGHT, runs))
        yield Stage(build, runs, wanted=lambda _: bool(steering.wanted_variances()))
    name = "composed graphs with suspect coins"
    for _ in range(_FOLLOW_UPS * settings.effort):
        build = Builder(name, partial(steering.following_up, name, _WEIGHT))
        yield Stage(build, runs, wanted=lambda _: bool(steering.suspect_deviations()))

    size = gadgets.smallest_very_good(1, settings.parameters)
    very_good = Recipe(size, hangers=Hangers.PENDANTS, is_very_good=True)
    # Under the majority rule a pendant gets no coin, and one run shows whether it joins.
    runs = 12 * settings.effort if settings.inclusion == "paper" else 1
    yield Stage(copies("very good clusters with a pendant", very_good), runs, wanted=needs_coins)


def _giant(settings: Settings, *, surplus: int) -> Builder:
    def parts(_: Random) -> list[Graph]:
        return [gadgets.very_good_at_expansion_threshold(surplus, settings.parameters)]

    return shuffled("a very good cluster at the expansion threshold", parts, str(settings.seed))
