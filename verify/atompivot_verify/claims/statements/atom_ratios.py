"""The per-vertex inequalities of Section 5, and their repair by amortising over C′∖K.

α and β are α_v and β_v of a vertex v outside K. ``bounds`` defines L, ρ and the optimum's loss.
"""

from fractions import Fraction

from atompivot.algorithm import formulas
from atompivot_verify.claims.model import Claim, Erratum
from atompivot_verify.claims.statements.bounds import (
    SHARP_ATOM_BOUND,
    SHARP_GOODNESS,
    atom_bound,
    optimum_loss,
    our_cost,
)
from atompivot_verify.proofs.algebra import Algebra, Implication, Refutation
from atompivot_verify.proofs.terms import Constraint, Term, term

_A_LITTLE = Fraction(1, 100)


def _after_expansion(alpha: Term, beta: Term, epsilon_prime: Term) -> list[Constraint]:
    return [
        epsilon_prime > 0,
        6 * epsilon_prime < 1,
        alpha >= 0,
        beta >= 0,
        beta <= 1,
        formulas.expansion_surplus(alpha, beta, 2 * epsilon_prime) <= 0,
    ]


@Algebra
def _outside_host(alpha: Term, beta: Term, epsilon_prime: Term) -> Implication:
    """L ≤ (2 + ε′/2)β"""
    return Implication(
        given=_after_expansion(alpha, beta, epsilon_prime),
        then=our_cost(alpha, beta, epsilon_prime) <= (2 + epsilon_prime / 2) * beta,
    )


@Algebra
def _within_rho(epsilon_prime: Term) -> Implication:
    """2 + ε′/2 ≤ ρ"""
    given = [epsilon_prime > 0, 6 * epsilon_prime < 1]
    return Implication(given, then=2 + epsilon_prime / 2 <= atom_bound(epsilon_prime))


@Algebra
def _inside_host(alpha: Term, beta: Term, epsilon_prime: Term) -> Implication:
    """L ≤ ρ(1 − β + p(α − 2ε′))"""
    loss = optimum_loss(alpha, beta, 2 * epsilon_prime)
    return Implication(
        given=_after_expansion(alpha, beta, epsilon_prime),
        then=our_cost(alpha, beta, epsilon_prime) <= atom_bound(epsilon_prime) * loss,
    )


@Algebra
def _inside_host_alone(alpha: Term, beta: Term, epsilon_prime: Term) -> Implication:
    """L ≤ (2 + 9ε′/(2(1 − 4ε′)))(1 − β + p(α − 2ε′)) for ε′ ≤ 0.16"""
    ratio = 2 + 9 * epsilon_prime / (2 * (1 - 4 * epsilon_prime))
    return Implication(
        given=[*_after_expansion(alpha, beta, epsilon_prime), epsilon_prime <= Fraction("0.16")],
        then=our_cost(alpha, beta, epsilon_prime)
        <= ratio * optimum_loss(alpha, beta, 2 * epsilon_prime),
    )


def _amortised(
    alpha: Term, beta: Term, epsilon_prime: Term, t: Term, ratio: Term, *also: Constraint
) -> Implication:
    """Each vertex of C′∖K may pass ``ratio`` by an allowance, and these add up to at most 0."""

    def with_ratio(rho: Term) -> Constraint:
        excess = our_cost(alpha, beta, epsilon_prime) - rho * optimum_loss(alpha, beta, t)
        return excess <= 3 * (beta * t - epsilon_prime) / 2

    given = [*_after_expansion(alpha, beta, epsilon_prime), t >= 0, t <= 2 * epsilon_prime, *also]
    return Implication(given, then=with_ratio(ratio), stronger=with_ratio(ratio - _A_LITTLE))


@Algebra
def _amortised_rho(alpha: Term, beta: Term, epsilon_prime: Term, t: Term) -> Implication:
    """L − ρ(1 − β + p(α − t)) ≤ 3(βt − ε′)/2 for 0 ≤ t ≤ 2ε′"""
    return _amortised(alpha, beta, epsilon_prime, t, atom_bound(epsilon_prime))


@Algebra
def _amortised_sharp(alpha: Term, beta: Term, epsilon_prime: Term, t: Term) -> Implication:
    """the same with 2.82 for ρ, when ε′ ≤ 0.15"""
    small = epsilon_prime <= SHARP_GOODNESS
    return _amortised(alpha, beta, epsilon_prime, t, term(SHARP_ATOM_BOUND), small)


@Algebra
def _allowances_cancel(betas: Term, size: Term, epsilon_prime: Term, t: Term) -> Implication:
    """over the t|K| vertices of C′∖K, Σβt ≤ Σε′, because Σβ ≤ ε′|K|"""
    return Implication(
        given=[size >= 1, t >= 0, betas >= 0, betas <= epsilon_prime * size],
        then=betas * t <= (t * size) * epsilon_prime,
    )


CLAIMS = (
    Claim(
        id="atom-ratio-1",
        title="The ratio at a vertex outside C′",
        section=5,
        statement="After expansion, L_v ≤ (2 + ε′/2)β_v ≤ ρβ_v.",
        proofs=(_outside_host, _within_rho),
    ),
    Claim(
        id="atom-ratio-2",
        title="The constant at a vertex inside C′",
        section=5,
        statement="After expansion, L_v ≤ ρ(1 − β_v + p_v(α_v − 2ε′)), with the constant ρ that "
        "the proof gives. The labelled equation, which has 2 + O(ε′) for ρ, is true.",
        proofs=(
            Refutation(
                _inside_host,
                {"epsilon_prime": Fraction(1, 8), "beta": Fraction(1), "alpha": Fraction(3, 4)},
            ),
        ),
        erratum=Erratum.ERROR,
    ),
    Claim(
        id="atom-ratio-2/per-vertex",
        title="The true ratio at a vertex inside C′",
        section=5,
        statement="atom-ratio-2 is true with 2 + 9ε′/(2(1 − 4ε′)) for ρ, when ε′ ≤ 0.16; "
        "that is 3.155 at the paper's ε′.",
        proofs=(_inside_host_alone,),
    ),
    Claim(
        id="atom-ratio-2/repaired",
        title="The ratio inside C′, summed",
        section=5,
        statement="Summed over C′∖K, with t = |C′∖K|/|K| for 2ε′, atom-ratio-2 is true with ρ, "
        "and with 2.82 when ε′ ≤ 0.15, given that t ≤ 2ε′ and Σβ_v ≤ ε′|K|.",
        proofs=(_amortised_rho, _amortised_sharp, _allowances_cancel),
        rests_on=("C'-minus-K", "atom-expansion"),
    ),
)
