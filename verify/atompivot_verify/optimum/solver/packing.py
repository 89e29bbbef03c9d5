"""A lower bound from induced stars that share no pair, in memory linear in the edges.

A centre with t pairwise non-adjacent leaves forces t − 1 mistakes among its own pairs, so the
mistakes of stars that share no pair add up. That is m less the stars and the unused edges, so
the aim is to use every edge in few stars.
"""

import random
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import TypeVar

from atompivot import Graph
from atompivot_verify.optimum.solver.clock import Clock

Star = tuple[int, list[int]]
_Item = TypeVar("_Item")

# Checking a star takes time quadratic in its leaves.
MOST_LEAVES = 99
# A vertex is a leaf of at most so many stars: each further one takes longer to add.
_MOST_STARS_OF_A_LEAF = 1000
# The search for one more leaf, or one more star, ends after so many failures.
_MOST_FAILED_LEAVES = 12
_MOST_FAILED_KEPT_LEAVES = 48
_MOST_FAILED_STARS = 3
# In each pass, the fewest leaves of a star that spends a cut edge for want of a kept one.
_FEWEST_LEAVES = 12, 4, 2


def pack_stars(graph: Graph, clusters: Sequence[Sequence[int]], clock: Clock) -> list[Star]:
    """Stars of the component that ``clusters`` partition.

    It tries to give each mistake of the clustering a star or a leaf of its own: if that
    succeeds, the bound meets the cost. Centres of high degree choose first.
    """
    packing = _Packing(graph, clusters, clock)
    for u, v in _while_time_lasts(packing.missing_pairs(), clock):
        packing.cover_missing(u, v)
    centres = sorted((v for c in clusters for v in c), key=lambda v: -len(graph.adjacent(v)))
    for fewest in _FEWEST_LEAVES:
        for centre in _while_time_lasts(centres, clock):
            packing.cover_cut_edges(centre, fewest)
    return packing.stars


def _while_time_lasts(items: Iterable[_Item], clock: Clock) -> Iterator[_Item]:
    for count, item in enumerate(items):
        if count % 16 == 0 and clock.expired():
            return
        yield item


class _SetsOnDemand(dict[int, set[int]]):
    """Sets built at first use, so that a run cut short does not pay for them all."""

    def __init__(self, members: Callable[[int], Iterable[int]]) -> None:
        self._members = members

    def __missing__(self, v: int) -> set[int]:
        self[v] = set(self._members(v))
        return self[v]


class _Leaves:
    """The leaves of a star in the making, and the numbers of the stars that they are in."""

    def __init__(self, adjacent: _SetsOnDemand, stars_of: defaultdict[int, set[int]]) -> None:
        self._adjacent, self._stars_of = adjacent, stars_of
        self.vertices: set[int] = set()
        self._stars: set[int] = set()

    def take(self, v: int) -> bool:
        """Add ``v``, unless it is adjacent to a leaf or is already a fellow leaf of one."""
        stars = self._stars_of[v]
        fits = (
            self._adjacent[v].isdisjoint(self.vertices)
            and self._stars.isdisjoint(stars)
            and len(stars) < _MOST_STARS_OF_A_LEAF
        )
        if fits:
            self.add(v)
        return fits

    def add(self, v: int) -> None:
        self.vertices.add(v)
        self._stars |= self._stars_of[v]

    def take_from(self, waiting: deque[int]) -> None:
        """Take what fits from the front of ``waiting``. What does not fit goes to its back."""
        failures = 0
        for _ in range(len(waiting)):
            if len(self.vertices) >= MOST_LEAVES or failures >= _MOST_FAILED_LEAVES:
                return
            v = waiting.popleft()
            if self.take(v):
                failures = 0
            else:
                failures += 1
                waiting.append(v)


class _Packing:
    def __init__(self, graph: Graph, clusters: Sequence[Sequence[int]], clock: Clock) -> None:
        label = {v: i for i, cluster in enumerate(clusters) for v in cluster}
        self._graph, self._clusters, self._label, self._clock = graph, clusters, label, clock
        self._adjacent = _SetsOnDemand(graph.adjacent)
        # The edges not yet used.
        self._kept = _SetsOnDemand(lambda v: (u for u in graph.adjacent(v) if label[u] == label[v]))
        self._cut = _SetsOnDemand(lambda v: (u for u in graph.adjacent(v) if label[u] != label[v]))
        self._degree = {v: len(graph.adjacent(v)) for v in label}
        self._rng = random.Random(0)
        self.stars: list[Star] = []
        # Numbers of stars, by leaf and by centre.
        self._stars_of = defaultdict[int, set[int]](set)
        self._stars_at = defaultdict[int, list[int]](list)

    def missing_pairs(self) -> Iterator[tuple[int, int]]:
        for cluster in map(set, self._clusters):
            for u in cluster:
                yield from ((u, v) for v in cluster.difference(self._graph.adjacent(u)) if u < v)

    def cover_missing(self, u: int, v: int) -> None:
        fewer, more = sorted((self._kept[u], self._kept[v]), key=len)
        centre = next(filter(more.__contains__, fewer), None)
        if centre is not None:
            self._start(centre, (u, v))

    def cover_cut_edges(self, centre: int, fewest: int) -> None:
        """Put the unused cut edges of ``centre`` in its stars, and then in new ones."""
        if not self._cut[centre]:
            return
        # A leaf of low degree has the fewest other chances. In one fixed order, two hubs would
        # want the same leaves together.
        degree, draw = self._degree, self._rng.random
        waiting = deque(sorted(self._cut[centre], key=lambda v: degree[v] * draw()))
        self._extend_stars(centre, waiting)
        self._start_stars(centre, waiting, fewest)

    def _extend_stars(self, centre: int, waiting: deque[int]) -> None:
        failures = 0
        for number in reversed(self._stars_at[centre]):
            if not waiting or failures >= _MOST_FAILED_STARS:
                return
            old, leaves = self.stars[number][1], _Leaves(self._adjacent, self._stars_of)
            for v in old:
                leaves.add(v)
            leaves.take_from(waiting)
            failures = failures + 1 if len(leaves.vertices) == len(old) else 0
            self._extend(number, leaves.vertices.difference(old))

    def _start_stars(self, centre: int, waiting: deque[int], fewest: int) -> None:
        failures = 0
        while waiting and failures < _MOST_FAILED_STARS and not self._clock.expired():
            leaves = _Leaves(self._adjacent, self._stars_of)
            if not leaves.take(waiting.popleft()):
                continue
            tight = any(map(leaves.take, islice(self._kept[centre], _MOST_FAILED_KEPT_LEAVES)))
            leaves.take_from(waiting)
            if tight or len(leaves.vertices) >= fewest:
                self._start(centre, leaves.vertices)
            else:
                failures += 1

    def _start(self, centre: int, leaves: Iterable[int]) -> None:
        self._stars_at[centre].append(len(self.stars))
        self.stars.append((centre, []))
        self._extend(len(self.stars) - 1, leaves)

    def _extend(self, number: int, leaves: Iterable[int]) -> None:
        centre, listed = self.stars[number]
        for leaf in leaves:
            unused = self._kept if self._label[centre] == self._label[leaf] else self._cut
            unused[centre].remove(leaf)
            unused[leaf].remove(centre)
            self._stars_of[leaf].add(number)
            listed.append(leaf)
