"""igraph's Leiden, as a yardstick. With CPM at resolution ½ its objective is ours."""

import importlib.util
import random
from collections.abc import Callable

from atompivot import Graph


def is_available() -> bool:
    return importlib.util.find_spec("igraph") is not None


def prepare(graph: Graph, seed: int) -> Callable[[], list[list[int]]]:
    """A seeded run of two iterations, on a graph that is already in igraph's memory."""
    import igraph

    converted = igraph.Graph(n=graph.n, edges=list(graph.edges()))

    def run() -> list[list[int]]:
        igraph.set_random_number_generator(random.Random(seed))
        try:
            return list(converted.community_leiden("CPM", resolution=0.5, n_iterations=2))
        finally:
            igraph.set_random_number_generator(random)

    return run
