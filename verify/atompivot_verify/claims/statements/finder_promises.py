"""The finder's two promises (Section 4), against random and adaptive adversaries.

In each round of a game the finder reports a cluster or says no, and the adversary then deletes
something. Every report must be good enough, and a no must not miss a very good cluster.
"""

import math
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from fractions import Fraction
from functools import lru_cache, partial
from itertools import chain, product

from atompivot import AtomFinder, Graph, Parameters
from atompivot.algorithm.loop import NewFinder
from atompivot.practical.batched_queue import BatchedQueue
from atompivot.practical.default_finder import SCREEN_ABOVE_DEGREE, DefaultFinder
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, CaseCheck, Claim, Erratum
from atompivot_verify.claims.quantities.layers import EARLY_TABLES, PLAIN
from atompivot_verify.instances.adversaries import ADVERSARIES, play
from atompivot_verify.probability.comparison import (
    Comparison,
    Interval,
    UnsettledError,
    at_most,
    equal,
)
from atompivot_verify.probability.confidence import SAMPLING_ERROR
from atompivot_verify.proofs.coq.theorems import CoqTheorem
from atompivot_verify.spec.definitions import Neighbourhoods, average_goodness
from atompivot_verify.spec.finder_game import CoreReview, missed_cluster, review_core
from atompivot_verify.spec.mostly_good import SearchTooLongError, find_mostly_good, is_mostly_good
from atompivot_verify.spec.tight_sets import find_tight_set
from atompivot_verify.spec.very_good import good_on_average_clusters

_REPLAYS = 40

_SCHEDULES: dict[str, NewFinder] = {
    "practical": DefaultFinder,
    # By default, screens and tables start at degrees that few graphs here reach.
    "always screening": partial(DefaultFinder, screen_above=0, tables=EARLY_TABLES),
    "never screening": partial(DefaultFinder, screen_above=sys.maxsize),
    "paper": BatchedQueue,
    "printed": partial(BatchedQueue, fewest_copies=0),
    "plain": PLAIN.new_finder,
}


class _Promise(StrEnum):
    """The kind of cluster that a "no" rules out."""

    VERY_GOOD = "very good"
    MOSTLY_GOOD = "mostly good"


@dataclass(frozen=True)
class _Miss:
    cluster: frozenset[int]
    round: int


@dataclass
class _Game:
    """What one game showed.

    ``reports`` judges each reported cluster, ``misses`` has the first breach of each promise, and
    ``exercised`` the promises that forced a flawed cluster to be reported. ``strain`` is the
    average goodness of the first very good cluster that had a flaw.
    """

    reports: list[Comparison] = field(default_factory=list)
    misses: dict[_Promise, _Miss] = field(default_factory=dict)
    exercised: set[_Promise] = field(default_factory=set)
    strain: Fraction = Fraction(0)


@lru_cache(maxsize=16)
def _play(case: Case, schedule: str, adversary: str, replay: int = 0) -> _Game:
    """One game. Each ``replay`` gives the finder another seed."""
    parameters, bound = case.parameters, case.parameters.epsilon**2
    finder = AtomFinder(
        case.graph, preset=parameters, schedule=_SCHEDULES[schedule], seed=case.seed + 1 + replay
    )
    game = _Game()
    rounds = play(case.graph, finder, ADVERSARIES[adversary], bound, case.seed)
    for number, turn in enumerate(rounds, 1):
        around = turn.around
        if turn.answer is None:
            # Every very good cluster is mostly good, so one search settles most rounds.
            if mostly_good := _mostly_good_cluster(around, parameters):
                game.misses.setdefault(_Promise.MOSTLY_GOOD, _Miss(mostly_good, number))
                if very_good := missed_cluster(around, parameters):
                    game.misses[_Promise.VERY_GOOD] = _Miss(very_good, number)
                    break
            continue
        where = f"round {number}, {schedule} schedule, {adversary} adversary"
        center, core = turn.answer.center, turn.answer.core
        if (review := review_core(around, center, core, parameters)) is None:
            game.reports.append(equal(0, 1, what=f"the report is a remaining cluster ({where})"))
            break
        game.reports += _judged_report(core, review, parameters, where)
        game.strain = game.strain or _first_strain(around, bound)
        if game.strain:
            game.exercised.add(_Promise.VERY_GOOD)
        is_very_good = average_goodness(around, core) <= bound
        if not is_very_good and is_mostly_good(around, core, parameters.epsilon):
            game.exercised.add(_Promise.MOSTLY_GOOD)
    return game


def _first_strain(around: Neighbourhoods, bound: Fraction) -> Fraction:
    """The average goodness of the first very good cluster that has a flaw, or else 0."""
    for cluster in good_on_average_clusters(around, bound):
        if strain := average_goodness(around, cluster):
            return strain
    return Fraction(0)


def _mostly_good_cluster(around: Neighbourhoods, parameters: Parameters) -> frozenset[int] | None:
    try:
        return find_mostly_good(around, parameters.epsilon)
    except SearchTooLongError as error:
        raise UnsettledError(str(error)) from None


def _judged_report(
    core: frozenset[int], review: CoreReview, parameters: Parameters, where: str
) -> Iterator[Comparison]:
    what = f"vertices on which the core and Clean(N(center)) differ ({where})"
    yield equal(len(core ^ review.cleaned), 0, what=what, nontrivial=False, clusters=(core,))
    yield at_most(
        review.goodness,
        parameters.epsilon_prime,
        what=f"goodness ≤ ε′ ({where})",
        nontrivial=review.goodness > 0,
        clusters=(core,),
    )


def _good_enough(*schedules: str) -> CaseCheck:
    """The check that these finders report only ε′-good cores of Clean."""

    def check(case: Case) -> Iterator[Comparison]:
        for schedule, adversary in product(schedules, ADVERSARIES):
            yield from _play(case, schedule, adversary).reports

    return check


def _very_good(*schedules: str, promise: _Promise = _Promise.VERY_GOOD) -> CaseCheck:
    """The check that these finders break ``promise`` with probability at most 1/n³."""

    def check(case: Case) -> Iterator[Comparison]:
        if case.graph.n <= 1:
            return  # the promised probability, 1 − 1/n³, is 0
        for schedule, adversary in product(schedules, ADVERSARIES):
            game = _play(case, schedule, adversary)
            if promise in game.misses:
                yield _confirmed_miss(case, schedule, adversary, promise)
            else:
                # These sides steer Hypothesis towards clusters that only just qualify.
                yield at_most(
                    game.strain,
                    case.parameters.epsilon**2,
                    what="nothing was missed, though a cluster's average goodness was ≤ ε²",
                    nontrivial=promise in game.exercised,
                )

    return check


def _confirmed_miss(case: Case, schedule: str, adversary: str, promise: _Promise) -> Comparison:
    """The share of fresh replays that miss too, against 1/n³. The lemma allows a single miss."""
    first = _play(case, schedule, adversary).misses[promise]
    allowed, misses = Fraction(1, case.graph.n**3), 0
    for games in range(1, _REPLAYS + 1):
        misses += promise in _play(case, schedule, adversary, games).misses
        if math.comb(games, misses) * allowed**misses <= SAMPLING_ERROR / _REPLAYS:
            rate = Fraction(misses, games)
            return at_most(
                Interval(rate, rate, rate, SAMPLING_ERROR),
                allowed,
                what=f"share of {games} replays with a miss ≤ 1/n³ (first in round {first.round}, "
                f"{schedule} schedule, {adversary} adversary)",
                clusters=(first.cluster,),
            )
    raise UnsettledError(
        f"a {promise} cluster was missed, but only in {misses} of {_REPLAYS} replays"
    )


def check_no_miss_without_screening(case: Case) -> Iterator[Comparison]:
    """Without screening the finder is deterministic, so a single miss is a fault."""
    schedule = "practical" if case.graph.n <= SCREEN_ABOVE_DEGREE else "never screening"
    for adversary in ADVERSARIES:
        game = _play(case, schedule, adversary)
        miss = game.misses.get(_Promise.MOSTLY_GOOD)
        yield at_most(
            int(miss is not None),
            0,
            what=f"clusters missed against the {adversary} adversary",
            nontrivial=_Promise.MOSTLY_GOOD in game.exercised,
            clusters=(miss.cluster,) if miss else (),
        )


def check_no_tight_set_missed(case: Case) -> Iterator[Comparison]:
    parameters = case.parameters
    for name, adversary in ADVERSARIES.items():
        finder = AtomFinder(
            case.graph, preset=parameters, schedule=_SCHEDULES["always screening"], seed=0
        )
        for turn in play(case.graph, finder, adversary, parameters.epsilon**2, case.seed):
            if tight := find_tight_set(turn.around, parameters):
                yield at_most(
                    int(turn.answer is None),
                    0,
                    what=f"tight sets missed against the {name} adversary",
                    nontrivial=not is_mostly_good(turn.around, tight, parameters.epsilon),
                    clusters=(tight,),
                )


def _both_promises(schedule: str) -> CaseCheck:
    return lambda case: chain(_good_enough(schedule)(case), _very_good(schedule)(case))


_DEFAULT = ("practical", "always screening")
_GAMES = (suites.GAMES, suites.SMALL_GAMES, suites.HIGH_DEGREE)
_FLAWED = "an ε²-good-on-average cluster with a flaw arises"
_ONLY_MOSTLY_GOOD = "a reported cluster is mostly ε-good, but not ε²-good-on-average"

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
        searches=suites.FINDER_SEARCHES,
        rests_on=("clean", "good-enough/formula"),
        theorems=(CoqTheorem("good_enough"),),
    ),
    Claim(
        id="very-good",
        title="No very good cluster is missed",
        section=4,
        statement="With probability 1 − 1/n³, the finder never says no while an "
        "ε²-good-on-average cluster exists. This is the default finder, which never errs.",
        nontrivial=_FLAWED,
        check=_very_good(*_DEFAULT),
        after_deletions=True,
        suites=_GAMES,
        searches=suites.FINDER_SEARCHES,
        rests_on=("hit-good-cluster", "check-true/practical"),
    ),
    Claim(
        id="very-good/unscreened",
        title="No mostly good cluster is missed without screening",
        section=4,
        statement="Without screening, the default finder never says no while a mostly ε-good "
        "cluster exists. Every ε²-good-on-average cluster is one.",
        nontrivial=_ONLY_MOSTLY_GOOD,
        check=check_no_miss_without_screening,
        after_deletions=True,
        suites=(suites.GAMES, suites.SMALL_GAMES),
        theorems=(CoqTheorem("finder_misses_nothing"), CoqTheorem("very_good_is_mostly_good")),
        rests_on=("hit-good-cluster",),
    ),
    Claim(
        id="very-good/sharper",
        title="No mostly good cluster is missed",
        section=4,
        statement="The default finder, screening included, never says no while a mostly ε-good "
        "cluster exists.",
        nontrivial=_ONLY_MOSTLY_GOOD,
        check=_very_good(*_DEFAULT, promise=_Promise.MOSTLY_GOOD),
        after_deletions=True,
        suites=_GAMES,
        theorems=(CoqTheorem("finder_misses_nothing"),),
        rests_on=("very-good/unscreened", "check-true/practical"),
    ),
    Claim(
        id="very-good/tight",
        title="No tight set is missed",
        section=4,
        statement="The default finder never says no while a tight set exists. The test looks for "
        "one by peeling each core of Clean, so it may overlook others.",
        nontrivial="a tight set is not mostly ε-good",
        check=check_no_tight_set_missed,
        after_deletions=True,
        suites=(suites.WIDE_GAMES,),
        theorems=(CoqTheorem("finder_misses_nothing"),),
    ),
    Claim(
        id="very-good/sharper/paper",
        title="The paper's queue misses no mostly good cluster",
        section=4,
        statement="With probability 1 − 1/n³, the paper's finder misses no mostly ε-good cluster, "
        "if it queues at least one copy each time.",
        nontrivial=_ONLY_MOSTLY_GOOD,
        check=_very_good("paper", promise=_Promise.MOSTLY_GOOD),
        after_deletions=True,
        suites=(suites.FEW_GAMES,),
        rests_on=("hit-good-cluster", "check-true"),
    ),
    Claim(
        id="very-good/printed",
        title="The printed queue misses nothing",
        section=4,
        statement="With probability 1 − 1/n³, the finder with the printed queue and Check "
        "misses no ε²-good-on-average cluster, not even an isolated vertex.",
        check=_very_good("printed"),
        after_deletions=True,
        erratum=Erratum.SLIP,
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
        check=_both_promises("paper"),
        after_deletions=True,
        suites=(suites.FEW_GAMES,),
        rests_on=(
            "good-enough",
            "very-good",
            "very-good/repaired",
            "time-atom-finding",
            "time-atom-finding/practical",
        ),
    ),
    Claim(
        id="locating-good-clusters/plain",
        title="The plain layer keeps the finder's promises",
        section=4,
        statement="Without any shortcut but a coin for Check, and at a δ of 0.01 or more, the "
        "paper's finder reports only ε′-good clusters and misses no ε²-good-on-average one.",
        nontrivial="a cluster with a flaw is reported",
        check=_both_promises("plain"),
        after_deletions=True,
        suites=(suites.PLAIN_GAMES,),
    ),
)
