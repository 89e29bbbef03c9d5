"""The games of Section 4, between each adversary and a dynamic atom finder."""

from collections.abc import Collection
from functools import partial
from itertools import product
from random import Random

from atompivot import Graph
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import FailedRun, Fault
from atompivot_verify.conformance.judges.finder_rounds import judge_game
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.running.findings import Findings
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.subjects.finder import PythonFinder
from atompivot_verify.instances.adversaries import ADVERSARIES
from atompivot_verify.instances.families import FAMILIES, draw


def play_games(subject: PythonFinder, settings: Settings, stop_at: Collection[Check]) -> Findings:
    findings = Findings(Observations(subject.first_vertex), stop_at)
    rng = Random(f"{settings.seed}/finder")
    for _, family, adversary in product(range(2 * settings.effort), FAMILIES, ADVERSARIES):
        graph = draw(family, settings.parameters, rng.getrandbits(32))
        game = partial(play_game, subject, settings, findings.observations, adversary, graph)
        findings.run(game, str(rng.random()))
    return findings


def play_game(
    subject: PythonFinder,
    settings: Settings,
    observations: Observations,
    adversary: str,
    graph: Graph,
    seed: int,
) -> list[FailedRun]:
    probe = Probe("a finder's game", graph)
    try:
        rounds = subject.rounds(graph, ADVERSARIES[adversary], seed)
        judge_game(probe, rounds, settings.parameters, observations)
    except Fault as fault:
        fault.actual += f", against the {adversary} adversary"
        return [FailedRun(fault, probe, seed, stderr=subject.stderr, adversary=adversary)]
    return []
