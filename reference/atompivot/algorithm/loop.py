"""The three algorithms of the paper's experiment, each as a stream of steps."""

from collections.abc import Callable, Iterator

from atompivot.algorithm.atom_step import atom_step
from atompivot.algorithm.finder.search import Atom, Schedule, ScheduleFactory, find_atom
from atompivot.algorithm.inclusion import Inclusion
from atompivot.algorithm.parameters import Parameters
from atompivot.algorithm.pivot_step import pivot_step
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.algorithm.steps import AtomStep, SingletonStep, Step
from atompivot.base.graph import Graph
from atompivot.base.randomness import Chooser


def atom_pivot(
    graph: Graph,
    parameters: Parameters,
    chooser: Chooser,
    new_schedule: ScheduleFactory,
    inclusion: Inclusion = Inclusion.PAPER,
) -> Iterator[Step]:
    """``alg:atom-pivot``: an atom step whenever an atom is found, and a pivot step otherwise."""
    remaining = RemainingGraph(graph)
    return remove_clusters(
        remaining,
        new_schedule(remaining, parameters, chooser),
        parameters,
        with_atom=lambda found: atom_step(
            remaining, found, parameters.epsilon_prime, chooser, inclusion
        ),
        without_atom=lambda: pivot_step(remaining, chooser),
    )


def remove_clusters(
    remaining: RemainingGraph,
    schedule: Schedule,
    parameters: Parameters,
    *,
    with_atom: Callable[[Atom], Step],
    without_atom: Callable[[], Step],
) -> Iterator[Step]:
    """The main loop: ask the finder, take a step, and remove its cluster, until nothing is left."""
    while remaining.vertices:
        found = find_atom(remaining, schedule, parameters)
        step = with_atom(found) if found else without_atom()
        schedule.record_hits(remaining.delete_vertices(step.cluster))
        yield step


def pivot(
    graph: Graph,
    parameters: Parameters,
    chooser: Chooser,
    new_schedule: ScheduleFactory,
    inclusion: Inclusion = Inclusion.PAPER,
) -> Iterator[Step]:
    """Pivot steps alone: the 3-approximation of Ailon, Charikar and Newman."""
    remaining = RemainingGraph(graph)
    while remaining.vertices:
        step = pivot_step(remaining, chooser)
        remaining.delete_vertices(step.cluster)
        yield step


def atom(
    graph: Graph,
    parameters: Parameters,
    chooser: Chooser,
    new_schedule: ScheduleFactory,
    inclusion: Inclusion = Inclusion.PAPER,
) -> Iterator[Step]:
    """Each atom as it is found, and then every other vertex alone."""
    remaining = RemainingGraph(graph)
    schedule = new_schedule(remaining, parameters, chooser)
    while found := find_atom(remaining, schedule, parameters):
        schedule.record_hits(remaining.delete_vertices(found.core))
        yield AtomStep(found.center, found.core, (), found.core)
    for v in sorted(remaining.vertices):
        yield SingletonStep(frozenset({v}))


Algorithm = Callable[[Graph, Parameters, Chooser, ScheduleFactory, Inclusion], Iterator[Step]]

ALGORITHMS: dict[str, Algorithm] = {"atom-pivot": atom_pivot, "pivot": pivot, "atom": atom}
