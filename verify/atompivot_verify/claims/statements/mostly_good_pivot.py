"""The ratio of a pivot step when no optimal cluster is mostly ε-good.

The symbols are those of the sharper chain in ``pivot_bound``.
"""

from collections.abc import Iterator
from fractions import Fraction

from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.claims.quantities.expectation import first_pivot_step_of
from atompivot_verify.claims.quantities.optima import optimal_clusterings
from atompivot_verify.claims.statements import bounds
from atompivot_verify.claims.statements.pivot_bound import TRIANGLE_COUNTS
from atompivot_verify.probability.comparison import Comparison, at_most
from atompivot_verify.proofs.algebra import Algebra, Implication
from atompivot_verify.proofs.coq.theorems import CoqTheorem
from atompivot_verify.proofs.terms import Term
from atompivot_verify.spec.definitions import neighbourhoods_of
from atompivot_verify.spec.mostly_good import is_mostly_good

# The larger ε is, the stronger the bound, and the fewer graphs meet its hypothesis.
_EPSILONS = (Fraction(1, 3), Fraction(1, 5), Fraction(1, 10))
_BOUNDS = {
    epsilon: bounds.mostly_good_pivot_bound(bounds.largest_lambda(epsilon)) for epsilon in _EPSILONS
}


def check_step(case: Case) -> Iterator[Comparison]:
    step, around = first_pivot_step_of(case), neighbourhoods_of(case.graph)
    for clusters in optimal_clusterings(case.graph):
        for epsilon, bound in _BOUNDS.items():
            if clusters and not any(is_mostly_good(around, each, epsilon) for each in clusters):
                what = f"E[alg_t] ≤ bound·E[opt_t] at ε = {epsilon}"
                yield at_most(step.cost, bound * step.decrease, what=what, clusters=clusters)
                break


def _excess(x: Term, y: Term, lambda_: Term) -> Term:
    """A member's share of Q − λW, plus λ²/4. Here x and y are divided by |C|."""
    return x * x + x * y + y * y - lambda_ * (x / 2 + y) + lambda_ * lambda_ / 4


@Algebra
def _at_any_member(x: Term, y: Term, lambda_: Term) -> Implication:
    """the excess x² + xy + y² − λ(x/2 + y) + λ²/4 is never negative"""
    excess = _excess(x, y, lambda_)
    return Implication(given=[x >= 0, y >= 0], then=excess >= 0, stronger=excess > 0)


@Algebra
def _at_an_atypical_member(x: Term, y: Term, lambda_: Term, epsilon: Term) -> Implication:
    """where x + y > ε, ε times the excess is at least λ²/4"""
    return Implication(
        given=[
            x >= 0,
            y >= 0,
            x + y > epsilon,
            lambda_ >= 0,
            lambda_ <= 2 * epsilon,
            lambda_ * lambda_ <= bounds.lambda_squared_limit(epsilon, lambda_),
        ],
        then=lambda_ * lambda_ / 4 <= epsilon * _excess(x, y, lambda_),
    )


@Algebra
def _all_clusters(
    triangles: Term, g: Term, sum_q: Term, weighted: Term, lambda_: Term
) -> Implication:
    """more than ε of each cluster is atypical, so λW ≤ Σq, which gives the ratio"""
    return Implication(
        given=[
            lambda_ >= 0,
            triangles >= 0,
            sum_q >= 0,
            triangles + sum_q / 2 <= g,
            triangles <= weighted + sum_q / 2,
            lambda_ * weighted <= sum_q,
        ],
        then=3 * triangles <= bounds.mostly_good_pivot_bound(lambda_) * g,
    )


CLAIMS = (
    Claim(
        id="pivot-without-good-clusters/mostly",
        title="The pivot step without mostly good clusters",
        section=3,
        statement="If no optimal cluster is mostly ε-good, 0 ≤ λ ≤ 2ε and λ² ≤ 3ε(ε − λ/2)², a "
        "pivot step has E[alg_t] ≤ (3 − 3λ/(2 + 2λ))·E[opt_t].",
        nontrivial="no optimal cluster is mostly ε-good",
        check=check_step,
        suites=(suites.SMALL,),
        proofs=(*TRIANGLE_COUNTS, _at_any_member, _at_an_atypical_member, _all_clusters),
        theorems=(CoqTheorem("pivot_without_mostly_good_clusters"),),
        rests_on=("cost-ge-alg", "g-le-opt/repaired"),
    ),
)
