"""Local search, which is not in the paper. The guarantee survives it if no cost ever rises."""

from collections.abc import Iterator
from itertools import pairwise
from random import Random

from atompivot import Graph
from atompivot.refinement import refine
from atompivot.refinement.combination import best_of_both
from atompivot.refinement.search import LocalSearch
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.claims.statements.reference.agreement import agrees
from atompivot_verify.claims.statements.reference.definitions import random_partition
from atompivot_verify.probability.comparison import Comparison, at_most, equal
from atompivot_verify.spec.definitions import (
    Partition,
    components,
    cost,
    is_partition,
)
from atompivot_verify.spec.randomness import SpecifiedChooser


def check_refinement(case: Case) -> Iterator[Comparison]:
    graph, rng = case.graph, Random(case.seed)
    start = random_partition(graph.n, rng)
    label = {v: i for i, cluster in enumerate(start) for v in cluster}
    labels = [label[v] for v in range(graph.n)]
    yield from _each_pass(graph, LocalSearch(graph, labels, SpecifiedChooser(case.seed)), rng)

    progress: list[tuple[int, int]] = []
    refined = refine(graph, labels, case.seed, lambda done, total: progress.append((done, total)))
    yield from _is_no_worse("refine", graph, refined, cost(graph, start))
    counted = [(done + 1, len(progress)) for done in range(len(progress))]
    # No progress at all is a fault too.
    yield agrees("refine's progress", progress, counted or "some", nontrivial=False)

    # The second is the first with one cluster dissolved and two merged, so there are regions.
    first = [sorted(cluster) for cluster in start]
    dissolved = [[v] for part in first[:1] for v in part]
    merged = [v for part in first[1:3] for v in part]
    second = dissolved + first[3:] + ([merged] if merged else [])
    combined = best_of_both(graph, first, second)
    yield from _is_no_worse("best_of_both", graph, combined, cost(graph, first))
    least = _best_by_regions(graph, start, tuple(map(frozenset, second)))
    what = "the cost of best_of_both = the sum of each region's better cost"
    yield equal(cost(graph, combined), least, what=what, nontrivial=False)


def _each_pass(graph: Graph, search: LocalSearch, rng: Random) -> Iterator[Comparison]:
    passes = [
        LocalSearch.move_vertices,
        LocalSearch.merge_clusters,
        LocalSearch.rebuild_clusters,
    ] * 2
    rng.shuffle(passes)
    for run in passes:
        before = cost(graph, search.clusters())
        run(search)
        yield from _is_no_worse(run.__name__, graph, search.clusters(), before)


def _is_no_worse(
    name: str, graph: Graph, clusters: list[list[int]], before: int
) -> Iterator[Comparison]:
    drawn = tuple(map(frozenset, clusters))
    is_whole = is_partition(graph, clusters) and all(clusters)
    yield agrees(f"whether {name} gives a partition", is_whole, True, nontrivial=False)
    after = cost(graph, clusters)
    what = f"the cost after {name} ≤ the cost before"
    yield at_most(after, before, what=what, nontrivial=after < before, clusters=drawn)


def _best_by_regions(graph: Graph, first: Partition, second: Partition) -> int:
    """The cost of ``first``, less what ``second`` gains in each region where it is better."""
    chains = Graph(graph.n, (pair for cluster in (*first, *second) for pair in pairwise(cluster)))
    least = whole = cost(graph, first)
    for region in map(frozenset, components(chains, range(graph.n))):
        if inside := [cluster for cluster in second if cluster <= region and cluster not in first]:
            swapped = [*inside, *(cluster for cluster in first if not cluster <= region)]
            least -= max(0, whole - cost(graph, swapped))
    return least


CLAIMS = (
    Claim(
        id="reference/refinement",
        title="Refining never raises the cost",
        statement="Each pass of the local search keeps a partition and never raises its cost, "
        "and two searches combine into the better one in each region.",
        nontrivial="the cost falls",
        check=check_refinement,
        suites=(suites.SURFACE,),
    ),
)
