"""Check as printed, draw by draw."""

import math
from collections.abc import Iterator
from fractions import Fraction
from random import Random

from atompivot.algorithm import checking
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.binomial import probability_above
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.claims.statements.reference.agreement import agrees, next_draw
from atompivot_verify.probability.comparison import Comparison, at_most
from atompivot_verify.spec import check_rule
from atompivot_verify.spec.definitions import neighbourhoods_of
from atompivot_verify.spec.randomness import SpecifiedChooser

_CHECKS_A_VERTEX = 3
_TAIL_TOLERANCE = Fraction(1, 10**11)


def check_printed_check(case: Case) -> Iterator[Comparison]:
    around, graph = neighbourhoods_of(case.graph), RemainingGraph(case.graph)
    real, specified = SpecifiedChooser(case.seed), SpecifiedChooser(case.seed)
    for v in [*around] * _CHECKS_A_VERTEX:
        answer = checking.check(graph, v, case.parameters, real)
        due = check_rule.check(around, v, case.parameters, specified.pick)
        yield agrees(
            f"Check at vertex {v + 1}, and the draw after it",
            (answer, next_draw(real)),
            (due, next_draw(specified)),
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
)
