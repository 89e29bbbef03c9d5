"""The games that a dynamic finder plays: a graph and an adversary each.

The adversaries of ``instances.adversaries`` play small graphs to the end. Those here work on the
vertices of greatest degree, which on the ladders are what hides the cluster.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import product
from random import Random

from atompivot import Graph
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.workloads import ladders
from atompivot_verify.conformance.workloads.stages import Builder, Stage, given, shuffled
from atompivot_verify.instances import gadgets
from atompivot_verify.instances.adversaries import ADVERSARIES, Deletion
from atompivot_verify.instances.families import FAMILIES, draw
from atompivot_verify.spec.definitions import LiveNeighbourhoods


@dataclass(frozen=True)
class Game:
    """A stage's graph, played against the named adversary."""

    stage: Stage
    adversary: str


def unlocking(around: LiveNeighbourhoods) -> list[Deletion]:
    """Deletes all vertices of the greatest degree at once."""
    return [frozenset(_of_greatest_degree(around))]


def peeling(around: LiveNeighbourhoods) -> list[Deletion]:
    """Deletes one vertex of the greatest degree."""
    return [frozenset(_of_greatest_degree(around)[:1])]


def cutting(around: LiveNeighbourhoods) -> list[Deletion]:
    """Cuts the pendants off the vertices of the greatest degree, or else deletes one of those."""
    edges: list[Deletion] = []
    for hub in _of_greatest_degree(around):
        if len(around[hub]) > 2:
            edges += ((hub, v) for v in sorted(around[hub]) if len(around[v]) == 2)
    return edges or peeling(around)


DEGREE_ADVERSARIES: dict[str, Callable[[LiveNeighbourhoods], list[Deletion]]] = {
    "unlocking": unlocking,
    "peeling": peeling,
    "cutting": cutting,
}


def games(settings: Settings) -> Iterator[Game]:
    parameters, rng = settings.parameters, Random(f"{settings.seed}/finder")
    for graph in (Graph(0), Graph(1), Graph(3), gadgets.path(2), gadgets.path(3)):
        yield Game(Stage(given("edge cases", graph)), "random")
    for _, family, adversary in product(range(2 * settings.effort), FAMILIES, ADVERSARIES):
        build = partial(_of_family, family, settings, rng.getrandbits(32))
        yield Game(Stage(Builder(family, build)), adversary)
    for graph in gadgets.mostly_good_clusters(parameters):
        build_alone = shuffled("a mostly good cluster", partial(_only, graph), str(settings.seed))
        yield Game(Stage(build_alone), "unlocking")
    adversaries_on = {ladders.LATE: ["unlocking"], ladders.PEELED: ["peeling", "cutting"]}
    for ladder, adversaries in adversaries_on.items():
        for rung in ladders.clique_rungs(settings, ladder):
            stage = Stage(ladders.composed(rung, settings), rung=rung)
            yield from (Game(stage, adversary) for adversary in adversaries)
    yield from (Game(stage, "peeling") for stage in ladders.hub_ladder(settings))


def _of_family(family: str, settings: Settings, seed: int) -> Probe:
    return Probe(family, draw(family, settings.parameters, seed))


def _only(graph: Graph, _: Random) -> list[Graph]:
    return [graph]


def _of_greatest_degree(around: LiveNeighbourhoods) -> list[int]:
    greatest = max(map(len, around.values()))
    return [v for v, near in around.items() if len(near) == greatest]
