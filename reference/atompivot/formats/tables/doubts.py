"""Rows that may not be what they were read as. Each doubt names the options that settle it.

The first row is not an edge, until the user says so, if it differs from the rest in width or kind.
"""

from collections.abc import Collection, Sequence

from atompivot.base.errors import InputError
from atompivot.formats.fields import Field
from atompivot.formats.headings import likely_ends, named_ends
from atompivot.formats.source import Pairs, Source
from atompivot.formats.tables.columns import PLAIN, Columns
from atompivot.formats.tables.header import resembles
from atompivot.formats.tables.rows import Row, cell, filled, is_number
from atompivot.formats.text import shown


def confirm_header(header: Row, columns: Columns, names: Collection[str], source: Source) -> None:
    """A bare pair of headings is in doubt if one of them is also a vertex."""
    if columns == PLAIN and any(heading in names for heading in header[1][:2]):
        raise _header_in_doubt(header, source)


def confirm_numbers_on_top(sample: Sequence[Row], source: Source, *, is_delimited: bool) -> None:
    """A first row of whole numbers is in doubt if the rest have another width or kind."""
    (line, first), below = sample[0], [row for _, row in sample[1:]]
    if not below or not all(value.isdecimal() for value in filled(first)):
        return
    widths = {len(row) for row in below}
    is_short = len(filled(first)) < min(len(filled(row)) for row in below)
    if (len(widths) == 1 and len(first) not in widths) or (is_short and len(filled(first)) > 1):
        cause = f"{shown(' '.join(filled(first)))} has another width than the rows below it"
        raise source.error(cause, line, {"skip_lines": line}, {"header": False})
    names = [name for row in below for name in filled(row[:2])]
    if len(filled(first[:2])) == 2 and not any(map(is_number, names)):
        raise _header_in_doubt(sample[0], source)
    if _is_count_from_0(first):
        if len(first) > 2 and _never_holds_2([cell(row, 2) for row in below]):
            raise _header_in_doubt(sample[0], source)
        if is_delimited:
            source.note("read as an edge; if pandas numbered the columns, give --header", line)


def _never_holds_2(column: list[str]) -> bool:
    """Whether ``column`` holds fractions, signs or words, and so never a plain 2."""
    is_signs = Field.of("", column).numbers <= {-1, 0, 1}
    return is_signs or not any(value.lstrip("+-").isdecimal() for value in column)


def confirm_first_edge(
    row: Row, columns: Columns, pairs: Pairs, names: Collection[str], *, is_delimited: bool
) -> None:
    """The first row is in doubt if it could be headings that no edge shares."""
    source, ends = pairs.source, (row[1][columns.first], row[1][columns.second])
    if pairs.count < 2 or not all(ends):
        return
    if _are_column_numbers(row[1], pairs, names):
        raise _header_in_doubt(row, source)
    if columns.weight is not None or ends[0] == ends[1] or not all(end in names for end in ends):
        return
    others = [name for name in names if name not in ends]
    # The first row's names are the vertices 0 and 1.
    is_first_shared, is_second_shared = pairs.mentions(0) > 1, pairs.mentions(1) > 1
    is_apart = not (is_first_shared or is_second_shared)
    if is_apart and _could_be_header(ends, others, is_delimited=is_delimited):
        raise _header_in_doubt(row, source)
    is_worded = len(ends[0]) > 1 and not is_number(ends[0]) and not resembles(ends[0], others)
    could_be_title = is_worded and (is_number(ends[1]) or not is_second_shared)
    if not is_first_shared and (could_be_title or named_ends(ends)):
        source.note("read as an edge; --header or --skip-lines leaves it out", row[0])


def _could_be_header(ends: tuple[str, str], others: Collection[str], *, is_delimited: bool) -> bool:
    if any(map(is_number, ends)) or all(resembles(end, others) for end in ends):
        return False
    has_own_style = _style(ends[0]) not in map(_style, others)
    is_pair = likely_ends(ends) is not None and ends[0][:2] not in (name[:2] for name in others)
    return has_own_style or is_pair or (is_delimited and min(map(len, ends)) > 1)


def _is_count_from_0(row: list[str]) -> bool:
    """Whether ``row`` is 0, 1, 2, …, with which pandas heads the columns that have no names."""
    return len(row) > 1 and row == [str(i) for i in range(len(row))]


def _are_column_numbers(row: list[str], pairs: Pairs, names: Collection[str]) -> bool:
    """Whether ``row`` counts from 0, while the vertices are numbered otherwise."""
    is_apart = pairs.count > 2 and "2" not in names
    return is_apart and _is_count_from_0(row) and max(map(pairs.mentions, (0, 1))) <= 1


def _style(name: str) -> tuple[bool, bool, bool]:
    return len(name) == 1, name[0].isupper(), any(map(str.isdigit, name))


def _header_in_doubt(row: Row, source: Source) -> InputError:
    cause = f"{shown(' '.join(filled(row[1])))} may be a header or an edge"
    return source.error(cause, row[0], {"header": True}, {"header": False})


def confirm_comment(
    row: Row, names: Collection[str], source: Source, *, is_delimited: bool
) -> None:
    """A comment shaped like an edge is in doubt where a name could start with its mark."""
    line, (first, *others) = row
    mark = first[0]
    has_marked_name = any(name.startswith(mark) for name in (*others, *names))
    if has_marked_name or (is_delimited and not all(map(is_number, names))):
        cause = f"{shown(first)} may start a comment or be a name"
        raise source.error(cause, line, {"comments": mark}, {"comments": ""})
    source.note("read as a comment; --comments '' makes it an edge", line)
