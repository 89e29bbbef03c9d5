"""Each situation again at growing sizes, where fast code changes its method or overflows.

The sizes lie a little above powers of two, so that each range between two of them is visited.
"""

from collections.abc import Callable, Iterator
from random import Random

from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.judges.inclusions import joins, of_size_class
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.situations import Situation
from atompivot_verify.conformance.workloads.stages import Builder, Rung, Stage
from atompivot_verify.instances import large_gadgets
from atompivot_verify.instances.large_gadgets import LargeGadget

_CLIQUE_SIZES = {"quick": (80, 150, 300, 600, 1130), "full": (80, 150, 300, 600, 1130, 2200)}
_HUB_DEGREES = (2**8, 2**12, 2**14, 2**16)
# A situation that takes luck to arise is tried so many times. Each try has a chance of over 1/2.
_MOST_TRIES = 12
# Smaller atoms have too few neighbours for this; the atom plan samples many copies of them.
_LEAST_SAMPLED_SIZE = 256


def clique_rungs(settings: Settings, ladder: str) -> Iterator[Rung]:
    """Twice the size makes a plain Clean at each member eight times as slow."""
    return _rungs(settings, ladder, _CLIQUE_SIZES[settings.profile], growth=8)


def hub_rungs(settings: Settings) -> Iterator[Rung]:
    """A plain Clean at each leaf is quadratic in the hub's degree."""
    return _rungs(settings, "hubs", _HUB_DEGREES, growth=16)


def drawn(gadget: LargeGadget, rung: Rung, settings: Settings, draw: int = 0) -> Builder:
    name = f"{rung.ladder}, of size {rung.size}"
    seed = f"{settings.seed}/{name}/{draw}"
    return Builder(name, lambda: Probe(name, gadget(rung.size, settings.parameters, Random(seed))))


def hub_ladder(settings: Settings) -> Iterator[Stage]:
    for rung in hub_rungs(settings):
        yield Stage(drawn(large_gadgets.wide_hubs, rung, settings), rung=rung)


def untraced_ladder(settings: Settings) -> Iterator[Stage]:
    for rung in clique_rungs(settings, "a very good cluster"):
        # A pivot splits the cluster with a chance of about size/2400.
        runs = min(_MOST_TRIES, 7000 // rung.size)
        yield Stage(drawn(large_gadgets.flawed_very_good, rung, settings), runs, rung=rung)


def traced_ladders(
    settings: Settings, takes_good_clusters: Callable[[Observations], bool]
) -> Iterator[Stage]:
    """Only the first ladder's clusters are ones that no implementation may skip."""

    def until(
        gadget: LargeGadget, rung: Rung, is_done: Callable[[Observations], bool], runs: int
    ) -> Stage:
        def wanted(observations: Observations) -> bool:
            return takes_good_clusters(observations) and not is_done(observations)

        return Stage(drawn(gadget, rung, settings), runs, wanted=wanted, rung=rung)

    for rung in clique_rungs(settings, "a late cluster"):
        build = drawn(large_gadgets.late_cluster, rung, settings)
        yield Stage(build, _MOST_TRIES, wanted=_lacks(rung, Situation.LATE_CLUSTER), rung=rung)
        # Where the centre was itself a flawed member, another numbering brings another centre.
        for draw in (1, 2) if rung.size >= 150 else ():
            build = drawn(large_gadgets.late_cluster, rung, settings, draw)
            yield Stage(build, 4, wanted=_lacks_members_at_limit(rung), rung=rung)
    for rung in clique_rungs(settings, "discards at the limit"):
        is_done = _has(rung, Situation.DISCARDS_PAST_LIMIT)
        yield until(large_gadgets.one_discard_too_many, rung, is_done, 4)
    for rung in clique_rungs(settings, "expansion and likely neighbours"):
        is_done = _is_sampled(rung, settings, is_likely=True)
        runs = 20 * settings.effort if rung.size > _LEAST_SAMPLED_SIZE else 1
        yield until(large_gadgets.likely_neighbours, rung, is_done, runs)
    for rung in clique_rungs(settings, "unlikely neighbours"):
        is_done = _is_sampled(rung, settings, is_likely=False)
        has_coins = rung.size > _LEAST_SAMPLED_SIZE and settings.inclusion == "paper"
        runs = 4 * settings.effort if has_coins else 1
        yield until(large_gadgets.unlikely_neighbours, rung, is_done, runs)


def _rungs(settings: Settings, ladder: str, sizes: tuple[int, ...], growth: int) -> Iterator[Rung]:
    fitting = (size for size in sizes if size <= (settings.max_vertices or size))
    return (Rung(ladder, size, growth) for size in fitting)


def _has(rung: Rung, situation: Situation) -> Callable[[Observations], bool]:
    """A core may be a few members short of its clique."""
    return lambda observations: observations.largest[situation] >= 0.95 * rung.size


def _lacks(rung: Rung, situation: Situation) -> Callable[[Observations], bool]:
    has = _has(rung, situation)
    return lambda observations: not has(observations)


def _lacks_members_at_limit(rung: Rung) -> Callable[[Observations], bool]:
    sides = [_lacks(rung, it) for it in (Situation.MEMBER_AT_LIMIT, Situation.MEMBER_PAST_LIMIT)]
    return lambda observations: any(lacks(observations) for lacks in sides)


def _is_sampled(
    rung: Rung, settings: Settings, *, is_likely: bool
) -> Callable[[Observations], bool]:
    if rung.size <= _LEAST_SAMPLED_SIZE:
        return lambda _: False
    check, event = Check.INCLUSION_PROBABILITY, joins(of_size_class(rung.size, is_likely=is_likely))
    return lambda observations: observations.has_enough(check, event, times=settings.effort)
