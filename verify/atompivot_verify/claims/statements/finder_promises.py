"""The finder's two promises (Section 4), against random and adaptive adversaries."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, partial

from atompivot import AtomFinder, Graph
from atompivot.algorithm.finder.paper_schedule import PaperSchedule
from atompivot.algorithm.finder.practical_schedule import PracticalSchedule
from atompivot.algorithm.finder.search import ScheduleFactory
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, CaseCheck, Claim
from atompivot_verify.claims.quantities.expectation import SAMPLING_ERROR
from atompivot_verify.instances.adversaries import ADVERSARIES, play
from atompivot_verify.probability.comparison import (
    Comparison,
    Interval,
    UnsettledError,
    at_most,
    equal,
)
from atompivot_verify.spec.definitions import goodness
from atompivot_verify.spec.finder_game import missed_cluster, review_core
from atompivot_verify.spec.very_good import good_on_average_clusters

_REPLAYS = 40

_SCHEDULES: dict[str, ScheduleFactory] = {
    "practical": PracticalSchedule,
    # Screening starts at degree 257 by default, which few graphs here reach.
    "always screening": partial(PracticalSchedule, screen_above=0),
    "paper": PaperSchedule,
    "printed": partial(PaperSchedule, fewest_copies=0),
}


@dataclass(frozen=True)
class _Game:
    """``reports`` judges each reported cluster; ``missed`` is the first very good one denied."""

    reports: tuple[Comparison, ...]
    missed: frozenset[int] | None
    rounds: int
    met_flawed_cluster: bool


@lru_cache(maxsize=16)
def _play(case: Case, schedule: str, adversary: str, replay: int = 0) -> _Game:
    parameters, bound = case.parameters, case.parameters.epsilon**2
    finder = AtomFinder(
        case.graph, preset=parameters, schedule=_SCHEDULES[schedule], seed=case.seed + 1 + replay
    )
    reports, met_flawed, rounds = list[Comparison](), False, 0
    for turn in play(case.graph, finder, ADVERSARIES[adversary], bound, case.seed):
        rounds += 1
        where = f"round {rounds}, {schedule} schedule, {adversary} adversary"
        if turn.answer is None:
            if missed := missed_cluster(turn.around, parameters):
                return _Game(tuple(reports), missed, rounds, met_flawed)
            continue
        very_good = good_on_average_clusters(turn.around, bound)
        met_flawed = met_flawed or any(goodness(turn.around, c) > 0 for c in very_good)
        center, core = turn.answer.center, turn.answer.core
        if (review := review_core(turn.around, center, core, parameters)) is None:
            reports.append(equal(0, 1, what=f"the report is a remaining cluster ({where})"))
            break
        flaws, cleaned = review.goodness, review.cleaned
        what = f"vertices on which the core and Clean(N(center)) differ ({where})"
        reports.append(equal(len(core ^ cleaned), 0, what=what, nontrivial=False, clusters=(core,)))
        what = f"goodness ≤ ε′ ({where})"
        reports.append(
            at_most(
                flaws, parameters.epsilon_prime, what=what, nontrivial=flaws > 0, clusters=(core,)
            )
        )
    return _Game(tuple(reports), None, rounds, met_flawed)


def _good_enough(*schedules: str) -> CaseCheck:
    def check(case: Case) -> Iterator[Comparison]:
        for schedule in schedules:
            for adversary in ADVERSARIES:
                yield from _play(case, schedule, adversary).reports

    return check


def _very_good(*schedules: str) -> CaseCheck:
    def check(case: Case) -> Iterator[Comparison]:
        # On one vertex the promised probability, 1 − 1/n³, is 0.
        for schedule in schedules if case.graph.n > 1 else ():
            for adversary in ADVERSARIES:
                game = _play(case, schedule, adversary)
                if game.missed is None:
                    yield at_most(0, 0, what="clusters missed", nontrivial=game.met_flawed_cluster)
                else:
                    yield _confirmed_miss(case, schedule, adversary, game.missed, game.rounds)

    return check


def _confirmed_miss(
    case: Case, schedule: str, adversary: str, missed: frozenset[int], rounds: int
) -> Comparison:
    """One miss is within the lemma. It is refuted by more than 1 in n³ over fresh replays."""
    allowed, misses = Fraction(1, case.graph.n**3), 0
    for games in range(1, _REPLAYS + 1):
        misses += _play(case, schedule, adversary, games).missed is not None
        if math.comb(games, misses) * allowed**misses <= SAMPLING_ERROR / _REPLAYS:
            rate = Fraction(misses, games)
            return at_most(
                Interval(rate, rate, rate, SAMPLING_ERROR),
                allowed,
                what=f"share of {games} replays with a miss ≤ 1/n³ (first in round {rounds}, "
                f"{schedule} schedule, {adversary} adversary)",
                clusters=(missed,),
            )
    raise UnsettledError(
        f"a very good cluster was missed, but only in {misses} of {_REPLAYS} replays"
    )


def check_both_under_paper_schedule(case: Case) -> Iterator[Comparison]:
    yield from _good_enough("paper")(case)
    yield from _very_good("paper")(case)


_DEFAULT = ("practical", "always screening")
_GAMES = (suites.GAMES, suites.SMALL_GAMES, suites.HIGH_DEGREE)
_FLAWED = "an ε²-good-on-average cluster with a flaw arises"

CLAIMS = (
    Claim(
        id="good-enough",
        title="Every atom is good",
        section=4,
        statement="Every cluster that the finder reports is Clean of a neighbourhood, and ε′-good.",
        nontrivial="a reported cluster has a flaw",
        check=_good_enough(*_DEFAULT),
        after_deletions=True,
        suites=_GAMES,
        rests_on=("clean", "good-enough/formula"),
    ),
    Claim(
        id="very-good",
        title="No very good cluster is missed",
        section=4,
        statement="With probability 1 − 1/n³, the finder never says no while an "
        "ε²-good-on-average cluster exists. This is the default finder.",
        nontrivial=_FLAWED,
        check=_very_good(*_DEFAULT),
        after_deletions=True,
        suites=_GAMES,
        rests_on=("hit-good-cluster", "check-true/practical"),
    ),
    Claim(
        id="very-good/printed",
        title="The printed queue misses nothing",
        section=4,
        statement="With probability 1 − 1/n³, the finder with the printed queue and Check "
        "misses no ε²-good-on-average cluster.",
        check=_very_good("printed"),
        after_deletions=True,
        false=True,
        counterexample=Case(Graph(2), family="counterexample"),
    ),
    Claim(
        id="very-good/repaired",
        title="The repaired queue misses nothing",
        section=4,
        statement="With probability 1 − 1/n³, the paper's finder misses no ε²-good-on-average "
        "cluster, if it queues at least one copy each time.",
        nontrivial=_FLAWED,
        check=_very_good("paper"),
        after_deletions=True,
        suites=(suites.FEW_GAMES,),
        rests_on=("hit-good-cluster", "check-true"),
    ),
    Claim(
        id="locating-good-clusters",
        title="The finder's theorem",
        section=4,
        statement="Under vertex and edge deletions, in O(m log n) expected time, one can report "
        "only ε′-good clusters and with high probability miss no ε²-good-on-average one.",
        nontrivial="a cluster with a flaw is reported",
        check=check_both_under_paper_schedule,
        after_deletions=True,
        suites=(suites.FEW_GAMES,),
        rests_on=(
            *("good-enough", "very-good", "very-good/repaired"),
            *("time-atom-finding", "time-atom-finding/practical"),
        ),
    ),
)
