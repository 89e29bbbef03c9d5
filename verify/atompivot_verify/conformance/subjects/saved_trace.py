"""A trace in a file, in the graph's own vertex names."""

from dataclasses import dataclass
from itertools import chain, islice

from atompivot import InputError
from atompivot.base.garbage_collection import garbage_collection_paused
from atompivot.formats.text import OnNote, numbered_lines, source_name
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.subjects.reading import solution_errors_as_faults
from atompivot_verify.solutions.clusterings import Answer
from atompivot_verify.solutions.errors import UnreadableLineError
from atompivot_verify.solutions.program_output import content_lines
from atompivot_verify.solutions.traces import parse_trace
from atompivot_verify.solutions.vertices import NamedVertices


@dataclass(frozen=True)
class SavedTrace:
    """The trace in the file at ``path``. ``on_note`` is told what was assumed in reading it."""

    path: str
    on_note: OnNote

    def answer(self, probe: Probe) -> Answer:
        """The saved run. An unreadable file is bad input, not a fault of the implementation."""
        lines = content_lines(numbered_lines(self.path, on_note=self.on_note))
        if not (first := list(islice(lines, 1))) and probe.graph.n:
            raise InputError("the trace is empty", source=source_name(self.path))
        with solution_errors_as_faults(), garbage_collection_paused():
            try:
                return parse_trace(chain(first, lines), NamedVertices(probe.graph))
            except UnreadableLineError as error:
                cause = f"expected {error.expected}"
                raise InputError(cause, source=source_name(self.path), line=error.line) from None
