"""The far rule on edges: with tolls, an edge in too few triangles is in no cluster."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from atompivot_verify.optimum.solver.arrays import Indices, Ints, Mask, entry_rows, slices
from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.groups import Groups
from atompivot_verify.optimum.solver.pair_index import ABSENT, PairIndex

_MOST_TRIANGLES = 10_000_000
_WEDGES_AT_ONCE = 1 << 20


@dataclass(frozen=True)
class Triangles:
    """The linked ``pairs`` of groups, and the triangles among them.

    For the groups a, b and c of a triangle, a row of ``sides`` holds the places of ab, ac and bc.
    """

    groups: Groups
    pairs: Indices
    sides: Indices

    @staticmethod
    def of(groups: Groups, clock: Clock) -> "Triangles | None":
        """None if time runs out, or there are too many."""
        # Each pair starts at its end of lower degree, so that few start at a hub.
        rank = np.argsort(np.argsort(np.diff(groups.edges.indptr), kind="stable"))
        u, v = entry_rows(groups.edges.indptr), groups.edges.indices
        pairs = np.column_stack([u, v])[rank[u] < rank[v]]
        pairs = pairs[np.lexsort((rank[pairs[:, 1]], pairs[:, 0]))]
        index, places = PairIndex(groups.n, pairs), np.arange(len(pairs), dtype=np.int32)
        later = pairs[:, 0].searchsorted(pairs[:, 0], "right") - places - 1
        found = [np.zeros((0, 3), np.int32)]
        for run in slices(later, _WEDGES_AT_ONCE):
            if clock.expired() or sum(map(len, found)) > _MOST_TRIANGLES:
                return None
            ab = places[run].repeat(later[run])
            ac = (ab + 1 + np.arange(len(ab)) - ab.searchsorted(ab)).astype(np.int32)
            bc = index.places(pairs[ab, 1], pairs[ac, 1])
            found.append(np.column_stack([ab, ac, bc])[bc != ABSENT])
        return Triangles(groups, pairs, np.concatenate(found))

    def in_triangle(self) -> Mask:
        """For each pair, whether it is a side."""
        return np.bincount(self.sides.ravel(), minlength=len(self.pairs)) > 0

    def restricted(self, kept: Ints) -> "Triangles":
        """Those among the groups ``kept``, which have no edge to the others."""
        group = np.full(self.groups.n, -1, np.int32)
        group[kept] = np.arange(len(kept))
        return self._with_pairs(self.groups.restricted(kept), group[self.pairs], self.sides)

    def peeled(self, tolls: Ints, clock: Clock) -> "Triangles | None":
        """What is left when the edges of far pairs go, until none is far. None if time runs out."""
        u, v = self.pairs.T
        size, count = self.groups.sizes, self.groups.edge_counts(u, v)
        weight = 2 * count - size[u] * size[v]
        direct = size[v] * (weight - 1 - tolls[u]) + size[u] * (weight - 1 - tolls[v])
        ab, ac, bc = self.sides.T
        sa, sb, sc = size[u[ab]], size[v[ab]], size[v[ac]]
        terms = np.column_stack(
            [
                sb * weight[ac] + sa * weight[bc],
                sc * weight[ab] + sa * weight[bc],
                sc * weight[ab] + sb * weight[ac],
            ]
        ).clip(0)
        sides, total = self.sides, direct
        np.add.at(total, sides, terms)
        while (broken := (total[sides] < 0).any(axis=1)).any():
            if clock.expired():
                return None
            np.subtract.at(total, sides[broken], terms[broken])
            sides, terms = sides[~broken], terms[~broken]
        near = total >= 0
        once = csr_array((count[near], (u[near], v[near])), shape=self.groups.edges.shape)
        pairs = np.where(near[:, None], self.pairs, -1)
        return self._with_pairs(Groups(self.groups.members, once + once.T), pairs, sides)

    @staticmethod
    def _with_pairs(groups: Groups, pairs: Indices, sides: Indices) -> "Triangles":
        """Leave out the pairs that are marked −1, and their triangles."""
        kept = pairs[:, 0] >= 0
        place = np.cumsum(kept, dtype=np.int32) - 1
        return Triangles(groups, pairs[kept], place[sides[kept[sides[:, 0]]]])
