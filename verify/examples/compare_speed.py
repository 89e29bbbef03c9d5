"""Time the numba example beside the reference, on graphs of a million edges.

Run it as ``python verify/examples/compare_speed.py``. Each side starts from its own form of the
graph in memory, and compilation is not counted.
"""

import time
from collections.abc import Callable
from functools import partial

import numpy as np
from numba_atom_pivot import atom_pivot

import atompivot
from atompivot_verify.instances import builders

PAPER = atompivot.PRESETS["paper"]
GRAPHS: dict[str, Callable[[], atompivot.Graph]] = {
    "planted, with atoms": lambda: builders.planted_partition(10_000, 50, 2e-5, seed=1)[0],
    "planted, noisy": lambda: builders.planted_partition(10_000, 60, 0.004, seed=1)[0],
    "hubs": lambda: builders.hubs(201_000, 5, seed=1),
}


def least_cpu_seconds(work: Callable[[], object]) -> float:
    """The best of three runs, so never the one that compiles."""
    times = []
    for _ in range(3):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def main() -> None:
    for name, build in GRAPHS.items():
        graph = build()
        edges = np.array(list(graph.edges()), dtype=np.int32)
        exact = PAPER.alpha, PAPER.beta, PAPER.margin
        fast = least_cpu_seconds(partial(atom_pivot, graph.n, edges, 1, *exact))
        plain = least_cpu_seconds(partial(atompivot.cluster, graph, seed=1))
        print(f"{name}: {graph.m:,} edges, {fast:.3f} s against {plain:.2f} s: {plain / fast:.0f}×")


if __name__ == "__main__":
    main()
