"""The situations again at growing sizes, where fast code changes its method or overflows.

The sizes lie a little above powers of two, so that each range between two of them is visited.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from random import Random

from atompivot import Graph
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.judges.inclusions import joins, of_size_class
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.situations import Situation
from atompivot_verify.conformance.workloads.atom_plan import takes_good_clusters
from atompivot_verify.conformance.workloads.stages import Builder, Rung, Stage, shuffled
from atompivot_verify.instances import gadgets
from atompivot_verify.instances.composer import compose
from atompivot_verify.instances.recipes import Hangers, Holes, Lock, Misfits, Recipe, Rivals

_CLIQUE_SIZES = {"quick": (150, 300, 600, 1130), "full": (150, 300, 600, 1130, 2200)}
_HUB_DEGREES = (2**8, 2**12, 2**14, 2**16)
# A situation that takes luck to arise is tried so many times. Each try has a chance of over 1/2.
_MOST_TRIES = 12

LATE = "a late cluster"
PEELED = "discards at the limit"
_LIKELY = "expansion and likely neighbours"
_UNLIKELY = "unlikely neighbours"
# Each rung gives its ladder's recipe a size.
_RECIPES = {
    LATE: Recipe(0, Holes.FEW, Misfits.AT_ALPHA, lock=Lock.HUBS, is_very_good=True),
    PEELED: Recipe(0, misfits=Misfits.PEELING),
    _LIKELY: Recipe(0, rivals=Rivals.IN_TURN, hangers=Hangers.HALVES),
    _UNLIKELY: Recipe(0, hangers=Hangers.CROWD),
}
# Without a trace, a step shows only if a pivot would have split the clique.
_UNTRACED_RECIPES = {
    LATE: replace(_RECIPES[LATE], misfits=Misfits.NONE),
    **{it: replace(_RECIPES[it], holes=Holes.MATCHING) for it in (PEELED, _LIKELY, _UNLIKELY)},
}


def clique_rungs(settings: Settings, ladder: str) -> Iterator[Rung]:
    """A ladder of cliques. Twice the size makes a plain Clean at each member 8 times as slow."""
    return _rungs(settings, ladder, _CLIQUE_SIZES[settings.profile], growth=8)


def composed(rung: Rung, settings: Settings, draw: int = 0) -> Builder:
    """The graph of a rung of cliques. Another ``draw`` gives another such graph."""
    is_untraced = settings.kind.takes_atom_steps and not settings.traced
    recipe = (_UNTRACED_RECIPES if is_untraced else _RECIPES)[rung.ladder]
    # Here ⌊β·size⌋ is about to rise, so that it survives a few deletions.
    beta = settings.parameters.beta
    steady = max(range(rung.size, rung.size + math.ceil(1 / beta)), key=lambda it: beta * it % 1)
    sized = replace(recipe, size=steady)
    return _drawn(rung, lambda rng: compose(sized, settings.parameters, rng), settings, draw)


def hub_ladder(settings: Settings) -> Iterator[Stage]:
    """The ladder of hubs. A plain Clean at each leaf is quadratic in the hub's degree."""

    def stage(rung: Rung) -> Stage:
        build = _drawn(rung, lambda _: gadgets.wide_hubs(rung.size, settings.parameters), settings)
        return Stage(build, rung=rung)

    return map(stage, _rungs(settings, "hubs", _HUB_DEGREES, growth=16))


def clique_ladders(settings: Settings) -> Iterator[Stage]:
    """The four ladders of cliques. An implementation may skip the clusters of all but ``LATE``."""

    def until(rung: Rung, is_done: Callable[[Observations], bool], runs: int) -> Stage:
        def wanted(observations: Observations) -> bool:
            may_be_taken = rung.ladder == LATE or takes_good_clusters(observations)
            return may_be_taken and not is_done(observations)

        return Stage(composed(rung, settings), runs, wanted=wanted, rung=rung)

    for rung in clique_rungs(settings, LATE):
        if not settings.traced:
            # A pivot in place of the atom step splits the cluster with a chance of over size/2400.
            yield until(rung, lambda _: False, min(_MOST_TRIES, 7000 // rung.size))
            continue
        yield until(rung, _has_met(rung, Situation.LATE_CLUSTER), _MOST_TRIES)
        # Where the centre was itself a flawed member, another numbering brings another centre.
        is_done = _has_met(rung, Situation.MEMBER_AT_LIMIT, Situation.MEMBER_PAST_LIMIT)
        for draw in (1, 2):
            yield replace(until(rung, is_done, runs=4), builder=composed(rung, settings, draw))
    for rung in clique_rungs(settings, PEELED):
        yield until(rung, _has_met(rung, Situation.DISCARDS_PAST_LIMIT), runs=4)
    for ladder, runs in ((_LIKELY, 20), (_UNLIKELY, 4)):
        has_coins = ladder == _LIKELY or settings.inclusion == "paper"
        for rung in clique_rungs(settings, ladder):
            is_done = _is_sampled(rung, settings, is_likely=ladder == _LIKELY)
            yield until(rung, is_done, runs * settings.effort if has_coins else 1)


def _drawn(
    rung: Rung, build: Callable[[Random], Graph], settings: Settings, draw: int = 0
) -> Builder:
    name = f"{rung.ladder}, of size {rung.size}"
    return shuffled(name, lambda rng: [build(rng)], f"{settings.seed}/{draw}")


def _rungs(settings: Settings, ladder: str, sizes: tuple[int, ...], growth: int) -> Iterator[Rung]:
    fitting = (size for size in sizes if size <= (settings.max_vertices or size))
    return (Rung(ladder, size, growth) for size in fitting)


def _has_met(rung: Rung, *situations: Situation) -> Callable[[Observations], bool]:
    """Whether the situations have arisen at the rung's size. A core may be a little smaller."""
    return lambda seen: all(seen.largest[it] >= 0.95 * rung.size for it in situations)


def _is_sampled(
    rung: Rung, settings: Settings, *, is_likely: bool
) -> Callable[[Observations], bool]:
    check, event = Check.INCLUSION_PROBABILITY, joins(of_size_class(rung.size, is_likely=is_likely))
    return lambda observations: observations.has_enough(check, event, times=settings.effort)
