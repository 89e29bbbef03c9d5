"""Tables of cells, between blanks, commas, tabs or the like: edge lists and square matrices.

``delimiter`` and ``rows`` split the text, with ``attributes`` for what NetworkX writes after an
edge. A square of numbers goes to ``matrix``. For anything else ``header`` finds where the edges
start, ``columns`` gives each column of the ``sample`` its role, ``edge_list`` builds the graph,
and ``doubts`` asks about the rows that could be read in two ways.
"""

from collections.abc import Iterable
from itertools import chain

from atompivot.base.graph import Graph
from atompivot.formats.source import Source
from atompivot.formats.tables import matrix
from atompivot.formats.tables.edge_list import read_edges
from atompivot.formats.tables.rows import Rows
from atompivot.formats.text import Line


def parse_table(lines: Iterable[Line], source: Source) -> Graph:
    table = Rows(iter(lines), source)
    if not table.sample and source.reading.format is None:
        raise source.error("there are only comments", None, {"comments": ""})
    if matrix.is_matrix(table, source):
        return matrix.read_matrix(chain(table.sample, table.rest), source)
    return read_edges(table, source)
