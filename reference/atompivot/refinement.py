"""Local search after the paper's algorithm. It is not part of the paper.

No change raises the cost, so a bound on the cost of the starting clustering still holds. Changes
that gain nothing are made too: they cross the wide plateaus of sparse graphs.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain

from atompivot.graph import Graph
from atompivot.randomness import Chooser, SeededChooser

# The budget is counted in passes over the edges, so a seed's result does not depend on the clock.
_ROUNDS = 4
_SWEEPS_PER_ROUND = 4

_NEW = -1


def refine(
    graph: Graph,
    labels: Sequence[int],
    seed: int | None,
    on_progress: Callable[[int, int], None] | None = None,
) -> list[list[int]]:
    """Clusters that cost no more than ``labels``, which are below n, in time O(n + m).

    >>> refine(Graph(4, [(0, 1), (2, 3)]), [0, 0, 0, 0], seed=0)
    [[0, 1], [2, 3]]
    """
    search = _Search(graph, labels, SeededChooser(seed))
    for done in range(_ROUNDS * _SWEEPS_PER_ROUND):
        if done % _SWEEPS_PER_ROUND == 1:
            search.move_clusters()
        for v in range(graph.n):
            search.move_vertex(v)
        if on_progress:
            on_progress(done + 1, _ROUNDS * _SWEEPS_PER_ROUND)
    return search.clusters()


class _Search:
    """A clustering under change.

    Putting a set S into a cluster C saves 2·e(S, C) − |S||C| against leaving S on its own.
    """

    def __init__(self, graph: Graph, labels: Sequence[int], chooser: Chooser) -> None:
        self._adjacent, self._chooser = graph.adjacent, chooser
        self._label = list(labels)
        self._size = [0] * graph.n
        for label in labels:
            self._size[label] += 1
        self._unused = [label for label, size in enumerate(self._size) if size == 0]

    def clusters(self) -> list[list[int]]:
        members: dict[int, list[int]] = {}
        for v, label in enumerate(self._label):
            members.setdefault(label, []).append(v)
        return list(members.values())

    def move_vertex(self, v: int) -> None:
        """Move ``v`` to the best other cluster, or a new one, unless that costs more."""
        own, links = self._label[v], self._links(self._adjacent(v))
        staying = 2 * links.pop(own, 0) - (self._size[own] - 1)
        saving, target = self._best(links, 1)
        if saving >= staying:
            self._put((v,), target)

    def move_clusters(self) -> None:
        """Merge each cluster into the best other one, unless that costs more."""
        grown = set()
        for members in self.clusters():
            # The list of a cluster that has just grown is out of date.
            if (own := self._label[members[0]]) in grown:
                continue
            links = self._links(chain.from_iterable(map(self._adjacent, members)))
            links.pop(own, None)
            _, target = self._best(links, len(members))
            if target != _NEW:
                self._put(members, target)
                grown.add(target)

    def _links(self, ends: Iterable[int]) -> dict[int, int]:
        """How many of ``ends`` are in each cluster."""
        label = self._label
        links: dict[int, int] = {}
        for u in ends:
            links[label[u]] = links.get(label[u], 0) + 1
        return links

    def _best(self, links: dict[int, int], count: int) -> tuple[int, int]:
        """The most that ``count`` vertices with these links can save, and where; ties at random."""
        best, targets, size = 0, [], self._size
        for label, edges in links.items():
            saving = 2 * edges - count * size[label]
            if saving > best:
                best, targets = saving, [label]
            elif saving == best:
                targets.append(label)
        return best, targets[self._chooser.pick(len(targets))] if targets else _NEW

    def _put(self, members: Sequence[int], target: int) -> None:
        """Move vertices of one cluster to ``target``."""
        own = self._label[members[0]]
        self._size[own] -= len(members)
        if self._size[own] == 0:
            self._unused.append(own)
        if target == _NEW:
            target = self._unused.pop()
        self._size[target] += len(members)
        for v in members:
            self._label[v] = target
