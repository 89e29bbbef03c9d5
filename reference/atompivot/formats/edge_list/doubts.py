"""Guesses about an edge list that only the whole file can confirm."""

from collections.abc import Collection

from atompivot.formats.edge_list.columns import Columns
from atompivot.formats.edge_list.header import header_in_doubt, is_number, resembles
from atompivot.formats.edge_list.headings import named_ends
from atompivot.formats.edge_list.rows import Row
from atompivot.formats.source import Pairs, Source, shown


def confirm_header(header: Row, columns: Columns, names: Collection[str], source: Source) -> None:
    """A bare pair of headings is in doubt if one of them is also a vertex."""
    if columns.expected == frozenset((0, 1)) and any(heading in names for heading in header[1][:2]):
        raise header_in_doubt(header, source)


def confirm_first_edge(
    row: Row, columns: Columns, pairs: Pairs, names: Collection[str], is_delimited: bool
) -> None:
    """The first row is in doubt if it could be the counts, or headings that no edge shares."""
    source, ends = pairs.source, (row[1][columns.first], row[1][columns.second])
    if pairs.count < 2 or columns.weight is not None or not all(ends):
        return
    if not is_delimited and source.reading.format is None and _are_counts(ends, pairs, names):
        cause = f"{shown(' '.join(ends))} may be an edge or the numbers of vertices and edges"
        raise source.error(f"{cause}; give --no-header, --header or --format metis", row[0])
    if ends[0] == ends[1]:
        return
    others = [name for name in names if name not in ends]
    # The first row's names are the vertices 0 and 1.
    is_first_shared, is_second_shared = pairs.mentions(0) > 1, pairs.mentions(1) > 1
    if not (is_first_shared or is_second_shared) and _could_be_header(ends, others, is_delimited):
        raise header_in_doubt(row, source)
    is_worded = len(ends[0]) > 1 and not is_number(ends[0]) and not resembles(ends[0], others)
    could_be_title = is_worded and (is_number(ends[1]) or not is_second_shared)
    if not is_first_shared and (could_be_title or named_ends(ends)):
        source.note("read as an edge; --header or --skip-lines leaves it out", row[0])


def _could_be_header(ends: tuple[str, str], others: Collection[str], is_delimited: bool) -> bool:
    if ends == ("0", "1"):
        return not any(map(is_number, others))  # pandas' headings for columns without names
    if any(map(is_number, ends)) or all(resembles(end, others) for end in ends):
        return False
    has_own_style = _style(ends[0]) not in map(_style, others)
    return has_own_style or (is_delimited and min(map(len, ends)) > 1)


def _are_counts(ends: tuple[str, str], pairs: Pairs, names: Collection[str]) -> bool:
    n, m = ends
    if not (n.isdecimal() and len(n) < 10 and pairs.count > 2 and m == str(pairs.count - 1)):
        return False
    others = (name for name in names if name != m)
    return all(name.isdecimal() and len(name) < 10 and int(name) <= int(n) for name in others)


def _style(name: str) -> tuple[bool, bool, bool]:
    return len(name) == 1, name[0].isupper(), any(map(str.isdigit, name))


def confirm_comment(row: Row, names: Collection[str], is_delimited: bool, source: Source) -> None:
    """A comment shaped like an edge is in doubt where a name could start with its mark."""
    line, (first, *others) = row
    mark = first[0]
    has_marked_name = any(name.startswith(mark) for name in (*others, *names))
    if has_marked_name or (is_delimited and not all(map(is_number, names))):
        cause = f"{shown(first)} may start a comment or be a name"
        raise source.error(f"{cause}; give --comments '{mark}' or --comments ''", line)
    source.note("read as a comment; --comments '' makes it an edge", line)
