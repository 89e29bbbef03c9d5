"""``cost``, ``is_good``, ``is_good_on_average`` and ``clean``, on both sides of each threshold."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random

import atompivot
from atompivot import Graph
from atompivot.algorithm import cleaning
from atompivot.algorithm import definitions as plain
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.claims.statements.reference.agreement import agrees
from atompivot_verify.probability.comparison import Comparison
from atompivot_verify.spec import definitions

_A_LITTLE = Fraction(1, 10**30)


def random_partition(n: int, rng: Random) -> definitions.Partition:
    count = rng.randint(1, max(n, 1))
    clusters: dict[int, list[int]] = {}
    for v in range(n):
        clusters.setdefault(rng.randrange(count), []).append(v)
    return tuple(map(frozenset, clusters.values()))


def check_definitions(case: Case) -> Iterator[Comparison]:
    graph, rng = case.graph, Random(case.seed)
    around = definitions.neighbourhoods_of(graph)
    clusters = random_partition(graph.n, rng)
    cost = definitions.cost(graph, clusters)
    costs = atompivot.cost(graph, clusters), plain.cost(graph, clusters)
    yield agrees("cost in both layers", costs, (cost, cost), nontrivial=False, clusters=clusters)
    empty = (
        atompivot.is_good(graph, (), Fraction(0)),
        atompivot.is_good_on_average(graph, (), _A_LITTLE),
    )
    yield agrees("the goodness of an empty cluster", empty, (True, True), nontrivial=False)
    for cluster in (clusters[0], around[rng.randrange(graph.n)]) if graph.n else ():
        yield from _goodness(graph, around, cluster)
        yield from _clean(graph, around, cluster, rng)


def _goodness(
    graph: Graph, around: definitions.Neighbourhoods, cluster: frozenset[int]
) -> Iterator[Comparison]:
    for name, least in (
        ("is_good", definitions.goodness(around, cluster)),
        ("is_good_on_average", definitions.average_goodness(around, cluster)),
    ):
        for layer in (atompivot, plain):
            is_good = getattr(layer, name)
            answers = [is_good(graph, cluster, least - _A_LITTLE), is_good(graph, cluster, least)]
            what = f"{layer.__name__}.{name} just below and at ε = {least}"
            yield agrees(what, answers, [False, True], nontrivial=least > 0, clusters=(cluster,))


def _clean(
    graph: Graph, around: definitions.Neighbourhoods, cluster: frozenset[int], rng: Random
) -> Iterator[Comparison]:
    """Clean at the least α that keeps some member, and the least β that lets the worse ones go."""
    flaws = [len(around[u] ^ cluster) for u in sorted(cluster)]
    tolerated = rng.choice(flaws)
    least_alpha = Fraction(tolerated, len(cluster))
    least_beta = Fraction(sum(count > tolerated for count in flaws), len(cluster))
    for alpha, beta in (
        (least_alpha, least_beta),
        (least_alpha - _A_LITTLE, least_beta),
        (least_alpha, least_beta - _A_LITTLE),
    ):
        if alpha >= 0 and beta >= 0:
            yield agrees(
                f"clean in both layers near α = {least_alpha} and β = {least_beta}",
                {
                    atompivot.clean(graph, cluster, alpha=alpha, beta=beta),
                    cleaning.clean(RemainingGraph(graph), cluster, alpha, beta),
                },
                {definitions.clean(around, cluster, alpha, beta)},
                nontrivial=least_beta > 0,
                clusters=(cluster,),
            )


CLAIMS = (
    Claim(
        id="reference/definitions",
        title="Cost, goodness and Clean are the paper's",
        section=2,
        statement="cost, is_good, is_good_on_average and clean equal their definitions, "
        "in both layers, at each threshold and just below it.",
        nontrivial="a cluster has a flaw",
        check=check_definitions,
        suites=(suites.SURFACE,),
    ),
)
