"""The graphs on which growth is measured, each built to about a given number of edges."""

import math
from enum import StrEnum

from atompivot import Graph
from atompivot_verify.instances import builders

SMALL_CLUSTER = 20
LINKS = 5
LARGE_CLUSTERS = 10


class Family(StrEnum):
    PLANTED = "planted"
    DENSE = "dense"
    HUBS = "hubs"
    NOISY = "noisy"


def build(family: Family, edges: int, seed: int) -> Graph:
    if family is Family.PLANTED:
        # About one flipped pair at each vertex.
        n = 2 * edges // (SMALL_CLUSTER + 1)
        return builders.planted_partition(n, n // SMALL_CLUSTER, 1 / n, seed=seed)[0]
    if family is Family.DENSE:
        return builders.random_graph(round(math.sqrt(4 * edges)), 0.5, seed=seed)
    if family is Family.HUBS:
        return builders.hubs(edges // LINKS, LINKS, seed=seed)
    return large_clusters(edges, vanishing_noise(edges), seed)


def vanishing_noise(edges: int) -> float:
    """A fit at the paper's parameters, to 10⁵ and 10⁶ edges.

    The first step is a pivot step at this noise, and an atom step at 0.85 times it.
    """
    return 0.0045 * (100_000 / edges) ** 0.1


def large_clusters(edges: int, noise: float, seed: int) -> Graph:
    density = (1 - 2 * noise) / LARGE_CLUSTERS + noise
    n = round(math.sqrt(2 * edges / density))
    return builders.planted_partition(n, LARGE_CLUSTERS, noise, seed=seed)[0]
