"""Graphs that are a few classes of like vertices, and a rule for the edges between each two."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import accumulate, combinations, cycle, islice, pairwise, product
from random import Random

from atompivot import Graph
from atompivot.base.graph import graph_of_rows

Resize = Callable[[int], int]
"""Gives the new size for an old one."""

_MOST_CLASSES = 7


class Wiring(StrEnum):
    """The edges between two classes. A matching wraps around the smaller class."""

    NONE = "no edge"
    ALL = "all edges"
    MATCHING = "a matching"
    ONE_EDGE = "one edge"
    ALL_BUT_A_MATCHING = "all edges but a matching"
    ALL_BUT_ONE = "all edges but one"


_WIRING_WEIGHTS = 8, 12, 4, 2, 1, 1


@dataclass(frozen=True)
class Dealt:
    """Edges dealt like cards: each vertex of the smaller class gets ``count`` of the larger.

    With ``is_missing``, the dealt pairs are instead the only ones that are not edges.
    """

    count: int
    is_missing: bool

    def __str__(self) -> str:
        return f"{'all but ' if self.is_missing else ''}{self.count} edges each, dealt in turn"


Link = Wiring | Dealt


@dataclass(frozen=True)
class VertexClass:
    """``size`` vertices, in blocks of ``block``.

    A dense class has every edge but those inside a block. Any other class has only those.
    """

    size: int
    is_dense: bool = True
    block: int = 1

    def __str__(self) -> str:
        if self.size == 1:
            return "1 vertex"
        if self.block == 1:
            return f"{'a clique' if self.is_dense else 'an independent set'} of {self.size}"
        return (
            f"{self.size} in {'independent parts' if self.is_dense else 'cliques'} of {self.block}"
        )


@dataclass(frozen=True)
class Pattern:
    """A graph given by its ``classes``, where ``links[i, j]`` joins the classes i < j.

    >>> two_rows = Pattern((VertexClass(3), VertexClass(3)), {(0, 1): Wiring.MATCHING})
    >>> print(two_rows, two_rows.graph(), sep="\\n")
    A: a clique of 3; B: a clique of 3; A–B: a matching
    Graph(6, [(0, 1), (0, 2), (0, 3), (1, 2), (1, 4), (2, 5), (3, 4), (3, 5), (4, 5)])
    """

    classes: tuple[VertexClass, ...]
    links: Mapping[tuple[int, int], Link]

    @property
    def least_vertices(self) -> int:
        return sum(self._sizes())

    @property
    def niche(self) -> Hashable:
        has_blocks = any(group.block > 1 for group in self.classes)
        kinds = {link if isinstance(link, Wiring) else "dealt" for link in self.links.values()}
        unusual = min(kinds - {Wiring.NONE, Wiring.ALL}, default=None)
        return min(4, len(self.classes)), has_blocks, unusual

    def graph(self) -> Graph:
        rows = [set[int]() for _ in range(self.least_vertices)]
        borders = accumulate(self._sizes(), initial=0)
        members = [range(start, end) for start, end in pairwise(borders)]
        for vertices, group in zip(members, self.classes, strict=True):
            _join_inside(rows, vertices, group)
        for (i, j), link in self.links.items():
            _join(rows, members[i], members[j], link)
        return graph_of_rows(rows)

    def resizing(self, rng: Random, resize: Resize) -> "Callable[[Pattern], Pattern]":
        """A change to one class's size or deal's count, to some, or to all that are not small."""
        sizes: dict[Hashable, int] = dict(enumerate(self._sizes()))
        sizes |= {pair: link.count for pair, link in self.links.items() if isinstance(link, Dealt)}
        some = rng.sample(list(sizes), rng.randint(1, len(sizes)))
        small = rng.choice([1, 1, 5])
        large = [key for key, size in sizes.items() if size > small]
        chosen = rng.choice([some[:1], some[:1], some, large])
        blocks_too = rng.random() < 0.3

        def change(old: Pattern) -> Pattern:
            classes, links = list(old.classes), dict(old.links)
            for i, group in enumerate(old.classes):
                if i in chosen:
                    block = resize(group.block) if blocks_too and group.block > 1 else group.block
                    classes[i] = replace(group, size=resize(group.size), block=block)
            for pair, link in old.links.items():
                if pair in chosen and isinstance(link, Dealt):
                    links[pair] = replace(link, count=resize(link.count))
            return Pattern(tuple(classes), links)

        return change

    def varied(self, rng: Random) -> "Pattern":
        """With a class more, fewer or different, or with another link."""
        count, i = len(self.classes), rng.randrange(len(self.classes))
        own, others = self.classes[i], [j for j in range(count) if j != i]
        choice = rng.choice(["add", "split", "copy", "alter", "drop", "relink", "relink"])
        if choice == "alter":
            return self._with_class(i, _random_class(own.size, rng))
        if choice == "relink" and others:
            return self._relinked(_pair(i, rng.choice(others)), rng)
        if (choice == "drop" and others) or count == _MOST_CLASSES:
            return self._of_classes(others)
        if choice not in ("split", "copy"):
            return self._with_new_class(rng, max(self._sizes()))
        doubled = self._of_classes([*range(count), i])
        if choice == "split" and own.size > 1:
            part = rng.choice([1, own.size // 2, rng.randint(1, own.size - 1)])
            doubled = doubled._with_class(i, replace(own, size=own.size - part))
            doubled = doubled._with_class(count, replace(own, size=part))
        # Two parts that stay twins are the same graph, so one link changes.
        return doubled._relinked((rng.randrange(count), count), rng)

    def _sizes(self) -> list[int]:
        return [group.size for group in self.classes]

    def _relinked(self, pair: tuple[int, int], rng: Random) -> "Pattern":
        link = _random_link(max(self.classes[i].size for i in pair), rng)
        return replace(self, links={**self.links, pair: link})

    def _with_class(self, i: int, new: VertexClass) -> "Pattern":
        return replace(self, classes=(*self.classes[:i], new, *self.classes[i + 1 :]))

    def _with_new_class(self, rng: Random, scale: int) -> "Pattern":
        sizes = [1, rng.randint(1, 3), scale, rng.randint(1, scale), round(scale ** rng.random())]
        count = len(self.classes)
        links = {(i, count): _random_link(size, rng) for i, size in enumerate(self._sizes())}
        if set(links.values()) == {Wiring.NONE}:
            links[rng.randrange(count), count] = Wiring.ALL
        return Pattern(
            (*self.classes, _random_class(rng.choice(sizes), rng)), {**self.links, **links}
        )

    def _of_classes(self, chosen: list[int]) -> "Pattern":
        """The pattern of the ``chosen`` classes. One that is chosen twice gets a copy."""

        def link(i: int, j: int) -> Link:
            inside = Wiring.ALL if self.classes[i].is_dense else Wiring.NONE
            return inside if i == j else self.links[_pair(i, j)]

        pairs = combinations(enumerate(chosen), 2)
        links = {(a, b): link(i, j) for (a, i), (b, j) in pairs}
        return Pattern(tuple(self.classes[i] for i in chosen), links)

    def __str__(self) -> str:
        names = "ABCDEFG"
        classes = [f"{names[i]}: {group}" for i, group in enumerate(self.classes)]
        links = [
            f"{names[i]}–{names[j]}: {link}"
            for (i, j), link in sorted(self.links.items())
            if link is not Wiring.NONE
        ]
        return "; ".join(classes + links)


def simplest_patterns(size: int) -> Iterator[Pattern]:
    """Every way to link a clique with a second class: one vertex, or half, as or twice as many."""
    for other, is_dense, link in product((1, size // 2, size, 2 * size), (True, False), Wiring):
        yield Pattern((VertexClass(size), VertexClass(other, is_dense)), {(0, 1): link})


def random_pattern(scale: int, rng: Random) -> Pattern:
    """A pattern of up to five classes, of which the largest has about ``scale`` vertices."""
    pattern = Pattern((_random_class(scale, rng),), {})
    for _ in range(rng.choice([0, 1, 1, 1, 2, 2, 2, 3, 3, 4])):
        pattern = pattern._with_new_class(rng, scale)
    return pattern


def _random_class(size: int, rng: Random) -> VertexClass:
    block = rng.choice([2, 2, 3, rng.randint(2, 2 + size // 2)]) if rng.random() < 0.2 else 1
    return VertexClass(size, is_dense=rng.random() < 0.7, block=block)


def _random_link(size: int, rng: Random) -> Link:
    if size > 8 and rng.random() < 0.25:
        count = rng.randint(1, rng.choice([size // 2, 1 + size // 8]))
        return Dealt(count, is_missing=rng.random() < 0.65)
    return rng.choices(list(Wiring), _WIRING_WEIGHTS)[0]


def _pair(i: int, j: int) -> tuple[int, int]:
    return min(i, j), max(i, j)


def _join_inside(rows: list[set[int]], vertices: range, group: VertexClass) -> None:
    for start in range(0, len(vertices), group.block):
        block = set(vertices[start : start + group.block])
        for v in block:
            rows[v] |= set(vertices) - block if group.is_dense else block - {v}


def _join(rows: list[set[int]], first: range, second: range, link: Link) -> None:
    """Start from all the edges between two classes or from none, and toggle the exceptions."""
    smaller, larger = sorted((first, second), key=len)
    toggled: Iterable[tuple[int, int]] = ()
    is_full = link in (Wiring.ALL, Wiring.ALL_BUT_A_MATCHING, Wiring.ALL_BUT_ONE)
    if isinstance(link, Dealt):
        is_full, count = link.is_missing, min(link.count, len(larger))
        # Each class starts its deal at another place, so that few vertices get many flaws.
        dealt = islice(cycle(larger), smaller[0] * count % len(larger), None)
        toggled = zip((v for v in smaller for _ in range(count)), dealt, strict=False)
    elif link in (Wiring.ONE_EDGE, Wiring.ALL_BUT_ONE):
        toggled = [(first[0], second[-1])]
    elif link in (Wiring.MATCHING, Wiring.ALL_BUT_A_MATCHING):
        toggled = zip(cycle(smaller), larger)
    if is_full:
        for v in first:
            rows[v].update(second)
        for v in second:
            rows[v].update(first)
    for u, v in toggled:
        rows[u] ^= {v}
        rows[v] ^= {u}
