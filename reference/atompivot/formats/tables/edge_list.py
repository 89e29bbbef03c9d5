"""Reading and writing edge lists. Names are kept as typed, in the order of first appearance."""

import re
from collections.abc import Sequence
from itertools import chain
from unicodedata import normalize

from atompivot.base.graph import Graph
from atompivot.formats import headings, limits, sides
from atompivot.formats.headings import named_ends
from atompivot.formats.source import Pairs, Source
from atompivot.formats.tables import doubts
from atompivot.formats.tables.columns import PLAIN, Columns, choose_columns
from atompivot.formats.tables.header import Top, find_top
from atompivot.formats.tables.rows import Row, Rows, cell, is_number
from atompivot.formats.tables.sample import Sample, ideas_for_ragged_rows
from atompivot.formats.text import counted, join_names, shown
from atompivot.formats.weights import weight_value

# KONECT's mark for a graph whose two sides each count their vertices from 1.
_BIPARTITE = re.compile(r"%\s*bip(\s|$)")
_MISSING_NAMES = ("NA", "NaN", "nan", "<NA>", "N/A", "#N/A", "NULL", "null", "None", r"\N")


def read_edges(rows: Rows, source: Source) -> Graph:
    # An adjacency list is ragged throughout, and its first row is no title.
    _require_two_names(rows.sample[1:][-1:], rows, source)
    top = find_top(rows, source)
    sample = rows.sample[top.size :]
    may_doubt_header = source.reading.header is None
    if sample and may_doubt_header and not top.size and rows.attribute is None:
        doubts.confirm_numbers_on_top(sample, source, is_delimited=rows.is_delimited)
    _require_two_names(sample, rows, source)
    seen = Sample(top.header, sample, source, is_from_r=rows.is_from_r)
    attribute_column = len(sample[0][1]) - 1 if sample and rows.attribute is not None else None
    columns = choose_columns(seen, attribute_column)
    edges = _collect_edges(rows, top, seen, columns)
    if may_doubt_header and top.header and top.size:
        doubts.confirm_header(top.header, columns, edges.vertex, source)
    elif may_doubt_header and sample and not top.header:
        doubts.confirm_first_edge(
            sample[0], columns, edges.pairs, edges.vertex, is_delimited=rows.is_delimited
        )
    width = len(sample[-1][1]) if sample else 2
    if marked := rows.marked.get(width):
        doubts.confirm_comment(marked, edges.vertex, source, is_delimited=rows.is_delimited)
    return edges.graph()


def _collect_edges(rows: Rows, top: Top, seen: Sample, columns: Columns) -> "_Edges":
    """Read every row. Where the ends may be ids in two tables, keep them apart or watch them."""
    source, sample = seen.source, rows.sample[top.size :]
    ends = columns.first, columns.second
    titles = seen.title(columns.first), seen.title(columns.second)
    found = headings.table_columns(seen.titles)
    tables = found if found and found != ends and not columns.tables else None
    if is_apart := bool(rows.preamble and _BIPARTITE.match(rows.preamble[0][1])):
        source.note("the graph is marked as bipartite, so its vertices are left:ID and right:ID")
    elif not (tables or columns.tables):
        is_apart = sides.are_apart(titles, seen.values(ends[0]), seen.values(ends[1]), source)
    is_settled = is_apart or columns.tables or source.reading.sides
    is_watched = not is_settled and (tables or headings.name_two_tables(*titles))
    edges = _Edges(columns, source, is_apart=is_apart or source.reading.sides == "apart")
    table_of: dict[str, object] = {}
    repeated = _header_that_may_repeat(top.header, sample, columns)
    for number, row in chain(sample, rows.rest):
        if row != repeated:
            edges.add(number, row)
            if is_watched:
                _require_one_table(table_of, (number, row), ends, tables, source)
    return edges


def _header_that_may_repeat(
    header: Row | None, sample: Sequence[Row], columns: Columns
) -> list[str] | None:
    """Joined files repeat their header, but a row like it may as well be an edge."""
    if header is None or named_ends(header[1]):
        return header[1] if header else None
    ends = (columns.first, columns.second)
    headings = {cell(header[1], i) for i in ends}
    names = {cell(row, i) for _, row in sample if row != header[1] for i in ends}
    is_like_edge = not headings.isdisjoint(names) or all(map(is_number, headings | names))
    return None if is_like_edge else header[1]


def _require_two_names(checked: Sequence[Row], rows: Rows, source: Source) -> None:
    for line, row in checked:
        if len(row) < 2:
            cause = (
                f"expected two names, not {shown(row[0])}; a vertex without edges is named twice"
            )
            ideas = ideas_for_ragged_rows([cells for _, cells in rows.sample])
            raise source.error(cause, line, *ideas)


def _require_one_table(
    table_of: dict[str, object],
    row: Row,
    ends: tuple[int, int],
    tables: tuple[int, int] | None,
    source: Source,
) -> None:
    line, cells = row
    for side, end in enumerate(ends):
        table = cell(cells, tables[side]) if tables else side
        if cells[end] and table_of.setdefault(cells[end], table) != table:
            apart = {"tables": (tables[0] + 1, tables[1] + 1)} if tables else sides.APART
            raise source.error(
                f"the id {shown(cells[end])} is in two tables", line, apart, sides.SHARED
            )


class _Edges:
    """The vertices and pairs of the rows so far."""

    def __init__(self, columns: Columns, source: Source, *, is_apart: bool) -> None:
        self._columns, self._is_apart, self._source = columns, is_apart, source
        self._is_plain = columns == PLAIN
        self._width = 1 + max(columns.first, columns.second)
        self._lone = 0
        self.vertex: dict[str, int] = {}
        self.pairs = Pairs(source)

    def add(self, line: int, row: list[str]) -> None:
        columns = self._columns
        if not (self._is_plain and len(row) == 2):
            self._require_shape(line, row)
        u, v = row[columns.first], row[columns.second]
        if columns.tables:
            u = u and self._qualified(cell(row, columns.tables[0]), u, line)
            v = v and self._qualified(cell(row, columns.tables[1]), v, line)
        elif self._is_apart:
            u, v = u and f"left:{u}", v and f"right:{v}"
        weight = None if columns.weight is None else cell(row, columns.weight)
        if u and v:
            self.pairs.add(self._number(u, line), self._number(v, line), line, weight)
        elif u and not weight:
            self._lone += 1
            self._number(u, line)
        else:
            raise self._source.error("an end of the edge is empty", line)

    def graph(self) -> Graph:
        note = self._source.note
        if self._lone:
            note(f"read {counted(self._lone, 'row')} with one name as a vertex only")
        if missing := next((name for name in _MISSING_NAMES if name in self.vertex), None):
            note(f"{shown(missing)} is a vertex; if it stands for no value, leave its cells empty")
        for name in self.vertex:
            # pandas writes 7.0 in a column that has a gap, and macOS writes é as two characters.
            twin = normalize("NFC", name.removesuffix(".0"))
            if twin != name and twin in self.vertex:
                note(f"{shown(name)} and {shown(twin)} are different vertices")
                break
        return self.pairs.graph(list(self.vertex))

    def _require_shape(self, line: int, row: list[str]) -> None:
        columns = self._columns
        ends = columns.first + 1, columns.second + 1
        if len(row) < self._width:
            raise self._source.error(f"expected two names, not {shown(' '.join(row))}", line)
        for i, value in enumerate(row):
            if value and columns.expected is not None and i not in columns.expected:
                cause = f"{shown(value)} is in column {i + 1}, which most rows leave empty"
                is_weight = weight_value(value) is not None and value not in self.vertex
                ideas = ({"columns": (*ends, i + 1)}, {"columns": ends}) if is_weight else ()
                raise self._source.error(f"{cause}; does a name hold the delimiter?", line, *ideas)
        for i in self._columns.watched:
            value = cell(row, i)
            if value and (number := weight_value(value)) is not None and number < 1:
                cause = f"column {i + 1} holds the weight {shown(value)}, unlike in the first rows"
                raise self._source.error(
                    cause, line, {"columns": (*ends, i + 1)}, {"columns": ends}
                )

    def _qualified(self, table: str, name: str, line: int) -> str:
        if not table:
            raise self._source.error(f"the table of {shown(name)} is empty", line)
        # Escaping the table's colons keeps the names of different records different.
        return table.replace("\\", "\\\\").replace(":", "\\:") + ":" + name

    def _number(self, name: str, line: int) -> int:
        if (known := self.vertex.get(name)) is not None:
            return known
        if "\n" in name:
            raise self._source.error("a name runs over two lines; is a quote left open?", line)
        limits.require_size(len(self.vertex) + 1, 0, source=self._source.name, line=line)
        return self.vertex.setdefault(name, len(self.vertex))


def format_edge_list(graph: Graph, delimiter: str) -> str:
    """A header, the edges, and each vertex without edges as a self-loop."""
    names = [join_names([name]) for name in graph.names]
    names = [f'"{name}"' if name[0] != '"' and set(name) & set(",;|{") else name for name in names]
    loops = ((v, v) for v in range(graph.n) if not graph.adjacent(v))
    rows = (f"{names[u]}{delimiter}{names[v]}\n" for u, v in chain(graph.edges(), loops))
    return f"source{delimiter}target\n" + "".join(rows)
