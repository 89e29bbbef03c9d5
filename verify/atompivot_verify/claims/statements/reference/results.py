"""``cluster``: its seeded runs under each option, and every field of what it returns."""

import gc
import threading
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import atompivot
from atompivot import Clustering, Graph
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.claims.statements.main_loop import RunOptions, judged_run
from atompivot_verify.claims.statements.reference.agreement import agrees
from atompivot_verify.claims.statements.reference.parameters import guarantee_of
from atompivot_verify.claims.statements.reference.queue import is_check_in_reach
from atompivot_verify.probability.comparison import Comparison, at_most
from atompivot_verify.spec import definitions

_QUICK_OPTIONS = (
    RunOptions(),
    RunOptions(inclusion="majority"),
    RunOptions(algorithm="pivot"),
    RunOptions(algorithm="atom"),
)
_SLOW_OPTIONS = RunOptions(schedule="paper")
_MOST_VERTICES_FOR_SLOW_OPTIONS = 24


def check_cluster(case: Case) -> Iterator[Comparison]:
    # Names that sort the other way round show any slip between names and numbers.
    graph = Graph(case.graph.n, case.graph.edges(), names=range(0, -case.graph.n, -1))
    is_small = graph.n <= _MOST_VERTICES_FOR_SLOW_OPTIONS
    was_collecting = gc.isenabled()
    for options in _QUICK_OPTIONS:
        yield from _under(options, case, graph)
    if is_small and is_check_in_reach(case):
        yield from _under(_SLOW_OPTIONS, case, graph)
    yield from _defaults(case)
    if is_small:
        yield from _refined(case, graph)
        yield from _weighted(case)
    # Only a thread that has the interpreter to itself can tell who paused the collector.
    if threading.active_count() == 1:
        yield _agrees("whether garbage is collected afterwards", gc.isenabled(), was_collecting)


def _agrees(what: str, actual: object, expected: object) -> Comparison:
    return agrees(what, actual, expected, nontrivial=False)


def _under(options: RunOptions, case: Case, graph: Graph) -> Iterator[Comparison]:
    algorithm, schedule, inclusion = options
    steps = yield from judged_run(case, options)
    result = atompivot.cluster(
        graph,
        seed=case.seed,
        preset=case.parameters,
        algorithm=algorithm,
        schedule=schedule,
        inclusion=inclusion,
    )
    call = f"cluster({algorithm=}, {schedule=}, {inclusion=})"
    yield _agrees(f"the steps of {call}", result.steps, tuple(steps))
    yield from _fields(call, graph, result, tuple(step.cluster for step in steps))
    proved = guarantee_of(case.parameters)
    if proved and schedule == "paper":
        proved = Fraction(3)  # that finder samples, so it may miss a cluster
    guarantees = {"atom-pivot": proved, "pivot": 3}
    yield _agrees(f"the guarantee of {call}", result.guarantee, guarantees.get(algorithm))


def _fields(
    call: str, graph: Graph, result: Clustering, clusters: definitions.Partition
) -> Iterator[Comparison]:
    ordered = sorted(clusters, key=min)
    label = {v: i for i, cluster in enumerate(ordered) for v in cluster}
    named = [{graph.names[v] for v in cluster} for cluster in ordered]
    yield _agrees(f"the clusters of {call}", result.clusters, named)
    yield _agrees(f"the names of {call}", list(result.names), list(graph.names))
    yield _agrees(
        f"the labels of {call}", result.labels.tolist(), [label[v] for v in sorted(label)]
    )
    yield _agrees(f"the cost of {call}", result.cost, definitions.cost(graph, ordered))


def _defaults(case: Case) -> Iterator[Comparison]:
    result = atompivot.cluster(case.graph, seed=case.seed)
    steps = yield from judged_run(replace(case, parameters=suites.PAPER), RunOptions())
    yield _agrees("the steps of cluster()", result.steps, tuple(steps))
    yield from _fields("cluster()", case.graph, result, tuple(step.cluster for step in steps))
    yield _agrees("the guarantee of cluster()", result.guarantee, guarantee_of(suites.PAPER))


def _refined(case: Case, graph: Graph) -> Iterator[Comparison]:
    plain = atompivot.cluster(graph, seed=case.seed, refine=False)
    refined = atompivot.cluster(graph, seed=case.seed, refine=True)
    yield _agrees(
        "the steps and guarantee after refining",
        (refined.steps, refined.guarantee),
        (plain.steps, plain.guarantee),
    )
    number = {name: v for v, name in enumerate(graph.names)}
    clusters = tuple(frozenset(number[name] for name in names) for names in refined.clusters)
    yield _agrees(
        "whether refining gives a partition", definitions.is_partition(graph, clusters), True
    )
    yield from _fields("cluster(refine=True)", graph, refined, clusters)
    what = "the cost after refining ≤ the cost before"
    yield at_most(refined.cost, plain.cost, what=what, nontrivial=False, clusters=clusters)


def _weighted(case: Case) -> Iterator[Comparison]:
    """A pair whose weight only equals the threshold is no edge."""
    graph = case.graph
    pairs = [(u, v, 1 + (v in graph.adjacent(u))) for u, v in combinations(range(graph.n), 2)]
    if 0 < graph.m < len(pairs):
        weighted = atompivot.cluster(pairs, seed=case.seed, threshold=1)
        plain = atompivot.cluster(graph, seed=case.seed)
        yield _agrees("the clusters of cluster(threshold=1)", weighted.clusters, plain.clusters)
        near = atompivot.cluster([(u, v, 3 - w) for u, v, w in pairs], seed=case.seed, below=2)
        yield _agrees("the clusters of cluster(below=2)", near.clusters, plain.clusters)


CLAIMS = (
    Claim(
        id="reference/cluster",
        title="cluster() runs the algorithm that it is asked for",
        statement="Under each option, cluster() takes legal steps on the draws of its seed, and "
        "its clusters, labels, names, cost and guarantee are those of these steps.",
        nontrivial="an atom step absorbs a vertex or has one outside it",
        check=check_cluster,
        after_deletions=True,
        suites=(suites.SURFACE, suites.THRESHOLDS),
        rests_on=("reference/graph", "reference/parameters", "reference/definitions"),
    ),
)
