"""The graph that remains when vertices are merged into groups."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np
from scipy.sparse import csr_array

from atompivot import Graph
from atompivot_verify.optimum.solver.arrays import (
    Indices,
    IntMatrix,
    Ints,
    entry_rows,
    renumbered,
    row_sums,
)
from atompivot_verify.optimum.solver.pair_index import ABSENT, PairIndex
from atompivot_verify.optimum.solver.proof import Pair


@dataclass(frozen=True)
class Groups:
    """Groups of vertices, and the number of ``edges`` between every two, with an empty diagonal.

    The weight of two groups is the edges less the non-edges between them.
    """

    members: Sequence[Sequence[int]]
    edges: IntMatrix

    @staticmethod
    def of_component(graph: Graph, vertices: Sequence[int]) -> "Groups":
        """One group for each of a component's ``vertices``, which are in increasing order."""
        rows = list(map(graph.adjacent, vertices))
        ends = np.searchsorted(vertices, np.fromiter(chain(*rows), np.int64)).astype(np.int32)
        starts = np.cumsum([0, *map(len, rows)], dtype=np.int32)
        edges = csr_array((np.ones(len(ends), np.int64), ends, starts), shape=(len(rows),) * 2)
        return Groups([[v] for v in vertices], edges)

    @property
    def n(self) -> int:
        return len(self.members)

    @cached_property
    def sizes(self) -> Ints:
        return np.fromiter(map(len, self.members), np.int64)

    @cached_property
    def names(self) -> Ints:
        """One vertex of each group."""
        return np.array([group[0] for group in self.members], dtype=np.int64)

    def named(self, pairs: Indices) -> list[Pair]:
        return [(u, v) for u, v in self.names[pairs].tolist()]

    @cached_property
    def _edge_index(self) -> PairIndex:
        ends = entry_rows(self.edges.indptr), self.edges.indices
        return PairIndex(self.n, np.column_stack(ends))

    def edge_counts(self, u: Indices, v: Indices) -> Ints:
        """The number of edges between each u[i] and v[i]."""
        places = self._edge_index.places(u, v)
        return np.where(places == ABSENT, 0, self.edges.data[places])

    def shares(self, labels: Ints) -> Ints:
        """The weight from each group to the rest of its cluster."""
        starts = self.edges.indptr
        inside = labels.repeat(np.diff(starts)) == labels[self.edges.indices]
        others = self.cluster_sizes(labels)[labels] - self.sizes
        return 2 * row_sums(starts, self.edges.data * inside) - self.sizes * others

    def cluster_sizes(self, labels: Ints) -> Ints:
        """The number of vertices under each label."""
        return np.bincount(labels.repeat(self.sizes))

    def gain(self, labels: Ints) -> int:
        return int(self.shares(labels).sum()) // 2

    def clusters(self, labels: Ints) -> list[list[int]]:
        """The vertices under each label, in the order of the labels."""
        clusters: dict[int, list[int]] = {}
        for label, group in zip(labels.tolist(), self.members, strict=True):
            clusters.setdefault(label, []).extend(group)
        return [clusters[label] for label in sorted(clusters)]

    def labels(self, clusters: Iterable[Iterable[int]]) -> Ints:
        """Labels from 0 that put each group in the cluster of its name."""
        label = {v: i for i, cluster in enumerate(clusters) for v in cluster}
        return renumbered(np.array([label[group[0]] for group in self.members]))

    def restricted(self, kept: Ints) -> "Groups":
        return Groups([self.members[i] for i in kept], self.edges[kept][:, kept])

    def merged(self, labels: Ints) -> "Groups":
        """One group for each of the labels 0, 1, …."""
        u, v = labels[entry_rows(self.edges.indptr)], labels[self.edges.indices]
        between, members = u != v, self.clusters(labels)
        places = u[between].astype(np.int32), v[between].astype(np.int32)
        return Groups(members, csr_array((self.edges.data[between], places), (len(members),) * 2))
