"""A matrix below its number of rows: PHYLIP's distances, and TransClust's costs."""

from collections.abc import Iterable
from itertools import islice, takewhile

from atompivot.base.graph import Graph
from atompivot.formats import limits, matrices
from atompivot.formats.source import Source
from atompivot.formats.text import Line, counted
from atompivot.formats.weights import is_cell


def parse_phylip(lines: Iterable[Line], source: Source) -> Graph:
    """Each row starts with its name, and may go on over more lines; or all names come first."""
    filled = ((number, text) for number, text in lines if text.strip())
    count_line, count = next(filled, (1, ""))
    n = source.integer(count.strip(), count_line)
    limits.require_size(n, n * n, source=source.name, line=count_line)
    rows = list(islice(filled, n * n + n + 1))
    names, entries = list[str](), list[tuple[int, list[str]]]()
    if len(rows) == 2 * n - 1 and n > 1 and all(len(_cells(text)) == 1 for _, text in rows[:2]):
        # All the names, and then an upper triangle, whose last row is empty.
        names = [text.strip() for _, text in rows[:n]]
        entries = [*((number, text.split()) for number, text in rows[n:]), (rows[-1][0], [])]
    else:
        for number, text in rows:
            first, *rest = cells = _cells(text)
            if len(rows) > n and entries and all(map(is_cell, cells)):
                entries[-1][1].extend(cells)
            else:
                rest_of_name = list(takewhile(_is_word, rest))
                names.append(" ".join([first, *rest_of_name]))
                entries.append((number, rest[len(rest_of_name) :]))
    if len(names) != n:
        cause = f"the header promises {counted(n, 'row')}, not {len(names):,}"
        raise source.error(cause, count_line)
    if (starts := matrices.triangle_starts([len(row) for _, row in entries])) is None:
        raise source.error("the rows have the lengths of no square and no triangle", count_line)
    values = matrices.values_of(entries, starts, source)
    return matrices.matrix_graph(values, names, source, [line for line, _ in entries])


def _cells(text: str) -> list[str]:
    """A name may hold blanks if tabs part the cells."""
    name, _, rest = text.strip().partition("\t")
    return [name.strip(), *rest.split()] if rest else text.split()


def _is_word(text: str) -> bool:
    return not is_cell(text)
