"""Replaying a trace, step by step, against the graph that remains."""

from collections.abc import Sequence

from atompivot import AtomStep, PivotStep
from atompivot.algorithm.steps import Step
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.judges.atom_steps import AtomJudge
from atompivot_verify.conformance.judges.inclusions import InclusionJudge
from atompivot_verify.conformance.judges.missed_atoms import MissJudge
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.judges.remaining import Remaining
from atompivot_verify.conformance.judges.uniformity import UniformityJudge
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.situations import Situation
from atompivot_verify.spec.possible_atoms import PossibleAtom


class TraceJudge:
    """The judge of one run's steps, whose clusters are already known to be a partition."""

    def __init__(self, probe: Probe, settings: Settings, observations: Observations) -> None:
        self._probe, self._observations = probe, observations
        self._has_atoms = settings.kind.takes_atom_steps
        self._remaining = Remaining(probe.around)
        self._around = self._remaining.around
        self._uniformity = UniformityJudge(probe, self._around, observations)
        self._inclusions = InclusionJudge(probe, settings, observations)
        self._misses = MissJudge(self._around, settings.parameters, observations)
        self._atoms = AtomJudge(probe.around, settings.parameters, observations)

    def judge(self, steps: Sequence[Step]) -> None:
        for number, step in enumerate(steps, 1):
            if self._takes_isolated_vertex(step):
                self._remaining.delete_vertices(step.cluster)
                continue
            try:
                self._judge_step(number, step)
            except Fault as fault:
                fault.expected = f"in step {number}, {fault.expected}"
                raise
            self._remove(step.cluster)
        if self._has_atoms:
            self._observations.judge_miss(
                Check.NO_MISSED_ATOM, self._probe.graph.n, self._misses.miss
            )

    def _takes_isolated_vertex(self, step: Step) -> bool:
        """Whether the step is one of the ways in which an isolated vertex may leave at any time."""
        if len(step.cluster) != 1:
            return False
        [v] = step.cluster
        if isinstance(step, PivotStep):
            is_proper = step.pivot == v
        elif isinstance(step, AtomStep):
            is_proper = step.center == v and step.core == step.cluster and not step.absorbed
        else:
            is_proper = True
        return is_proper and len(self._around[v]) == 1

    def _judge_step(self, number: int, step: Step) -> None:
        if isinstance(step, PivotStep):
            self._judge_pivot(number, step)
        elif isinstance(step, AtomStep) and self._has_atoms:
            self._judge_atom(step)
        else:
            actual = f"another kind of step, which removed {self._observations.names(step.cluster)}"
            vertex = min(step.cluster, default=None)
            raise Fault(Check.PIVOT_NEIGHBOURHOOD, "a pivot step", actual, vertex=vertex)

    def _judge_pivot(self, number: int, step: PivotStep) -> None:
        observations, pivot = self._observations, step.pivot
        near = self._around.get(pivot)
        if near is None:
            actual = f"{observations.name(pivot)}, which an earlier step removed"
            raise Fault(Check.PIVOT_NEIGHBOURHOOD, "a remaining pivot", actual, vertex=pivot)
        observations.count(Check.PIVOT_NEIGHBOURHOOD, nontrivial=True)
        if step.cluster != near:
            expected = f"the cluster N({observations.name(pivot)}) = {observations.names(near)}"
            actual = observations.difference(step.cluster, frozenset(near))
            raise Fault(Check.PIVOT_NEIGHBOURHOOD, expected, actual, vertex=pivot)
        observations.reach(Situation.PIVOT_CLUSTER, len(near))
        self._uniformity.observe(pivot)
        if self._has_atoms:
            self._misses.judge_no(f"a pivot step at {observations.name(pivot)} in step {number}")

    def _judge_atom(self, step: AtomStep) -> None:
        atom = self._atoms.judge(self._around, PossibleAtom(step.center, step.core, step.absorbed))
        self._observations.count(Check.ATOM_CLUSTER, nontrivial=bool(atom.links))
        allowed = atom.members | step.cluster.intersection(atom.links)
        if step.cluster != allowed:
            expected = (
                f"the expanded atom and chosen neighbours, {self._observations.names(allowed)}"
            )
            actual = self._observations.difference(step.cluster, allowed)
            raise Fault(Check.ATOM_CLUSTER, expected, actual, vertex=step.center)
        if atom.links:
            self._inclusions.observe(atom, step.core, self._around[step.center], step.cluster)

    def _remove(self, cluster: frozenset[int]) -> None:
        changed = self._remaining.delete_vertices(cluster) | cluster
        self._misses.touch(changed)
        self._uniformity.discard(changed)
