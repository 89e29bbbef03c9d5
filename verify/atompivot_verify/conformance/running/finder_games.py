"""The games of Section 4, between an adversary and a dynamic atom finder."""

from collections.abc import Callable
from functools import partial
from random import Random

from atompivot import Graph
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import FailedRun, Fault
from atompivot_verify.conformance.judges.finder_rounds import JudgedFinder
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.judges.run import record_graph
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.running.findings import Findings
from atompivot_verify.conformance.running.stage_runner import Progress, is_due
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.subjects import FinderSubject
from atompivot_verify.conformance.subjects.stopwatch import Stopwatch
from atompivot_verify.conformance.workloads.games import DEGREE_ADVERSARIES, games
from atompivot_verify.instances.adversaries import ADVERSARIES, play

# A finder that skips whatever it may has reported a large gadget's cluster by then.
_MOST_ROUNDS_BY_DEGREE = 4


def play_games(
    subject: FinderSubject, settings: Settings, progress: Progress | None = None
) -> Findings:
    findings = Findings(Observations(subject.first_vertex), settings, settings.stopping_checks)
    planned = list(games(settings))
    for index, game in enumerate(planned):
        stage = game.stage
        if is_due(stage, findings) and findings.batcher.batches(stage.probe, whole=True):
            attempt = partial(
                play_game,
                subject,
                settings,
                findings.observations,
                game.adversary,
                stage.probe,
                record_time=partial(findings.record_time, stage.rung),
            )
            findings.run(stage.probe, attempt, f"{settings.seed}/finder/{index}")
        if index + 1 == len(planned) or planned[index + 1].stage is not stage:
            stage.release()
        if progress:
            progress(index + 1, len(planned))
    return findings


def play_game(
    subject: FinderSubject,
    settings: Settings,
    observations: Observations,
    adversary: str,
    probe: Probe,
    seed: int,
    *,
    record_time: Callable[[Probe, Stopwatch], None] | None = None,
) -> list[FailedRun]:
    """The fault of one game, which ends at its first miss."""
    observations.count(Check.RUNS, nontrivial=True)
    try:
        with subject.game(probe, seed) as finder:
            judged = JudgedFinder(finder, probe, settings.parameters, observations)
            if adversary in DEGREE_ADVERSARIES:
                _play_by_degree(judged, adversary)
            else:
                # The adversary sees the finder's answers but not its random numbers.
                own_seed = Random(f"{seed}/adversary").getrandbits(32)
                bound = settings.parameters.epsilon**2
                for _ in play(probe.graph, judged, ADVERSARIES[adversary], bound, own_seed):
                    if judged.misses.miss:
                        break
        if record_time:
            record_time(probe, subject.stopwatch)
        record_graph(probe, observations)
        observations.judge_miss(Check.NO_MISSED_ATOM, probe.graph.n, judged.misses.miss)
    except Fault as fault:
        fault.actual += f", against the {adversary} adversary"
        return [FailedRun(fault, probe, seed, stderr=subject.stderr, adversary=adversary)]
    return []


def play_again(
    subject: FinderSubject, settings: Settings, adversary: str, graph: Graph, seed: int
) -> list[FailedRun]:
    """One game on its own, to show a failure again."""
    observations = Observations(subject.first_vertex, strict=True)
    probe = Probe("the saved graph", graph)
    return play_game(subject, settings, observations, adversary, probe, seed)


def _play_by_degree(judged: JudgedFinder, adversary: str) -> None:
    """Play a few rounds. Isolated vertices leave at once, so that none uses up a round."""
    around = judged.remaining.around
    for _ in range(_MOST_ROUNDS_BY_DEGREE):
        if isolated := [v for v, near in around.items() if len(near) == 1]:
            judged.delete_vertices(isolated)
        if not around:
            return
        atom = judged.find()
        if judged.misses.miss:
            return
        for deletion in [atom.core] if atom else DEGREE_ADVERSARIES[adversary](around):
            if isinstance(deletion, tuple):
                judged.delete_edge(*deletion)
            else:
                judged.delete_vertices(deletion)
