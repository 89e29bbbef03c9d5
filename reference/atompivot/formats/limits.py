"""How much input is accepted. Each limit is well above the largest PACE instance."""

from atompivot.base.errors import InputError

MAX_VERTICES = 10_000_000
MAX_EDGES = 50_000_000
MAX_LINES = 100_000_000
MAX_BYTES = 2**33
# Some formats are held whole, in up to twenty times their size.
MAX_HELD_CHARACTERS = 2**28
# A METIS line lists a whole neighbourhood, and a graph6 line holds a whole graph.
MAX_LINE_LENGTH = 2**24
MAX_ROW_LENGTH = 2**16


def require_size(n: int, m: int, *, source: str | None = None, line: int | None = None) -> None:
    """Refuse too large a graph before any memory is spent on it."""
    for count, limit, what in ((n, MAX_VERTICES, "vertices"), (m, MAX_EDGES, "edges")):
        if count > limit:
            cause = f"{count:,} {what} are more than the limit of {limit:,}"
            raise InputError(cause, source=source, line=line)
