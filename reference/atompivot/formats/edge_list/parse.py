"""Reading and writing edge lists. Names are kept as typed, in the order of first appearance."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice

from atompivot.base.graph import Graph
from atompivot.formats import limits
from atompivot.formats.cells import BLANKS
from atompivot.formats.edge_list import doubts
from atompivot.formats.edge_list.columns import Columns, choose_columns
from atompivot.formats.edge_list.header import find_top
from atompivot.formats.edge_list.rows import Row, Rows
from atompivot.formats.source import Pairs, Source, counted, shown
from atompivot.formats.text import Line, join_names

_SAMPLE_ROWS, _SAMPLE_CELLS = 1_000, 100_000


def parse_edge_list(lines: Iterable[Line], source: Source) -> Graph:
    table = Rows(iter(lines), source)
    rows = iter(table)
    sample = _sample(rows)
    if not sample and source.reading.format is None:
        raise source.error(
            "there are only comments; if names start with # or %, give --comments ''"
        )
    is_delimited = table.delimiter != BLANKS
    top = find_top(sample, is_delimited, source)
    del sample[: top.size]
    columns = choose_columns(top.header, sample, source)
    edges = _Edges(columns, source)
    # Joined files repeat their header.
    header = top.header and top.header[1]
    for number, row in chain(sample, rows):
        if row != header:
            edges.add(number, row)
    if source.reading.header is None:
        if top.header:
            doubts.confirm_header(top.header, columns, edges.vertex, source)
        elif sample:
            doubts.confirm_first_edge(sample[0], columns, edges.pairs, edges.vertex, is_delimited)
    if marked := table.marked.get(len(sample[-1][1]) if sample else 2):
        doubts.confirm_comment(marked, edges.vertex, is_delimited, source)
    if table.ignored_attributes:
        source.note("ignored the edge attributes that are not weights")
    return edges.graph()


def _sample(rows: Iterator[Row]) -> list[Row]:
    sample, cells = [], 0
    for row in islice(rows, _SAMPLE_ROWS):
        sample.append(row)
        if (cells := cells + len(row[1])) > _SAMPLE_CELLS:
            break
    return sample


class _Edges:
    """The vertices and pairs of the rows so far."""

    def __init__(self, columns: Columns, source: Source) -> None:
        self._columns, self._source = columns, source
        self._is_plain = columns == Columns(0, 1, None, frozenset((0, 1)))
        self._width = 1 + max(columns.first, columns.second)
        self._lone = 0
        self.vertex: dict[str, int] = {}
        self.pairs = Pairs(source)

    def add(self, line: int, row: list[str]) -> None:
        columns = self._columns
        if not (self._is_plain and len(row) == 2):
            self._require_shape(line, row)
        u, v = row[columns.first], row[columns.second]
        weight = None if columns.weight is None else "".join(row[columns.weight :][:1])
        if u and v:
            self.pairs.add(self._number(u, line), self._number(v, line), line, weight)
        elif u and not weight:
            self._lone += 1
            self._number(u, line)
        else:
            raise self._source.error("an end of the edge is empty", line)

    def graph(self) -> Graph:
        if self._lone:
            self._source.note(f"read {counted(self._lone, 'row')} with one name as a vertex only")
        # pandas writes whole numbers this way in a column that has a gap.
        twins = (name for name in self.vertex if name.endswith(".0") and name[:-2] in self.vertex)
        if twin := next(twins, None):
            self._source.note(f"{shown(twin)} and {shown(twin[:-2])} are different vertices")
        return self.pairs.graph(list(self.vertex))

    def _require_shape(self, line: int, row: list[str]) -> None:
        if len(row) < self._width:
            raise self._source.error(
                f"expected two names, not {shown(' '.join(row))}; name a vertex without edges "
                "twice, or check --delimiter and --format",
                line,
            )
        expected = self._columns.expected
        for i, cell in enumerate(row):
            if cell and expected is not None and i not in expected:
                raise self._source.error(
                    f"{shown(cell)} is in column {i + 1}, which most rows leave empty; quote a "
                    "name that holds the delimiter, give every row a weight and use --threshold, "
                    "or choose --columns",
                    line,
                )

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
