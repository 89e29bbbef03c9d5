"""A dynamic finder's answers, round by round."""

from collections.abc import Iterable, Iterator

from atompivot import Parameters
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.judges.cores import judge_core
from atompivot_verify.conformance.judges.missed_atoms import is_newly_very_good, missed
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.instances.adversaries import Round
from atompivot_verify.spec.finder_game import missed_cluster


def judge_game(
    probe: Probe, rounds: Iterable[Round], parameters: Parameters, observations: Observations
) -> None:
    """Judge the rounds of one game, up to its first miss."""
    observations.count(Check.RUNS, nontrivial=True)
    miss = next(_misses(probe, rounds, parameters, observations), None)
    observations.judge_miss(Check.NO_MISSED_ATOM, probe.graph.n, miss)


def _misses(
    probe: Probe, rounds: Iterable[Round], parameters: Parameters, observations: Observations
) -> Iterator[Fault]:
    for number, turn in enumerate(rounds, 1):
        if (atom := turn.answer) is None:
            observations.count(Check.NO_MISSED_ATOM, nontrivial=False)
            if cluster := missed_cluster(turn.around, parameters, excuse_isolated=True):
                actual = f"none in round {number}"
                yield missed(Check.NO_MISSED_ATOM, cluster, turn.around, actual, observations)
        else:
            judge_core(turn.around, atom.center, atom.core, parameters, observations)
            created = is_newly_very_good(atom.core, probe.around, turn.around, parameters)
            observations.count(Check.NO_MISSED_ATOM, nontrivial=created)
