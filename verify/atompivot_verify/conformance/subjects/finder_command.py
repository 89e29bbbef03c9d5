"""A dynamic atom finder under test, as a program that speaks the line protocol."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from atompivot import Atom
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.results import Verdict
from atompivot_verify.conformance.subjects.command import Program, require_clean_exit, with_seed
from atompivot_verify.conformance.subjects.reading import unparsable
from atompivot_verify.conformance.subjects.stopwatch import Stopwatch
from atompivot_verify.instances.adversaries import GameFinder
from atompivot_verify.runtime.child_process import Limits
from atompivot_verify.runtime.dialogue import Dialogue, dialogue_with
from atompivot_verify.solutions.program_output import content_lines

_ANSWER = "'none' or 'atom CENTRE VERTEX...'"
_ATOM = re.compile(r"atom(\s+[0-9]{1,20}){2,}")


class FinderCommand(Program):
    """A program that reads a graph and then requests, and is started once for each game."""

    @contextmanager
    def game(self, probe: Probe, seed: int) -> Iterator[GameFinder]:
        arguments, limits = with_seed(self.arguments, seed), self.limits_for(probe)
        with dialogue_with(arguments, self.environment_for(seed), limits) as dialogue:
            try:
                dialogue.send(self.input_for(probe, seed))
                yield _RemoteFinder(dialogue, limits)
                require_clean_exit(dialogue.finish(), limits)
            finally:
                self.stopwatch = Stopwatch(dialogue.seconds, dialogue.seconds)
                self.stderr = dialogue.result.stderr.decode(errors="backslashreplace")


class _RemoteFinder:
    """The program in one game, behind the methods of a finder that numbers vertices from 0."""

    def __init__(self, dialogue: Dialogue, limits: Limits) -> None:
        self._dialogue, self._limits = dialogue, limits
        self._lines = iter(content_lines(enumerate(self._output(), 1)))

    def find(self) -> Atom | None:
        self._dialogue.send(b"find\n")
        number, text = next(self._lines)
        if text == "none":
            return None
        if not _ATOM.fullmatch(text):
            raise unparsable(_ANSWER, number, text)
        center, *core = (int(word) - 1 for word in text.split()[1:])
        if len(set(core)) < len(core):
            raise unparsable("each vertex of the core once", number, text)
        return Atom(center, frozenset(core))

    def delete_vertices(self, vertices: Iterable[int]) -> None:
        names = " ".join(str(v + 1) for v in sorted(vertices))
        self._dialogue.send(f"delete-vertices {names}\n".encode())

    def delete_edge(self, u: int, v: int) -> None:
        self._dialogue.send(f"delete-edge {u + 1} {v + 1}\n".encode())

    def _output(self) -> Iterator[str]:
        while (line := self._dialogue.read_line()) is not None:
            yield line.decode("utf-8-sig", "backslashreplace")
        advice = "it must answer each find at once, and flush its output"
        require_clean_exit(self._dialogue.result, self._limits, if_late=advice)
        raise Fault(Check.RUNS, _ANSWER, "it ended without an answer", verdict=Verdict.UNPARSABLE)
