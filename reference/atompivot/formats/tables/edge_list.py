"""Reading and writing edge lists. Names are kept as typed, in the order of first appearance."""

import re
from collections.abc import Sequence
from itertools import chain
from unicodedata import normalize

from atompivot.base.graph import Graph
from atompivot.formats import limits
from atompivot.formats.headings import named_ends
from atompivot.formats.source import Pairs, Source
from atompivot.formats.tables import doubts
from atompivot.formats.tables.columns import PLAIN, Columns, choose_columns
from atompivot.formats.tables.header import find_top
from atompivot.formats.tables.rows import Row, Rows, cell, is_number
from atompivot.formats.tables.sample import Sample
from atompivot.formats.text import counted, join_names, shown
from atompivot.formats.weights import weight_value

# KONECT's mark for a graph whose two sides each count their vertices from 1.
_BIPARTITE = re.compile(r"%\s*bip(\s|$)")
_MISSING_NAMES = ("NA", "NaN", "nan", "<NA>", "N/A", "#N/A", "NULL", "null", "None", r"\N")


def read_edges(rows: Rows, source: Source) -> Graph:
    # An adjacency list is ragged throughout, and its first row is no title.
    for number, row in rows.sample[1:][-1:]:
        _require_width(row, 2, number, source)
    top = find_top(rows, source)
    sample, is_unsettled = rows.sample[top.size :], source.reading.header is None
    if sample and is_unsettled and not top.size and rows.attribute is None:
        doubts.confirm_numbers_on_top(sample, rows.is_delimited, source)
    for number, row in sample:
        _require_width(row, 2, number, source)
    last = len(sample[0][1]) - 1 if sample and rows.attribute is not None else None
    columns = choose_columns(Sample(top.header, sample, rows.is_from_r, source), last)
    is_bipartite = bool(rows.preamble and _BIPARTITE.match(rows.preamble[0][1]))
    edges = _Edges(columns, is_bipartite, source)
    repeated = _header_that_may_repeat(top.header, sample, columns)
    for number, row in chain(sample, rows.rest):
        if row != repeated:
            edges.add(number, row)
    if is_unsettled and top.header and top.size:
        doubts.confirm_header(top.header, columns, edges.vertex, source)
    elif is_unsettled and sample and not top.header:
        doubts.confirm_first_edge(sample[0], columns, edges.pairs, edges.vertex, rows.is_delimited)
    if marked := rows.marked.get(len(sample[-1][1]) if sample else 2):
        doubts.confirm_comment(marked, edges.vertex, rows.is_delimited, source)
    return edges.graph()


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


def _require_width(row: list[str], width: int, line: int, source: Source) -> None:
    if len(row) < width:
        raise source.error(
            f"expected two names, not {shown(' '.join(row))}; name a vertex without edges twice, "
            "check --delimiter, or give --format adjlist if rows list a vertex and its neighbours",
            line,
        )


class _Edges:
    """The vertices and pairs of the rows so far."""

    def __init__(self, columns: Columns, is_bipartite: bool, source: Source) -> None:
        self._columns, self._is_bipartite, self._source = columns, is_bipartite, source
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
        elif self._is_bipartite:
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
        if self._is_bipartite:
            note("the graph is marked as bipartite, so its vertices are left:ID and right:ID")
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
        _require_width(row, self._width, line, self._source)
        expected = self._columns.expected
        for i, value in enumerate(row):
            if value and expected is not None and i not in expected:
                raise self._source.error(
                    f"{shown(value)} is in column {i + 1}, which most rows leave empty; quote a "
                    "name that holds the delimiter, or give --columns U,V for the ends alone, or "
                    "U,V,W with --threshold and --skip-unweighted",
                    line,
                )
        for i in self._columns.watched:
            if (
                (value := cell(row, i))
                and (number := weight_value(value)) is not None
                and number < 1
            ):
                cause = f"column {i + 1} holds the weight {shown(value)}, unlike in the first rows"
                ask = "give --columns U,V for the ends alone, or U,V,W with --threshold"
                raise self._source.error(f"{cause}; {ask}", line)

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
