"""The two samplers, draw by draw: Check as printed, and the default finder's screens."""

import math
from collections.abc import Iterator
from fractions import Fraction
from random import Random

from atompivot import Parameters
from atompivot.algorithm import checking
from atompivot.algorithm.finder import screening
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.binomial import probability_above
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.claims.statements.reference.agreement import agrees
from atompivot_verify.probability.comparison import Comparison, at_most
from atompivot_verify.spec import check_rule
from atompivot_verify.spec.definitions import Neighbourhoods, neighbourhoods_of
from atompivot_verify.spec.randomness import SpecifiedChooser

_CHECKS_A_VERTEX = 3
_VERTICES_SCREENED = 4
_TAIL_TOLERANCE = Fraction(1, 10**11)
# Two choosers that give the same next pick of so many have made the same draws before it.
_WITNESS = 2**64


def check_printed_check(case: Case) -> Iterator[Comparison]:
    around, graph = neighbourhoods_of(case.graph), RemainingGraph(case.graph)
    real, specified = SpecifiedChooser(case.seed), SpecifiedChooser(case.seed)
    for v in [*around] * _CHECKS_A_VERTEX:
        answer = checking.check_as_printed(graph, v, case.parameters, real)
        due = check_rule.check(around, v, case.parameters, specified.pick)
        yield agrees(
            f"Check at vertex {v + 1}, and the draw after it",
            (answer, real.pick(_WITNESS)),
            (due, specified.pick(_WITNESS)),
            nontrivial=any(around[u] != around[v] for u in around[v]),
        )
    yield from _binomial_tails(Random(case.seed))


def _binomial_tails(rng: Random) -> Iterator[Comparison]:
    for trials, eighths in ((rng.randint(1, 6), rng.randint(0, 8)), (400, rng.randint(1, 7))):
        tail = 8**trials
        for threshold in range(-1, trials + 1):
            if threshold >= 0:
                ways = eighths**threshold * (8 - eighths) ** (trials - threshold)
                tail -= math.comb(trials, threshold) * ways
            computed = Fraction(probability_above(threshold, trials, eighths / 8))
            what = f"the error in P(X > {threshold}) for {trials} trials of chance {eighths}/8"
            error = abs(computed - Fraction(tail, 8**trials))
            yield at_most(error, _TAIL_TOLERANCE, what=what, nontrivial=False)


def check_screens(case: Case) -> Iterator[Comparison]:
    around, graph = neighbourhoods_of(case.graph), RemainingGraph(case.graph)
    parameters, rng = case.parameters, Random(case.seed)
    real, specified = SpecifiedChooser(case.seed), SpecifiedChooser(case.seed)
    for v in rng.sample(list(around), min(len(around), _VERTICES_SCREENED)):
        members = sorted(around[v])
        most = math.floor(parameters.beta * len(members))
        known = (around.keys() - around[v] | set(members[:count]) for count in (most, most + 1))
        dismissed = [screening.among_failures(graph, v, parameters, failed) for failed in known]
        yield agrees(f"screen 1 at vertex {v + 1}", dismissed, [False, True], nontrivial=False)
        ceiling = screening.highest_good_degree(graph, v, parameters)
        due = _degree_ceiling(around, v, parameters)
        yield agrees(f"screen 2 at vertex {v + 1}", ceiling, due, nontrivial=False)
        rejected = _is_rejected(around, v, parameters, specified)
        yield agrees(
            f"screen 3 at vertex {v + 1}, and the draw after it",
            (screening.rejected_by_sampling(graph, v, parameters, real), real.pick(_WITNESS)),
            (rejected, specified.pick(_WITNESS)),
            nontrivial=rejected,
        )


def _degree_ceiling(around: Neighbourhoods, v: int, parameters: Parameters) -> int:
    def is_possible(d: int) -> bool:
        least = math.ceil((1 - parameters.alpha) * d)
        return sum(len(around[u]) >= least for u in around[v]) >= (1 - parameters.beta) * d

    return next(filter(is_possible, range(len(around[v]), 0, -1)))


def _is_rejected(
    around: Neighbourhoods, v: int, parameters: Parameters, chooser: SpecifiedChooser
) -> bool:
    members, n, d = sorted(around[v]), len(around), len(around[v])
    enough = math.ceil(12 * math.log(n) / (parameters.beta * parameters.gamma**2))
    rate, misfits = parameters.beta * (1 - 2 * parameters.gamma), 0
    for t in range(1, min(d // 4, enough) + 1):
        misfits += len(around[members[chooser.pick(d)]] ^ around[v]) > parameters.alpha * d
        if (seen := Fraction(misfits, t)) > rate:
            fits_part = ((1 - rate) / (1 - seen)) ** (t - misfits) if seen < 1 else 1
            chernoff_bound = (rate / seen) ** misfits * fits_part
            if chernoff_bound <= Fraction(1, n**4 * t * (t + 1)):
                return True
    return False


CLAIMS = (
    Claim(
        id="reference/check",
        title="Check is the printed one",
        section=4,
        statement="On the same draws, the reference's Check answers as the pseudocode does, "
        "and its binomial tails are right to 10⁻¹¹.",
        nontrivial="a vertex has a neighbour that is not its twin",
        check=check_printed_check,
        suites=(suites.FEW_SAMPLES,),
    ),
    Claim(
        id="reference/screens",
        title="The screens are the documented ones",
        section=4,
        statement="On the same draws, the default finder's three screens answer as the manual's "
        "rules do in exact arithmetic.",
        nontrivial="sampling rejects a vertex",
        check=check_screens,
        suites=(suites.SCREENED,),
    ),
)
