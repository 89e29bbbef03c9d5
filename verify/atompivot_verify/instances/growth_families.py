"""The graphs on which growth is measured, each built to about a given number of edges."""

import math
from enum import StrEnum

from atompivot import AtomFinder, Graph
from atompivot_verify.instances import builders, hostile

SMALL_CLUSTER = 20
LINKS = 5
LARGE_CLUSTERS = 10
STARS = 4
LOWEST_NOISE, NOISE_STEP = 0.0028, 1.1


class Family(StrEnum):
    PLANTED = "planted"
    DENSE = "dense"
    HUBS = "hubs"
    NOISY = "noisy"
    STARS = "stars"
    OUTSIDERS = "outsiders"
    ERODED = "eroded"
    HIDDEN = "hidden"
    TANGLED = "tangled"
    BESIEGED = "besieged"
    SCATTERED = "scattered"


HOSTILE = {
    Family.OUTSIDERS: hostile.outsiders,
    Family.ERODED: hostile.eroded,
    Family.HIDDEN: hostile.hidden,
    Family.TANGLED: hostile.tangled,
    Family.BESIEGED: hostile.besieged,
    Family.SCATTERED: hostile.scattered,
}


def build(family: Family, edges: int, seed: int) -> Graph:
    if family in HOSTILE:
        return HOSTILE[family](edges, seed)
    if family is Family.PLANTED:
        # About one flipped pair at each vertex.
        n = 2 * edges // (SMALL_CLUSTER + 1)
        return builders.planted_partition(n, n // SMALL_CLUSTER, 1 / n, seed=seed)[0]
    if family is Family.DENSE:
        return builders.random_graph(round(math.sqrt(4 * edges)), 0.5, seed=seed)
    if family is Family.HUBS:
        return builders.hubs(edges // LINKS, LINKS, seed=seed)
    if family is Family.STARS:
        return Graph(edges + STARS, ((leaf % STARS, STARS + leaf) for leaf in range(edges)))
    assert family is Family.NOISY
    return large_clusters(edges, vanishing_noise(edges, seed), seed)


def vanishing_noise(edges: int, seed: int) -> float:
    """The first noise on a ladder at which the whole graph has no atom at the paper's parameters.

    It is searched for, because it depends on the size and on the luckiest vertex.
    """
    noise = LOWEST_NOISE
    while AtomFinder(large_clusters(edges, noise, seed), seed=seed).find():
        noise *= NOISE_STEP
    return noise


def large_clusters(edges: int, noise: float, seed: int) -> Graph:
    density = (1 - 2 * noise) / LARGE_CLUSTERS + noise
    n = round(math.sqrt(2 * edges / density))
    return builders.planted_partition(n, LARGE_CLUSTERS, noise, seed=seed)[0]
