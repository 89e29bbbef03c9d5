"""Whether a reported core is the one that its centre gives."""

from atompivot import Parameters
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.situations import Situation
from atompivot_verify.spec.definitions import (
    LiveNeighbourhoods,
    Neighbourhoods,
    average_goodness,
    flaw_count,
)
from atompivot_verify.spec.finder_game import review_core


class CoreJudge:
    """The judge of the cores in what remains of the graph ``initial``."""

    def __init__(
        self, initial: Neighbourhoods, parameters: Parameters, observations: Observations
    ) -> None:
        self._initial, self._parameters, self._observations = initial, parameters, observations

    def judge(self, around: LiveNeighbourhoods, center: int, core: frozenset[int]) -> None:
        parameters, observations = self._parameters, self._observations
        where = f"the core at centre {observations.name(center)}"
        if (review := review_core(around, center, core, parameters)) is None:
            gone = [v for v in core | {center} if v not in around]
            actual = f"{observations.names(gone)}, no longer in the graph"
            expected = f"remaining vertices in {where}"
            raise Fault(Check.CORE_CLEAN, expected, actual if gone else "an empty core")

        goodness, cleaned = review.goodness, review.cleaned
        observations.count(Check.CORE_GOOD, nontrivial=goodness > 0)
        if goodness > parameters.epsilon_prime:
            most, members = int(parameters.epsilon_prime * len(core)), observations.names(core)
            expected = f"|N(u) △ K| ≤ {most} for each u in {where}, K = {members}"
            raise Fault(Check.CORE_GOOD, expected, f"up to {goodness * len(core)}", vertex=center)

        observations.count(Check.CORE_CLEAN, nontrivial=cleaned != around[center])
        if core != cleaned:
            size = len(around[center])
            expected = (
                f"{where} to be {observations.names(cleaned)}: of its {size} neighbours, Clean"
                f" keeps those that differ in at most {int(parameters.alpha * size)}, and gives up"
                f" on discarding over {int(parameters.beta * size)}"
            )
            actual = observations.difference(core, cleaned)
            raise Fault(Check.CORE_CLEAN, expected, actual, vertex=center)
        if goodness:
            observations.reach(Situation.FLAWED_CORE, len(core))
            self._record_limits(around, center, core)
        self._record_history(around, center, core)

    def _record_limits(self, around: LiveNeighbourhoods, center: int, core: frozenset[int]) -> None:
        """Which of Clean's limits this centre sat on, now or in the graph as it was given."""
        reach, beta, size = self._observations.reach, self._parameters.beta, len(around[center])
        for u in around[center] - core:
            reach(Situation.DISCARDED_DEGREE, len(around[u]) - 1)
        excesses = self._excesses(around, center)
        if 0 in excesses:
            reach(Situation.MEMBER_AT_LIMIT, size)
        if 1 in excesses:
            reach(Situation.MEMBER_PAST_LIMIT, size)
        if size - len(core) == int(beta * size) > 0:
            reach(Situation.DISCARDS_AT_LIMIT, size)
            first_size = len(self._initial[center])
            discards = sum(excess > 0 for excess in self._excesses(self._initial, center))
            if discards == int(beta * first_size) + 1:
                reach(Situation.DISCARDS_PAST_LIMIT, first_size)

    def _excesses(self, around: LiveNeighbourhoods, center: int) -> list[int]:
        """For each member of N(center), its flaws less the most that Clean tolerates."""
        near = around[center]
        tolerance = int(self._parameters.alpha * len(near))
        return [flaw_count(around[u], near) - tolerance for u in near]

    def _record_history(
        self, around: LiveNeighbourhoods, center: int, core: frozenset[int]
    ) -> None:
        """Record whether deletions shaped the core. One that became very good is easy to miss."""
        initial, bound, is_late = self._initial, self._parameters.epsilon**2, False
        if len(core) > 1 and any(len(around[u]) < len(initial[u]) for u in around[center]):
            self._observations.reach(Situation.CORE_AFTER_DELETIONS, len(core))
            is_late = any(
                average_goodness(around, it) <= bound < average_goodness(initial, it)
                for it in {core, frozenset(around[center])}
            )
        self._observations.count(Check.NO_MISSED_ATOM, nontrivial=is_late)
        if is_late:
            self._observations.reach(Situation.LATE_CLUSTER, len(core))
