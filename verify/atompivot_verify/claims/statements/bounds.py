"""The analysis's formulas, each written once for both the proofs and the checks on graphs."""

from bisect import bisect_left
from fractions import Fraction

from atompivot.algorithm import formulas
from atompivot.algorithm.formulas import Real

# For ε′ up to SHARP_GOODNESS the atom step is within SHARP_ATOM_BOUND.
SHARP_GOODNESS = Fraction("0.15")
SHARP_ATOM_BOUND = Fraction("2.82")


def pivot_bound(e: Real) -> Real:
    """The printed ratio of a pivot step when no optimal cluster is e-good-on-average."""
    return 3 - e / (5 * e / 6 + 1)


def sharper_pivot_bound(e: Real) -> Real:
    """Our ratio for the same step."""
    return 3 - 18 * e / (13 + 12 * e)


def mostly_good_pivot_bound(lambda_: Real) -> Real:
    """The ratio of a pivot step when no optimal cluster is mostly ε-good."""
    return 3 - 3 * lambda_ / (2 + 2 * lambda_)


def lambda_squared_limit(epsilon: Real, lambda_: Real) -> Real:
    """That bound is for any λ from 0 to 2ε whose square is at most this."""
    return 3 * epsilon * (epsilon - lambda_ / 2) * (epsilon - lambda_ / 2)


def largest_lambda(epsilon: Fraction) -> Fraction:
    """The largest such λ with six decimals, by bisection."""
    candidates = range(int(2 * epsilon * 10**6) + 1)

    def is_too_large(millionths: int) -> bool:
        value = Fraction(millionths, 10**6)
        return value * value > lambda_squared_limit(epsilon, value)

    return Fraction(bisect_left(candidates, True, key=is_too_large) - 1, 10**6)


def atom_bound(epsilon_prime: Real) -> Real:
    """ρ, the printed ratio of an atom step."""
    shortfall = 1 - 2 * epsilon_prime
    return 2 + 7 * epsilon_prime * (1 + 2 * epsilon_prime) / (2 * shortfall * shortfall)


def our_cost(alpha_v: Real, beta_v: Real, epsilon_prime: Real) -> Real:
    """L: what an outside vertex adds to the atom step's expected cost, over |K|."""
    p = formulas.inclusion_probability(alpha_v, beta_v)
    return p * (1 - beta_v + alpha_v + epsilon_prime / 2) + (1 - p) * beta_v


def optimum_loss(alpha_v: Real, beta_v: Real, t: Real) -> Real:
    """What a vertex of C′∖K takes from the optimum, over |K|, when |C′∖K| ≤ t|K|."""
    return 1 - beta_v + formulas.inclusion_probability(alpha_v, beta_v) * (alpha_v - t)
