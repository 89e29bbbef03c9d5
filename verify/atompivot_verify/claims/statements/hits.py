"""A very good cluster has a vertex that was hit many times while good (Section 4).

A vertex is hit when it loses a neighbour. A ``history`` lists the graph after each single deletion.
In the proofs a member of C is typical if it has at most ε|C| flaws, and ``size`` is |C|.
"""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import islice
from random import Random

from atompivot import Parameters
from atompivot.algorithm import formulas
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.instances import adversaries
from atompivot_verify.instances.builders import with_vertices
from atompivot_verify.probability.comparison import Comparison, at_most
from atompivot_verify.proofs.algebra import Algebra, Implication
from atompivot_verify.proofs.coq.theorems import CoqTheorem
from atompivot_verify.proofs.terms import Term, term
from atompivot_verify.spec.definitions import Neighbourhoods, clean, goodness, neighbourhoods_of
from atompivot_verify.spec.very_good import good_on_average_clusters

_ROUNDS = 4
_CLUSTERS_A_ROUND = 3


def check_hits(case: Case) -> Iterator[Comparison]:
    parameters, rng = case.parameters, Random(case.seed)
    bound = parameters.epsilon**2
    start = _round_zero(case, rng)
    for name, adversary in adversaries.ADVERSARIES.items():
        history = list(start)
        for _ in range(_ROUNDS):
            now = history[-1]
            if not now:
                break
            for cluster in islice(good_on_average_clusters(now, bound), _CLUSTERS_A_ROUND):
                yield at_most(
                    1,
                    _best_witness(history, cluster, parameters),
                    what=f"1 ≤ the best member's hits over ⌈δd⌉, after {len(history) - len(start)} "
                    f"deletions by the {name} adversary",
                    nontrivial=goodness(now, cluster) > 0,
                    clusters=(cluster,),
                )
            _delete_one_by_one(history, adversary(now, bound, rng))


def _round_zero(case: Case, rng: Random) -> list[Neighbourhoods]:
    """The paper's assumption: each vertex begins by losing ⌈δd⌉ neighbours of its own."""
    graph = case.graph
    owners = [
        [v]
        for v in range(graph.n)
        for _ in range(math.ceil(case.parameters.delta * len(graph.neighbourhood(v))))
    ]
    rng.shuffle(owners)
    history: list[Neighbourhoods] = [neighbourhoods_of(with_vertices(graph, owners))]
    _delete_one_by_one(history, [frozenset(range(graph.n, graph.n + len(owners)))])
    return history


def _delete_one_by_one(
    history: list[Neighbourhoods], deletions: Iterable[adversaries.Deletion]
) -> None:
    for deletion in deletions:
        if isinstance(deletion, tuple):
            history.append(adversaries.after(history[-1], deletion))
            continue
        for gone in sorted(deletion):
            now = dict(history[-1])
            for v in now.pop(gone) - {gone}:
                now[v] -= {gone}
            history.append(now)


def _best_witness(
    history: list[Neighbourhoods], cluster: frozenset[int], parameters: Parameters
) -> Fraction:
    """The highest share of the promised hits that any member has; the lemma says 1."""
    best = Fraction(0)
    for v in sorted(cluster):
        promised = math.ceil(parameters.delta * len(history[-1][v]))
        best = max(best, Fraction(_hits_while_good(history, v, parameters), promised))
        if best >= 1:
            break
    return best


def _hits_while_good(history: list[Neighbourhoods], v: int, parameters: Parameters) -> int:
    """Going back in time: v's hits at degrees below (1 + δ)d(v), while it has stayed good."""
    alpha = formulas.alpha(parameters.epsilon, parameters.delta, Fraction(0))
    beta = formulas.beta(parameters.epsilon, parameters.delta, Fraction(0))
    limit, hits = (1 + parameters.delta) * len(history[-1][v]), 0
    for time in reversed(range(1, len(history))):
        around = history[time]
        if len(around[v]) >= limit or not clean(around, around[v], alpha, beta):
            break
        hits += len(history[time - 1][v]) > len(around[v])
    return hits


@Algebra
def _few_atypical(size: Term, atypical: Term, epsilon: Term) -> Implication:
    """at most ε|C| members have more than ε|C| flaws"""
    return Implication(
        given=[
            size >= 1,
            epsilon > 0,
            atypical * epsilon * size <= epsilon * epsilon * size * size,
        ],
        then=atypical <= epsilon * size,
    )


@Algebra
def _typical_members_are_close(
    size: Term, degree_u: Term, degree_v: Term, earlier_degree_v: Term, epsilon: Term, delta: Term
) -> Implication:
    """two typical members were within α of each other, at γ = 0"""
    return Implication(
        given=[
            size >= 1,
            epsilon > 0,
            epsilon < 1,
            delta > 0,
            earlier_degree_v >= degree_v,
            degree_v >= (1 - epsilon) * size,
            degree_u <= (1 + epsilon) * size,
        ],
        then=2 * epsilon * size + delta * degree_u + delta * degree_v
        <= formulas.alpha(epsilon, delta, term(0)) * earlier_degree_v,
    )


@Algebra
def _typical_members_are_most(
    size: Term, degree_v: Term, earlier_degree_v: Term, epsilon: Term, delta: Term
) -> Implication:
    """typical members made up 1 − β of a typical member's neighbourhood, at γ = 0"""
    return Implication(
        given=[
            size >= 1,
            epsilon > 0,
            3 * epsilon < 1,
            delta > 0,
            degree_v >= (1 - epsilon) * size,
            earlier_degree_v <= (1 + delta) * degree_v,
        ],
        then=(1 - formulas.beta(epsilon, delta, term(0))) * earlier_degree_v
        <= degree_v - 2 * epsilon * size,
    )


@Algebra
def _alpha_has_room(epsilon: Term, delta: Term, gamma: Term) -> Implication:
    """the lemma's α is the finder's α(1 − 2γ)"""
    shrunk = formulas.alpha(epsilon, delta, gamma) * (1 - 2 * gamma)
    given = [epsilon > 0, epsilon < 1, delta > 0, 2 * gamma < 1]
    return Implication(given, then=formulas.alpha(epsilon, delta, term(0)).equals(shrunk))


@Algebra
def _beta_has_room(epsilon: Term, delta: Term, gamma: Term) -> Implication:
    """the lemma's β is the finder's β(1 − 2γ)"""
    shrunk = formulas.beta(epsilon, delta, gamma) * (1 - 2 * gamma)
    given = [epsilon > 0, epsilon < 1, delta > 0, 2 * gamma < 1]
    return Implication(given, then=formulas.beta(epsilon, delta, term(0)).equals(shrunk))


CLAIMS = (
    Claim(
        id="hit-good-cluster",
        title="A very good cluster is hit often",
        section=4,
        statement="An ε²-good-on-average cluster has a vertex v that has been "
        "(α(1 − 2γ), β(1 − 2γ))-good ever since it lost the first of its last ⌈δd(v)⌉ neighbours.",
        nontrivial="the cluster has a flaw",
        check=check_hits,
        after_deletions=True,
        suites=(suites.FEW_GAMES,),
        rests_on=("hit-good-cluster/arithmetic",),
        theorems=(CoqTheorem("hit_good_cluster"),),
    ),
    Claim(
        id="hit-good-cluster/arithmetic",
        title="The arithmetic of those hits",
        section=4,
        statement="The inequalities in the proof of hit-good-cluster.",
        proofs=(
            _few_atypical,
            _typical_members_are_close,
            _typical_members_are_most,
            _alpha_has_room,
            _beta_has_room,
        ),
    ),
)
