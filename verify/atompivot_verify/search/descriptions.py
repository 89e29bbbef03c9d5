"""The ways to describe a graph in a few numbers, so that one change makes it grow as a whole."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, fields, replace
from enum import Enum
from random import Random
from typing import Protocol, Self

from atompivot import Graph, Parameters
from atompivot_verify.instances import builders, families
from atompivot_verify.instances.composer import compose
from atompivot_verify.instances.recipes import Misfits, Recipe, Rivals, random_recipe
from atompivot_verify.instances.shapes import SHAPES
from atompivot_verify.search.edits import EDITS
from atompivot_verify.search.patterns import Resize, random_pattern

_WEIGHT_OF_KIND = {"pattern": 12, "drawn": 3, "composed": 4, "family": 1}


class Description(Protocol):
    """A few numbers that stand for a graph. Its ``str`` says in words what the graph is."""

    @property
    def least_vertices(self) -> int:
        """A lower bound on the graph's size, known without building it."""

    @property
    def niche(self) -> Hashable:
        """Its kind. A description competes only with those of the same niche."""

    def graph(self) -> Graph: ...

    def varied(self, rng: Random) -> Self:
        """A description that differs in one random way."""

    def resizing(self, rng: Random, resize: Resize) -> Callable[[Self], Self]:
        """A change that applies ``resize`` to some of the sizes, and can be repeated."""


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
        edit = rng.choice(EDITS)
        return replace(self, edges=edit(self.edges, rng))

    def resizing(self, rng: Random, resize: Resize) -> "Callable[[Plain], Plain]":
        """A plain graph has no sizes, so the change is one kind of edit."""
        edit = rng.choice(EDITS)
        return lambda old: replace(old, edges=edit(old.edges, rng))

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
        value = getattr(random_recipe(self.recipe.size, rng), trait)
        recipe = replace(self.recipe, **{trait: value})
        return replace(self, recipe=recipe, seed=rng.getrandbits(32))

    def resizing(self, rng: Random, resize: Resize) -> "Callable[[Composed], Composed]":
        def change(old: Composed) -> Composed:
            size = max(2, resize(old.recipe.size))
            return replace(old, recipe=replace(old.recipe, size=size))

        return change

    def __str__(self) -> str:
        traits = [
            f"{trait}: {value.name.lower()}"
            for trait, value in vars(self.recipe).items()
            if isinstance(value, Enum) and value.name != "NONE"
        ]
        return "; ".join([f"composed around a clique of {self.recipe.size}", *traits])


@dataclass(frozen=True)
class Drawn:
    """A graph of one of the ``SHAPES``, with a clique of ``twins`` in place of each vertex."""

    shape: str
    size: int
    width: int
    twins: int
    seed: int

    @property
    def niche(self) -> Hashable:
        return self.shape

    @property
    def least_vertices(self) -> int:
        return max(self.size, self.width) * self.twins

    def graph(self) -> Graph:
        graph = SHAPES[self.shape](self.size, self.width, Random(self.seed))
        return builders.blow_up(graph, [self.twins] * graph.n) if self.twins > 1 else graph

    def varied(self, rng: Random) -> "Drawn":
        return replace(self, seed=rng.getrandbits(32))

    def resizing(self, rng: Random, resize: Resize) -> "Callable[[Drawn], Drawn]":
        chosen = rng.choice([{"size"}, {"size"}, {"width"}, {"size", "width"}, {"twins"}])
        return lambda old: replace(
            old,
            size=resize(old.size) if "size" in chosen else old.size,
            width=resize(old.width) if "width" in chosen else old.width,
            twins=resize(old.twins) if "twins" in chosen else old.twins,
        )

    def __str__(self) -> str:
        twins = f", with {self.twins} twins for each vertex" if self.twins > 1 else ""
        return f"{self.shape} of size {self.size} and width {self.width}{twins}"


def random_description(most_vertices: int, parameters: Parameters, rng: Random) -> Description:
    """A description of any kind. Each doubling of the size is about as likely as the next."""
    size = round(3 * (most_vertices / 3) ** rng.random())
    seed = rng.getrandbits(32)
    [kind] = rng.choices(list(_WEIGHT_OF_KIND), list(_WEIGHT_OF_KIND.values()))
    if kind == "pattern":
        return random_pattern(size, rng)
    if kind == "drawn":
        return Drawn(rng.choice(list(SHAPES)), size, width=rng.randint(1, 5), twins=1, seed=seed)
    # A family's cliques have 1/ε vertices or more.
    if kind == "composed" or parameters.epsilon * most_vertices < 1:
        return Composed(random_recipe(size, rng), parameters, seed)
    family = rng.choice(list(families.FAMILIES))
    return Plain(families.draw(family, parameters, seed), f"a graph of the family {family}")
