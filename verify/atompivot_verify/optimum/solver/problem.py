"""The weighted problem that remains when vertices are merged and pairs are set apart."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from atompivot import Graph
from atompivot_verify.optimum.solver.proof import Pair

Ints = NDArray[np.int64]
Floats = NDArray[np.float32]
Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Problem:
    """Cluster ``groups`` of vertices so as to gain the most weight inside the clusters.

    The weight of two groups is the edges less the non-edges between them. Only ``allowed`` pairs
    may share a cluster. Both matrices are symmetric, with an empty diagonal.
    """

    groups: Sequence[Sequence[int]]
    weight: Ints
    allowed: Mask

    @staticmethod
    def of_component(graph: Graph, vertices: Sequence[int]) -> "Problem":
        """The problem on a component, whose ``vertices`` are in increasing order."""
        weight = np.full((len(vertices),) * 2, -1)
        order = np.array(vertices)
        for row, v in zip(weight, vertices, strict=True):
            row[order.searchsorted(graph.adjacent(v))] = 1
        np.fill_diagonal(weight, 0)
        return Problem([[v] for v in vertices], weight, weight != 0)

    @property
    def n(self) -> int:
        return len(self.groups)

    def sizes(self) -> Ints:
        return np.array([len(group) for group in self.groups])

    def names(self) -> Ints:
        """One vertex of each group."""
        return np.array([group[0] for group in self.groups], dtype=np.int64)

    def named(self, pairs: Ints) -> list[Pair]:
        return [(u, v) for u, v in self.names()[pairs].tolist()]

    def gain(self, labels: Ints) -> int:
        return int(self.weight[labels[:, None] == labels].sum()) // 2

    def attracting(self) -> Mask:
        return (self.weight > 0) & self.allowed

    def all_attraction(self) -> int:
        """The bound that needs no proof."""
        return int(self.weight[self.attracting()].sum()) // 2

    def clusters(self, labels: Ints) -> list[list[int]]:
        """The vertices under each label, in the order of the labels."""
        return [list(chain(*(self.groups[i] for i in part))) for part in classes(labels)]

    def labels(self, clusters: Iterable[Iterable[int]]) -> Ints:
        """Labels from 0 that put each group in the cluster of its name."""
        label = {v: i for i, cluster in enumerate(clusters) for v in cluster}
        return renumbered(np.array([label[group[0]] for group in self.groups]))

    def restricted(self, kept: Ints) -> "Problem":
        block = np.ix_(kept, kept)
        return Problem([self.groups[i] for i in kept], self.weight[block], self.allowed[block])

    def merged(self, labels: Ints) -> "Problem":
        """The problem with one group for each of the labels 0, 1, …."""
        order = np.argsort(labels, kind="stable")
        starts = np.flatnonzero(np.diff(labels[order], prepend=-1))
        block = np.ix_(order, order)
        add, both = np.add.reduceat, np.logical_and.reduceat
        weight = add(add(self.weight[block], starts, 0), starts, 1)
        allowed = both(both(self.allowed[block], starts, 0), starts, 1)
        np.fill_diagonal(weight, 0)
        return Problem(self.clusters(labels), weight, allowed)

    def with_apart(self, pairs: Ints) -> "Problem":
        allowed = self.allowed.copy()
        allowed[pairs[:, 0], pairs[:, 1]] = allowed[pairs[:, 1], pairs[:, 0]] = False
        return replace(self, allowed=allowed)

    def parts(self) -> list[Ints]:
        """The sets of groups that no attraction leaves, smallest first."""
        return sorted(classes(linked(self.n, np.argwhere(self.attracting()))), key=len)


def linked(n: int, pairs: Ints) -> Ints:
    """Labels from 0 for the components of the graph with the edges ``pairs``."""
    graph = csr_array((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(n, n))
    return connected_components(graph, directed=False)[1].astype(np.int64)


def renumbered(labels: Ints) -> Ints:
    return np.unique(labels, return_inverse=True)[1]


def classes(labels: Ints) -> list[Ints]:
    """The positions of each label, in the order of the labels."""
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1)
