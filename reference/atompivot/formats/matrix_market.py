"""Matrix Market files that hold an adjacency matrix."""

import re
from array import array
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from atompivot.base.graph import Graph
from atompivot.formats.limits import require_size
from atompivot.formats.pace import Fields
from atompivot.formats.source import Pairs, Source
from atompivot.formats.text import Line, counted

_BANNER = re.compile(
    r"%+matrixmarket\s+matrix\s+(coordinate|array)\s+(pattern|real|double|integer|unsigned-integer)"
    r"\s+(general|symmetric)"
)
_FORTRAN_EXPONENT = re.compile(r"(?<=[0-9.])[dD](?=[-+]?[0-9])")

# A line, a row and a column from 0, and the value unless the file is a pattern.
Entry = tuple[int, int, int, str | None]


def parse_matrix_market(lines: Iterable[Line], source: Source) -> Graph:
    """Vertices are named 1 … n. Values other than 0 and 1 are weights."""
    comments, rows = _comments_and_rows(lines)
    first_rows = list(islice(rows, 2))
    layout, values, symmetry = _kind(comments, first_rows, source)
    if layout == "coordinate" and (commented := _size_in_comment(comments, first_rows)):
        source.note("read this comment as the size", commented[0])
        first_rows.insert(0, commented)
    rows = chain(first_rows, rows)
    number, size = next(rows, (comments[-1][0] if comments else 1, []))
    if len(size) != (3 if layout == "coordinate" else 2):
        raise source.error("expected the size: rows, columns and, if sparse, entries", number)
    n, columns, *stated = (source.integer(field, number) for field in size)
    if n != columns:
        raise source.error(f"an adjacency matrix is square, not {n} × {columns}", number)
    whole_count = n * n if symmetry == "general" else n * (n + 1) // 2
    count = stated[0] if stated else whole_count
    require_size(n, count, source=source.name, line=number)
    rows_stated = _exactly(rows, count, source, number)
    if layout == "array":
        entries = _by_column(rows_stated, n, source, is_half=symmetry == "symmetric")
    else:
        entries = _listed(rows_stated, n, source, is_pattern=values == "pattern")
        if values != "pattern":
            entries = _noting_repeats(entries, n, source, is_half=symmetry == "symmetric")
    return _graph(n, entries, source)


def _comments_and_rows(lines: Iterable[Line]) -> tuple[list[Line], Iterator[Fields]]:
    """The first and the last of the comments on top, and the fields of all other rows."""
    comments: list[Line] = []
    filled = ((number, stripped) for number, text in lines if (stripped := text.strip()))
    for line in filled:
        if not line[1].startswith("%"):
            rest = chain([line], filled)
            return comments, ((i, row.split(None, 3)) for i, row in rest if row[0] != "%")
        comments[1:] = [line]
    return comments, iter(())


def _kind(comments: list[Line], first_rows: list[Fields], source: Source) -> tuple[str, ...]:
    """The banner's three words. Without a banner, the size row can still vouch for a file."""
    number, text = comments[0] if comments else (first_rows[0][0] if first_rows else 1, "")
    if banner := _BANNER.fullmatch(text.lower()):
        return banner.groups()
    if "matrixmarket" not in text.lower() and first_rows and _is_size(first_rows[0][1]):
        source.note("there is no banner, so it is read as a sparse matrix")
        return "coordinate", "pattern" if len(first_rows[-1][1]) == 2 else "real", "general"
    raise source.error(
        "expected '%%MatrixMarket matrix coordinate|array pattern|integer|real "
        "general|symmetric', or another --format",
        number,
    )


def _size_in_comment(comments: list[Line], first_rows: list[Fields]) -> Fields | None:
    """The last comment, if it is a size and the first row is none."""
    if not comments or (first_rows and _is_size(first_rows[0][1])):
        return None
    fields = comments[-1][1].lstrip("%").split(None, 3)
    return (comments[-1][0], fields) if _is_size(fields) else None


def _is_size(fields: list[str]) -> bool:
    return len(fields) == 3 and fields[0] == fields[1] and all(map(str.isdecimal, fields))


def _exactly(rows: Iterable[Fields], count: int, source: Source, line: int) -> Iterator[Fields]:
    found = 0
    for found, row in enumerate(rows, 1):
        if found > count:
            raise source.error(f"there are more entries than the header's {count:,}", row[0])
        yield row
    if found < count:
        raise source.error(f"the header promises {count:,} entries, not {found:,}", line)


def _listed(rows: Iterable[Fields], n: int, source: Source, *, is_pattern: bool) -> Iterator[Entry]:
    for number, fields in rows:
        if len(fields) != (2 if is_pattern else 3):
            raise source.error(f"expected 'row column{'' if is_pattern else ' value'}'", number)
        u, v = source.vertex(fields[0], n, number), source.vertex(fields[1], n, number)
        yield number, u, v, None if is_pattern else fields[2]


def _by_column(rows: Iterable[Fields], n: int, source: Source, *, is_half: bool) -> Iterator[Entry]:
    places = ((u, v) for v in range(n) for u in range(v if is_half else 0, n))
    for (number, fields), (u, v) in zip(rows, places, strict=True):
        if len(fields) != 1:
            raise source.error("expected one value", number)
        yield number, u, v, fields[0]


def _noting_repeats(
    entries: Iterable[Entry], n: int, source: Source, *, is_half: bool
) -> Iterator[Entry]:
    import numpy as np

    places = array("q")
    for entry in entries:
        _, u, v, _ = entry
        if u != v:
            places.append(v * n + u if is_half and u < v else u * n + v)
        yield entry
    if repeats := np.count_nonzero(np.diff(np.sort(places)) == 0):
        found = counted(int(repeats), "repeated position")
        source.note(f"{found}: each value is judged alone, where scipy and MATLAB add them up")


def _graph(n: int, entries: Iterable[Entry], source: Source) -> Graph:
    pairs = Pairs(source)
    for number, u, v, value in entries:
        if value is None:
            pairs.add(u, v, number)
        else:
            pairs.add_entry(u, v, number, _FORTRAN_EXPONENT.sub("e", value))
    return pairs.graph(range(1, n + 1))


def format_matrix_market(graph: Graph) -> str:
    entries = "".join(f"{v + 1} {u + 1}\n" for u, v in graph.edges())
    banner = "%%MatrixMarket matrix coordinate pattern symmetric"
    return f"{banner}\n{graph.n} {graph.n} {graph.m}\n{entries}"
