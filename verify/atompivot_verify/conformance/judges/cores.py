"""Whether a reported core is the one that its centre gives."""

from atompivot import Parameters
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.spec.definitions import Neighbourhoods
from atompivot_verify.spec.finder_game import review_core


def judge_core(
    around: Neighbourhoods,
    center: int,
    core: frozenset[int],
    parameters: Parameters,
    observations: Observations,
) -> None:
    where = f"the core at centre {observations.name(center)}"
    if (review := review_core(around, center, core, parameters)) is None:
        gone = (core | {center}) - around.keys()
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
