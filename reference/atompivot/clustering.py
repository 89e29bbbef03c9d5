"""The one-line entry point and its result."""

from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING

from atompivot.algorithm.inclusion import inclusion_named
from atompivot.algorithm.loop import ALGORITHMS
from atompivot.algorithm.parameters import Parameters, resolve
from atompivot.algorithm.steps import Step
from atompivot.base.errors import InputError
from atompivot.base.garbage_collection import garbage_collection_paused
from atompivot.base.graph import Graph
from atompivot.base.randomness import SeededChooser
from atompivot.formats.objects import as_graph
from atompivot.practical.definitions import cost
from atompivot.practical.finders import schedule_named

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

OnProgress = Callable[[int, int], None]


@dataclass(frozen=True)
class Clustering:
    """A clustering, its cost, the steps that made it, and the bound on the expected ratio.

    ``clusters`` holds names, and ``names`` lists them in the graph's order. ``steps`` holds
    positions in ``names``, and describes the clustering as it was before any refinement.
    """

    clusters: list[set[Hashable]]
    cost: int
    steps: tuple[Step, ...] = field(repr=False)
    guarantee: Fraction | None
    names: Sequence[Hashable] = field(repr=False)

    @property
    def labels(self) -> "NDArray[np.int64]":
        """A new array in which entry i is the index in ``clusters`` of ``names[i]``."""
        import numpy as np

        return np.array(label_list(self), dtype=np.int64)


def label_list(clustering: Clustering) -> list[int]:
    """``clustering.labels``, without the time that importing numpy takes."""
    label = {name: i for i, members in enumerate(clustering.clusters) for name in members}
    return [label[name] for name in clustering.names]


def cluster(
    graph: object,
    *,
    seed: int | None = None,
    algorithm: str = "atom-pivot",
    preset: str | Parameters = "paper",
    schedule: str = "practical",
    refine: bool = False,
    threshold: float | None = None,
    below: float | None = None,
    weight: str | None = None,
    inclusion: str = "paper",
) -> Clustering:
    """Cluster ``graph``; by default the expected cost is at most 2.987 times the optimum.

    ``graph``, ``threshold``, ``below`` and ``weight`` are as for ``as_graph``. ``algorithm`` is
    ``"atom-pivot"``, ``"pivot"`` or ``"atom"``; ``preset`` and ``schedule`` are as for
    ``AtomFinder``. ``inclusion="majority"`` lets only vertices adjacent to over half of an atom
    join it. ``refine`` adds a local search that never raises the cost. The same seed gives the
    same result.

    >>> result = cluster([(1, 2), (2, 3), (1, 3), (4, 5)], seed=0)
    >>> result.clusters, result.cost, result.labels.tolist()
    ([{1, 2, 3}, {4, 5}], 0, [0, 0, 0, 1, 1])
    """
    converted = as_graph(graph, threshold=threshold, below=below, weight=weight)
    result = run_algorithm(converted, seed, algorithm, resolve(preset), schedule, inclusion)
    return refined(converted, result, seed) if refine else result


@garbage_collection_paused()
def run_algorithm(
    graph: Graph,
    seed: int | None,
    algorithm: str,
    parameters: Parameters,
    schedule: str,
    inclusion: str,
    on_progress: OnProgress | None = None,
) -> Clustering:
    """One run of one of the paper's algorithms. Progress is counted in vertices."""
    if algorithm not in ALGORITHMS:
        raise InputError(f"algorithm={algorithm!r} is not one of {', '.join(ALGORITHMS)}")
    run = ALGORITHMS[algorithm](
        graph, parameters, SeededChooser(seed), schedule_named(schedule), inclusion_named(inclusion)
    )
    steps, done = [], 0
    for step in run:
        steps.append(step)
        done += len(step.cluster)
        if on_progress:
            on_progress(done, graph.n)
    guarantee = _guarantee(algorithm, parameters, schedule)
    return _result(graph, (step.cluster for step in steps), tuple(steps), guarantee)


def _guarantee(algorithm: str, parameters: Parameters, schedule: str) -> Fraction | None:
    """The best bound that Coq proves. That the paper's Check seldom errs is outside the proof."""
    if algorithm == "atom-pivot" and parameters.guarantee:
        return parameters.guarantee if schedule == "practical" else Fraction(3)
    return Fraction(3) if algorithm == "pivot" else None


@garbage_collection_paused()
def refined(
    graph: Graph, start: Clustering, seed: int | None, on_progress: OnProgress | None = None
) -> Clustering:
    """``start`` after local search. Its cost does not rise, so its guarantee stays."""
    from atompivot.refinement import refine

    parts = refine(graph, label_list(start), seed, on_progress)
    return _result(graph, parts, start.steps, start.guarantee)


def _result(
    graph: Graph,
    parts: Iterable[Collection[int]],
    steps: tuple[Step, ...],
    guarantee: Fraction | None,
) -> Clustering:
    ordered, names = sorted(parts, key=min), graph.names
    named = [{names[v] for v in part} for part in ordered]
    return Clustering(named, cost(graph, ordered), steps, guarantee, names)
