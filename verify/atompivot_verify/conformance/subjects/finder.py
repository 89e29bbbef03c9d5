"""A dynamic atom finder under test, as a Python object."""

import contextlib
import operator
from collections.abc import Callable, Iterator
from random import Random

from atompivot import Atom, Graph, Parameters
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.results import Verdict
from atompivot_verify.conformance.subjects.function import GuardedCode, integers, name_of
from atompivot_verify.instances.adversaries import Adversary, Finder, Round, play

FinderFactory = Callable[[Graph, int], Finder]


class PythonFinder(GuardedCode):
    """A function of a graph and a seed that makes a finder."""

    def __init__(self, new_finder: FinderFactory, parameters: Parameters) -> None:
        super().__init__(name_of(new_finder))
        self._new_finder, self._parameters = new_finder, parameters

    def rounds(self, graph: Graph, adversary: Adversary, seed: int) -> Iterator[Round]:
        with self.guard():
            finder = self._new_finder(graph, seed)
        # The adversary sees the finder's answers but not its random numbers.
        own_seed = Random(f"{seed}/adversary").getrandbits(32)
        rounds = play(graph, finder, adversary, self._parameters.epsilon**2, own_seed)
        while True:
            with self.guard():
                turn = next(rounds, None)
            if turn is None:
                return
            yield Round(turn.around, _checked_answer(turn.answer))


def _checked_answer(answer: object) -> Atom | None:
    if answer is None:
        return None
    if isinstance(answer, Atom):
        with contextlib.suppress(TypeError):
            return Atom(operator.index(answer.center), frozenset(integers(answer.core)))
    expected = "None or an atompivot.Atom of integers"
    raise Fault(Check.RUNS, expected, repr(answer)[:200], verdict=Verdict.UNPARSABLE)
