"""Where an edge list's edges start: below any title, and below the header if there is one.

A row is a header by its words, or because it is of another kind than the rows below it. A row
that differs from them in a way that proves nothing is left to ``doubts``.
"""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass

from atompivot.formats.cells import split_cells
from atompivot.formats.fields import Field
from atompivot.formats.headings import named_ends, names_weight
from atompivot.formats.source import Source
from atompivot.formats.tables.rows import Row, Rows, cell, filled, is_number
from atompivot.formats.text import counted, shown
from atompivot.formats.weights import is_missing, weight_value

_MOST_ROWS_ABOVE, _MOST_COLUMNS = 20, 100

Table = list[list[str]]


@dataclass(frozen=True)
class Top:
    """The first ``size`` rows are not edges. The ``header`` is the last of them, or a comment."""

    size: int
    header: Row | None


def find_top(rows: Rows, source: Source) -> Top:
    """Decide from the first rows of the file, and say what is skipped."""
    if source.reading.header is False or not rows.sample:
        return Top(0, None)
    table, first_line = [row for _, row in rows.sample], rows.sample[0][0]
    header_at = _header_by_words(table, source)
    if header_at is None:
        header_at = _header_above_numbers(table)
    titles = _title_count(table, is_delimited=rows.is_delimited) if header_at is None else header_at
    is_header = header_at is not None or _heads_a_column(table[titles], table[titles + 1 :])
    if not is_header and not titles and (commented := _commented_header(rows, source)):
        return Top(0, commented)
    is_header = is_header or bool(source.reading.header)
    if titles and not is_header and not _is_plainly_title(table[0], table[titles:]):
        cause = f"{shown(' '.join(filled(table[0])))} is not an edge"
        raise source.error(cause, first_line, {"skip_lines": rows.sample[titles][0] - 1})
    if titles:
        source.note(f"skipped {counted(titles, 'row')} as a title", first_line)
    if is_header and source.reading.header is None:
        source.note("read as a header; --no-header makes it an edge", rows.sample[titles][0])
    return Top(titles + 1, rows.sample[titles]) if is_header else Top(titles, None)


def _has_asked_headings(row: list[str], source: Source) -> bool:
    """Whether ``row`` has all the headings that the user's options name."""
    reading = source.reading
    given = (*(reading.columns or ()), *(reading.tables or ()), reading.weight or "0")
    asked = {word for column in given if not (word := str(column).strip().casefold()).isdigit()}
    return bool(asked) and asked <= {heading.casefold() for heading in row}


def _header_by_words(table: Table, source: Source) -> int | None:
    """The row that has the headings asked for, or the usual words for an edge's ends."""
    for i, row in enumerate(table[:_MOST_ROWS_ABOVE]):
        if _has_asked_headings(row, source):
            return i
        if ends := named_ends(row):
            below = {name for other in table[i + 1 :] if other != row for name in other}
            is_inside = any(
                len(filled(above)) > 1 and not below.isdisjoint(above[:1]) for above in table[:i]
            )
            if not is_inside and not all(resembles(row[end], below) for end in ends):
                return i
    return None


def _commented_header(rows: Rows, source: Source) -> Row | None:
    """The last comment above the rows, if it is as wide as they are and has a header's words."""
    if not rows.preamble or rows.attribute:
        return None
    line, text = rows.preamble[-1]
    row = split_cells(text.strip()[1:], rows.delimiter) or []
    if len(row) != len(rows.sample[0][1]):
        return None
    # Between blanks, a comment such as "# edges from to" is a sentence.
    ends = named_ends(row)
    is_worded = ends == (0, 1) or (ends is not None and rows.is_delimited)
    if not (_has_asked_headings(row, source) or (is_worded and not source.reading.header)):
        return None
    rows.marked = {width: marked for width, marked in rows.marked.items() if marked[0] != line}
    return line, row


def _header_above_numbers(table: Table) -> int | None:
    """The row of words below which all vertices are numbers, if few rows are above it."""
    worded = [i for i, row in enumerate(table) if not all(map(is_number, filled(row)[:2]))]
    at = len(worded) - 1
    if not worded or worded[-1] != at or len(table) - at <= 2 * len(worded):
        return None
    headings = filled(table[at])
    fits = 2 <= len(headings) <= len(table[at + 1])
    return at if fits and at < _MOST_ROWS_ABOVE and not any(map(is_number, headings)) else None


def _heads_a_column(row: list[str], below: Table) -> bool:
    """Whether ``row`` has a blank above a full first column, or a word above weights."""
    if not below:
        return False
    if not row[0] and all(other[0] for other in below):
        return True  # pandas and R leave the headings of their row names empty.
    if any(map(is_number, row)) or len(filled(row)) <= 2:
        return False
    if not {name for other in below for name in other}.isdisjoint(filled(row)):
        return False
    for i, word in enumerate(row[:_MOST_COLUMNS]):
        column = [cell(other, i) for other in below]
        # The first two columns may hold names, of which some are numbers and some are not.
        is_telling = (
            i >= 2 or names_weight(word) or (len(below) > 1 and all(map(is_number, column)))
        )
        if is_telling and _is_word_above_weights(word, column):
            return True
    return False


def _is_word_above_weights(word: str, column: list[str]) -> bool:
    # "NA" is a weight that is missing. "match" or "y" is a weight too, unless numbers follow.
    is_sign = word.isalpha() and weight_value(word) in (-1, 1)
    is_word = weight_value(word) is None and not is_missing(word)
    is_word |= is_sign and all(map(is_number, filled(column)))
    return is_word and bool(Field.of(word, column).numbers)


def resembles(name: str, others: Collection[str]) -> bool:
    """Whether ``name`` is one of a series with the others: v1 with v7, or u with w."""
    if len(name) == 1 and name.isalpha():
        return any(len(other) == 1 and abs(ord(other) - ord(name)) <= 4 for other in others)
    pattern = re.sub("[0-9]+", "0", name)
    return "0" in pattern and any(re.sub("[0-9]+", "0", other) == pattern for other in others)


def _title_count(table: Table, *, is_delimited: bool) -> int:
    """How many rows at the top have another shape than the table, and start with no vertex."""
    width = Counter(len(filled(row)) for row in reversed(table)).most_common(1)[0][0]
    for i, row in enumerate(table[:_MOST_ROWS_ABOVE]):
        cells = filled(row)
        widest = max(width, len(table[-1]))
        fits = 2 <= len(cells) <= widest if is_delimited else len(cells) == width
        # pandas heads a Series with one word, above its last column.
        fits |= len(row) == width > 2 and cells == row[-1:]
        if fits or is_number(cells[0]) or any(cells[0] in other for other in table[i + 1 :]):
            return i
    return 0


def _is_plainly_title(row: list[str], below: Table) -> bool:
    """Whether ``row`` cannot be a vertex without edges, or an edge with a stray cell."""
    names = [name for other in below for name in filled(other)[:2]]
    words = " ".join(row).split()
    is_phrase = len(words) > 1 and not any(" " in name or name in words[:2] for name in names)
    return bool(names) and (len(row) == 1 or is_phrase or all(map(is_number, names)))
