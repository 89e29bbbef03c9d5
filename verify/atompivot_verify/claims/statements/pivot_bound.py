"""The ratio of a pivot step (Section 3): the printed chain, and a sharper one.

For u in an optimal cluster C, x = |C∖N(u)| and y = |N(u)∖C| are u's flaws. No optimal cluster is
e-good-on-average, so each has at least e|C|² flaws. ``triple_sums`` defines a, g and T.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction

from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, CaseCheck, Claim, Erratum
from atompivot_verify.claims.quantities.expectation import first_pivot_step_of
from atompivot_verify.claims.quantities.optima import optimal_clusterings
from atompivot_verify.claims.statements import bounds
from atompivot_verify.claims.statements.triangle_table import PATH
from atompivot_verify.claims.statements.triple_sums import (
    A_PRINTED,
    COST,
    G_ALONE,
    G_INSIDE,
    G_PAIR,
    G_PRINTED,
    SUM_CX,
    SUM_CY,
    SUM_XX,
    SUM_XY,
    SUM_YY,
    A,
    G,
    T,
    censuses,
)
from atompivot_verify.probability.comparison import Comparison, at_most
from atompivot_verify.proofs.algebra import Algebra, Implication
from atompivot_verify.proofs.coq.theorems import CoqTheorem
from atompivot_verify.proofs.terms import Term
from atompivot_verify.proofs.triples import TripleSum, by_types
from atompivot_verify.spec.definitions import average_goodness, neighbourhoods_of


def _step_within(bound: Callable[[Fraction], Fraction]) -> CaseCheck:
    """The theorem at its strongest: e is the best average goodness of an optimal cluster."""

    def check(case: Case) -> Iterator[Comparison]:
        step = first_pivot_step_of(case)
        around = neighbourhoods_of(case.graph)
        for clusters in optimal_clusterings(case.graph):
            goodnesses = (average_goodness(around, cluster) for cluster in clusters)
            e = min(goodnesses, default=Fraction(0))
            yield at_most(
                step.cost,
                bound(e) * step.decrease,
                what=f"E[alg_t] ≤ bound·E[opt_t] at e = {e}",
                nontrivial=e > 0,
                clusters=clusters,
            )

    return check


def _ratio_of_sums(*, g: TripleSum, a: TripleSum, squares: TripleSum) -> CaseCheck:
    """Σ cost/Σ g ≤ 3a/(a + squares)."""
    denominator = a + squares

    def check(case: Case) -> Iterator[Comparison]:
        for clusters, counts in censuses(case):
            if g.on(counts) > 0:
                yield at_most(
                    COST.on(counts) / g.on(counts),
                    3 * a.on(counts) / denominator.on(counts),
                    clusters=clusters,
                )

    return check


@Algebra
def _squares_step(n: Term, total: Term, squares: Term, a: Term) -> Implication:
    """(Σa)² ≤ n·Σa², an equality at n = 1, survives adding one more number"""
    return Implication(
        given=[n >= 1, total * total <= n * squares],
        then=(total + a) * (total + a) <= (n + 1) * (squares + a * a),
    )


# The printed chain. There ``squares`` is Σ(x + y)², and ``weighted`` is Σ|C|(x + y).


@Algebra
def _surplus_at_a_vertex(x: Term, y: Term) -> Implication:
    """2(x + y)² ≤ 3x² + 4xy + 2y²"""
    return Implication(
        given=[x >= 0, y >= 0], then=2 * (x + y) * (x + y) <= 3 * x * x + 4 * x * y + 2 * y * y
    )


@Algebra
def _triangles_at_a_vertex(x: Term, y: Term, size: Term) -> Implication:
    """3y² + 6|C|y + 3|C|x + 3xy ≤ 3(x + y)² + 6|C|(x + y)"""
    return Implication(
        given=[x >= 0, y >= 0, size >= 1],
        then=3 * y * y + 6 * size * y + 3 * size * x + 3 * x * y
        <= 3 * (x + y) * (x + y) + 6 * size * (x + y),
    )


@Algebra
def _one_cluster(size: Term, flaws: Term, squares: Term, e: Term) -> Implication:
    """in a cluster with at least e|C|² flaws, the squares outweigh the triangles"""
    return Implication(
        given=[size >= 1, e >= 0, flaws >= e * size * size, flaws * flaws <= size * squares],
        then=(3 - bounds.pivot_bound(e)) * (5 * squares + 6 * size * flaws) <= 6 * squares,
    )


@Algebra
def _all_clusters(a: Term, g: Term, squares: Term, weighted: Term, e: Term) -> Implication:
    """summed over the clusters, these give the printed ratio"""
    bound = bounds.pivot_bound(e)
    return Implication(
        given=[
            e >= 0,
            a >= 0,
            squares >= 0,
            g >= a + 2 * squares,
            a <= 3 * squares + 6 * weighted,
            (3 - bound) * (5 * squares + 6 * weighted) <= 6 * squares,
        ],
        then=3 * a <= bound * g,
    )


# The sharper chain. There q = x² + xy + y², and ``weighted`` is W = Σ|C|(x/2 + y).


def _q(x: Term, y: Term) -> Term:
    return x * x + x * y + y * y


@Algebra
def _convexity_step(
    n: Term, sum_x: Term, sum_y: Term, sum_q: Term, x: Term, y: Term
) -> Implication:
    """q(Σx, Σy) ≤ n·Σq(x, y) for q = x² + xy + y², true at n = 1, survives one more vertex"""
    return Implication(
        given=[n >= 1, _q(sum_x, sum_y) <= n * sum_q],
        then=_q(sum_x + x, sum_y + y) <= (n + 1) * (sum_q + _q(x, y)),
    )


@Algebra
def _one_cluster_sharper(size: Term, sum_x: Term, sum_y: Term, sum_q: Term, e: Term) -> Implication:
    """12e·W ≤ 13Σq in a cluster with at least e|C|² flaws, where W = |C|·Σ(x/2 + y)"""
    weighted = size * (sum_x / 2 + sum_y)
    return Implication(
        given=[
            size >= 1,
            e >= 0,
            sum_x >= 0,
            sum_y >= 0,
            sum_x + sum_y >= e * size * size,
            _q(sum_x, sum_y) <= size * sum_q,
        ],
        then=12 * e * weighted <= 13 * sum_q,
        stronger=Fraction("12.1") * e * weighted <= 13 * sum_q,
    )


@Algebra
def _all_clusters_sharper(
    triangles: Term, g: Term, sum_q: Term, weighted: Term, e: Term
) -> Implication:
    """summed over the clusters, these give the sharper ratio"""
    return Implication(
        given=[
            e >= 0,
            triangles >= 0,
            sum_q >= 0,
            triangles + sum_q / 2 <= g,
            triangles <= weighted + sum_q / 2,
            12 * e * weighted <= 13 * sum_q,
        ],
        then=3 * triangles <= bounds.sharper_pivot_bound(e) * g,
    )


_SUM_Q = SUM_XX + SUM_XY + SUM_YY
TRIANGLE_COUNTS = (
    by_types("Σ cost/6 = 3T, for T triangles ++−", (COST / 6).equals(3 * T)),
    by_types("T + Σq/2 ≤ Σ g/6", T + _SUM_Q / 2 <= G / 6),
    by_types("T ≤ W + Σq/2", T <= SUM_CX / 2 + SUM_CY + _SUM_Q / 2),
)
_NO_FLAWLESS_CLUSTER = "every optimal cluster has a flaw"

CLAIMS = (
    Claim(
        id="avg-sqr",
        title="The mean of squares",
        section=3,
        statement="(Σaᵢ)² ≤ n·Σaᵢ² for n real numbers.",
        proofs=(_squares_step,),
    ),
    Claim(
        id="pivot-without-good-clusters/display",
        title="The ratio of the two sums",
        section=3,
        statement="The theorem's second display, which repeats the 6 of g-ge-r3: "
        "Σ cost/Σ g ≤ 3a/(a + Σ(6x² + 4xy + 2y²)).",
        check=_ratio_of_sums(
            g=G_PRINTED, a=A_PRINTED, squares=6 * SUM_XX + 4 * SUM_XY + 2 * SUM_YY
        ),
        erratum=Erratum.REPEAT,
        counterexample=PATH,
    ),
    Claim(
        id="pivot-without-good-clusters/display/repaired",
        title="The ratio of the two sums, repaired",
        section=3,
        statement="Σ cost/Σ g ≤ 3a/(a + Σ(3x² + 4xy + 2y²)), with the repaired table "
        "and s₁ counted twice.",
        nontrivial="OPT > 0",
        check=_ratio_of_sums(g=G, a=A, squares=3 * SUM_XX + 4 * SUM_XY + 2 * SUM_YY),
        suites=(suites.COUNTED,),
        proofs=(
            by_types("the three blocks make up Σ g", (G_INSIDE + 2 * G_PAIR + G_ALONE).equals(G)),
        ),
        rests_on=("cost-to-ri/repaired", "g-ge-r3/repaired", "g-ge-r2", "g-ge-r1/repaired"),
    ),
    Claim(
        id="pivot-without-good-clusters",
        title="The pivot step without good clusters",
        section=3,
        statement="If no optimal cluster is e-good-on-average, with e = ε², a pivot step has "
        "E[alg_t] ≤ (3 − e/(1 + 5e/6))·E[opt_t].",
        nontrivial=_NO_FLAWLESS_CLUSTER,
        check=_step_within(bounds.pivot_bound),
        suites=(suites.SMALL,),
        proofs=(_surplus_at_a_vertex, _triangles_at_a_vertex, _one_cluster, _all_clusters),
        rests_on=(
            "cost-ge-alg",
            "g-le-opt/repaired",
            "pivot-without-good-clusters/display/repaired",
            "r1r2r3-bound",
            "avg-sqr",
        ),
    ),
    Claim(
        id="pivot-without-good-clusters/sharper",
        title="The pivot step without good clusters, sharper",
        section=3,
        statement="If no optimal cluster is e-good-on-average, for some e ≥ 0, a pivot step has "
        "E[alg_t] ≤ (3 − 18e/(13 + 12e))·E[opt_t].",
        nontrivial=_NO_FLAWLESS_CLUSTER,
        check=_step_within(bounds.sharper_pivot_bound),
        suites=(suites.SMALL,),
        proofs=(
            *TRIANGLE_COUNTS,
            _convexity_step,
            _one_cluster_sharper,
            _all_clusters_sharper,
        ),
        rests_on=("cost-ge-alg", "g-le-opt/repaired"),
        theorems=(CoqTheorem("pivot_without_good_clusters_sharper"),),
    ),
)
