"""A lower bound from induced stars that share no pair, in memory linear in the edges.

A centre with t pairwise non-adjacent leaves forces t − 1 mistakes among its own pairs, so the
mistakes of stars that share no pair add up.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from atompivot import Graph
from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.proof import Pair

Star = tuple[int, list[int]]

# A star uses a number of non-edges quadratic in its leaves; the cap keeps memory linear.
_MOST_LEAVES = 12
_MOST_TRIES = 48
_OPEN_STARS = 4


def pack_stars(graph: Graph, clusters: Sequence[Sequence[int]], clock: Clock) -> list[Star]:
    """Stars of the component that ``clusters`` partition.

    It tries to give each mistake of the clustering a star or a leaf of its own: if that
    succeeds, the bound meets the cost.
    """
    packing = _Packing(graph, clusters)
    for u, v in _while_time_lasts(packing.missing_pairs(), clock):
        packing.cover_missing(u, v)
    for u, v in _while_time_lasts(packing.cut_edges(), clock.half()):
        packing.cover_cut(u, v)
    for u, v in _while_time_lasts(packing.cut_edges(), clock):
        packing.cover_somehow(u, v)
    return [(centre, leaves) for centre, stars in packing.stars.items() for leaves in stars]


def _while_time_lasts(pairs: Iterable[Pair], clock: Clock) -> Iterator[Pair]:
    for count, pair in enumerate(pairs):
        if count % 64 == 0 and clock.expired():
            return
        yield pair


class _SetsOnDemand(dict[int, set[int]]):
    """Sets built at first use, so that a run cut short does not pay for them all."""

    def __init__(self, members: Callable[[int], Iterable[int]]) -> None:
        self._members = members

    def __missing__(self, v: int) -> set[int]:
        self[v] = set(self._members(v))
        return self[v]


class _Packing:
    def __init__(self, graph: Graph, clusters: Sequence[Sequence[int]]) -> None:
        label = {v: i for i, cluster in enumerate(clusters) for v in cluster}
        self._graph, self._clusters, self._label = graph, clusters, label
        # The edges not yet used, and the vertices that cannot be a fellow leaf.
        self._kept = _SetsOnDemand(lambda v: (u for u in graph.adjacent(v) if label[u] == label[v]))
        self._cut = _SetsOnDemand(lambda v: (u for u in graph.adjacent(v) if label[u] != label[v]))
        self._barred = _SetsOnDemand(graph.neighbourhood)
        self.stars: dict[int, list[list[int]]] = {}

    def missing_pairs(self) -> Iterator[Pair]:
        for cluster in map(set, self._clusters):
            for u in cluster:
                yield from ((u, v) for v in cluster.difference(self._graph.adjacent(u)) if u < v)

    def cut_edges(self) -> Iterator[Pair]:
        label = self._label
        for u in label:
            yield from ((u, v) for v in self._graph.adjacent(u) if label[u] < label[v])

    def cover_missing(self, u: int, v: int) -> None:
        centre = next(filter(self._kept[v].__contains__, self._kept[u]), None)
        if centre is not None:
            self._start(centre, u, v)

    def cover_cut(self, u: int, v: int) -> bool:
        """Put a cut edge in a star without spending another cut edge on it."""
        if len(self._kept[u]) < len(self._kept[v]):
            u, v = v, u
        return (
            self._extend(u, v)
            or self._extend(v, u)
            or self._pair_up(u, v, self._kept[u])
            or self._pair_up(v, u, self._kept[v])
        )

    def cover_somehow(self, u: int, v: int) -> bool:
        return v in self._cut[u] and (
            self.cover_cut(u, v)
            or self._pair_up(u, v, self._cut[u])
            or self._pair_up(v, u, self._cut[v])
        )

    def _extend(self, centre: int, leaf: int) -> bool:
        for leaves in self.stars.get(centre, [])[-_OPEN_STARS:]:
            if len(leaves) < _MOST_LEAVES and self._barred[leaf].isdisjoint(leaves):
                self._add(centre, leaves, leaf)
                return True
        return False

    def _pair_up(self, centre: int, leaf: int, candidates: Iterable[int]) -> bool:
        barred = self._barred[leaf]
        other = next((w for w in islice(candidates, _MOST_TRIES) if w not in barred), None)
        if other is not None:
            self._start(centre, leaf, other)
        return other is not None

    def _start(self, centre: int, first: int, second: int) -> None:
        leaves: list[int] = []
        self.stars.setdefault(centre, []).append(leaves)
        self._add(centre, leaves, first)
        self._add(centre, leaves, second)

    def _add(self, centre: int, leaves: list[int], leaf: int) -> None:
        unused = self._kept if self._label[centre] == self._label[leaf] else self._cut
        unused[centre].remove(leaf)
        unused[leaf].remove(centre)
        self._barred[leaf].update(leaves)
        for other in leaves:
            self._barred[other].add(leaf)
        leaves.append(leaf)
