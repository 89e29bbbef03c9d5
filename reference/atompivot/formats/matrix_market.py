"""Matrix Market files that hold an adjacency matrix."""

import re
from collections.abc import Iterable, Iterator

from atompivot.base.graph import Graph
from atompivot.formats.limits import require_size
from atompivot.formats.pace import Fields
from atompivot.formats.source import Pairs, Source, weight_value
from atompivot.formats.text import Line

_BANNER = re.compile(
    r"%+matrixmarket\s+matrix\s+(coordinate|array)\s+(pattern|real|double|integer|unsigned-integer)"
    r"\s+(general|symmetric)"
)

# A line, a row and a column from 0, and the value unless the file is a pattern.
Entry = tuple[int, int, int, str | None]


def parse_matrix_market(lines: Iterable[Line], source: Source) -> Graph:
    """Vertices are named 1 … n. Values other than 0 and 1 are weights."""
    filled = (line for line in lines if line[1].strip())
    number, text = next(filled, (1, ""))
    if not (banner := _BANNER.fullmatch(text.strip().lower())):
        raise source.error(
            "expected '%%MatrixMarket matrix coordinate|array pattern|integer|real "
            "general|symmetric'",
            number,
        )
    layout, values, symmetry = banner.groups()
    rows = ((i, row.split(None, 3)) for i, row in filled if not row.lstrip().startswith("%"))
    number, size = next(rows, (number, []))
    if len(size) != (3 if layout == "coordinate" else 2):
        raise source.error("expected the size: rows, columns and, if sparse, entries", number)
    n, columns, *stated = (source.integer(field, number) for field in size)
    if n != columns:
        raise source.error(f"an adjacency matrix is square, not {n} × {columns}", number)
    count = stated[0] if stated else n * n if symmetry == "general" else n * (n + 1) // 2
    require_size(n, count, source=source.name, line=number)
    rows_stated = _exactly(rows, count, source, number)
    if layout == "coordinate":
        return _graph(n, _listed(rows_stated, n, values == "pattern", source), source)
    return _graph(n, _by_column(rows_stated, n, symmetry == "symmetric", source), source)


def _exactly(rows: Iterable[Fields], count: int, source: Source, line: int) -> Iterator[Fields]:
    found = 0
    for found, row in enumerate(rows, 1):
        if found > count:
            raise source.error(f"there are more entries than the header's {count:,}", row[0])
        yield row
    if found < count:
        raise source.error(f"the header promises {count:,} entries, not {found:,}", line)


def _listed(rows: Iterable[Fields], n: int, is_pattern: bool, source: Source) -> Iterator[Entry]:
    for number, fields in rows:
        if len(fields) != (2 if is_pattern else 3):
            raise source.error(f"expected 'row column{'' if is_pattern else ' value'}'", number)
        u, v = source.vertex(fields[0], n, number), source.vertex(fields[1], n, number)
        yield number, u, v, None if is_pattern else fields[2]


def _by_column(rows: Iterable[Fields], n: int, is_half: bool, source: Source) -> Iterator[Entry]:
    places = ((u, v) for v in range(n) for u in range(v if is_half else 0, n))
    for (number, fields), (u, v) in zip(rows, places, strict=True):
        if len(fields) != 1:
            raise source.error("expected one value", number)
        yield number, u, v, fields[0]


def _graph(n: int, entries: Iterable[Entry], source: Source) -> Graph:
    pairs, has_threshold = Pairs(source), source.reading.threshold is not None
    for number, u, v, value in entries:
        if value is None or has_threshold:
            pairs.add(u, v, number, value)
        elif (weight := weight_value(value)) != 0:
            pairs.add(u, v, number, None if weight == 1 else value)
    return pairs.graph(range(1, n + 1))


def format_matrix_market(graph: Graph) -> str:
    entries = "".join(f"{v + 1} {u + 1}\n" for u, v in graph.edges())
    banner = "%%MatrixMarket matrix coordinate pattern symmetric"
    return f"{banner}\n{graph.n} {graph.n} {graph.m}\n{entries}"
