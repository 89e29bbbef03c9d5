"""A small graph on a circle, where each cluster is a band along an arc and so no two meet."""

import math
from dataclasses import dataclass
from itertools import combinations

from atompivot_verify.report.marking import Mark, Marking

MOST_VERTICES = 16
_MARGIN = 24
_ARC_FOR_A_VERTEX = 50
_LEAST_RADIUS = 58

Place = tuple[int, int]


@dataclass(frozen=True)
class Ring:
    """A graph on a circle. ``box`` is an SVG viewBox; ``outlines`` and ``lines`` are path data."""

    box: tuple[int, int, int, int]
    vertices: dict[int, Place]
    outlines: list[str]
    lines: dict[Mark, str]


def ring(marking: Marking, first_vertex: int) -> Ring:
    place = dict(zip(marking.order, _places(marking.graph.n), strict=True))
    marks = {(u, v): mark for u, v, mark in marking.edges()}
    for cluster in marking.clusters if marking.judged else ():
        for pair in combinations(cluster, 2):
            marks.setdefault(pair, Mark.MISSING)

    def path(*vertices: int) -> str:
        return "M" + "L".join(f"{place[v][0]} {place[v][1]}" for v in vertices)

    def band(cluster: list[int]) -> str:
        # Repeating the last vertex gives a single one its disc.
        return path(*cluster, cluster[0 if len(cluster) == marking.graph.n else -1])

    def lines(mark: Mark) -> str:
        return "".join(path(*pair) for pair in marks if marks[pair] is mark)

    xs, ys = zip(*place.values(), strict=True)
    left, top = min(xs) - _MARGIN, min(ys) - _MARGIN
    return Ring(
        box=(left, top, max(xs) + _MARGIN - left, max(ys) + _MARGIN - top),
        vertices={v + first_vertex: at for v, at in place.items()},
        outlines=list(map(band, marking.clusters)),
        lines={mark: lines(mark) for mark in Mark},
    )


def _places(n: int) -> list[Place]:
    """Clockwise, with the first two side by side at the top."""
    radius = max(_LEAST_RADIUS, n * _ARC_FOR_A_VERTEX / math.tau)
    angles = (math.tau * (i - 0.5) / n for i in range(n))
    return [(round(radius * math.sin(it)), round(-radius * math.cos(it))) for it in angles]
