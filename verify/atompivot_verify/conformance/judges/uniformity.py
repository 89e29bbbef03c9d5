"""The statistics of which vertex is the pivot.

Given the steps so far, and given that the pivot is not isolated and lies in a certain component
of the input, it is uniform among the vertices of which that is true. So it falls in any set of
them with a known probability, whenever isolated vertices leave.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator

from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.spec.definitions import LiveNeighbourhoods

# The tests on degrees read every candidate at every step.
_MOST_DEGREES_READ = 300

Event = tuple[str, int, bool]
"""A description, the number of candidates that fit it, and whether the pivot does."""


class UniformityJudge:
    """The judge of one run's pivots. The caller keeps ``around``, what remains, up to date."""

    def __init__(
        self, probe: Probe, around: LiveNeighbourhoods, observations: Observations
    ) -> None:
        self._probe, self._around, self._observations = probe, around, observations
        # These two go by the least vertex of each component.
        self._candidates: dict[int, list[int]] = {}
        self._latest_pivot: dict[int, int] = {}
        # The previous pivot's rank, and whether that was in the lower half.
        self._previous: tuple[int, bool] | None = None

    def observe(self, pivot: int) -> None:
        component = self._probe.component_of[pivot]
        start = component[0]
        which = "a later" if start in self._candidates else "the first"
        if start not in self._candidates:
            self._candidates[start] = [v for v in component if self._is_linked(v)]
        candidates = self._candidates[start]
        # Between the two ends of a lone edge the choice changes nothing.
        self._observations.count(Check.PIVOT_UNIFORM, nontrivial=len(candidates) > 2)
        for fits, count, happened in (
            *self._by_rank(bisect_left(candidates, pivot), len(candidates)),
            *self._by_degree(pivot, candidates),
            *self._by_order(pivot, start, candidates),
        ):
            event, chance = f"{which} pivot in a component {fits}", count / len(candidates)
            self._observations.observe(
                Check.PIVOT_UNIFORM, event, chance, hits=happened, vertex=pivot
            )

    def discard(self, changed: Iterable[int]) -> None:
        """Drop those of these vertices that the latest step removed or isolated."""
        for v in changed:
            candidates = self._candidates.get(self._probe.component_of[v][0])
            if candidates and not self._is_linked(v):
                rank = bisect_left(candidates, v)
                if candidates[rank : rank + 1] == [v]:
                    del candidates[rank]

    def _is_linked(self, v: int) -> bool:
        return len(self._around.get(v, ())) > 1

    def _by_rank(self, rank: int, count: int) -> Iterator[Event]:
        half = count // 2
        yield "is its lowest-numbered vertex", 1, rank == 0
        yield "is its highest-numbered vertex", 1, rank == count - 1
        yield "is in its lower-numbered half", half, rank < half
        yield "is at an odd place in it", half, rank % 2 == 1
        if self._previous:
            last_rank, was_low = self._previous
            yield "has the previous pivot's place", int(last_rank < count), rank == last_rank
            size = half if was_low else count - half
            yield "is in the same half as the previous pivot", size, (rank < half) == was_low
        self._previous = rank, rank < half

    def _by_order(self, pivot: int, start: int, candidates: list[int]) -> Iterator[Event]:
        """Ties between random keys are broken by number, which makes pivots ascend or descend."""
        if (latest := self._latest_pivot.get(start)) is not None:
            lower = bisect_left(candidates, latest)
            yield "is numbered lower than the one before it", lower, pivot < latest
        self._latest_pivot[start] = pivot

    def _by_degree(self, pivot: int, candidates: list[int]) -> Iterator[Event]:
        if len(candidates) <= _MOST_DEGREES_READ:
            around, initial = self._around, self._probe.around
            degrees, own = [len(around[v]) for v in candidates], len(around[pivot])
            yield "has the greatest degree", degrees.count(max(degrees)), own == max(degrees)
            yield "has the least degree", degrees.count(min(degrees)), own == min(degrees)
            hit = sum(len(around[v]) < len(initial[v]) for v in candidates)
            yield "has lost a neighbour", hit, own < len(initial[pivot])
