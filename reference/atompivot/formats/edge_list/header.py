"""Where an edge list's edges start: below any title, and below the header if there is one."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from atompivot.base.errors import InputError
from atompivot.formats.edge_list.headings import named_ends, names_weight
from atompivot.formats.edge_list.rows import Row
from atompivot.formats.source import Source, counted, shown, weight_value

_MOST_ROWS_ABOVE = 20


@dataclass(frozen=True)
class Top:
    """The first ``size`` rows are not edges. The last of them may be the ``header``."""

    size: int
    header: Row | None


def find_top(rows: Sequence[Row], is_delimited: bool, source: Source) -> Top:
    """Decide from the first rows of the file, and say what is skipped."""
    if source.reading.header is False or not rows:
        return Top(0, None)
    table = [row for _, row in rows]
    header_at = _header_by_words(table, source)
    if header_at is None:
        header_at = _header_above_numbers(table)
    titles = _title_count(table, is_delimited) if header_at is None else header_at
    has_header = titles < len(table) and (
        header_at is not None or source.reading.header or _stands_out(table[titles:])
    )
    if titles and not has_header and not _is_plainly_title(table[0], table[titles:]):
        cause = f"{shown(' '.join(filled(table[0])))} is not an edge"
        raise source.error(f"{cause}; if it is a title, give --skip-lines {rows[0][0]}", rows[0][0])
    if titles:
        source.note(f"skipped {counted(titles, 'row')} as a title", rows[0][0])
    if has_header and source.reading.header is None:
        source.note("read as a header; --no-header makes it an edge", rows[titles][0])
    return Top(titles + 1, rows[titles]) if has_header else Top(titles, None)


def filled(row: Sequence[str]) -> list[str]:
    return [cell for cell in row if cell]


def is_number(text: str) -> bool:
    return re.fullmatch(r"[-+]?[0-9]+([.,][0-9]+)?", text) is not None


def header_in_doubt(row: Row, source: Source) -> InputError:
    cause = f"{shown(' '.join(filled(row[1])))} may be a header or an edge"
    return source.error(f"{cause}; give --header or --no-header", row[0])


def _header_by_words(table: list[list[str]], source: Source) -> int | None:
    """The row that has the names given to --columns, or the usual words for an edge's ends."""
    asked = {c.casefold() for c in source.reading.columns or () if isinstance(c, str)}
    asked = {name for name in asked if not name.isdigit()}
    for i, row in enumerate(table[:_MOST_ROWS_ABOVE]):
        if asked and asked <= {cell.casefold() for cell in row}:
            return i
        if ends := named_ends(row):
            below = {cell for other in table[i + 1 :] if other != row for cell in other}
            is_inside = any(len(filled(r)) > 1 and not below.isdisjoint(r[:1]) for r in table[:i])
            if not is_inside and not all(resembles(row[end], below) for end in ends):
                return i
    return None


def _header_above_numbers(table: list[list[str]]) -> int | None:
    """The row of words below which all vertices are numbers, if few rows are above it."""
    worded = [i for i, row in enumerate(table) if not all(map(is_number, filled(row)[:2]))]
    at = len(worded) - 1
    if not worded or worded[-1] != at or len(table) - at <= 2 * len(worded):
        return None
    headings = filled(table[at])
    fits = 2 <= len(headings) <= len(table[at + 1])
    return at if fits and at < _MOST_ROWS_ABOVE and not any(map(is_number, headings)) else None


def resembles(name: str, others: Collection[str]) -> bool:
    """Whether ``name`` is one of a series with the others: v1 with v7, or u with w."""
    if len(name) == 1 and name.isalpha():
        return any(len(other) == 1 and abs(ord(other) - ord(name)) <= 4 for other in others)
    pattern = re.sub("[0-9]+", "0", name)
    return "0" in pattern and any(re.sub("[0-9]+", "0", other) == pattern for other in others)


def _title_count(table: list[list[str]], is_delimited: bool) -> int:
    """How many rows at the top have another shape than the table, and start with no vertex."""
    width = Counter(len(filled(row)) for row in reversed(table)).most_common(1)[0][0]
    for i, row in enumerate(table[:_MOST_ROWS_ABOVE]):
        cells = filled(row)
        fits = (
            2 <= len(cells) <= max(width, len(table[-1])) if is_delimited else len(cells) == width
        )
        if fits or is_number(cells[0]) or any(cells[0] in other for other in table[i + 1 :]):
            return i
    return 0


def _is_plainly_title(row: list[str], below: list[list[str]]) -> bool:
    """Whether ``row`` cannot be a vertex without edges, or an edge with a stray cell."""
    names = [cell for other in below for cell in filled(other)[:2]]
    words = " ".join(row).split()
    is_phrase = len(words) > 1 and not any(" " in name or name in words[:2] for name in names)
    return bool(names) and (len(row) == 1 or is_phrase or all(map(is_number, names)))


def _stands_out(table: list[list[str]]) -> bool:
    """Whether the first row is plainly a header, although its words are not the usual ones."""
    first, *below = table
    if not below:
        return False
    if not first[0] and len(filled(first)) >= 2 and all(row[0] for row in below):
        return True  # pandas and R leave the heading of their row numbers empty.
    if any(map(is_number, first)):
        return False
    if len(filled(first)) > 2 and {cell for row in below for cell in row}.isdisjoint(filled(first)):
        # A word above a column of weights.
        for i, heading in enumerate(first):
            is_word = (i >= 2 or names_weight(heading)) and weight_value(heading) is None
            if heading and is_word and holds_weights(i, below):
                return True
    return False


def holds_weights(column: int, table: Iterable[list[str]]) -> bool:
    cells = [row[column] for row in table if len(row) > column and row[column]]
    return 2 * sum(weight_value(cell) is not None for cell in cells) >= max(len(cells), 1)
