"""The ways to describe a graph in a few numbers, so that one change makes it grow as a whole."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, fields, replace
from enum import Enum
from itertools import combinations
from random import Random
from typing import Protocol, Self

from atompivot import Graph, Parameters
from atompivot_verify.instances import builders, families
from atompivot_verify.instances.composer import compose
from atompivot_verify.instances.recipes import Misfits, Recipe, Rivals, random_recipe
from atompivot_verify.search.edits import EDITS
from atompivot_verify.search.patterns import random_pattern

_MOST_PAIRINGS = 10


class Description(Protocol):
    """Its ``str`` says what the graph is. Descriptions in one ``niche`` compete with each other."""

    @property
    def least_vertices(self) -> int: ...
    @property
    def niche(self) -> Hashable: ...
    def graph(self) -> Graph: ...
    def varied(self, rng: Random) -> Self: ...
    def resizing(self, rng: Random, resized: Callable[[int], int]) -> Callable[[Self], Self]:
        """A change of sizes that can be made again and again."""


@dataclass(frozen=True)
class Plain:
    """A graph as it is. ``origin`` says what it was before it was edited."""

    edges: Graph
    origin: str
    niche = "plain"

    @property
    def least_vertices(self) -> int:
        return self.edges.n

    def graph(self) -> Graph:
        return self.edges

    def varied(self, rng: Random) -> "Plain":
        return self.resizing(rng, int)(self)

    def resizing(self, rng: Random, resized: Callable[[int], int]) -> "Callable[[Plain], Plain]":
        edit = rng.choice(EDITS)
        return lambda it: replace(it, edges=edit(it.edges, rng))

    def __str__(self) -> str:
        return f"edited from {self.origin.removeprefix('edited from ')}"


@dataclass(frozen=True)
class Composed:
    """A near-clique and its surroundings."""

    recipe: Recipe
    parameters: Parameters
    seed: int

    @property
    def niche(self) -> Hashable:
        return self.recipe.misfits is Misfits.NONE, self.recipe.rivals is Rivals.NONE

    @property
    def least_vertices(self) -> int:
        return self.recipe.size

    def graph(self) -> Graph:
        return compose(self.recipe, self.parameters, Random(self.seed))

    def varied(self, rng: Random) -> "Composed":
        trait = rng.choice(fields(Recipe)).name
        other = getattr(random_recipe(self.recipe.size, rng), trait)
        return Composed(
            replace(self.recipe, **{trait: other}), self.parameters, rng.getrandbits(32)
        )

    def resizing(
        self, rng: Random, resized: Callable[[int], int]
    ) -> "Callable[[Composed], Composed]":
        return lambda it: replace(
            it, recipe=replace(it.recipe, size=max(2, resized(it.recipe.size)))
        )

    def __str__(self) -> str:
        traits = ((key, it) for key, it in vars(self.recipe).items() if isinstance(it, Enum))
        words = (f"{key}: {it.name.lower()}" for key, it in traits if it.name != "NONE")
        return "; ".join([f"composed around a clique of {self.recipe.size}", *words])


def _regular(n: int, degree: int, rng: Random) -> Graph:
    """Ends are paired at random, until no pair is a loop or a repeat, or else many times."""
    n += n * degree % 2
    for _ in range(_MOST_PAIRINGS):
        ends = rng.sample(list(range(n)) * degree, n * degree)
        if 2 * (graph := Graph(n, zip(ends[::2], ends[1::2], strict=True))).m == len(ends):
            break
    return graph


def _bipartite(n: int, degree: int, rng: Random) -> Graph:
    side = max(degree, n // 2)
    shifts = rng.sample(range(side), degree)
    return Graph(2 * side, ((v, side + (v + it) % side) for v in range(side) for it in shifts))


def _tree(n: int, reach: int, rng: Random) -> Graph:
    return Graph(n, ((v, rng.randrange(max(0, v - reach**2), v)) for v in range(1, n)))


def _circulant(n: int, count: int, rng: Random) -> Graph:
    steps = rng.choice([range(1, count + 1), [1, *(rng.randint(1, n) for _ in range(count - 1))]])
    return Graph(n, ((v, (v + step) % n) for v in range(n) for step in steps))


def _grid(n: int, width: int, _: Random) -> Graph:
    across = ((v - 1, v) for v in range(n) if v % width)
    return Graph(n, [*across, *((v - width, v) for v in range(width, n))])


def _complement(graph: Graph) -> Graph:
    return builders.flipped(graph, combinations(range(graph.n), 2))


_Shape = Callable[[int, int, Random], Graph]
_SHAPES: Mapping[str, _Shape] = {
    "a regular graph": _regular,
    "a regular bipartite graph": _bipartite,
    "a tree": _tree,
    "a full tree": lambda n, k, _: Graph(n, ((v, (v - 1) // k) for v in range(1, n))),
    "a circulant graph": _circulant,
    "a band": lambda n, k, _: Graph(n, ((u, v) for v in range(n) for u in range(max(0, v - k), v))),
    "a grid": _grid,
    "a rook graph": lambda n, k, _: builders.rook(k, max(1, n // k)),
    "a random graph": lambda n, k, rng: builders.random_graph(n, k / n, seed=rng.getrandbits(32)),
    "a clique less a regular graph": lambda *it: _complement(_regular(*it)),
    "a clique less a circulant graph": lambda *it: _complement(_circulant(*it)),
    "a noisy partition": lambda n, k, rng: builders.planted_partition(
        n, k, rng.random() / n, seed=rng.getrandbits(32)
    )[0],
}


@dataclass(frozen=True)
class Drawn:
    """A graph of some shape, with ``twins`` in place of each vertex. ``width`` is like a degree."""

    niche: str
    size: int
    width: int
    twins: int
    seed: int

    @property
    def least_vertices(self) -> int:
        return max(self.size, self.width) * self.twins

    def graph(self) -> Graph:
        graph = _SHAPES[self.niche](self.size, self.width, Random(self.seed))
        return builders.blow_up(graph, [self.twins] * graph.n) if self.twins > 1 else graph

    def varied(self, rng: Random) -> "Drawn":
        return replace(self, seed=rng.getrandbits(32))

    def resizing(self, rng: Random, resized: Callable[[int], int]) -> "Callable[[Drawn], Drawn]":
        size, width, twins = rng.choice(
            [(resized, int, int)] * 2
            + [(int, resized, int), (resized, resized, int), (int, int, resized)]
        )
        return lambda it: Drawn(it.niche, size(it.size), width(it.width), twins(it.twins), it.seed)

    def __str__(self) -> str:
        twins = f", with {self.twins} twins for each vertex" if self.twins > 1 else ""
        return f"{self.niche} of size {self.size} and width {self.width}{twins}"


def random_description(most_vertices: int, parameters: Parameters, rng: Random) -> Description:
    """Each doubling of the size is about as likely as the next."""
    size, seed = round(3 * (most_vertices / 3) ** rng.random()), rng.getrandbits(32)
    kind = rng.choices(["pattern", "drawn", "composed", "family"], [12, 3, 4, 1])[0]
    if kind == "pattern":
        return random_pattern(size, rng)
    if kind == "drawn":
        return Drawn(rng.choice(list(_SHAPES)), size, rng.randint(1, 5), 1, seed)
    # A family's cliques have 1/ε vertices or more.
    if kind == "composed" or parameters.epsilon * most_vertices < 1:
        return Composed(random_recipe(size, rng), parameters, seed)
    family = rng.choice(list(families.FAMILIES))
    return Plain(families.draw(family, parameters, seed), f"a graph of the family {family}")
