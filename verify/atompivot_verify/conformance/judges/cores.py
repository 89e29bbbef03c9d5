"""Whether a reported core is the one that its centre gives."""

from atompivot import Parameters
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.judges.remaining import Remaining
from atompivot_verify.conformance.situations import Situation
from atompivot_verify.spec.definitions import LiveNeighbourhoods, flaw_count
from atompivot_verify.spec.finder_game import review_core

_LIMITS = (
    Situation.MEMBER_AT_LIMIT,
    Situation.MEMBER_PAST_LIMIT,
    Situation.DISCARDS_AT_LIMIT,
    Situation.DISCARDS_PAST_LIMIT,
)


def judge_core(
    remaining: Remaining,
    center: int,
    core: frozenset[int],
    parameters: Parameters,
    observations: Observations,
) -> None:
    around, where = remaining.around, f"the core at centre {observations.name(center)}"
    if (review := review_core(around, center, core, parameters)) is None:
        gone = [v for v in core | {center} if v not in around]
        actual = f"{observations.names(gone)}, no longer in the graph" if gone else "an empty core"
        raise Fault(Check.CORE_CLEAN, f"remaining vertices in {where}", actual)

    flaws, cleaned = review.goodness, review.cleaned
    observations.count(Check.CORE_GOOD, nontrivial=flaws > 0)
    if flaws > parameters.epsilon_prime:
        most, members = int(parameters.epsilon_prime * len(core)), observations.names(core)
        expected = f"|N(u) △ K| ≤ {most} for each u in {where}, K = {members}"
        raise Fault(Check.CORE_GOOD, expected, f"up to {flaws * len(core)}", vertex=center)

    observations.count(Check.CORE_CLEAN, nontrivial=cleaned != around[center])
    if core != cleaned:
        size = len(around[center])
        expected = (
            f"{where} to be {observations.names(cleaned)}: of its {size} neighbours, Clean keeps"
            f" those that differ in at most {int(parameters.alpha * size)}, and gives up on"
            f" discarding over {int(parameters.beta * size)}"
        )
        raise Fault(
            Check.CORE_CLEAN, expected, observations.difference(core, cleaned), vertex=center
        )
    if flaws:
        observations.reach(Situation.FLAWED_CORE, len(core))
        _record_limits(remaining, center, core, parameters, observations)


def _record_limits(
    remaining: Remaining,
    center: int,
    core: frozenset[int],
    parameters: Parameters,
    observations: Observations,
) -> None:
    """Record which of Clean's limits this centre sat on, now or in the graph as it was given."""
    around, initial = remaining.around, remaining.initial
    size = len(around[center])
    for u in around[center] - core:
        observations.reach(Situation.DISCARDED_DEGREE, len(around[u]) - 1)
    if all(size <= observations.largest[it] for it in _LIMITS):
        return
    excesses = _excesses(around, center, parameters)
    if 0 in excesses:
        observations.reach(Situation.MEMBER_AT_LIMIT, size)
    if 1 in excesses:
        observations.reach(Situation.MEMBER_PAST_LIMIT, size)
    if size - len(core) == int(parameters.beta * size) > 0:
        observations.reach(Situation.DISCARDS_AT_LIMIT, size)
        first_size = len(initial[center])
        discards = sum(excess > 0 for excess in _excesses(initial, center, parameters))
        if discards == int(parameters.beta * first_size) + 1:
            observations.reach(Situation.DISCARDS_PAST_LIMIT, first_size)


def _excesses(around: LiveNeighbourhoods, center: int, parameters: Parameters) -> list[int]:
    """For each member of N(center), its flaws less the most that Clean tolerates."""
    near = around[center]
    tolerance = int(parameters.alpha * len(near))
    return [flaw_count(around[u], near) - tolerance for u in near]
