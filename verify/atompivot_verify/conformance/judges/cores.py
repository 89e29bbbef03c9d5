"""Whether a reported core is the one that its centre gives."""

from atompivot import Parameters
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.evidence import Evidence, Fault
from atompivot_verify.spec.definitions import Neighbourhoods
from atompivot_verify.spec.finder_game import review_core


def judge_core(
    around: Neighbourhoods,
    center: int,
    core: frozenset[int],
    parameters: Parameters,
    evidence: Evidence,
) -> None:
    where = f"the core at centre {evidence.name(center)}"
    if (review := review_core(around, center, core, parameters)) is None:
        gone = (core | {center}) - around.keys()
        actual = f"{evidence.names(gone)}, no longer in the graph" if gone else "an empty core"
        raise Fault(Check.CORE_CLEAN, f"remaining vertices in {where}", actual)

    flaws, cleaned = review.goodness, review.cleaned
    evidence.count(Check.CORE_GOOD, nontrivial=flaws > 0)
    if flaws > parameters.epsilon_prime:
        most = int(parameters.epsilon_prime * len(core))
        expected = f"|N(u) △ K| ≤ {most} for each u in {where}, K = {evidence.names(core)}"
        raise Fault(Check.CORE_GOOD, expected, f"up to {flaws * len(core)}", vertex=center)

    evidence.count(Check.CORE_CLEAN, nontrivial=cleaned != around[center])
    if core != cleaned:
        size = len(around[center])
        expected = (
            f"{where} to be {evidence.names(cleaned)}: of its {size} neighbours, Clean keeps those"
            f" that differ in at most {int(parameters.alpha * size)}, and gives up on discarding"
            f" over {int(parameters.beta * size)}"
        )
        raise Fault(Check.CORE_CLEAN, expected, evidence.difference(core, cleaned), vertex=center)
