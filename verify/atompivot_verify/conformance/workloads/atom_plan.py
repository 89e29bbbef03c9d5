"""The graphs that drive the atom step: composed ones, and a few built for an exact threshold."""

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
from atompivot_verify.instances.composer import smallest_flawed_atom
from atompivot_verify.instances.recipes import Hangers, Holes, Recipe

# The first are light, so that a slow implementation is noticed before it times out.
_FIRST_WEIGHTS, _WEIGHT, _ROUNDS = (20_000, 60_000), 180_000, 6
_SAMPLING_ROUNDS, _GRAPHS_ALONE = 3, 30
# More than 2¹⁶ vertices and steps, for narrow numbers and stamps.
_LONE_EDGES = 66_000


def atom_stages(settings: Settings, observations: Observations) -> Iterator[Stage]:
    steering = Steering(settings, observations)
    yield from _threshold_stages(settings)
    yield from _composed_stages(settings, steering)
    yield Stage(_giant(settings, surplus=1))
    if settings.traced:
        yield Stage(_giant(settings, surplus=0), wanted=lambda it: not takes_good_clusters(it))
    yield from _coin_stages(settings, steering)


def takes_good_clusters(observations: Observations) -> bool:
    """Whether it has surely taken a merely good atom with a neighbour that nearly qualifies."""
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
            yield Stage(shuffled("mostly good clusters", mostly_good, seed), 2)


def _composed_stages(settings: Settings, steering: Steering) -> Iterator[Stage]:
    def exploring(name: str, weight: int) -> Builder:
        return Builder(name, partial(steering.exploring, name, weight))

    def among_lone_edges() -> Probe:
        parts = dict.fromkeys(steering.exploring("", _WEIGHT // 2).origins)
        return steering.union(long_run, [*parts, *[steering.part(Recipe(2))] * _LONE_EDGES])

    # Without a trace most faults show only in some outputs, and another run costs little.
    runs = 2 if settings.traced else 10
    for weight in (*_FIRST_WEIGHTS, *[_WEIGHT] * _ROUNDS * settings.effort):
        yield Stage(exploring("composed graphs", weight), runs)
    for _ in range(_GRAPHS_ALONE * settings.effort):
        yield Stage(exploring("a composed graph alone", 1))
    long_run = "composed graphs among lone edges"
    yield Stage(Builder(long_run, among_lone_edges))


def _coin_stages(settings: Settings, steering: Steering) -> Iterator[Stage]:
    def copies(name: str, recipe: Recipe) -> Builder:
        def build() -> Probe:
            part = steering.part(recipe)
            return steering.union(name, [part] * (_WEIGHT // part.weight))

        return Builder(name, build)

    def needs_coins(observations: Observations) -> bool:
        checks = Check.INCLUSION_PROBABILITY, Check.INCLUSION_INDEPENDENT
        return min(map(observations.variance, checks)) < ENOUGH_VARIANCE * settings.effort

    # An error of 1 in p_v shows most at the smallest atom. Without a trace, it must have holes.
    least = smallest_flawed_atom(settings.parameters)
    holes, size = (Holes.NONE, least) if settings.traced else (Holes.MATCHING, 3 * least + 1)
    smallest = copies("small atoms with large coins", Recipe(size, holes, hangers=Hangers.HALVES))
    yield Stage(smallest, 2)
    yield Stage(smallest, 16 * settings.effort, wanted=takes_good_clusters)

    runs, name = 6 if settings.traced else 20, "composed graphs with rare coins"
    for _ in range(_SAMPLING_ROUNDS * settings.effort):
        build = Builder(name, partial(steering.sampling, name, _WEIGHT, runs))
        yield Stage(build, runs, wanted=lambda _: bool(steering.wanted_variances()))

    size = gadgets.smallest_very_good(1, settings.parameters)
    owed = Recipe(size, hangers=Hangers.PENDANTS, is_very_good=True)
    # Under the majority rule a pendant gets no coin, and one run shows whether it joins.
    runs = 12 * settings.effort if settings.inclusion == "paper" else 1
    yield Stage(copies("very good clusters with a pendant", owed), runs, wanted=needs_coins)


def _giant(settings: Settings, *, surplus: int) -> Builder:
    def parts(_: Random) -> list[Graph]:
        return [gadgets.very_good_at_expansion_threshold(surplus, settings.parameters)]

    return shuffled("a very good cluster at the expansion threshold", parts, str(settings.seed))
