"""Three quick reasons not to run Clean at a vertex. None of them is in the paper."""

import math
from fractions import Fraction

from atompivot.algorithm.cleaning import is_close, share
from atompivot.algorithm.parameters import Parameters
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.randomness import Chooser


def among_failures(graph: RemainingGraph, v: int, parameters: Parameters, failed: set[int]) -> bool:
    """Whether more than β of N(v) is known not to be good in the present graph.

    The typical members of a mostly ε-good cluster are all good, and make up 1 − β of each
    other's neighbourhoods. So v is not one of them, though Clean might succeed at it.
    """
    around = graph.neighbourhoods[v]
    return len(around & failed) > share(parameters.beta, len(around))


def highest_good_degree(graph: RemainingGraph, v: int, parameters: Parameters) -> int:
    """A degree above which ``v`` is certainly not (α, β)-good, now or after any deletions.

    To be good at degree d, v needs (1 − β)d neighbours of degree at least (1 − α)d, and degrees
    never grow. So a hub among small vertices sleeps until it is nearly as small as they are.
    """
    neighbourhoods = graph.neighbourhoods
    degrees = sorted((len(neighbourhoods[u]) for u in neighbourhoods[v]), reverse=True)
    d = len(degrees)
    while degrees[d - share(parameters.beta, d) - 1] < d - share(parameters.alpha, d):
        d -= 1
    return d


def rejected_by_sampling(
    graph: RemainingGraph, v: int, parameters: Parameters, chooser: Chooser
) -> bool:
    """Sample members of N(v) until so many are unlike v that v is almost surely not good.

    Under the hypothesis of ``lem:check-true`` it rejects with probability at most 1/n⁴.
    A vertex that is far from good costs O(log n) samples.
    """
    around = graph.neighbourhoods[v]
    members = sorted(around)
    tolerance = share(parameters.alpha, len(members))
    rate = tolerated_rate(parameters)
    misfits = 0
    for samples in range(1, sample_limit(len(members), graph.n, parameters) + 1):
        u = members[chooser.pick(len(members))]
        if not is_close(graph.neighbourhoods[u], around, tolerance):
            misfits += 1
            if too_many_misfits(misfits, samples, rate, graph.n):
                return True
    return False


def tolerated_rate(parameters: Parameters) -> float:
    """The share of misfits up to which a vertex must survive: β(1 − 2γ)."""
    return float(parameters.beta) * (1 - 2 * float(parameters.gamma))


def sample_limit(degree: int, n: int, parameters: Parameters) -> int:
    """Past d/4 samples Clean is cheaper, and past ``enough`` it is all but sure to succeed."""
    enough = Fraction(12 * math.log(n)) / (parameters.beta * parameters.gamma**2)
    return min(degree // 4, math.ceil(enough))


def too_many_misfits(misfits: int, samples: int, rate: float, n: int) -> bool:
    """Whether Chernoff's bound puts this count below 1/(n⁴·t(t + 1)) at t samples.

    Those chances add up to 1/n⁴ over all t.
    """
    fits, expected = samples - misfits, rate * samples
    if misfits <= expected:
        return False
    surprise = misfits * math.log(misfits / expected)
    if fits:
        surprise += fits * math.log(fits / (samples - expected))
    return surprise >= math.log(n**4 * samples * (samples + 1))
