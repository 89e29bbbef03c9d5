"""What a clustering alone shows of atom steps.

Until a step touches a component with an ε²-good-on-average cluster, that cluster exists. So the
first step there is an atom step on the untouched component, from one of a few possible cores.
"""

from dataclasses import dataclass
from functools import lru_cache

from atompivot import Parameters
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.judges.inclusions import InclusionJudge
from atompivot_verify.conformance.judges.missed_atoms import missed
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.judges.standing_clusters import StandingClusters
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.situations import Situation
from atompivot_verify.spec.atom_rule import GrowingAtom
from atompivot_verify.spec.definitions import Partition, clean, step_cost


@dataclass(frozen=True)
class _Opening:
    """The possible first atoms of a component, each expanded as far as no order matters."""

    very_good: frozenset[int]
    atoms: tuple[GrowingAtom, ...]
    is_flawed: bool


def judge_atom_outputs(
    probe: Probe, clusters: Partition, settings: Settings, observations: Observations
) -> None:
    cluster_of = {v: cluster for cluster in clusters for v in cluster}
    inclusions, miss = InclusionJudge(probe, settings, observations), None
    for opening in _openings(probe, settings.parameters):
        observations.count(Check.ATOM_WHOLE, nontrivial=opening.is_flawed)
        if opening.is_flawed:
            observations.reach(Situation.WHOLE_CLUSTER, len(opening.very_good))
        atom, *others = opening.atoms
        if not any(_may_become(it, cluster_of[min(it.members)]) for it in opening.atoms):
            parts = sorted({cluster_of[v] for v in opening.very_good}, key=len)
            actual = f"no cluster that an atom step gives, but {observations.names(parts[0])}"
            miss = missed(Check.ATOM_WHOLE, opening.very_good, probe.around, actual, observations)
        elif not others and not atom.qualifying():
            inclusions.observe_probabilities(atom, atom.members, cluster_of[min(atom.members)])
    observations.judge_miss(Check.ATOM_WHOLE, probe.graph.n, miss)


def _may_become(atom: GrowingAtom, cluster: frozenset[int]) -> bool:
    if not atom.members <= cluster:
        return False
    return atom.links.keys() >= cluster - atom.members or bool(atom.qualifying())


@lru_cache(maxsize=1)
def _openings(probe: Probe, parameters: Parameters) -> list[_Opening]:
    around, openings = probe.around, []
    search, found = StandingClusters(around, parameters), dict[int, frozenset[int]]()
    for group in search.changed_groups():
        start = probe.components[min(group.near)][0]
        if start not in found and (cluster := search.very_good_in(group)):
            found[start] = cluster
    for start, very_good in found.items():
        starts = dict.fromkeys(around[v] for v in probe.components[start])
        cores = dict.fromkeys(clean(around, it, parameters.alpha, parameters.beta) for it in starts)
        atoms = {}
        for core in filter(None, cores):
            atom = GrowingAtom(around, core, parameters.margin)
            while len(qualifying := atom.qualifying()) == 1:
                atom.absorb(qualifying[0])
            atoms[atom.members] = atom
        is_flawed = step_cost(around, very_good) > 0
        openings.append(_Opening(very_good, tuple(atoms.values()), is_flawed))
    return openings
