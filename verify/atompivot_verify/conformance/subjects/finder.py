"""A dynamic atom finder under test, as a Python object."""

import contextlib
import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from atompivot import Atom, Graph
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.results import Verdict
from atompivot_verify.conformance.subjects.function import GuardedCode, integers, name_of
from atompivot_verify.conformance.subjects.stopwatch import Stopwatch
from atompivot_verify.instances.adversaries import GameFinder

FinderFactory = Callable[[Graph, int], GameFinder]


class PythonFinder(GuardedCode):
    """A function of a graph and a seed that makes a finder."""

    def __init__(self, new_finder: FinderFactory) -> None:
        super().__init__(name_of(new_finder))
        self._new_finder = new_finder

    @contextlib.contextmanager
    def game(self, probe: Probe, seed: int) -> Iterator[GameFinder]:
        self.stopwatch = Stopwatch()
        with self.guard():
            finder = self._new_finder(probe.graph, seed)
        yield _GuardedFinder(finder, self)


@dataclass(frozen=True)
class _GuardedFinder:
    """A finder whose exceptions and ill-formed answers become faults."""

    finder: GameFinder
    code: GuardedCode

    def find(self) -> Atom | None:
        with self.code.guard():
            answer = self.finder.find()
        return _checked_answer(answer)

    def delete_vertices(self, vertices: frozenset[int]) -> None:
        with self.code.guard():
            self.finder.delete_vertices(vertices)

    def delete_edge(self, u: int, v: int) -> None:
        with self.code.guard():
            self.finder.delete_edge(u, v)


def _checked_answer(answer: object) -> Atom | None:
    if answer is None:
        return None
    if isinstance(answer, Atom):
        with contextlib.suppress(TypeError):
            return Atom(operator.index(answer.center), frozenset(integers(answer.core)))
    expected = "None or an atompivot.Atom of integers"
    raise Fault(Check.RUNS, expected, repr(answer)[:200], verdict=Verdict.UNPARSABLE)
