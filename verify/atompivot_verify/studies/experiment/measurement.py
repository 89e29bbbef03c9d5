"""One graph at each noise level, and what each algorithm costs on it."""

import hashlib
from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial

from atompivot import cluster
from atompivot_verify.instances.builders import planted_partition
from atompivot_verify.runtime.executors import results_as_completed
from atompivot_verify.spec.definitions import cost

LEAST_NOISE, MOST_NOISE = 1e-4, 0.5
PLANTED, REFINED, MAJORITY = "planted", "atom-pivot-refined", "atom-pivot-majority"
WIDE = "wide-majority"
ALGORITHMS = ("pivot", "atom", "atom-pivot")
CURVES = (PLANTED, *ALGORITHMS, REFINED, MAJORITY, WIDE)


@dataclass(frozen=True, kw_only=True)
class Setup:
    vertices: int
    clusters: int
    points: int
    preset: str
    seed: int


@dataclass(frozen=True)
class Measurement:
    """The costs at one noise level, with an entry for each of the ``CURVES``."""

    noise: float
    costs: Mapping[str, int]


def noise_levels(count: int) -> list[float]:
    """Evenly spaced logarithms, rounded so that the table shows the very value that was used.

    >>> noise_levels(3)
    [0.0001, 0.00707107, 0.5]
    """
    shares = (i / max(count - 1, 1) for i in range(count))
    return [float(f"{LEAST_NOISE * (MOST_NOISE / LEAST_NOISE) ** share:.6g}") for share in shares]


def measure(setup: Setup, noise: float) -> Measurement:
    graph, planted = planted_partition(
        setup.vertices, setup.clusters, noise, seed=_seed(setup, noise, "graph")
    )
    run = partial(cluster, graph, seed=_seed(setup, noise, "run"), preset=setup.preset)
    costs = {name: run(algorithm=name).cost for name in ALGORITHMS}
    variants = {
        REFINED: run(refine=True).cost,
        MAJORITY: run(inclusion="majority").cost,
        WIDE: run(preset="wide", inclusion="majority").cost,
    }
    return Measurement(noise, {PLANTED: cost(graph, planted), **costs, **variants})


def _seed(setup: Setup, noise: float, purpose: str) -> int:
    """A seed of its own for each noise level, and within it for the graph and for the run."""
    digest = hashlib.sha256(f"{setup.seed} {noise} {purpose}".encode()).digest()
    return int.from_bytes(digest[:8])


def measure_all(
    setup: Setup, executor: Executor | None, progress: Callable[[int, int], None]
) -> list[Measurement]:
    points = []
    work = partial(measure, setup)
    for _, point in results_as_completed(work, noise_levels(setup.points), executor):
        points.append(point)
        progress(len(points), setup.points)
    return sorted(points, key=lambda point: point.noise)
