"""A table that is a matrix, with names above it, beside it, both or neither."""

from collections.abc import Iterable, Iterator
from itertools import chain

from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot.formats import limits, matrices
from atompivot.formats.fields import Field
from atompivot.formats.headings import named_ends, names_weight
from atompivot.formats.source import Source
from atompivot.formats.tables.rows import Row, Rows, cell, filled
from atompivot.formats.text import Line, counted
from atompivot.formats.weights import is_cell, is_missing

# An edge list has two ends and a weight; a wider table needs --columns or named ends.
_WIDEST_EDGE_LIST = 3
# A row is kept as one string, at a tenth of its cells' size. No text holds this character.
_JOINT = "\0"


def parse_matrix(lines: Iterable[Line], source: Source) -> Graph:
    rows = Rows(iter(lines), source, longest=limits.MAX_LINE_LENGTH)
    return read_matrix(chain(rows.sample, rows.rest), source)


def read_matrix(rows: Iterable[Row], source: Source) -> Graph:
    """Without names, the vertices are 1 … n."""
    square = _Square(rows, source)
    if square.title_line is not None:
        source.note("skipped this row as a title", square.title_line)
    values, names = matrices.aligned(square.values(source), square.top, square.left, source)
    return matrices.matrix_graph(values, names, source, square.lines)


def is_matrix(rows: Rows, source: Source) -> bool:
    """Whether the table is a matrix and no edge list. If it could be either, the user is asked."""
    reading = source.reading
    is_told = (reading.columns, reading.tables, reading.weight, rows.attribute) != (None,) * 4
    if is_told or reading.format == "edgelist" or len(rows.sample) < 2:
        return False
    widest = max((row for _, row in rows.sample[1:]), key=len)
    if not rows.is_whole:
        is_wide = len(widest) >= len(rows.sample) - 1 and all(map(is_cell, widest[2:]))
        return is_wide and not named_ends(rows.sample[0][1])
    try:
        square = _Square(rows.sample, source)
        # Under this bound a dash stands for no value.
        values = square.values(source.quietly_with({"threshold": None, "below": 1e300}))
    except InputError:
        return False
    entries = [entry for _, row in square.entries() for entry in row]
    if square.n < 2 or not any(entries) or not all(map(is_cell, entries)):
        return False
    # Half of a table of edges can be zeros too, so only names make that a triangle.
    is_symmetric = matrices.is_symmetric(values, or_triangle=bool(square.left))
    shared = set(square.top) & set(square.left)
    has_matching_names = len(shared) == square.n or (
        len(shared) == square.n - 1 > 1 and is_symmetric
    )
    if square.n > _WIDEST_EDGE_LIST and (has_matching_names or is_symmetric):
        return True
    # pandas numbers an edge list's rows and columns alike, so only words prove a small matrix.
    if has_matching_names and not all(map(str.isdecimal, square.top)):
        return True
    if not (named_ends(square.top) or any(map(names_weight, square.top))):
        is_two_edges = square.n == 2 and not square.left and not reading.weighing.has_bound
        if square.n > _WIDEST_EDGE_LIST or _is_like_a_matrix(values, is_two_edges=is_two_edges):
            cause = "the table is square, so it may be a matrix or list edges"
            raise source.error(cause, None, {"format": "matrix"}, {"format": "edgelist"})
    return False


def _is_like_a_matrix(values: matrices.Values, *, is_two_edges: bool) -> bool:
    rows = values.tolist()
    if any(0 < abs(row[0]) < 1 for row in rows):
        return True
    diagonal = {str(row[i]) for i, row in enumerate(rows)}
    is_adjacency = len(rows) > 2 and (set(chain(*rows)) <= {0, 1} or diagonal == {"0.0"})
    is_symmetric = len(diagonal) == 1 and matrices.is_symmetric(values, or_triangle=False)
    return not is_two_edges and (is_adjacency or is_symmetric)


class _Square:
    """``n`` rows of up to ``n`` entries, with the names on their ``top`` and ``left``, if any."""

    def __init__(self, rows: Iterable[Row], source: Source) -> None:
        self._source = source
        self._rows: list[Line] = []
        width = size = 0
        for line, row in rows:
            size += len(row)
            limits.require_size(0, size, source=source.name, line=line)
            # Clustal numbers the rows in front of their names.
            is_numbered = row[0] == f"{len(self._rows) + 1}:" and len(row) > 2
            text = _JOINT.join(row[1:] if is_numbered else row).rstrip(_JOINT)
            self._rows.append((line, text))
            width = max(width, text.count(_JOINT) + 1)
        if not self._rows:
            raise source.error("the file is empty")
        self.title_line = self._drop_title(width)
        has_top, has_left = self._margins(len(self._rows), width)
        self.n, self._start = len(self._rows) - has_top, int(has_left)
        self.top = self._rows.pop(0)[1].split(_JOINT)[-self.n :] if has_top else []
        self.left = [text.partition(_JOINT)[0] for _, text in self._rows] if has_left else []
        self.lines = [line for line, _ in self._rows]
        for names in filter(None, (self.top, self.left)):
            if len(set(filled(names))) != self.n:
                raise source.error(f"a matrix of this shape needs {self.n:,} different names")
            # Otherwise a matrix that has lost or gained a row would pass, with entries as names.
            if any(abs(number) < 1 and number for number in Field.of("", names).numbers):
                raise source.error("it is not square, and fractions are not the names of a matrix")
            if any("\n" in name for name in names):
                raise source.error("a name runs over two lines; is a quote left open?")

    def _drop_title(self, width: int) -> int | None:
        """Drop a lone cell above a row of names, and give its line."""
        (line, first), second = self._rows[0], self._rows[1:2]
        names = second[0][1].split(_JOINT)[1:] if second else []
        is_title = _JOINT not in first and not is_cell(first) and width > 2
        if is_title and len(filled(names)) >= width - 2 and not all(map(is_cell, names)):
            del self._rows[0]
            return line
        return None

    def _margins(self, height: int, width: int) -> tuple[bool, bool]:
        """Whether names are on the top and on the left, as they must be to leave a square."""
        header = self._source.reading.header
        line, first = self._rows[0][0], self._rows[0][1].split(_JOINT)
        has_top = not first[0] or not all(map(is_cell, first[1:]))
        body = [text for _, text in self._rows[has_top:]]
        lengths = [text.count(_JOINT) for text in body]
        is_triangle = len(set(lengths)) > 2 and matrices.triangle_starts(lengths)
        # Without its diagonal a triangle is one cell narrower, so its names must tell.
        first_cells = (text.partition(_JOINT)[0] for text in body)
        if is_triangle and header in (None, has_top) and not any(map(is_cell, first_cells)):
            return has_top, True
        if abs(height - width) == 1 and header in (None, height > width):
            return height > width, height < width
        if height != width:
            shape = f"{counted(height, 'row')} of {counted(width, 'cell')}"
            raise self._source.error(f"{shape} hold no square matrix; is a title above it?")
        if header is not None:
            return header, header
        # R's write.table leaves the corner out, and others leave it empty.
        if not all(map(is_cell, first)) or (len(first) == width - 1 and height > 2):
            return True, True
        if not is_missing(first[0]):
            return False, False
        diagonal = (cell(text.split(_JOINT), i) for i, (_, text) in enumerate(self._rows))
        if all(map(is_missing, diagonal)):
            cause = "the first row may hold names or entries"
            raise self._source.error(cause, line, {"header": True}, {"header": False})
        return True, True

    def entries(self) -> Iterator[Row]:
        return ((line, text.split(_JOINT)[self._start :]) for line, text in self._rows)

    def values(self, source: Source) -> matrices.Values:
        """Rows that are no triangle's start on the left, and lack their last values."""
        lengths = [text.count(_JOINT) + 1 - self._start for _, text in self._rows]
        if max(lengths, default=0) > self.n:
            raise source.error(f"a row has more entries than the matrix has rows, {self.n:,}")
        starts = matrices.triangle_starts(lengths) or [0] * self.n
        values = matrices.values_of(self.entries(), starts, source)
        is_triangle = sorted(lengths) == list(range(1, self.n + 1))
        is_unnamed = not (self.top or self.left) and source.reading.header is None
        if is_triangle and is_unnamed and len(set(map(str, values.diagonal()))) > 1:
            raise source.error("a triangle without names needs one value all along its diagonal")
        return values
