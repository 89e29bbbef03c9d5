"""The case being judged, as the quantities see it.

It is not an argument, because a conjecture asks for them without knowing how its run was started.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from enum import Enum, auto

from atompivot import Graph
from atompivot_verify.claims.model import Case
from atompivot_verify.probability.comparison import UnsettledError
from atompivot_verify.search.evolution import MOST_WORK_OF_A_TRIAL


class Care(Enum):
    """How hard the quantities try."""

    HASTY = auto()  # in a search, which soon gives up on a graph
    USUAL = auto()
    SECOND_LOOK = auto()  # at what a search found: by a second method too, where there is one


@dataclass
class Context:
    """The case being judged, the care to take over it, and what the quantities noted meanwhile."""

    case: Case
    care: Care = Care.USUAL
    allowance: int = MOST_WORK_OF_A_TRIAL  # in haste, ``work`` may not pass this
    work: int = 0  # in the search's units
    is_estimate: bool = False  # in haste, an optimum was only a guess
    has_read_partial_optima: bool = False  # the check reached the end of an incomplete list
    needs_all_optima: bool = False  # a violation was found after that, so it is in doubt

    def spend(self, work: int) -> None:
        self.work += work
        if self.care is Care.HASTY and self.work > self.allowance:
            raise UnsettledError("it takes more work than a search gives to one graph")


_CURRENT: ContextVar[Context] = ContextVar("context")


def current() -> Context:
    """The context of the check that is running. Outside a run, each call gets the defaults."""
    return _CURRENT.get(None) or Context(Case(Graph(0)))


@contextmanager
def within(context: Context) -> Iterator[None]:
    token = _CURRENT.set(context)
    try:
        yield
    finally:
        _CURRENT.reset(token)
