"""Whether equal ids at the two ends of the pairs are one vertex, or records of two tables."""

from collections.abc import Hashable, Sequence

from atompivot.formats import headings
from atompivot.formats.source import Source

SHARED, APART = {"sides": "shared"}, {"sides": "apart"}


def are_apart(
    titles: tuple[str, str], first: Sequence[Hashable], second: Sequence[Hashable], source: Source
) -> bool:
    """Decide from the two ends' headings and ids. Nothing is at stake if no id is in both."""
    if source.reading.sides is not None or set(first).isdisjoint(second):
        return source.reading.sides == "apart"
    if headings.name_two_tables(*titles):
        source.note("the ids are from two tables, so the vertices are left:ID and right:ID")
        return True
    if headings.name_two_sides(*titles):
        # Within one table, a record is not compared with itself.
        is_self = [u == v for u, v in zip(first, second, strict=True)]
        if any(is_self) and sum(is_self) < len({*first, *second}):
            raise source.error(
                "an id is paired with itself, so there may be two tables", None, APART, SHARED
            )
        source.note("equal ids in the two columns are one vertex, and not two; see --sides")
    return False
