"""A dynamic finder's answers, round by round."""

from collections.abc import Iterable

from atompivot import Atom, Parameters
from atompivot_verify.conformance.judges.cores import CoreJudge
from atompivot_verify.conformance.judges.missed_atoms import MissJudge
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.judges.remaining import Remaining
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.instances.adversaries import GameFinder


class JudgedFinder:
    """A finder that passes each call on to another, and judges what that one answers."""

    def __init__(
        self, finder: GameFinder, probe: Probe, parameters: Parameters, observations: Observations
    ) -> None:
        self.remaining = Remaining(probe.around)
        self.misses = MissJudge(self.remaining.around, parameters, observations)
        self._cores = CoreJudge(probe.around, parameters, observations)
        self._finder, self._rounds = finder, 0

    def find(self) -> Atom | None:
        self._rounds += 1
        if (atom := self._finder.find()) is None:
            self.misses.judge_no(f"none in round {self._rounds}")
        else:
            self._cores.judge(self.remaining.around, atom.center, atom.core)
        return atom

    def delete_vertices(self, vertices: Iterable[int]) -> None:
        deleted = frozenset(vertices)
        self._finder.delete_vertices(deleted)
        self.misses.touch(self.remaining.delete_vertices(deleted) | deleted)

    def delete_edge(self, u: int, v: int) -> None:
        self._finder.delete_edge(u, v)
        self.remaining.delete_edge(u, v)
        self.misses.touch((u, v))
