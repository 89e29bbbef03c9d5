"""Check (Section 4): the sampled guess at whether Clean would succeed."""

import math
from fractions import Fraction

from atompivot.algorithm.parameters import Parameters
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.binomial import probability_above
from atompivot.base.errors import InputError
from atompivot.base.randomness import Chooser

MAX_SAMPLES = 10**8
MAX_TRIALS = 10**12


def sample_counts(degree: int, parameters: Parameters) -> tuple[int, int]:
    """η and η′, the outer and inner numbers of samples, rounded up."""
    alpha, beta, gamma = parameters.alpha, parameters.beta, parameters.gamma
    outer = 16 / (beta * gamma**2) * math.log(degree)
    inner = 8 / (alpha * gamma**2) * math.log(2 / (beta * gamma))
    return math.ceil(outer), math.ceil(inner)


def check_as_printed(
    graph: RemainingGraph, v: int, parameters: Parameters, chooser: Chooser
) -> bool:
    """Check[α, β, γ](v), sample by sample. It is within reach only for large γ."""
    outer, inner = sample_counts(graph.degree(v), parameters)
    if outer * inner > MAX_SAMPLES:
        raise InputError(
            f"Check as printed would draw {outer * inner:.1e} samples at gamma={parameters.gamma}, "
            f"past the limit of {MAX_SAMPLES:.0e}; raise gamma, or use the form with the same "
            "output distribution (schedule='paper')"
        )
    around = sorted(graph.neighbourhoods[v])
    suspects = 0
    for _ in range(outer):
        u = around[chooser.pick(len(around))]
        misses = sum(
            around[chooser.pick(len(around))] not in graph.neighbourhoods[u] for _ in range(inner)
        )
        suspects += misses > _misses_allowed(graph.degree(u), len(around), parameters, inner)
    return suspects <= _suspects_allowed(parameters, outer)


def pass_probability(graph: RemainingGraph, v: int, parameters: Parameters) -> Fraction:
    """The chance that Check returns True: a coin of this bias is Check at any γ, without the wait.

    The inner count for a given u is binomial. The outer draws are multinomial over N(v), so
    each is a suspect with the same mean probability, and the number of suspects is binomial too.
    """
    around = graph.neighbourhoods[v]
    outer, inner = sample_counts(len(around), parameters)
    if max(outer, inner) > MAX_TRIALS:
        raise InputError(f"gamma={parameters.gamma} gives Check over {MAX_TRIALS:.0e} trials")
    # A member's chance depends only on its degree and on how much of N(v) it misses.
    kinds = [(graph.degree(u), len(around - graph.neighbourhoods[u])) for u in around]
    chances = {
        (degree, missed): probability_above(
            _misses_allowed(degree, len(around), parameters, inner), inner, missed / len(around)
        )
        for degree, missed in set(kinds)
    }
    suspicion = math.fsum(chances[kind] for kind in kinds)
    allowed = _suspects_allowed(parameters, outer)
    return 1 - Fraction(probability_above(allowed, outer, suspicion / len(around)))


def _misses_allowed(degree_u: int, degree_v: int, parameters: Parameters, inner: int) -> int:
    degrees = Fraction(degree_u, degree_v)
    return math.floor((1 + parameters.alpha * (1 - parameters.gamma) - degrees) * inner / 2)


def _suspects_allowed(parameters: Parameters, outer: int) -> int:
    return math.floor(parameters.beta * (1 - parameters.gamma) * outer)
