"""The atom step of both layers, run in full on each good cluster of a graph."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, partial
from itertools import combinations, islice

from atompivot import Atom, AtomStep
from atompivot.algorithm import atom_step as plain_step
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.randomness import Chooser
from atompivot.practical import atom_step as quick_step
from atompivot_verify.claims.model import Case, SkippedCaseError
from atompivot_verify.claims.quantities.expectation import BRANCH_BUDGET, all_branches, weighted_sum
from atompivot_verify.claims.quantities.optima import optimal_clusterings, optimum_decrease
from atompivot_verify.probability.comparison import UnsettledError
from atompivot_verify.spec.definitions import (
    Neighbourhoods,
    clean,
    goodness,
    neighbourhoods_of,
    step_cost,
)

_LIMIT = Fraction(1, 6)
_CLUSTERS_A_GRAPH = 3
_WEAKEST = 4
# Each outcome needs an optimum, which takes longer the larger the graph is.
_MOST_OUTCOMES_TIMES_PAIRS = BRANCH_BUDGET * 800


@dataclass(frozen=True)
class AtomRun:
    """An ε′-good ``core``, and every outcome of the atom step on it."""

    case: Case
    around: Neighbourhoods
    core: frozenset[int]
    epsilon_prime: Fraction
    outcomes: list[tuple[Fraction, AtomStep]]

    @property
    def expanded(self) -> frozenset[int]:
        """K after expansion, which is the same in every outcome."""
        return self.core.union(self.outcomes[0][1].absorbed)

    @property
    def outside(self) -> list[int]:
        return sorted(self.around.keys() - self.expanded)

    @property
    def missing_pairs(self) -> int:
        """|K⁻|."""
        return sum(len(self.expanded - self.around[u]) for u in self.expanded) // 2

    @property
    def is_random(self) -> bool:
        return len(self.outcomes) > 1

    def expected_cost(self) -> Fraction:
        """E[alg_t]."""
        return weighted_sum((p, step_cost(self.around, step.cluster)) for p, step in self.outcomes)

    def expected_decrease(self) -> Fraction:
        """E[opt_t]."""
        graph = self.case.graph
        return weighted_sum((p, optimum_decrease(graph, step.cluster)) for p, step in self.outcomes)

    def hosts(self) -> set[frozenset[int]]:
        """C′ in each optimal clustering: the cluster that has most of the core."""
        return {
            max(clusters, key=lambda cluster: len(cluster & self.core))
            for clusters in optimal_clusterings(self.case.graph)
        }


@lru_cache(maxsize=2)
def good_clusters(case: Case) -> list[frozenset[int]]:
    """A few clusters that are better than 1/6-good, most flawed first."""
    around = neighbourhoods_of(case.graph)
    goodness_of = {cluster: goodness(around, cluster) for cluster in set(_candidates(around))}
    good = [cluster for cluster in goodness_of if goodness_of[cluster] < _LIMIT]
    good.sort(key=lambda cluster: (-goodness_of[cluster], len(cluster), sorted(cluster)))
    return good[:_CLUSTERS_A_GRAPH]


def _candidates(around: Neighbourhoods) -> Iterator[frozenset[int]]:
    """The vertices that share most of some N(v), less some of those with fewest links to the rest.

    Dropping those leaves something for expansion to bring back.
    """
    majorities = {_sharing_most_of(near, around) for near in around.values()}
    for members in majorities:
        weakest = sorted(members, key=lambda u: (len(around[u] & members), u))[:_WEAKEST]
        for count in range(min(len(members), _WEAKEST + 1)):
            for dropped in combinations(weakest, count):
                yield members.difference(dropped)


def _sharing_most_of(near: frozenset[int], around: Neighbourhoods) -> frozenset[int]:
    return frozenset(u for u in around if 2 * len(around[u] & near) > len(near))


@lru_cache(maxsize=2)
def atom_runs(case: Case) -> list[AtomRun]:
    """Each good cluster at the least ε′ that fits it, and at the case's ε′ if that fits."""
    around, runs = neighbourhoods_of(case.graph), list[AtomRun]()
    for core in good_clusters(case):
        least = goodness(around, core)
        for epsilon_prime in sorted({least, case.parameters.epsilon_prime}):
            if least <= epsilon_prime < _LIMIT:
                runs += _in_both_layers(case, around, core, epsilon_prime, margin=2 * epsilon_prime)
    return runs


def cleaned_runs(case: Case) -> Iterator[AtomRun]:
    """A few cores of Clean, at the case's own ε′ and margin."""
    around, parameters = neighbourhoods_of(case.graph), case.parameters
    cores = (clean(around, near, parameters.alpha, parameters.beta) for near in around.values())
    flawed = (core for core in dict.fromkeys(cores) if core and goodness(around, core))
    for core in islice(flawed, _CLUSTERS_A_GRAPH):
        yield from _in_both_layers(case, around, core, parameters.epsilon_prime, parameters.margin)


def _in_both_layers(
    case: Case,
    around: Neighbourhoods,
    core: frozenset[int],
    epsilon_prime: Fraction,
    margin: Fraction,
) -> list[AtomRun]:
    """The runs of the quick and the plain step, or just one if they agree, as they should."""
    graph, atom = RemainingGraph(case.graph), Atom(min(core), core)
    quick, plain = (
        _outcomes(case, partial(layer.atom_step, graph, atom, margin))
        for layer in (quick_step, plain_step)
    )
    distinct = (quick,) if quick == plain else (quick, plain)
    return [AtomRun(case, around, core, epsilon_prime, outcomes) for outcomes in distinct]


def _outcomes(case: Case, step: Callable[[Chooser], AtomStep]) -> list[tuple[Fraction, AtomStep]]:
    budget = min(BRANCH_BUDGET, 2 * _MOST_OUTCOMES_TIMES_PAIRS // case.graph.n**2)
    try:
        return all_branches(step, budget)
    except UnsettledError:
        raise SkippedCaseError("an atom step on it has too many outcomes to solve each") from None
