"""A larger graph as its adjacency matrix, with each cluster a square on the diagonal."""

import math
from collections import Counter
from dataclasses import dataclass
from itertools import count, product

from atompivot_verify.report.marking import Mark, Marking

_MOST_CELLS_A_SIDE = 200
_FEW_CELLS = 100
_MOST_GRID_LINES = 64

Cell = tuple[int, int]


@dataclass(frozen=True)
class Matrix:
    """An adjacency matrix as SVG path data, in which a cell spans ``step`` vertices each way.

    The ``scarce`` marks are so few that they would be missed unless enlarged.
    """

    side: int
    step: int
    grid: str
    outlines: str
    cells: dict[Mark, str]
    scarce: frozenset[Mark]


def matrix(marking: Marking) -> Matrix:
    step = math.ceil(marking.graph.n / _MOST_CELLS_A_SIDE)
    side = math.ceil(marking.graph.n / step)
    cells = _cells(marking, step)
    few = (it for it in (Mark.MISSING, Mark.CUT) if len(cells[it]) <= _FEW_CELLS < side)
    paths = {mark: _path(found) for mark, found in cells.items()}
    lines = range(1, side) if side <= _MOST_GRID_LINES else ()
    grid = "".join(f"M0 {i}h{side}M{i} 0v{side}" for i in lines)
    return Matrix(side, step, grid, _outlines(marking, step), paths, frozenset(few))


def _cells(marking: Marking, step: int) -> dict[Mark, set[Cell]]:
    """For each mark, the cells that hold a pair with it."""
    line = {v: position // step for position, v in enumerate(marking.order)}
    cells = {mark: set[Cell]() for mark in Mark}
    lacking = Counter[Cell]()
    for cluster in marking.clusters if marking.judged else ():
        members = Counter(line[v] for v in cluster)
        for i, j in product(members, repeat=2):
            lacking[i, j] += members[i] * (members[j] - (i == j))
    for u, v, mark in marking.edges():
        for cell in (line[u], line[v]), (line[v], line[u]):
            cells[mark].add(cell)
            lacking[cell] -= marking.together(u, v)
    cells[Mark.MISSING] = set(+lacking)
    # A vertex is in its own neighbourhood, so a clique is a full square.
    cells[Mark.EDGE].update((i, i) for i in line.values())
    return cells


def _path(cells: set[Cell]) -> str:
    """A rectangle for each run of cells in a row."""
    rectangles = []
    for row, column in sorted(cells):
        starts_a_run = (row, column - 1) not in cells
        if starts_a_run:
            width = next(offset for offset in count(1) if (row, column + offset) not in cells)
            rectangles.append(f"M{column} {row}h{width}v1h-{width}z")
    return "".join(rectangles)


def _outlines(marking: Marking, step: int) -> str:
    squares, start = [], 0
    for size in map(len, marking.clusters):
        if size >= step:
            corner, width = f"{start / step:.5g}", f"{size / step:.5g}"
            squares.append(f"M{corner} {corner}h{width}v{width}h-{width}z")
        start += size
    return "".join(squares)
