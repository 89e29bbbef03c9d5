"""The paper's finder at any γ, without Check's samples: ``schedule="paper"``.

It equals ``AtomFinding`` with ``check_by_coin`` for Check, coin for coin. The graph does not change
between the copies of a vertex, so they all have one chance and one result of Clean.
"""

import math
from fractions import Fraction

from atompivot.algorithm import checking
from atompivot.algorithm.atom_finding import Atom, AtomFinding
from atompivot.algorithm.parameters import Parameters
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.binomial import probability_above
from atompivot.base.errors import InputError
from atompivot.base.randomness import Chooser
from atompivot.practical.early_exits import clean_with_early_exits

MAX_TRIALS = 10**12


class BatchedQueue(AtomFinding):
    """The paper's queue, which takes all the copies of a vertex at once."""

    def find(self) -> Atom | None:
        graph, parameters = self._graph, self._parameters
        while self._queue:
            v, copies = self._queue.popitem()
            if v not in graph or not (chance := pass_probability(graph, v, parameters)):
                continue
            core, _ = clean_with_early_exits(
                graph.neighbourhoods, graph.neighbourhoods[v], parameters.alpha, parameters.beta
            )
            for used in range(copies):
                if self._chooser.coin(chance) and core:
                    self._queue[v] = copies - used
                    return Atom(v, core)
        return None


def check_by_coin(graph: RemainingGraph, v: int, parameters: Parameters, chooser: Chooser) -> bool:
    """One coin with Check's distribution."""
    return chooser.coin(pass_probability(graph, v, parameters))


def pass_probability(graph: RemainingGraph, v: int, parameters: Parameters) -> Fraction:
    """The chance that Check returns True.

    The inner count for a given u is binomial. The outer draws are multinomial over N(v), so
    each is a suspect with the same mean probability, and the number of suspects is binomial too.
    """
    around = graph.neighbourhoods[v]
    eta, eta_prime = checking.sample_counts(len(around), parameters)
    if max(eta, eta_prime) > MAX_TRIALS:
        raise InputError(f"gamma={parameters.gamma} gives Check over {MAX_TRIALS:.0e} trials")

    def suspicion(degree: int, missed: int) -> float:
        allowed = checking.misses_allowed(degree, len(around), parameters, eta_prime)
        return probability_above(math.floor(allowed), eta_prime, missed / len(around))

    # A member's chance depends only on its degree and on how much of N(v) it misses.
    kinds = [(graph.degree(u), len(around - graph.neighbourhoods[u])) for u in around]
    chances = {kind: suspicion(*kind) for kind in set(kinds)}
    mean_chance = math.fsum(chances[kind] for kind in kinds) / len(around)
    allowed = math.floor(checking.suspects_allowed(parameters, eta))
    return 1 - Fraction(probability_above(allowed, eta, mean_chance))
