"""Whether an atom step keeps to the rules, up to its coins."""

from atompivot import Parameters
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.judges.cores import CoreJudge
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.situations import Situation
from atompivot_verify.spec.atom_rule import GrowingAtom
from atompivot_verify.spec.definitions import LiveNeighbourhoods, Neighbourhoods
from atompivot_verify.spec.possible_atoms import PossibleAtom


class AtomJudge:
    """The judge of the atoms in what remains of the graph ``initial``."""

    def __init__(
        self, initial: Neighbourhoods, parameters: Parameters, observations: Observations
    ) -> None:
        self._initial, self._parameters, self._observations = initial, parameters, observations
        self._cores = CoreJudge(initial, parameters, observations)

    def judge(self, around: LiveNeighbourhoods, claimed: PossibleAtom) -> GrowingAtom:
        """The expanded atom, if Clean and expansion may give it in the way that is claimed."""
        observations = self._observations
        self._cores.judge(around, claimed.center, claimed.core)
        atom = GrowingAtom(around, claimed.core, self._parameters.margin)
        qualified_at_first = set(atom.qualifying())
        for v in claimed.absorbed:
            if v not in atom.links or atom.surplus(v) <= 0:
                expected = f"vertex {observations.name(v)} not absorbed: {_shares_text(atom, v)}"
                raise Fault(Check.EXPANSION_LEGAL, expected, "absorbed", vertex=claimed.center)
            met = {
                Situation.JUST_ABSORBED: atom.surplus(v) == 1,
                Situation.ABSORBED_IN_TURN: v not in qualified_at_first,
                Situation.ABSORBED_AFTER_DELETIONS: len(around[v]) < len(self._initial[v]),
                Situation.DISCARD_ABSORBED: v in around[claimed.center],
            }
            for situation, is_met in met.items():
                if is_met:
                    observations.reach(situation, len(atom.members))
            atom.absorb(v)
        surplus, v = max(((atom.surplus(v), v) for v in atom.links), default=(-1, 0))
        # A rule that is too lenient shows only at a vertex that just fails to qualify.
        observations.count(Check.EXPANSION_LEGAL, nontrivial=surplus == 0)
        observations.count(Check.EXPANSION_COMPLETE, nontrivial=bool(claimed.absorbed))
        if surplus > 0:
            expected = f"vertex {observations.name(v)} absorbed: {_shares_text(atom, v)}"
            raise Fault(Check.EXPANSION_COMPLETE, expected, "not absorbed", vertex=claimed.center)
        if surplus == 0:
            observations.reach(Situation.JUST_NOT_ABSORBED, len(atom.members))
        if not qualified_at_first <= atom.members:
            observations.reach(Situation.DISQUALIFIED, len(atom.members))
        if atom.links:
            observations.reach(Situation.ATOM_WITH_NEIGHBOUR, len(atom.members))
            degree = max(len(around[u]) - 1 for u in atom.links)
            observations.reach(Situation.UNABSORBED_DEGREE, degree)
        observations.sightings.end_step(claimed.center)
        return atom


def _shares_text(atom: GrowingAtom, v: int) -> str:
    if v not in atom.links:
        return "it is not a remaining neighbour outside the atom"
    size, links, others = len(atom.members), atom.links[v], atom.others(v)
    return f"β_v = {links}/{size} and α_v = {others}/{size}, which counts the vertex itself"
