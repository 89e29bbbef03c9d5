"""A program under test that answers graph after graph in one process."""

import re
from contextlib import ExitStack
from dataclasses import dataclass

from atompivot import InputError
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.results import Verdict
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.subjects.command import Command, require_clean_exit
from atompivot_verify.conformance.subjects.reading import unparsable
from atompivot_verify.conformance.subjects.stopwatch import Stopwatch
from atompivot_verify.runtime.dialogue import Dialogue, dialogue_with
from atompivot_verify.solutions.clusterings import Answer
from atompivot_verify.solutions.program_output import content_lines

_END = re.compile(rb"^(\xef\xbb\xbf)?[ \t]*end[ \t\r]*\n", re.MULTILINE)


@dataclass(frozen=True)
class Request:
    """A graph and a seed that a process was given."""

    probe: Probe
    seed: int


class LastingCommand(Command):
    """A program whose one process answers many graphs. After a fault, a new process is started.

    ``before_fault[seed]`` is what the process had last answered when that run went wrong. With
    ``restarts``, each graph has a process of its own, which must then end well.
    """

    def __init__(
        self, arguments: tuple[str, ...], settings: Settings, *, restarts: bool = False
    ) -> None:
        super().__init__(arguments, settings)
        if any("{seed}" in argument for argument in arguments):
            raise InputError("with --many-graphs each graph brings its seed: leave out {seed}")
        self.latest: Request | None = None
        self.before_fault: dict[int, Request | None] = {}
        self._restarts, self._process = restarts, ExitStack()
        self._dialogue: Dialogue | None = None

    def answer(self, probe: Probe, seed: int) -> Answer:
        try:
            answer = self._parsed(self._ask(probe, seed), probe)
        except Fault:
            self.before_fault[seed] = self.latest
            self.close()
            raise
        self.latest = Request(probe, seed)
        if self._restarts:
            self.finish()
        return answer

    def finish(self) -> None:
        """End the program's input. It must print nothing more, and exit with status 0."""
        if self._dialogue and self.latest:
            limits = self.limits_for(self.latest.probe)
            self._dialogue.begin_turn(limits)
            result = self._dialogue.finish()
            self.stderr = result.stderr.decode(errors="backslashreplace")
            self.close()
            try:
                require_clean_exit(result, limits)
            except Fault as fault:
                fault.actual += ", after its answer and the end of its input"
                raise
            lines = result.stdout.decode(errors="backslashreplace").splitlines()
            for number, text in content_lines(enumerate(lines, 1)):
                raise unparsable("nothing after the line 'end'", number, text)

    def close(self) -> None:
        """Kill the process, if there is one."""
        self._dialogue = self.latest = None
        self._process.close()

    def _ask(self, probe: Probe, seed: int) -> bytes:
        limits = self.limits_for(probe)
        if self._dialogue is None:
            new_process = dialogue_with(self.arguments, self.environment_for(seed), limits)
            self._dialogue = self._process.enter_context(new_process)
        dialogue = self._dialogue
        dialogue.begin_turn(limits)
        dialogue.result.stderr.clear()
        dialogue.send(f"seed {seed}\n".encode() + self.input_for(probe, seed))
        output = dialogue.read_up_to(_END)
        self.stopwatch = Stopwatch(dialogue.seconds, dialogue.seconds)
        self.stderr = dialogue.result.stderr.decode(errors="backslashreplace")
        if output is not None:
            return output
        advice = "it must answer after the last edge, print 'end' and flush"
        require_clean_exit(dialogue.result, limits, if_late=advice)
        expected = "an answer, and then the line 'end'"
        raise Fault(Check.RUNS, expected, "it ended before that", verdict=Verdict.UNPARSABLE)
