"""Choosing tolls: what a group earns, in the bound only, for being alone.

Any tolls of at least 0 give a sound bound. They cost nothing while each is below the group's
*price*, its share of the gain in the best relaxation, so they are estimates of that from below.
"""

import numpy as np

from atompivot_verify.optimum.solver.arrays import Ints, entry_rows, renumbered
from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.groups import Groups
from atompivot_verify.optimum.solver.matching import UNMATCHED, augment, barrier
from atompivot_verify.optimum.solver.peeling import Triangles
from atompivot_verify.optimum.solver.point import Point
from atompivot_verify.optimum.solver.rounding import best_weights_elsewhere

# A relaxation that is not yet solved overrates the prices.
_SHARE_OF_PRICE = 0.6
_EDGES_OF_A_HUB_PER_TOLL = 200


class _Fringe:
    """The vertices whose clusters gain no more than a matching could, and those already matched."""

    def __init__(self, groups: Groups, labels: Ints) -> None:
        count, size = np.bincount(labels), groups.cluster_sizes(labels)
        twice_the_gain = np.bincount(labels, groups.shares(labels))
        self.holds = ((size == count) & (twice_the_gain <= size))[labels]
        self.vertices = np.flatnonzero(self.holds)
        edges = groups.edges[self.vertices][:, self.vertices]
        self.adjacent = [row.tolist() for row in np.split(edges.indices, edges.indptr[1:-1])]
        own, u, v = labels[self.vertices], entry_rows(edges.indptr), edges.indices
        mate = np.full(len(self.vertices), UNMATCHED)
        is_pair = (own[u] == own[v]) & (size[own[u]] == 2)
        mate[u[is_pair]] = v[is_pair]
        self.mate: list[int] = mate.tolist()


def rematched(groups: Groups, labels: Ints, clock: Clock) -> Ints:
    """``labels`` with a maximum matching in place of the clusters of its fringe."""
    labels = with_tolled_alone(groups, labels, np.zeros_like(labels))
    fringe = _Fringe(groups, labels)
    augment(fringe.adjacent, fringe.mate, clock)
    pair = [v if mate == UNMATCHED else min(v, mate) for v, mate in enumerate(fringe.mate)]
    labels = labels.copy()
    labels[fringe.vertices] = groups.n + np.array(pair, np.int64)
    return renumbered(labels)


def first_tolls(triangles: Triangles, labels: Ints) -> Ints:
    """Tolls that the ``rematched`` clustering ``labels`` suggests.

    A group's price is at least its weight to any other cluster. On the fringe, the prices are 1 on
    the matching's barrier. A toll of 1 also cuts off the edges in no triangle, and so frees the
    rest of the fringe from the larger clusters.
    """
    groups, fringe = triangles.groups, _Fringe(triangles.groups, labels)
    # An edge to a merged group may hide a triangle.
    is_side = triangles.in_triangle() | (groups.sizes[triangles.pairs] > 1).any(axis=1)
    bare = triangles.pairs[~is_side]
    border = np.intersect1d(triangles.pairs[is_side], bare)
    wanted = fringe.vertices.searchsorted(border[fringe.holds[border]]).tolist()
    tolls = best_weights_elsewhere(groups, labels).clip(0)
    # In an odd cycle, even the neighbours of the unmatched vertex have a price below 1.
    tolls[fringe.holds & (tolls == 1)] = 0
    separators = fringe.vertices[list(barrier(fringe.adjacent, fringe.mate, wanted))]
    tolls[separators] = tolls[separators].clip(1)
    for u, v in (bare.T, bare.T[::-1]):
        tied = ~fringe.holds[u] & fringe.holds[v] & (tolls[u] + tolls[v] == 0)
        tolls[u[tied]] = 1
    return tolls


def hub_tolls(peeled: Groups) -> Ints:
    """Tolls for hubs that peeling has left, whose neighbours would make too many pairs.

    They may be above the prices, but by little beside the edges that the hubs lose.
    """
    return np.diff(peeled.edges.indptr).astype(np.int64) // _EDGES_OF_A_HUB_PER_TOLL


def raised_tolls(tolls: Ints, point: Point, shares: Ints) -> Ints:
    """Tolls nearer to the prices at ``point``. No price is above the group's share in a cluster."""
    vectors = point.vectors
    b, y = vectors.data, point.y.repeat(np.diff(vectors.indptr))
    prices = np.bincount(vectors.indices, y * b * (b - 1) / 2, len(tolls))
    return np.maximum(tolls, np.minimum((_SHARE_OF_PRICE * prices).astype(np.int64), shares))


def with_tolled_alone(groups: Groups, labels: Ints, tolls: Ints) -> Ints:
    """``labels`` after each group has left its cluster whose toll is worth as much."""
    while True:
        excess = tolls - groups.shares(labels)
        willing = np.flatnonzero((excess >= 0) & (np.bincount(labels)[labels] > 1))
        if not len(willing):
            return labels
        # One from each cluster, since its leaving changes the shares of the others.
        willing = willing[np.argsort(-excess[willing], kind="stable")]
        leaving = willing[np.unique(labels[willing], return_index=True)[1]]
        labels = labels.copy()
        labels[leaving] = groups.n + leaving
        labels = renumbered(labels)
