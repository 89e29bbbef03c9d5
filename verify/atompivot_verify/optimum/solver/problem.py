"""The weighted problem that remains when vertices are merged and pairs are set apart."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from atompivot_verify.optimum.solver.arrays import Indices, Ints, Mask, classes, entry_rows, linked
from atompivot_verify.optimum.solver.groups import Groups
from atompivot_verify.optimum.solver.pair_index import PairIndex


@dataclass(frozen=True)
class Problem:
    """Cluster ``groups`` so as to gain the most weight inside the clusters.

    Each of ``pairs`` has u < v, and its ``weight`` at the same place. If the list is ``complete``,
    only these pairs may share a cluster. Otherwise all may, and those that attract are listed.
    A pair (u, u) stands for u being alone, and its weight is u's toll.
    """

    groups: Groups
    pairs: Indices
    weight: Ints
    complete: bool

    @staticmethod
    def of(groups: Groups) -> "Problem":
        """The problem in which no pair is set apart."""
        u, v = entry_rows(groups.edges.indptr), groups.edges.indices
        weight = 2 * groups.edges.data - groups.sizes[u] * groups.sizes[v]
        listed = (u < v) & (weight > 0)
        return Problem(groups, np.column_stack([u, v])[listed], weight[listed], complete=False)

    @property
    def n(self) -> int:
        return self.groups.n

    @cached_property
    def index(self) -> PairIndex:
        return PairIndex(self.n, self.pairs)

    @cached_property
    def tolled(self) -> Indices:
        """The groups that have a toll."""
        u, v = self.pairs[:, 0], self.pairs[:, 1]
        return u.compress(u == v)

    @property
    def has_tolls(self) -> bool:
        return len(self.tolled) > 0

    def with_tolls(self, tolls: Ints) -> "Problem":
        tolled = np.flatnonzero(tolls).astype(np.int32)
        pairs = np.concatenate([self.pairs, np.column_stack([tolled, tolled])])
        return Problem(self.groups, pairs, np.append(self.weight, tolls[tolled]), self.complete)

    def all_attraction(self) -> int:
        """The bound that needs no proof."""
        return int(self.weight[self.weight > 0].sum())

    def parts(self) -> list[Ints]:
        """The sets of groups that no attraction leaves, smallest first."""
        return sorted(classes(linked(self.n, self.pairs[self.weight > 0])), key=len)

    def restricted(self, kept: Ints) -> "Problem":
        """The problem on the groups ``kept``, which are in increasing order."""
        place = np.full(self.n, -1, np.int32)
        place[kept] = np.arange(len(kept))
        pairs = place[self.pairs]
        inside = (pairs[:, 0] >= 0) & (pairs[:, 1] >= 0)
        return Problem(
            self.groups.restricted(kept), pairs[inside], self.weight[inside], self.complete
        )

    def merged(self, labels: Ints) -> "Problem":
        """The problem with one group for each of the labels 0, 1, …. It must be complete."""
        groups, old_groups = self.groups.merged(labels), np.bincount(labels)
        u, v = labels[self.pairs.T]
        keys = np.minimum(u, v) * groups.n + np.maximum(u, v)
        keys, place, old_pairs = np.unique(keys, return_inverse=True, return_counts=True)
        weight = np.zeros(len(keys), np.int64)
        np.add.at(weight, place, self.weight)
        u, v = np.divmod(keys, groups.n)
        # Two new groups may share a cluster only if all their old groups may.
        whole = (u != v) & (old_pairs == old_groups[u] * old_groups[v])
        return Problem(
            groups, np.column_stack([u, v])[whole].astype(np.int32), weight[whole], complete=True
        )

    def with_apart(self, apart: Mask) -> "Problem":
        """The problem without the pairs ``apart``. It must be complete."""
        return Problem(self.groups, self.pairs[~apart], self.weight[~apart], complete=True)
