"""The graph on which an algorithm's expected cost is furthest above the optimum."""

from collections.abc import Iterator
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import cast

from atompivot import Graph, InputError, Parameters
from atompivot_verify.claims.model import Case, Claim, Suite
from atompivot_verify.claims.quantities.expectation import Algorithm, expected_cost
from atompivot_verify.claims.quantities.optima import optimal_clusterings, optimal_cost
from atompivot_verify.claims.results.views import by_family
from atompivot_verify.claims.running.runner import Progress, verify
from atompivot_verify.claims.user_files import UserFile
from atompivot_verify.probability.comparison import Comparison, UnsettledError, at_most
from atompivot_verify.search.evolution import MOST_VERTICES
from atompivot_verify.spec.definitions import Partition


@dataclass(frozen=True)
class WorstGraph:
    """The worst of the graphs ``tried``. ``clusters`` are optimal, and ``ratio`` is exact."""

    graph: Graph
    description: str
    expected_cost: Fraction
    optimum: int
    clusters: Partition
    tried: int
    largest_tried: int
    out_of_reach: int

    @property
    def ratio(self) -> Fraction:
        return self.expected_cost / self.optimum

    def __str__(self) -> str:
        return (
            f"ratio {float(self.ratio):.5f}: expected cost {float(self.expected_cost):.9g},"
            f" optimum {self.optimum}\n"
            f"graph: {self.graph.n} vertices, {self.graph.m} edges ({self.description})\n"
            f"It is the worst of {self.tried:,} graphs of up to {self.largest_tried} vertices;"
            f" {self.out_of_reach:,} more were out of reach. A worse one may exist."
        )


def worst_graph(
    algorithm: Algorithm = "atom-pivot",
    *,
    preset: str | Parameters = "paper",
    max_vertices: int = MOST_VERTICES,
    effort: float = 1,
    seed: int = 0,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> WorstGraph:
    """Search for the highest ratio of expected cost to optimum, among graphs with OPT > 0.

    ``algorithm`` is as for ``expected_cost``, or ``"FILE.py:NAME"``. A function that is given as
    such runs in this process. The other arguments are as for ``verify``.

    >>> worst_graph("pivot", max_vertices=10, effort=0.02).ratio
    Fraction(12, 5)
    """
    if max_vertices < 3 or not effort > 0:
        raise InputError(f"need max_vertices ≥ 3 and effort > 0, not {max_vertices} and {effort}")
    claim = _unbounded_ratio(algorithm, max_vertices)
    if isinstance(algorithm, str) and ".py:" in algorithm:
        path, _, name = algorithm.rpartition(":")
        claim = _from_file(UserFile.read(path), name, max_vertices)
    report = verify(
        [claim], preset=preset, effort=effort, seed=seed, executor=executor, progress=progress
    )
    result = report[claim.id]
    if report.stopped or not (found := result.tally.tightest):
        raise UnsettledError(report.stopped or "no graph with a positive optimum was within reach")
    graph = found.case.graph
    return WorstGraph(
        graph,
        description=found.case.origin,
        expected_cost=found.comparison.left.low,
        optimum=optimal_cost(graph),
        clusters=optimal_clusterings(graph)[0],
        tried=result.cases,
        largest_tried=max(it.largest for it in by_family(result).values()),
        out_of_reach=sum(it.count for it in report.skipped),
    )


def _unbounded_ratio(algorithm: Algorithm, most_vertices: int) -> Claim:
    """A claim that is true of any algorithm, and tightest where its ratio is highest."""

    def check(case: Case) -> Iterator[Comparison]:
        if optimum := optimal_cost(case.graph):
            yield at_most(
                expected_cost(case.graph, algorithm=algorithm), most_vertices**2 * optimum
            )

    limits = Suite(
        "none", _no_cases, batch_size=1, given_at=(Case.parameters,), max_vertices=most_vertices
    )
    claim = Claim(id="worst", statement="", check=check, suites=(limits,), is_conjecture=True)
    rebuild = partial(_unbounded_ratio, algorithm, most_vertices)
    return replace(claim, rebuild=rebuild) if isinstance(algorithm, str) else claim


def _no_cases(*_: object) -> tuple[Case, ...]:
    return ()


def _from_file(file: UserFile, name: str, most_vertices: int) -> Claim:
    if not callable(algorithm := file.names.get(name)):
        raise InputError(f"it has no function or Variant named {name!r}", source=file.path)
    claim = _unbounded_ratio(cast("Algorithm", algorithm), most_vertices)
    return file.adopted(claim, partial(_from_file, file, name, most_vertices))
