"""The checks that fail when an answer cannot be read."""

from collections.abc import Iterator
from contextlib import contextmanager

from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.results import Verdict
from atompivot_verify.solutions.errors import InvalidSolutionError, UnreadableLineError

_CHARACTERS_QUOTED = 120


@contextmanager
def solution_errors_as_faults() -> Iterator[None]:
    try:
        yield
    except UnreadableLineError as error:
        raise unparsable(error.expected, error.line, error.text) from None
    except InvalidSolutionError as error:
        raise Fault(Check.CLUSTERING, error.expected, error.actual, vertex=error.vertex) from None


def unparsable(expected: str, line: int, text: str) -> Fault:
    ellipsis = "…" if len(text) > _CHARACTERS_QUOTED else ""
    actual = f"output line {line}: {text[:_CHARACTERS_QUOTED]!a}{ellipsis}"
    return Fault(Check.RUNS, expected, actual, verdict=Verdict.UNPARSABLE)
