"""The reference's two layers, set up so that small graphs reach all of their code."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

from atompivot import Graph, Parameters
from atompivot.algorithm.atom_finding import AtomFinding
from atompivot.algorithm.atom_step import atom_step
from atompivot.algorithm.loop import Subroutines
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.randomness import Chooser, SeededChooser
from atompivot.practical.batched_queue import check_by_coin
from atompivot.practical.cleaner import TablePolicy
from atompivot.practical.default_finder import DefaultFinder
from atompivot.practical.finders import SCHEDULES
from atompivot_verify.instances.adversaries import Deletion, delete

# All of algorithm/ but Check's samples, which only a γ near 1/2 puts within reach.
PLAIN = Subroutines(partial(AtomFinding, check=check_by_coin), atom_step)

NO_TABLES = TablePolicy(least_degree=2**62)
EARLY_TABLES = TablePolicy(least_degree=4, free_reads=0, allowance=0)


def screening_above(degree: int) -> Subroutines:
    """The default subroutines, screening above ``degree``.

    The finder's draws change no answer, so they get a stream of their own, and none is a branch.
    """

    def new_finder(graph: RemainingGraph, parameters: Parameters, _: Chooser) -> DefaultFinder:
        return DefaultFinder(graph, parameters, SeededChooser(0), screen_above=degree)

    return replace(SCHEDULES["practical"], new_finder=new_finder)


def default_finder_rounds(
    graph: Graph,
    parameters: Parameters,
    deletions: Iterable[Deletion],
    chooser: Chooser,
    screen_above: int,
    tables: TablePolicy,
) -> Iterator[tuple[list[int], frozenset[int]]]:
    """Before each deletion: the vertices that the default finder examines, and its core if any."""
    examined: list[int] = []

    class Watched(DefaultFinder):
        def examine(self, v: int) -> frozenset[int]:
            examined.append(v)
            return super().examine(v)

    remaining = RemainingGraph(graph)
    finder = Watched(remaining, parameters, chooser, screen_above=screen_above, tables=tables)
    for deletion in deletions:
        examined.clear()
        atom = finder.find()
        yield examined.copy(), atom.core if atom else frozenset()
        delete(finder, deletion)
