"""What a clustering alone shows of atom-pivot: whether some run gives it, and some of the coins."""

from collections.abc import Mapping
from functools import lru_cache

from atompivot import Parameters
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.judges.atom_steps import AtomJudge
from atompivot_verify.conformance.judges.explanations import Explanation, Move
from atompivot_verify.conformance.judges.inclusions import InclusionJudge
from atompivot_verify.conformance.judges.missed_atoms import missed
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.judges.positions import Cluster, Position
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.situations import Situation


class OutputJudge:
    """The judge of one clustering, component by component."""

    def __init__(
        self,
        probe: Probe,
        cluster_of: Mapping[int, Cluster],
        settings: Settings,
        observations: Observations,
    ) -> None:
        self._probe, self._cluster_of = probe, cluster_of
        self._settings, self._observations = settings, observations
        self._atoms = AtomJudge(probe.around, settings.parameters, observations)
        self._confirmed = _confirmed_atoms(probe, observations)

    def judge(self) -> None:
        miss = None
        for start in _starts(self._probe, self._settings.parameters):
            miss = self._explain(start) or miss
            self._count_coins(start)
        self._observations.judge_miss(Check.ATOM_WHOLE, self._probe.graph.n, miss)

    def _explain(self, start: Position) -> Fault | None:
        """Raise a fault if no run gives the clusters. Return one if only a run with a miss does."""
        observations, rule = self._observations, self._settings.inclusion
        legal = Explanation(start, self._cluster_of, rule, may_miss=False)
        if legal.moves is not None:
            self._confirm(legal.moves)
            return None
        lenient = Explanation(start, self._cluster_of, rule, may_miss=True)
        if not legal.is_exhaustive and (lenient.moves or not lenient.is_exhaustive):
            observations.undecided.update((Check.ATOM_OUTPUT, Check.ATOM_WHOLE))
            return None
        if lenient.moves is None and lenient.is_exhaustive:
            observations.count(Check.ATOM_OUTPUT, nontrivial=True)
            raise self._unexplained(start, lenient.dead_end)
        observations.count(Check.ATOM_WHOLE, nontrivial=True)
        for position, cluster, atom in lenient.moves or ():
            if atom is None and position.very_good:
                actual = f"no such run, but one with a pivot step at {observations.names(cluster)}"
                return missed(
                    Check.ATOM_WHOLE, position.very_good, position.around, actual, observations
                )
        # The search with misses was cut off, so the excuse for a miss may apply.
        unexplained = self._unexplained(start, legal.dead_end)
        unexplained.check = Check.ATOM_WHOLE
        return unexplained

    def _confirm(self, moves: list[Move]) -> None:
        """Count a legal run. Its atoms go before the judge of atom steps, to record situations."""
        observations, largest_very_good = self._observations, 0
        for position, _, atom in moves:
            if atom is None:
                continue
            largest_very_good = max(largest_very_good, len(position.very_good or ()))
            if (position, atom) in self._confirmed:
                continue
            self._confirmed.add((position, atom))
            if not position.could_pivot_take(atom):
                try:
                    self._atoms.judge(position.around, position.atoms[atom])
                except Fault as fault:
                    raise RuntimeError(f"the search found an illegal atom: {fault}") from None
        observations.count(Check.ATOM_OUTPUT, nontrivial=bool(moves))
        observations.count(Check.ATOM_WHOLE, nontrivial=largest_very_good > 0)
        observations.reach(Situation.WHOLE_CLUSTER, largest_very_good)

    def _count_coins(self, start: Position) -> None:
        """Count the inclusions of the steps that the output shows, whatever their coins gave.

        To count the coins of just those outputs that have one explanation would bias them.
        """
        cluster_of, certain = self._cluster_of, [start]
        for position in certain:
            if position.is_calm:
                continue
            for members in position.telltale_atoms:
                center, core, _ = position.atoms[members]
                if members <= cluster_of[center] and position.grown(members).links:
                    # A judge for each step, as the order of steps in other components is unknown.
                    InclusionJudge(self._probe, self._settings, self._observations).observe(
                        position.grown(members), core, position.around[center], cluster_of[center]
                    )
            some_step = next(iter(position.atoms or position.pivot_clusters), ())
            for cluster in {cluster_of[v] for v in some_step}:
                if position.around.keys() >= cluster and position.is_surely_first(cluster):
                    certain += position.after(cluster)

    def _unexplained(self, start: Position, dead_end: Position) -> Fault:
        """The fault of a search that got stuck, with the legal step that comes nearest."""
        observations = self._observations
        cluster = max((self._cluster_of[v] for v in dead_end.around), key=len)
        steps = dict.fromkeys(dead_end.around.values(), "the neighbourhood")
        steps |= dict.fromkeys(dead_end.atoms, "the expanded atom")
        nearest = min(steps, key=lambda it: (len(it ^ cluster), it not in dead_end.atoms))
        when = "at the start"
        if dead_end is not start:
            when = f"once only {observations.names(dead_end.around)} remain"
        actual = (
            f"no such run: {when}, no step leads on. The nearest to the cluster"
            f" {observations.names(cluster)} takes {steps[nearest]} {observations.names(nearest)}"
        )
        if nearest != cluster:
            actual += f", and the cluster is {observations.difference(cluster, nearest)}"
        expected = "an order of pivot steps and atom steps that gives these clusters"
        return Fault(Check.ATOM_OUTPUT, expected, actual, vertex=min(start.around))


@lru_cache(maxsize=1)
def _starts(probe: Probe, parameters: Parameters) -> list[Position]:
    """The first position of each component."""
    known: dict[Cluster, Position] = {}
    graphs = ({v: probe.around[v] for v in component} for component in probe.components)
    return [Position(around, parameters, known) for around in graphs]


@lru_cache(maxsize=1)
def _confirmed_atoms(probe: Probe, observations: Observations) -> set[tuple[Position, Cluster]]:
    """The atoms of this graph that these observations have counted already."""
    return set()
