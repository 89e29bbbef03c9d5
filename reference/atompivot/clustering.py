"""The one-line entry point and its result."""

from collections.abc import Hashable
from dataclasses import dataclass
from fractions import Fraction

from atompivot.algorithms import ALGORITHMS
from atompivot.definitions import cost
from atompivot.errors import InputError
from atompivot.finder import schedule_named
from atompivot.graph import Graph
from atompivot.parameters import Parameters, resolve
from atompivot.randomness import SeededChooser
from atompivot.steps import Step


@dataclass(frozen=True)
class Clustering:
    """A clustering, its cost, the steps that made it, and the bound on the expected ratio."""

    clusters: list[set[Hashable]]
    cost: int
    steps: tuple[Step, ...]
    guarantee: Fraction | None


def cluster(
    graph: Graph,
    *,
    seed: int | None = None,
    algorithm: str = "atom-pivot",
    preset: str | Parameters = "paper",
    schedule: str = "practical",
) -> Clustering:
    """Cluster ``graph``; by default the expected cost is at most 2.9991 times the optimum.

    >>> cluster(Graph(3, [(0, 1)]), seed=0).clusters
    [{0, 1}, {2}]
    """
    if algorithm not in ALGORITHMS:
        raise InputError(f"algorithm={algorithm!r} is not one of {', '.join(ALGORITHMS)}")
    parameters = resolve(preset)
    run = ALGORITHMS[algorithm](graph, parameters, SeededChooser(seed), schedule_named(schedule))
    steps = tuple(run)
    parts = sorted((step.cluster for step in steps), key=min)
    guarantee = {"atom-pivot": parameters.guarantee, "pivot": Fraction(3)}.get(algorithm)
    named = [{graph.names[v] for v in part} for part in parts]
    return Clustering(named, cost(graph, parts), steps, guarantee)
