"""The default finder, round by round: whom it examines, what it answers, and what it draws."""

from collections.abc import Iterator
from random import Random

import atompivot
from atompivot import Parameters
from atompivot.base.randomness import SeededChooser
from atompivot.practical.cleaner import TablePolicy
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.claims.quantities import layers
from atompivot_verify.claims.statements.reference.agreement import agrees, next_draw
from atompivot_verify.instances.adversaries import random_deletions
from atompivot_verify.probability.comparison import Comparison
from atompivot_verify.spec.default_schedule import DefaultSchedule
from atompivot_verify.spec.definitions import Neighbourhoods, clean, neighbourhoods_of
from atompivot_verify.spec.randomness import SpecifiedChooser

_ROUNDS = 8
_DOCUMENTED_THRESHOLD, _LOWERED_THRESHOLD = 256, 8


def _rounds(case: Case, screen_above: int, *policies: TablePolicy) -> Iterator[Comparison]:
    turns = list(random_deletions(case.graph, _ROUNDS, Random(case.seed)))
    specified = SpecifiedChooser(case.seed)
    schedule = DefaultSchedule(case.graph.n, case.parameters, screen_above, specified.pick)
    due = [(*schedule.round(around), next_draw(specified)) for around, _ in turns]
    for policy in policies:
        chooser, deletions = SeededChooser(case.seed), (deletion for _, deletion in turns)
        rounds = layers.default_finder_rounds(
            case.graph, case.parameters, deletions, chooser, screen_above, policy
        )
        for number, (actual, expected) in enumerate(zip(rounds, due, strict=True), 1):
            yield agrees(
                f"round {number}'s examined vertices, core and next draw, under {policy}",
                (*actual, next_draw(chooser)),
                expected,
                nontrivial=number > 1 and bool(expected[0]),
            )


def check_default_finder(case: Case) -> Iterator[Comparison]:
    yield from _rounds(case, _DOCUMENTED_THRESHOLD, TablePolicy(), layers.EARLY_TABLES)
    yield from _answers(case)


def check_screens(case: Case) -> Iterator[Comparison]:
    yield from _rounds(case, _LOWERED_THRESHOLD, layers.NO_TABLES, layers.EARLY_TABLES)


def _answers(case: Case) -> Iterator[Comparison]:
    """The first answer is Clean at the lowest vertex where it succeeds, and it is repeated."""
    around = neighbourhoods_of(case.graph)
    for parameters, finder in (
        (suites.PAPER, atompivot.AtomFinder(case.graph)),
        (case.parameters, atompivot.AtomFinder(case.graph, preset=case.parameters)),
    ):
        first = _lowest_atom(around, parameters)
        yield agrees("find(), twice", [finder.find(), finder.find()], [first] * 2, nontrivial=False)


def _lowest_atom(around: Neighbourhoods, parameters: Parameters) -> atompivot.Atom | None:
    cores = (
        (v, clean(around, near, parameters.alpha, parameters.beta)) for v, near in around.items()
    )
    return next((atompivot.Atom(v, core) for v, core in cores if core), None)


CLAIMS = (
    Claim(
        id="reference/finder",
        title="The default finder examines vertices on time",
        section=4,
        statement="Up to degree 256, the default finder tries Clean at each vertex at the start, "
        "lowest first, and again exactly when its degree has fallen by a factor 1 + δ. Its early "
        "exits and its tables give Clean's answers.",
        nontrivial="a vertex is examined again",
        check=check_default_finder,
        suites=(suites.QUEUES,),
        after_deletions=True,
    ),
    Claim(
        id="reference/screens",
        title="The screens are the documented ones",
        section=4,
        statement="With screening from degree 9, and with or without tables, the default finder "
        "examines, answers and draws as the manual's rules do in exact arithmetic.",
        nontrivial="a vertex is examined again",
        check=check_screens,
        suites=(suites.SCREENED,),
        after_deletions=True,
    ),
)
