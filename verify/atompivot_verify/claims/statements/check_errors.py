"""The error probabilities of Check (Section 4)."""

import math
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from atompivot import Parameters
from atompivot.algorithm import checking
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.randomness import SeededChooser
from atompivot.practical import batched_queue
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.probability.comparison import Comparison, Interval, at_most
from atompivot_verify.probability.confidence import SAMPLING_ERROR, frequency_radius
from atompivot_verify.spec import check_rule
from atompivot_verify.spec.definitions import Neighbourhoods, clean, neighbourhoods_of

# Binomial tails with 10¹⁰ trials are beyond exact arithmetic; two floating-point routes must agree.
_TAIL_TOLERANCE = Fraction(1, 10**9)
_VERTICES_A_GRAPH = 8
_SAMPLER_CALLS = 400


def centres(around: Neighbourhoods) -> list[int]:
    """One vertex for each distinct neighbourhood, up to a limit."""
    return list({near: v for v, near in around.items()}.values())[:_VERTICES_A_GRAPH]


def tail_pass_probability(around: Neighbourhoods, v: int, parameters: Parameters) -> Fraction:
    """The chance that Check as printed returns True, from the pseudocode and SciPy's tails."""
    from scipy.special import betainc

    def above(threshold: Fraction, trials: int, chance: float) -> float:
        """The chance of more than ``threshold`` successes."""
        count = math.floor(threshold)
        inside = 0 <= count < trials
        return float(betainc(count + 1, trials - count, chance) if inside else count < 0)

    degree = len(around[v])
    outer, inner = check_rule.sample_counts(degree, parameters)  # η and η′
    kinds = Counter((len(around[u]), len(around[v] - around[u])) for u in around[v])
    expected_suspects = math.fsum(
        count
        * above(
            check_rule.miss_limit(degree_u, degree, parameters) * inner, inner, missing / degree
        )
        for (degree_u, missing), count in kinds.items()
    )
    fails = above(check_rule.suspect_limit(parameters) * outer, outer, expected_suspects / degree)
    return 1 - Fraction(fails)


class _CheckAt(NamedTuple):
    """The ``chance`` that Check(v) is True, and the reference's ``agreement`` with that."""

    v: int
    chance: Interval
    agreement: Comparison


@lru_cache(maxsize=2)
def _checks_at_centres(case: Case) -> list[_CheckAt]:
    around, graph = neighbourhoods_of(case.graph), RemainingGraph(case.graph)
    found = []
    for v in centres(around):
        chance = tail_pass_probability(around, v, case.parameters)
        gap = abs(chance - batched_queue.pass_probability(graph, v, case.parameters))
        what = f"distance of the reference's Check from the binomial tails at vertex {v + 1}"
        agreement = at_most(gap, _TAIL_TOLERANCE, what=what, nontrivial=False)
        low = max(Fraction(0), chance - _TAIL_TOLERANCE)
        high = min(Fraction(1), chance + _TAIL_TOLERANCE)
        found.append(_CheckAt(v, Interval(low, high, chance), agreement))
    return found


def clearly_good(around: Neighbourhoods, v: int, parameters: Parameters) -> bool:
    """Whether v is (α(1 − 2γ), β(1 − 2γ))-good."""
    room = 1 - 2 * parameters.gamma
    return bool(clean(around, around[v], parameters.alpha * room, parameters.beta * room))


def check_false(case: Case) -> Iterator[Comparison]:
    around = neighbourhoods_of(case.graph)
    for v, chance, agreement in _checks_at_centres(case):
        yield agreement
        if not clean(around, around[v], case.parameters.alpha, case.parameters.beta):
            what = f"P(True) ≤ 1/d² at vertex {v + 1}"
            yield at_most(
                chance, Fraction(1, len(around[v]) ** 2), what=what, clusters=(around[v],)
            )


def check_true(case: Case) -> Iterator[Comparison]:
    around = neighbourhoods_of(case.graph)
    for v, chance, agreement in _checks_at_centres(case):
        yield agreement
        if clearly_good(around, v, case.parameters):
            yield at_most(
                Interval(1 - chance.high, 1 - chance.low, 1 - chance.estimate),
                Fraction(1, len(around[v]) ** 2),
                what=f"P(False) ≤ 1/d² at vertex {v + 1}",
                nontrivial=any(around[u] != around[v] for u in around[v]),
                clusters=(around[v],),
            )


def check_sampler(case: Case) -> Iterator[Comparison]:
    graph, chooser = RemainingGraph(case.graph), SeededChooser(case.seed)
    checks = _checks_at_centres(case)
    if not checks:
        return
    v, chance, _ = min(checks, key=lambda found: abs(found.chance.estimate - Fraction(1, 2)))
    in_doubt = Fraction(1, 20) < chance.estimate < Fraction(19, 20)
    calls = _SAMPLER_CALLS if in_doubt else _SAMPLER_CALLS // 10
    passes = sum(checking.check(graph, v, case.parameters, chooser) for _ in range(calls))
    radius = frequency_radius(calls, error=SAMPLING_ERROR)
    yield at_most(
        abs(Fraction(passes, calls) - chance.estimate),
        Interval(radius, radius, radius, SAMPLING_ERROR),
        what=f"distance of {passes} passes in {calls} calls at vertex {v + 1} from {chance}",
        nontrivial=in_doubt,
    )


CLAIMS = (
    Claim(
        id="check-false",
        title="Check rejects a bad vertex",
        section=4,
        statement="If v is not (α, β)-good, Check(v) is True with probability at most 1/d(v)².",
        nontrivial="Clean fails at some vertex",
        check=check_false,
        suites=(suites.NEIGHBOURHOODS,),
        rests_on=("check/sampler",),
    ),
    Claim(
        id="check-true",
        title="Check accepts a clearly good vertex",
        section=4,
        statement="If v is (α(1 − 2γ), β(1 − 2γ))-good, "
        "Check(v) is False with probability at most 1/d(v)².",
        nontrivial="such a vertex has a neighbour that is not its twin",
        check=check_true,
        suites=(suites.NEIGHBOURHOODS,),
        rests_on=("check/sampler",),
    ),
    Claim(
        id="check/sampler",
        title="Check's samples and its exact chance agree",
        section=4,
        statement="Check as printed is True as often as the binomial tails say.",
        nontrivial="that chance is between 5% and 95%",
        check=check_sampler,
        suites=(suites.SAMPLER,),
    ),
)
