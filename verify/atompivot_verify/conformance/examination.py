"""One run of an implementation, put before every judge that applies."""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from atompivot import Graph
from atompivot_verify.conformance.answers import Answer
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.evidence import RATIO_BUDGET, Evidence, Extent, Fault
from atompivot_verify.conformance.judges import pivot_outputs
from atompivot_verify.conformance.judges.atom_outputs import judge_atom_outputs
from atompivot_verify.conformance.judges.costs import CostSample
from atompivot_verify.conformance.judges.trace import TraceJudge
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.results import Verdict
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.stages import Purpose
from atompivot_verify.conformance.subjects import Subject
from atompivot_verify.spec.definitions import Partition, cost


@dataclass(frozen=True)
class Incident:
    """A fault, and the run that showed it."""

    fault: Fault
    probe: Probe
    seed: int
    clusters: Partition | None = None
    stderr: str = ""


@dataclass(frozen=True)
class Examination:
    """The runs on one graph. A ``sample`` collects costs, for a test with error ``ratio_error``."""

    subject: Subject
    settings: Settings
    evidence: Evidence
    probe: Probe
    sample: CostSample | None = None
    ratio_error: float = RATIO_BUDGET
    purpose: Purpose = Purpose.NOTHING_MORE
    record_time: Callable[[Graph, float], None] = lambda graph, seconds: None

    def run(self, seed: int) -> list[Incident]:
        self.evidence.count(Check.RUNS, nontrivial=True)
        start = time.monotonic()
        try:
            answer = self.subject.answer(self.probe, seed)
        except Fault as fault:
            if fault.check is Check.CLUSTERING:
                self.evidence.count(Check.CLUSTERING, nontrivial=True)
            if fault.verdict is Verdict.TIMED_OUT:
                fault.actual += self._advice_on_size()
            return [Incident(fault, self.probe, seed, None, self.subject.stderr)]
        self.record_time(self.probe.graph, time.monotonic() - start)
        self.evidence.count(Check.CLUSTERING, nontrivial=self.probe.graph.n > 1)
        self._record_sizes(answer.clusters)
        faults = [*self._faults(answer), *self.evidence.alarms()]
        return [
            Incident(it, self.probe, seed, answer.clusters, self.subject.stderr) for it in faults
        ]

    def _advice_on_size(self) -> str:
        smaller = (n for n in self.evidence.answered_sizes if n < self.probe.graph.n)
        most = max(smaller, default=0)
        return f", though it answered for n = {most}: try --max-vertices {most}" if most else ""

    def _record_sizes(self, clusters: Partition) -> None:
        probe, evidence = self.probe, self.evidence
        evidence.answered_sizes.add(probe.graph.n)
        evidence.reach(Extent.DEGREE, probe.largest_degree)
        evidence.reach(Extent.CLUSTER, max(map(len, clusters), default=0))
        if self.sample:
            evidence.reach(Extent.COSTED_COMPONENT, max(map(len, probe.components), default=0))

    def _faults(self, answer: Answer) -> Iterator[Fault]:
        for judge in self._judges(answer):
            try:
                judge()
            except Fault as fault:
                yield fault

    def _judges(self, answer: Answer) -> Iterator[Callable[[], None]]:
        settings, probe, evidence = self.settings, self.probe, self.evidence
        if settings.traced:
            yield partial(TraceJudge(probe, settings, evidence).judge, answer.steps)
        elif settings.kind == "atom-pivot":
            yield partial(judge_atom_outputs, probe, answer.clusters, settings.parameters, evidence)
        if settings.kind == "pivot" or (
            settings.kind == "atom-pivot"
            and (
                self.purpose is Purpose.HUBS  # A star has no atom until its hub has left.
                or pivot_outputs.has_only_flawless_atoms(probe, settings.parameters)
            )
        ):
            yield partial(self._judge_as_pivot, answer.clusters)
        if self.sample:
            self.sample.add(cost(probe.graph, answer.clusters))
            if settings.kind == "exact":
                yield partial(self.sample.judge_optimal, evidence)
            if settings.ratio is not None:
                yield partial(self.sample.judge_ratio, settings.ratio, self.ratio_error, evidence)

    def _judge_as_pivot(self, clusters: Partition) -> None:
        pivot_outputs.judge_producible(self.probe, clusters, self.evidence)
        if self.purpose is Purpose.DISTRIBUTION:
            pivot_outputs.judge_distribution(self.probe, clusters, self.evidence)
        elif self.purpose is Purpose.HUBS:
            pivot_outputs.judge_hubs(self.probe, clusters, self.evidence)


def run_again(
    subject: Subject,
    settings: Settings,
    check: Check,
    graph: Graph,
    seed: int,
    evidence: Evidence | None = None,
) -> list[Incident]:
    """One run on its own, to show again a failure of ``check`` that needs no statistics."""
    probe = Probe("the saved graph", graph)
    evidence = evidence or Evidence(subject.first_vertex, strict=True)
    examination = Examination(subject, settings, evidence, probe)
    if check in (Check.OPTIMAL, Check.RATIO):
        examination = replace(examination, sample=CostSample(probe, settings.optimum_limit))
    return [it for it in examination.run(seed) if not it.fault.statistical]
