"""Check and its queue as printed (Section 4): how many samples, how many copies, what verdict."""

import math
from collections.abc import Callable
from fractions import Fraction

from atompivot.algorithm.parameters import Parameters
from atompivot_verify.spec.definitions import Neighbourhoods


def sample_counts(degree: int, parameters: Parameters) -> tuple[int, int]:
    """η and η′: the numbers of outer samples, and of inner samples for each of them."""
    alpha, beta, gamma = parameters.alpha, parameters.beta, parameters.gamma
    return (
        math.ceil(16 / (beta * gamma * gamma) * math.log(degree)),
        math.ceil(8 / (alpha * gamma * gamma) * math.log(2 / (beta * gamma))),
    )


def miss_limit(degree_u: int, degree_v: int, parameters: Parameters) -> Fraction:
    """The share of its inner samples that u may miss without being counted against v."""
    return (1 + parameters.alpha * (1 - parameters.gamma) - Fraction(degree_u, degree_v)) / 2


def suspect_limit(parameters: Parameters) -> Fraction:
    """The share of the outer samples that may count against v."""
    return parameters.beta * (1 - parameters.gamma)


def check(
    around: Neighbourhoods, v: int, parameters: Parameters, pick: Callable[[int], int]
) -> bool:
    """Check(v), with ``pick(d)`` as the source of random numbers below d."""
    members, d = sorted(around[v]), len(around[v])
    outer, inner = sample_counts(d, parameters)
    suspects = 0
    for _ in range(outer):
        near = around[members[pick(d)]]
        misses = sum(members[pick(d)] not in near for _ in range(inner))
        suspects += misses > miss_limit(len(near), d, parameters) * inner
    return suspects <= suspect_limit(parameters) * outer


def initial_copies(degree: int, n: int, delta: Fraction) -> int:
    """How many times a vertex of this degree is in the queue at the start."""
    return math.ceil(2 * (1 + delta) * math.log(n) / math.log(degree / (1 + delta)))


def copies_per_hit(degree: int, n: int, delta: Fraction) -> int:
    """How many times a vertex of this degree enters the queue when it is hit."""
    return math.ceil(
        2 * (1 + delta) * math.log(n) / math.log(degree / (1 + delta)) / (delta * degree)
    )
