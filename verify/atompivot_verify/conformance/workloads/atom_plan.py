"""The graphs that drive the atom step.

Clusters that are merely good are cheap, but may be skipped. For an implementation that skips
them, far larger ε²-good-on-average clusters take their place.
"""

from collections.abc import Iterator
from random import Random

from atompivot import Graph
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.judges.observations import ENOUGH_VARIANCE, Observations
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.workloads.stages import Builder, Stage, shuffled
from atompivot_verify.instances import families, gadgets
from atompivot_verify.instances.builders import clique


def atom_stages(settings: Settings) -> Iterator[Stage]:
    parameters, seed = settings.parameters, str(settings.seed)

    def very_good(_: Random) -> Iterator[Graph]:
        # A pivot on one of the paths exposes a cluster that is still there.
        yield from [gadgets.path(3)] * 20
        yield from gadgets.very_good_clusters(parameters)

    def pendants(_: Random) -> list[Graph]:
        size = gadgets.smallest_very_good(1, parameters)
        return [gadgets.with_pendants(clique(size), [1])] * 150

    def needs_inclusions(observations: Observations) -> bool:
        checks = {Check.INCLUSION_PROBABILITY, Check.INCLUSION_INDEPENDENT} & {*settings.checks}
        return min(map(observations.variance, checks)) < ENOUGH_VARIANCE * settings.effort

    yield Stage(shuffled("very good clusters", very_good, seed), settings.effort)
    if settings.traced:
        yield from _threshold_stages(settings)
    yield Stage(_giant(settings, surplus=1))
    if settings.traced:
        yield from _inclusion_stages(settings)
        yield Stage(_giant(settings, surplus=0), wanted=lambda it: not takes_good_clusters(it))
    build = shuffled("very good clusters with a pendant", pendants, seed)
    # Under the majority rule a pendant gets no coin, and one run shows whether it joins.
    runs = 12 if settings.inclusion == "paper" else 1
    yield Stage(build, runs * settings.effort, wanted=needs_inclusions)


def mostly_good_stages(settings: Settings) -> Iterator[Stage]:
    """The clusters that tell the two guarantees apart."""

    def parts(_: Random) -> Iterator[Graph]:
        return gadgets.mostly_good_clusters(settings.parameters)

    for draw in range(settings.effort):
        yield Stage(shuffled("mostly good clusters", parts, f"{settings.seed}/{draw}"), 2)


def _threshold_stages(settings: Settings) -> Iterator[Stage]:
    parameters = settings.parameters

    def thresholds(rng: Random) -> Iterator[Graph]:
        yield from gadgets.clean_thresholds(parameters)
        yield from gadgets.expansion_thresholds(rng, parameters)

    def created(rng: Random) -> Iterator[Graph]:
        return gadgets.created_clusters(rng, parameters)

    def structured(rng: Random) -> Iterator[Graph]:
        return (family(rng, parameters) for family in families.FAMILIES.values())

    for draw in range(settings.effort):
        seed = f"{settings.seed}/{draw}"
        yield Stage(shuffled("thresholds", thresholds, seed))
        yield Stage(shuffled("clusters that steps create", created, seed), 2)
        yield Stage(shuffled("structured families", structured, seed))


def _inclusion_stages(settings: Settings) -> Iterator[Stage]:
    parameters, seed = settings.parameters, str(settings.seed)

    def varied(_: Random) -> list[Graph]:
        return [it for it, count in gadgets.varied_outsiders(parameters) for _ in range(count)]

    def alike(_: Random) -> list[Graph]:
        return [gadgets.two_outsiders(parameters)] * 1000

    def extreme(_: Random) -> list[Graph]:
        return [it for it, count in gadgets.extreme_outsiders(parameters) for _ in range(count)]

    for name, parts, runs in (
        ("varied neighbours", varied, 6),
        ("many neighbours", extreme, 3),
        ("two neighbours", alike, 14),
    ):
        build = shuffled(f"atoms with {name}", parts, seed)
        yield Stage(build, runs * settings.effort, wanted=takes_good_clusters)


def _giant(settings: Settings, *, surplus: int) -> Builder:
    def parts(_: Random) -> list[Graph]:
        return [gadgets.very_good_at_expansion_threshold(surplus, settings.parameters)]

    return shuffled("a very good cluster at the expansion threshold", parts, str(settings.seed))


def takes_good_clusters(observations: Observations) -> bool:
    """Whether it has taken a merely good atom whose neighbour just fails to be absorbed."""
    return observations.took_merely_good_atom
