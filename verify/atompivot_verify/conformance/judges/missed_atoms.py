"""Whether a finder says no, or a pivot step is taken, while a cluster must still be found."""

from collections.abc import Iterable
from collections.abc import Set as AbstractSet

from atompivot import Parameters
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.judges.standing_clusters import Group, StandingClusters
from atompivot_verify.spec.definitions import LiveNeighbourhoods, flaw_count
from atompivot_verify.spec.mostly_good import SearchTooLongError


class MissJudge:
    """The judge of one run's misses. ``miss`` is its first, which ends the search."""

    def __init__(
        self, around: LiveNeighbourhoods, parameters: Parameters, observations: Observations
    ) -> None:
        self.miss: Fault | None = None
        self._around, self._observations = around, observations
        self._clusters = StandingClusters(around, parameters)

    def touch(self, vertices: Iterable[int]) -> None:
        """These vertices have lost neighbours, or are gone."""
        self._clusters.touch(vertices)

    def judge_no(self, actual: str) -> None:
        """Look for what was missed when ``actual`` happened in place of an atom."""
        if self.miss:
            return
        observations, around = self._observations, self._around
        observations.count(Check.NO_MISSED_ATOM, nontrivial=False)
        for group in self._clusters.changed_groups():
            if observations.weaker_promise is None:
                observations.weaker_promise = self._mostly_good_miss(group)
            if cluster := self._clusters.very_good_in(group):
                self.miss = missed(Check.NO_MISSED_ATOM, cluster, around, actual, observations)
                return

    def _mostly_good_miss(self, group: Group) -> str | None:
        try:
            cluster = self._clusters.mostly_good_in(group)
        except SearchTooLongError:
            size = len(group.near)
            return f"it passed over some {size} vertices that may be a mostly ε-good cluster"
        if cluster is None:
            return None
        return f"it passed over a mostly ε-good cluster of {len(cluster)} vertices"


def missed(
    check: Check,
    cluster: AbstractSet[int],
    around: LiveNeighbourhoods,
    actual: str,
    observations: Observations,
) -> Fault:
    """The fault of passing over this ε²-good-on-average ``cluster``."""
    flaws = sum(flaw_count(around[u], cluster) for u in cluster)
    expected = (
        f"an atom, as {observations.names(cluster)} is ε²-good-on-average"
        f" (its members' |N(u) △ C| add up to {flaws})"
    )
    return Fault(check, expected, actual, vertex=min(cluster))
