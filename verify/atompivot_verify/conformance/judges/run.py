"""One run's answer, put before every judge that applies."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache, partial

from atompivot import Parameters
from atompivot.base.garbage_collection import garbage_collection_paused
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.judges import pivot_outputs
from atompivot_verify.conformance.judges.atom_outputs import OutputJudge
from atompivot_verify.conformance.judges.costs import CostSample
from atompivot_verify.conformance.judges.observations import RATIO_BUDGET, Observations
from atompivot_verify.conformance.judges.trace import TraceJudge
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.situations import Situation
from atompivot_verify.solutions.clusterings import Answer
from atompivot_verify.spec.definitions import Partition, cost


class Purpose(Enum):
    """What a stage measures, beyond the checks that apply to every run."""

    NOTHING_MORE = auto()
    DISTRIBUTION = auto()
    CONTENTION = auto()
    HUBS = auto()
    COST = auto()


@dataclass(frozen=True)
class RunJudge:
    """The judge of the answers on one graph, wherever they come from.

    A ``sample`` collects their costs, for a test with the error probability ``ratio_error``.
    """

    settings: Settings
    observations: Observations
    probe: Probe
    sample: CostSample | None = None
    ratio_error: float = RATIO_BUDGET
    purpose: Purpose = Purpose.NOTHING_MORE

    def judge(self, answer: Answer) -> list[Fault]:
        """The faults in this answer, and the frequencies that it makes implausible."""
        self.observations.count(Check.RUNS, nontrivial=True)
        self.observations.count(Check.CLUSTERING, nontrivial=self.probe.graph.n > 1)
        self._record_sizes(answer.clusters)
        self.observations.sightings.begin_run(self.probe.origins)
        with garbage_collection_paused():
            return [*self._faults(answer), *self.observations.alarms()]

    def count_unanswered(self, fault: Fault) -> None:
        """Count a run that gave no clustering to judge."""
        self.observations.count(Check.RUNS, nontrivial=True)
        if fault.check is Check.CLUSTERING:
            self.observations.count(Check.CLUSTERING, nontrivial=True)

    def _record_sizes(self, clusters: Partition) -> None:
        observations = self.observations
        record_graph(self.probe, observations)
        observations.reach(Situation.CLUSTER, max(map(len, clusters), default=0))
        if self.sample:
            largest = max(map(len, self.probe.components), default=0)
            observations.reach(Situation.SOLVED_COMPONENT, largest)
            observations.reach(Situation.COSTED_COMPONENT, largest)

    def _faults(self, answer: Answer) -> Iterator[Fault]:
        for judge in self._judges(answer):
            try:
                judge()
            except Fault as fault:
                yield fault

    def _judges(self, answer: Answer) -> Iterator[Callable[[], None]]:
        settings, probe, observations = self.settings, self.probe, self.observations
        cluster_of = {v: cluster for cluster in answer.clusters for v in cluster}
        if settings.traced:
            yield partial(TraceJudge(probe, settings, observations).judge, answer.steps)
        if settings.kind.is_plain_pivot or (
            settings.kind.takes_atom_steps and _is_calm(probe, settings.parameters)
        ):
            yield partial(self._judge_as_pivot, answer.clusters, cluster_of)
        elif settings.kind.takes_atom_steps and not settings.traced:
            yield OutputJudge(probe, cluster_of, settings, observations).judge
        if self.sample:
            self.sample.add(cost(probe.graph, answer.clusters))
            if settings.kind.is_exact:
                yield partial(self.sample.judge_optimal, observations)
            if settings.ratio is not None:
                ratio, error = settings.ratio, self.ratio_error
                yield partial(self.sample.judge_ratio, ratio, error, observations)

    def _judge_as_pivot(
        self, clusters: Partition, cluster_of: Mapping[int, frozenset[int]]
    ) -> None:
        pivot_outputs.judge_producible(self.probe.around, cluster_of, self.observations)
        if self.purpose is Purpose.DISTRIBUTION:
            pivot_outputs.judge_distribution(self.probe, clusters, self.observations)
        elif self.purpose is Purpose.CONTENTION:
            pivot_outputs.judge_contention(self.probe, clusters, self.observations)
        elif self.purpose is Purpose.HUBS:
            pivot_outputs.judge_hubs(self.probe, clusters, self.observations)


@lru_cache(maxsize=1)
def _is_calm(probe: Probe, parameters: Parameters) -> bool:
    return pivot_outputs.has_only_flawless_atoms(probe.around, parameters)


def record_graph(probe: Probe, observations: Observations) -> None:
    """Record the sizes of a graph that the implementation has dealt with."""
    observations.reach(Situation.VERTICES, probe.graph.n)
    observations.reach(Situation.EDGES, probe.graph.m)
    observations.reach(Situation.DEGREE, probe.largest_degree)
