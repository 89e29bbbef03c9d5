"""Check (Section 4): the sampled guess at whether Clean would succeed."""

import math
from fractions import Fraction

from atompivot.algorithm.parameters import Parameters
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.errors import InputError
from atompivot.base.randomness import Chooser

MAX_SAMPLES = 10**8


def check(graph: RemainingGraph, v: int, parameters: Parameters, chooser: Chooser) -> bool:
    """Check[α, β, γ](v). ``suspects`` is the paper's k, and ``misses`` its k′."""
    eta, eta_prime = sample_counts(graph.degree(v), parameters)
    if eta * eta_prime > MAX_SAMPLES:  # Departure: it refuses what would never end.
        raise InputError(
            f"Check as printed would draw {eta * eta_prime:.1e} samples at "
            f"gamma={parameters.gamma}, past the limit of {MAX_SAMPLES:.0e}; raise gamma, or use "
            "the form with the same output distribution (schedule='paper')"
        )
    members = sorted(graph.neighbourhoods[v])
    suspects = 0
    for _ in range(eta):
        u = members[chooser.pick(len(members))]
        misses = 0
        for _ in range(eta_prime):
            w = members[chooser.pick(len(members))]
            if w not in graph.neighbourhoods[u]:
                misses += 1
        if misses > misses_allowed(graph.degree(u), graph.degree(v), parameters, eta_prime):
            suspects += 1
    return suspects <= suspects_allowed(parameters, eta)


def sample_counts(degree: int, parameters: Parameters) -> tuple[int, int]:
    """η and η′. Departure: they are rounded up."""
    alpha, beta, gamma = parameters.alpha, parameters.beta, parameters.gamma
    eta = 16 / (beta * gamma**2) * math.log(degree)
    eta_prime = 8 / (alpha * gamma**2) * math.log(2 / (beta * gamma))
    return math.ceil(eta), math.ceil(eta_prime)


def misses_allowed(
    degree_u: int, degree_v: int, parameters: Parameters, eta_prime: int
) -> Fraction:
    """The bound on k′."""
    alpha, gamma = parameters.alpha, parameters.gamma
    return (1 + alpha * (1 - gamma) - Fraction(degree_u, degree_v)) * eta_prime / 2


def suspects_allowed(parameters: Parameters, eta: int) -> Fraction:
    """The bound on k."""
    return parameters.beta * (1 - parameters.gamma) * eta
