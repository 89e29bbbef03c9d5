"""The graph that a recipe describes. What the recipe leaves open is drawn at random."""

import math
from dataclasses import dataclass, replace
from itertools import cycle, islice
from random import Random

from atompivot import Graph, Parameters
from atompivot_verify.instances.near_clique import NearClique
from atompivot_verify.instances.recipes import Company, Lock, Recipe, random_recipe
from atompivot_verify.instances.sketch import Sketch

_WAYS_TO_MEET = (
    Company.OVERLAPPING,
    Company.LEANING,
    Company.PINNING,
    Company.HOLDING,
    Company.SHARING,
    Company.MIRRORING,
    Company.BEHIND_AN_OUTSIDER,
)
_LARGEST_COMPANION = 150


def compose(recipe: Recipe, parameters: Parameters, rng: Random) -> Graph:
    """The clique's members are the first vertices.

    >>> from atompivot import PRESETS
    >>> from atompivot_verify.instances.recipes import Holes
    >>> compose(Recipe(40, holes=Holes.MATCHING), PRESETS["paper"], Random(0)).m
    760
    """
    composer = _Composer(parameters, rng)
    composer.add_company(composer.add(recipe), recipe)
    return composer.sketch.graph()


@dataclass(frozen=True, eq=False)
class Part:
    """A composed graph, and what it was made from."""

    recipe: Recipe
    graph: Graph

    @property
    def weight(self) -> int:
        """About what it costs to run on, in edges. A vertex is a line of output too."""
        return self.graph.m + 4 * self.graph.n


def smallest_flawed_atom(parameters: Parameters) -> int:
    """The least size at which Clean tolerates one flaw and one discarded vertex."""
    return math.ceil(1 / min(parameters.alpha, parameters.beta))


class _Composer:
    def __init__(self, parameters: Parameters, rng: Random) -> None:
        self.sketch = Sketch()
        self._parameters, self._rng = parameters, rng

    def add(self, recipe: Recipe, shared: tuple[int, ...] = ()) -> NearClique:
        clique = NearClique(self.sketch, recipe, self._parameters, self._rng, shared)
        if recipe.lock is not Lock.NONE:
            self._lock(clique, recipe.lock)
        return clique

    def add_company(self, clique: NearClique, recipe: Recipe) -> None:
        sketch, rng = self.sketch, self._rng
        least = smallest_flawed_atom(self._parameters)
        if recipe.company in _WAYS_TO_MEET:
            size = min(recipe.size, _LARGEST_COMPANION)
            other = random_recipe(rng.choice([size, rng.randint(2, least + size)]), rng)
            companion = rng.choice([replace(recipe, size=size), other])
            self._add_beside(clique, companion, recipe.company)
        elif recipe.company is Company.MANY:
            cliques = [clique]
            for _ in range(rng.randint(3, 12)):
                other = random_recipe(rng.randint(2, 2 * least + 2), rng)
                way = rng.choice(_WAYS_TO_MEET)
                cliques.append(self._add_beside(rng.choice(cliques[-3:]), other, way))
        elif recipe.company is Company.FRINGE:
            fringe = [*clique.least_flawed(3), *clique.outsiders[:6]]
            for _ in range(rng.randint(2, 30)):
                fringe.append(sketch.add_vertex(rng.choices(fringe, k=rng.randint(1, 3))))
        elif recipe.company is Company.HUB:
            everyone = range(len(sketch.rows))
            hub = sketch.add_vertex(rng.sample(everyone, rng.randint(1, len(everyone))))
            sketch.add_pendants(hub, round(2 ** rng.uniform(0, 9)))

    def _lock(self, clique: NearClique, lock: Lock) -> None:
        """Add hubs that hide the clique, with so many leaves that most pivots fall on a leaf."""
        sketch, rng, size = self.sketch, self._rng, len(clique.members)
        covered, count = clique.members, self._hubs_that_hide(clique)
        if lock is Lock.MANY_HUBS:
            count += rng.randint(size // 4, size // 2)
        if lock is Lock.PINS:
            covered, count = clique.least_flawed(2 * clique.may_discard + 1), clique.tolerance + 1
        # An outsider that is adjacent to the hubs has lost neighbours when its turn comes.
        share = 1 if lock is Lock.MANY_HUBS else 0.5
        covered = [*covered, *(v for v in clique.outsiders[:20] if rng.random() < share)]
        if lock is Lock.SEPARATE_HUBS:
            for _ in range(count + rng.choice([0, 1, rng.randint(2, 20)])):
                sketch.add_pendants(sketch.add_vertex(covered), 2 * size)
        else:
            hubs = [sketch.add_vertex(covered) for _ in range(count)]
            for _ in range(2 * size):
                sketch.add_vertex(hubs)

    def _hubs_that_hide(self, clique: NearClique) -> int:
        """The fewest common neighbours of all members that are more than Clean may discard."""
        beta = self._parameters.beta
        return math.floor(beta * len(clique.members) / (1 - beta)) + 1

    def _add_beside(self, clique: NearClique, recipe: Recipe, way: Company) -> NearClique:
        sketch, rng, shared = self.sketch, self._rng, list[int]()
        if way is Company.OVERLAPPING:
            most = min(recipe.size - 1, rng.choice([clique.may_discard + 1, recipe.size // 3]))
            shared = clique.least_flawed(rng.randint(1, max(1, most)))
        if way is Company.HOLDING:
            # A vertex that is adjacent to two cliques is absorbed only by a much larger one.
            size = min(_LARGEST_COMPANION, round(len(clique.members) * rng.uniform(1.3, 1.6)))
            recipe = Recipe(size, lock=rng.choice([Lock.NONE, Lock.HUBS, Lock.HUBS]))
        if way is Company.MIRRORING:
            recipe = Recipe(min(_LARGEST_COMPANION, len(clique.members)))
        other = self.add(recipe, tuple(shared))
        if way is Company.LEANING:
            for u in clique.least_flawed(rng.randint(1, len(clique.members))):
                sketch.join(u, other.least_flawed(rng.randint(1, 1 + clique.tolerance // 2)))
        elif way is Company.PINNING:
            for u in clique.least_flawed(clique.may_discard + 1):
                sketch.join(u, other.least_flawed(clique.tolerance + 1))
        elif way is Company.HOLDING:
            for _ in range(self._hubs_that_hide(clique)):
                sketch.add_vertex([*clique.members, *other.members])
        elif way is Company.SHARING:
            own_links = round(len(clique.members) * rng.uniform(0.3, 1))
            targets = clique.least_flawed(own_links)
            other_links = round(len(other.members) * rng.uniform(0.3, 1))
            sketch.add_vertex(targets + other.least_flawed(other_links))
        elif way is Company.MIRRORING:
            members = cycle(other.members)
            for v in clique.outsiders:
                sketch.join(v, islice(members, len(sketch.rows[v].intersection(clique.members))))
        elif way is Company.BEHIND_AN_OUTSIDER:
            outsider = rng.choice(clique.outsiders or clique.members)
            sketch.join(outsider, other.least_flawed(rng.choice([1, 2, recipe.size])))
        return other
