"""Cost and time of each method on a graph, beside the best cost known."""

from dataclasses import dataclass
from functools import partial

from atompivot import Graph, cluster
from atompivot_verify.spec.definitions import cost
from atompivot_verify.studies.benchmarks import leiden
from atompivot_verify.studies.benchmarks.timing import timed


@dataclass(frozen=True)
class MethodRun:
    cost: int
    seconds: float


@dataclass(frozen=True)
class MethodComparison:
    """The methods on one graph.

    ``time_ratio`` is atom-pivot over pivot, and ``gap`` is refined over best known, less 1.
    """

    name: str
    vertices: int
    edges: int
    best_known: int | None
    runs: dict[str, MethodRun]
    time_ratio: float
    gap: float | None


def compare_methods(
    name: str, graph: Graph, best_known: int | None, *, seed: int, repeats: int, refine: bool
) -> MethodComparison:
    """Every method's cost and time on one graph."""
    runs = _measure(graph, seed=seed, repeats=repeats, refine=refine)
    ratio = runs["atom-pivot"].seconds / runs["pivot"].seconds
    gap = runs["refined"].cost / best_known - 1 if refine and best_known else None
    return MethodComparison(name, graph.n, graph.m, best_known, runs, ratio, gap)


def _measure(graph: Graph, *, seed: int, repeats: int, refine: bool) -> dict[str, MethodRun]:
    """Times start from the graph in memory. Costs are the harness's own count."""
    methods = {
        name: partial(cluster, graph, seed=seed, algorithm=name) for name in ("pivot", "atom-pivot")
    }
    if refine:
        methods["refined"] = partial(cluster, graph, seed=seed, refine=True)
    vertex = {name: v for v, name in enumerate(graph.names)}
    runs = {}
    for name, method in methods.items():
        result, seconds = timed(method, 1 if name == "refined" else repeats)
        parts = [[vertex[member] for member in members] for members in result.clusters]
        runs[name] = MethodRun(cost(graph, parts), seconds)
    if leiden.is_available():
        parts, seconds = timed(leiden.prepare(graph, seed), repeats)
        runs["leiden"] = MethodRun(cost(graph, parts), seconds)
    return runs
