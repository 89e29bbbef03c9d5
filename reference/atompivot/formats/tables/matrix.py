"""A square matrix of similarities or distances, with names above it, beside it, both or neither."""

import math
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import chain, islice

from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot.formats import limits
from atompivot.formats.fields import Field
from atompivot.formats.headings import named_ends, names_weight
from atompivot.formats.source import Pairs, Source
from atompivot.formats.tables.rows import Row, Rows, cell, filled
from atompivot.formats.text import Line, counted, shown
from atompivot.formats.weights import is_missing, weight_value

# An edge list has two ends and a weight; a wider table needs --columns or named ends.
_WIDEST_EDGE_LIST = 3
_CORNER_SIZE = 30
# A row is kept as one string, at a tenth of its cells' size. No text holds this character.
_JOINT = "\0"


def parse_matrix(lines: Iterable[Line], source: Source) -> Graph:
    rows = Rows(iter(lines), source, longest=limits.MAX_LINE_LENGTH)
    return read_matrix(chain(rows.sample, rows.rest), source)


def read_matrix(rows: Iterable[Row], source: Source) -> Graph:
    """The diagonal is ignored. Without names, the vertices are 1 … n."""
    square, pairs = _Square(rows, source), Pairs(source)
    names, order = square.vertices()
    if square.title_line is not None:
        source.note("skipped this row as a title", square.title_line)
    for u, (line, entries) in enumerate(square.entries()):
        for v, entry in zip(order, entries, strict=True):
            if u != v:
                pairs.add_entry(u, v, line, entry)
    return pairs.matrix_graph(names)


def is_matrix(rows: Rows, source: Source) -> bool:
    """Whether the table is a matrix and no edge list. If it could be either, the user is asked."""
    reading = source.reading
    is_told = (reading.columns, reading.tables, reading.weight, rows.attribute) != (None,) * 4
    if is_told or reading.format == "edgelist" or len(rows.sample) < 2:
        return False
    first, last = rows.sample[0][1], rows.sample[-1][1]
    if len(last) < max(len(first) - 1, 2):
        return False
    if not rows.is_whole:
        is_wide = len(last) >= len(rows.sample) and all(map(_is_entry, last[1:]))
        return is_wide and not named_ends(first)
    try:
        square = _Square(rows.sample, source)
    except InputError:
        return False
    if square.n < 2 or not all(_is_entry(entry) for _, row in square.entries() for entry in row):
        return False
    has_matching_names = bool(square.top) and sorted(square.top) == sorted(square.left)
    if square.n > _WIDEST_EDGE_LIST and (has_matching_names or square.is_symmetric()):
        return True
    # pandas numbers an edge list's rows and columns alike, so only words prove a small matrix.
    if has_matching_names and not all(map(str.isdecimal, square.top)):
        return True
    if _could_be_either(square, source):
        ask = "give --format matrix or --format edgelist"
        raise source.error(f"the table is square, so it may be a matrix or list edges; {ask}")
    return False


def _could_be_either(square: "_Square", source: Source) -> bool:
    if named_ends(square.top) or any(map(names_weight, square.top)):
        return False
    if square.n > _WIDEST_EDGE_LIST:
        return True
    corner = square.corner()
    if any(0 < abs(row[0]) < 1 for row in corner):
        return True
    if square.n == 2 and not square.left and not source.reading.weighing.has_bound:
        return False  # Two plain edges, such as "1 2" and "2 1".
    has_one_diagonal = len({str(row[i]) for i, row in enumerate(corner)}) == 1
    is_adjacency = square.n > 2 and set(chain(*corner)) <= {0, 1}
    return is_adjacency or (has_one_diagonal and square.is_symmetric())


def _is_entry(text: str) -> bool:
    return is_missing(text) or weight_value(text) is not None


class _Square:
    """``n`` rows of ``n`` entries, with the names on their ``top`` and ``left``, if any."""

    def __init__(self, rows: Iterable[Row], source: Source) -> None:
        self._source = source
        self._rows: list[Line] = []
        width = size = 0
        for line, row in rows:
            limits.require_size(0, size := size + len(row), source=source.name, line=line)
            self._rows.append((line, text := _JOINT.join(row).rstrip(_JOINT)))
            width = max(width, text.count(_JOINT) + 1)
        if not self._rows:
            raise source.error("the file is empty")
        self.title_line = self._drop_title(width)
        has_top, has_left = self._margins(len(self._rows), width)
        self.n, self._start = width - has_left, int(has_left)
        limits.require_size(self.n, self.n**2, source=source.name)
        self.top = self._rows.pop(0)[1].split(_JOINT)[-self.n :] if has_top else []
        self.left = [text.partition(_JOINT)[0] for _, text in self._rows] if has_left else []
        for names in filter(None, (self.top, self.left)):
            if len(set(filled(names))) != self.n:
                raise source.error(f"a matrix of this shape needs {self.n:,} different names")
            # Otherwise a matrix that has lost or gained a row would pass, with entries as names.
            if any(abs(number) < 1 and number for number in Field.of("", names).numbers):
                raise source.error("it is not square, and fractions are not the names of a matrix")

    def _drop_title(self, width: int) -> int | None:
        """Drop a lone cell above a row of names, and give its line."""
        (line, first), second = self._rows[0], self._rows[1:2]
        names = second[0][1].split(_JOINT)[1:] if second else []
        is_title = _JOINT not in first and not _is_entry(first) and width > 2
        if is_title and len(filled(names)) >= width - 2 and not all(map(_is_entry, names)):
            del self._rows[0]
            return line
        return None

    def _margins(self, height: int, width: int) -> tuple[bool, bool]:
        """Whether names are on the top and on the left, as they must be to leave a square."""
        header = self._source.reading.header
        if abs(height - width) == 1 and header in (None, height > width):
            return height > width, height < width
        if height != width:
            shape = f"{counted(height, 'row')} of {counted(width, 'cell')}"
            raise self._source.error(f"{shape} hold no square matrix; is a title above it?")
        if header is not None:
            return header, header
        line, first = self._rows[0][0], self._rows[0][1].split(_JOINT)
        # R's write.table leaves the corner out, and others leave it empty.
        if not all(map(_is_entry, first)) or (len(first) == width - 1 and height > 2):
            return True, True
        if not is_missing(first[0]):
            return False, False
        diagonal = (cell(text.split(_JOINT), i) for i, (_, text) in enumerate(self._rows))
        if all(map(is_missing, diagonal)):
            cause = "the first row may hold names or entries; give --header or --no-header"
            raise self._source.error(cause, line)
        return True, True

    def entries(self) -> Iterator[Row]:
        for line, text in self._rows:
            row = text.split(_JOINT)[self._start :]
            yield line, row + [""] * (self.n - len(row))

    def corner(self) -> list[list[float]]:
        """The top left of the entries, with NaN where one is missing."""
        rows = (row[:_CORNER_SIZE] for _, row in islice(self.entries(), _CORNER_SIZE))
        values = ([weight_value(entry) for entry in row] for row in rows)
        return [[math.nan if value is None else value for value in row] for row in values]

    def is_symmetric(self) -> bool:
        """Whether the corner is symmetric up to rounding, where both sides have an entry."""
        corner = self.corner()
        mirrored = ((row[j], corner[j][i]) for i, row in enumerate(corner) for j in range(i))
        return all(math.isclose(a, b, rel_tol=1e-5) or math.isnan(a + b) for a, b in mirrored)

    def vertices(self) -> tuple[Sequence[Hashable], Sequence[int]]:
        """The names of the rows, and the row that belongs to each column."""
        top, left = self.top, self.left
        if any("\n" in name for name in (*top, *left)):
            raise self._source.error("a name runs over two lines; is a quote left open?")
        if top and sorted(top) == sorted(left):
            row = {name: u for u, name in enumerate(left)}
            return left, [row[name] for name in top]
        if top and left:
            # R respells the names of columns, and pandas may have names on one side only.
            cause = f"the column {shown(min(set(top) - set(left)))} has no row"
            if not self.is_symmetric():
                raise self._source.error(f"{cause}, and the matrix is not symmetric")
            self._source.note(f"{cause}, so the columns are taken in the order of the rows")
            left = top if all(map(str.isdecimal, left)) and not _is_series(top) else left
        return left or top or range(1, self.n + 1), range(self.n)


def _is_series(names: list[str]) -> bool:
    """Whether ``names`` are what R or pandas makes up: V1, V2, …, X7, X12, … or 0, 1, …"""
    return all(name.lstrip("VX").isdecimal() for name in names)
