"""Validating a dynamic atom finder in the game of Section 4."""

import contextlib
import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import product
from random import Random

from atompivot import Atom, Graph, Parameters
from atompivot_verify.conformance.campaign import Findings
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.conclusion import conclude, failure_of
from atompivot_verify.conformance.evidence import Evidence, Fault
from atompivot_verify.conformance.examination import Incident
from atompivot_verify.conformance.judges.cores import judge_core
from atompivot_verify.conformance.judges.watch import is_newly_very_good, missed
from atompivot_verify.conformance.minimise import minimised
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.results import Failure, Validation, Verdict
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.subjects import Guarded, integers, name_of
from atompivot_verify.instances.adversaries import ADVERSARIES, Finder, Round, play
from atompivot_verify.instances.families import FAMILIES, draw
from atompivot_verify.spec.finder_game import missed_cluster

FinderFactory = Callable[[Graph, int], Finder]


def validate_finder(
    new_finder: FinderFactory,
    *,
    profile: str = "quick",
    preset: str = "paper",
    seed: int = 0,
    fail_fast: bool = False,
    shrink: bool = True,
) -> Validation:
    """Play each adversary against ``new_finder(graph, seed)`` on each structured family.

    A finder has ``find()``, ``delete_vertices(vertices)`` and ``delete_edge(u, v)``, like
    ``atompivot.AtomFinder``. It need not report isolated vertices. A correct one fails with
    probability at most 10⁻⁶.
    """
    settings = Settings(kind="finder", emits="atoms", profile=profile, preset=preset, seed=seed)
    findings = Findings(Evidence(Guarded.first_vertex), list(Check) if fail_fast else ())
    rng = Random(f"{seed}/finder")
    for _, family, adversary in product(range(2 * settings.effort), FAMILIES, ADVERSARIES):
        game = _Game(new_finder, settings.parameters, adversary, findings.evidence)
        graph = draw(family, settings.parameters, rng.getrandbits(32))
        findings.run(partial(game.run, graph), str(rng.random()))

    def describe(incident: Incident, seconds: float) -> Failure:
        strict = Evidence(Guarded.first_vertex, strict=True)
        game = _Game(new_finder, settings.parameters, incident.probe.name, strict)
        return failure_of(
            minimised(incident, game.run, seconds if shrink else 0), strict.first_vertex
        )

    return conclude(findings, settings, name_of(new_finder), (), describe)


@dataclass(frozen=True)
class _Game:
    new_finder: FinderFactory
    parameters: Parameters
    adversary: str
    evidence: Evidence

    def run(self, graph: Graph, seed: int) -> list[Incident]:
        """An incident's probe is named after the adversary, so that the game can be repeated."""
        probe, code = Probe(self.adversary, graph), Guarded(name_of(self.new_finder))
        self.evidence.count(Check.RUNS, nontrivial=True)
        try:
            miss = next(self._misses(probe, self._rounds(graph, seed, code)), None)
            self.evidence.judge_miss(Check.NO_MISSED_ATOM, graph.n, miss)
        except Fault as fault:
            fault.actual += f", against the {self.adversary} adversary"
            return [Incident(fault, probe, seed, stderr=code.stderr)]
        return []

    def _rounds(self, graph: Graph, seed: int, code: Guarded) -> Iterator[Round]:
        with code.guard():
            finder = self.new_finder(graph, seed)
        # The adversary sees the finder's answers but not its random numbers.
        own_seed = Random(f"{seed}/adversary").getrandbits(32)
        rounds = play(
            graph, finder, ADVERSARIES[self.adversary], self.parameters.epsilon**2, own_seed
        )
        while True:
            with code.guard():
                turn = next(rounds, None)
            if turn is None:
                return
            yield turn

    def _misses(self, probe: Probe, rounds: Iterator[Round]) -> Iterator[Fault]:
        parameters, evidence = self.parameters, self.evidence
        for number, turn in enumerate(rounds, 1):
            if turn.answer is None:
                evidence.count(Check.NO_MISSED_ATOM, nontrivial=False)
                if cluster := missed_cluster(turn.around, parameters, excuse_isolated=True):
                    actual = f"none in round {number}"
                    yield missed(Check.NO_MISSED_ATOM, cluster, turn.around, actual, evidence)
            else:
                center, core = _read(turn.answer)
                judge_core(turn.around, center, core, parameters, evidence)
                created = is_newly_very_good(core, probe.around, turn.around, parameters)
                evidence.count(Check.NO_MISSED_ATOM, nontrivial=created)


def _read(answer: object) -> tuple[int, frozenset[int]]:
    if isinstance(answer, Atom):
        with contextlib.suppress(TypeError):
            return operator.index(answer.center), frozenset(integers(answer.core))
    expected = "None or an atompivot.Atom of integers"
    raise Fault(Check.RUNS, expected, repr(answer)[:200], verdict=Verdict.UNPARSABLE)
