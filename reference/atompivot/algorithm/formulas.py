"""The algorithm's formulas, each written once.

They are generic in the number type: the algorithm evaluates them on fractions, and the harness
proves its theorems about these same functions by evaluating them on symbolic terms.
"""

from typing import Protocol, Self, TypeVar


class Arithmetic(Protocol):
    """A number or term with the four operations."""

    def __add__(self, other: Self | int, /) -> Self: ...
    def __radd__(self, other: int, /) -> Self: ...
    def __sub__(self, other: Self | int, /) -> Self: ...
    def __rsub__(self, other: int, /) -> Self: ...
    def __mul__(self, other: Self | int, /) -> Self: ...
    def __rmul__(self, other: int, /) -> Self: ...
    def __truediv__(self, other: Self | int, /) -> Self: ...


Real = TypeVar("Real", bound=Arithmetic)


def alpha(epsilon: Real, delta: Real, gamma: Real) -> Real:
    """How far a member's neighbourhood may be from the centre's (``alg:atom-finding``)."""
    return (2 * epsilon + 2 * delta) / ((1 - epsilon) * (1 - 2 * gamma))


def beta(epsilon: Real, delta: Real, gamma: Real) -> Real:
    """The share of a neighbourhood that Clean may discard (``alg:atom-finding``)."""
    return (2 * epsilon / (1 - epsilon) + delta) / ((1 + delta) * (1 - 2 * gamma))


def clean_goodness(alpha: Real, beta: Real) -> Real:
    """ε′, the goodness of whatever Clean returns (``lem:clean``)."""
    return (alpha + beta) / (1 - beta)


def expansion_margin(alpha_v: Real, beta_v: Real, epsilon_prime: Real) -> Real:
    """Positive exactly when expansion inserts v into the atom (Section 5)."""
    return beta_v - (1 - beta_v + alpha_v + 2 * epsilon_prime)


def inclusion_probability(alpha_v: Real, beta_v: Real) -> Real:
    """p_v, the chance that v joins the expanded atom (``eqn:pv``)."""
    return beta_v / (1 + alpha_v)
