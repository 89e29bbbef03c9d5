"""The changes that local search tries. None that is kept raises the cost."""

from collections.abc import Iterable, Sequence
from itertools import chain

from atompivot.base.graph import Graph
from atompivot.base.randomness import Chooser

_REBUILDING_PASSES = 3
# Single moves are enough to take a smaller cluster apart.
_SMALLEST_REBUILT = 5

_NEW = -1


class LocalSearch:
    """A clustering under change.

    Putting a set S into a cluster C saves 2·e(S, C) − |S||C| against leaving S on its own.
    """

    def __init__(self, graph: Graph, labels: Sequence[int], chooser: Chooser) -> None:
        self._adjacent, self._chooser = graph.adjacent, chooser
        self._label = list(labels)
        self._order = self._shuffled(range(graph.n))
        self._size = [0] * graph.n
        for label in labels:
            self._size[label] += 1
        self._unused = [label for label, size in enumerate(self._size) if size == 0]

    def clusters(self) -> list[list[int]]:
        members: dict[int, list[int]] = {}
        for v, label in enumerate(self._label):
            members.setdefault(label, []).append(v)
        return list(members.values())

    def move_vertices(self) -> None:
        for v in self._order:
            self._move(v)

    def merge_clusters(self) -> None:
        """Merge each cluster into the best other one, unless that costs more."""
        for members in filter(self._is_whole, self.clusters()):
            links = self._links(chain.from_iterable(map(self._adjacent, members)))
            links.pop(self._label[members[0]], None)
            _, target = self._best(links, len(members))
            if target != _NEW:
                self._put(members, target)

    def rebuild_clusters(self) -> None:
        """Break each cluster up and let its vertices settle again; undo that unless it gains.

        This parts dense groups that no single vertex would leave first.
        """
        for members in filter(self._is_whole, self.clusters()):
            if len(members) < _SMALLEST_REBUILT:
                continue
            links = self._links(chain.from_iterable(map(self._adjacent, members)))
            # Each inner edge is a link from both of its ends.
            loss = links.get(self._label[members[0]], 0) - len(members) * (len(members) - 1) // 2
            for v in members:
                self._put((v,), _NEW)
            order = self._shuffled(members)
            if sum(map(self._move, order * _REBUILDING_PASSES)) <= loss:
                self._put(members, _NEW)

    def _is_whole(self, members: list[int]) -> bool:
        """Whether no vertex has joined this cluster since it was listed."""
        return self._size[self._label[members[0]]] == len(members)

    def _shuffled(self, members: Iterable[int]) -> list[int]:
        return sorted(members, key=lambda _: self._chooser.pick(2**30))

    def _move(self, v: int) -> int:
        """Move ``v`` to the best other cluster, or a new one, unless that costs more; the gain."""
        own, links = self._label[v], self._links(self._adjacent(v))
        staying = 2 * links.pop(own, 0) - (self._size[own] - 1)
        saving, target = self._best(links, 1)
        if saving < staying:
            return 0
        self._put((v,), target)
        return saving - staying

    def _links(self, ends: Iterable[int]) -> dict[int, int]:
        """How many of ``ends`` are in each cluster."""
        label = self._label
        links: dict[int, int] = {}
        for u in ends:
            cluster = label[u]
            links[cluster] = links.get(cluster, 0) + 1
        return links

    def _best(self, links: dict[int, int], count: int) -> tuple[int, int]:
        """The most that ``count`` vertices with these links can save, and where; ties at random."""
        best, size = 0, self._size
        targets: list[int] = []
        for label, edges in links.items():
            saving = 2 * edges - count * size[label]
            if saving > best:
                best, targets = saving, [label]
            elif saving == best:
                targets.append(label)
        return best, targets[self._chooser.pick(len(targets))] if targets else _NEW

    def _put(self, members: Sequence[int], target: int) -> None:
        label, size = self._label, self._size
        for v in members:
            size[label[v]] -= 1
            if size[label[v]] == 0:
                self._unused.append(label[v])
        if target == _NEW:
            target = self._unused.pop()
        size[target] += len(members)
        for v in members:
            label[v] = target
