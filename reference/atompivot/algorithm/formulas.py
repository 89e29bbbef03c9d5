"""The algorithm's formulas, each written once.

They are generic in the number type: the algorithm evaluates them on fractions, and the harness
proves its theorems about these same functions by evaluating them on symbolic terms.
"""

from typing import Protocol, Self, TypeVar


class SupportsArithmetic(Protocol):
    """A number or term with the four operations."""

    def __add__(self, other: Self | int, /) -> Self: ...
    def __radd__(self, other: int, /) -> Self: ...
    def __sub__(self, other: Self | int, /) -> Self: ...
    def __rsub__(self, other: int, /) -> Self: ...
    def __mul__(self, other: Self | int, /) -> Self: ...
    def __rmul__(self, other: int, /) -> Self: ...
    def __truediv__(self, other: Self | int, /) -> Self: ...


Real = TypeVar("Real", bound=SupportsArithmetic)


def alpha(epsilon: Real, delta: Real, gamma: Real) -> Real:
    """How far a member's neighbourhood may be from the centre's (``alg:atom-finding``)."""
    return (2 * epsilon + 2 * delta) / ((1 - epsilon) * (1 - 2 * gamma))


def beta(epsilon: Real, delta: Real, gamma: Real) -> Real:
    """The share of a neighbourhood that Clean may discard (``alg:atom-finding``)."""
    return (2 * epsilon / (1 - epsilon) + delta) / ((1 + delta) * (1 - 2 * gamma))


def clean_goodness(alpha: Real, beta: Real) -> Real:
    """ε′, the goodness of whatever Clean returns (``lem:clean``)."""
    return (alpha + beta) / (1 - beta)


def largest_epsilons(alpha: Real, beta: Real, delta: Real, gamma: Real) -> tuple[Real, Real]:
    """The formulas for α and for β, each solved for ε."""
    a, b = alpha * (1 - 2 * gamma), beta * (1 + delta) * (1 - 2 * gamma) - delta
    return (a - 2 * delta) / (2 + a), b / (2 + b)


def expansion_surplus(alpha_v: Real, beta_v: Real, margin: Real) -> Real:
    """Positive exactly when expansion inserts v (Section 5). The paper's margin is 2ε′."""
    return beta_v - (1 - beta_v + alpha_v + margin)


def inclusion_probability(alpha_v: Real, beta_v: Real) -> Real:
    """p_v, the chance that v joins the expanded atom (``eqn:pv``)."""
    return beta_v / (1 + alpha_v)
