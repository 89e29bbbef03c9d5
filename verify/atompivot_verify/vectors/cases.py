"""The inputs of the vectors: an id, the kind of bug that it catches, a graph and the arguments."""

from collections.abc import Collection, Sequence
from fractions import Fraction

from atompivot import PRESETS, Graph
from atompivot_verify.instances import gadgets
from atompivot_verify.instances.builders import (
    clique,
    clique_minus_matching,
    flipped,
    with_vertices,
)

_PATH = Graph(3, [(0, 1), (1, 2)])
_TEN = range(10)


def _ten_with(*outsiders: Sequence[int]) -> Graph:
    """The clique on 0 … 9, and vertices 10, 11, … with these neighbours."""
    return with_vertices(clique(10), outsiders)


def _pendants(size: int, *counts: int) -> Graph:
    """A clique whose vertex v has ``counts[v]`` neighbours of degree one."""
    return with_vertices(clique(size), [[v] for v, it in enumerate(counts) for _ in range(it)])


def _outsider(links: int, pendants: int) -> Graph:
    return _ten_with(range(links), *[[10]] * pendants)


_MISSING_THREE = flipped(clique(10), [(0, 1), (0, 2), (0, 3)])
_MIXED = flipped(_pendants(10, 2), [(0, 1)])

COST: list[tuple[str, str, Graph, list[Collection[int]]]] = [
    ("no-vertices", "no handling of the empty graph", Graph(0), []),
    ("isolated", "a vertex counted as a pair with itself", Graph(2), [[0], [1]]),
    ("flawless", "kept edges counted", clique(4), [range(4)]),
    ("cut-edges", "an edge counted at both ends", clique(4), [[0], [1], [2], [3]]),
    ("missing-edges", "non-edges left out or counted twice", Graph(4), [range(4)]),
    ("path-whole", "open neighbourhoods", _PATH, [range(3)]),
    ("both-kinds", "clusters assumed connected", _PATH, [[0, 2], [1]]),
    ("interleaved", "clusters assumed to be ranges", _MIXED, [range(0, 12, 2), range(1, 12, 2)]),
]

GOODNESS: list[tuple[str, str, Graph, Collection[int], str]] = [
    ("singleton", "open neighbourhoods", Graph(1), [0], "0/1"),
    ("flawless", "< for ≤", clique(5), range(5), "0/1"),
    ("on-threshold", "< for ≤", _pendants(10, 3), _TEN, "3/10"),
    ("past-threshold", "a bound one too high", _pendants(10, 4), _TEN, "3/10"),
    ("rounded-up", "ε|C| rounded up", _pendants(10, 3), _TEN, "29/100"),
    ("missing-edges", "missing edges left out", _MISSING_THREE, _TEN, "1/5"),
    ("both-kinds", "the larger kind of flaw for their sum", _MIXED, _TEN, "1/5"),
    ("float", "ε|C| in floating point", _pendants(22, 15), range(22), "15/22"),
    ("average-on-threshold", "< for ≤", _pendants(10, 3, 1), _TEN, "1/25"),
    ("average-past-threshold", "a bound one too high", _pendants(10, 3, 2), _TEN, "1/25"),
    ("average-twice", "a missing edge counted once", clique_minus_matching(10), _TEN, "9/100"),
    ("average-float", "ε|C|² in floating point", _pendants(10, 15, 14), _TEN, "29/100"),
]

CLEAN: list[tuple[str, str, Graph, Collection[int], str, str]] = [
    ("singleton", "open neighbourhoods", Graph(1), [0], "1/10", "1/10"),
    ("alpha-on-threshold", "< for ≤", _pendants(10, 3), _TEN, "3/10", "1/5"),
    ("alpha-past-threshold", "a bound one too high", _pendants(10, 4), _TEN, "3/10", "1/5"),
    ("alpha-rounded-up", "α|C| rounded up", _pendants(10, 3), _TEN, "29/100", "1/5"),
    ("alpha-float", "α|C| in floating point", _pendants(22, 15), range(22), "15/22", "1/5"),
    ("missing-edges", "missing edges left out", _MISSING_THREE, _TEN, "1/5", "1/5"),
    ("both-kinds", "the larger kind of flaw for their sum", _MIXED, _TEN, "1/5", "1/5"),
    ("beta-on-threshold", "> for ≥", _pendants(10, 2, 2), _TEN, "1/10", "1/5"),
    ("beta-past-threshold", "a bound one too low", _pendants(10, 2, 2, 2), _TEN, "1/10", "1/5"),
    ("beta-rounded", "(1 − β)|C| rounded down", _pendants(10, 2, 2, 2), _TEN, "1/10", "29/100"),
    ("beta-float", "(1 − β)|C| in floating point", _pendants(10, *[2] * 7), _TEN, "1/10", "7/10"),
    ("one-pass", "members compared with K, not C", _pendants(10, 2, 1), _TEN, "1/10", "1/5"),
]

EXPANSION: list[tuple[str, str, Graph, Collection[int], str]] = [
    ("no-neighbours", "an isolated vertex absorbed", _ten_with([]), _TEN, "1/10"),
    ("on-threshold", "≥ for >, or α_v without v", _outsider(7, 1), _TEN, "1/10"),
    ("past-threshold", "a bound one too high", _outsider(7, 0), _TEN, "1/10"),
    ("rounded-up", "2ε′|K| rounded up", _outsider(7, 0), _TEN, "7/50"),
    ("float", "the rule in floating point", _outsider(9, 5), _TEN, "1/10"),
    ("full-but-busy", "α_v left out", _outsider(10, 7), _TEN, "1/10"),
    ("chain", "a single pass", _ten_with([*range(7), 11], range(2, 10)), _TEN, "1/10"),
    ("rivals", "a stale |K|", _ten_with(range(7), range(3, 10)), _TEN, "1/10"),
]

INCLUSION: list[tuple[str, str, Graph, Collection[int]]] = [
    ("no-link", "a vertex without a link given a chance", _ten_with([]), _TEN),
    ("one-link", "α_v without v", _outsider(1, 0), _TEN),
    ("half", "p_v = β_v", _outsider(5, 4), _TEN),
    ("all-links", "p_v = 1 for a vertex adjacent to all of K", _outsider(10, 9), _TEN),
    ("adjacent-outsiders", "an outsider counted in K", _ten_with(range(4), [8, 9, 10]), _TEN),
]


# At the preset wide, α, β and the margin times this are whole numbers, so the cases are ties.
_SIZE = 40


def clean_at(preset: str) -> list[tuple[str, str, Graph, Collection[int], str, str]]:
    alpha, beta = PRESETS[preset].alpha, PRESETS[preset].beta
    flaws, discards = int(alpha * _SIZE), int(beta * _SIZE)
    shapes = {
        "alpha-on-threshold": ("too small an α", [flaws]),
        "alpha-past-threshold": ("too large an α", [flaws + 1]),
        "beta-on-threshold": ("too small a β", [flaws + 1] * discards),
        "beta-past-threshold": ("too large a β", [flaws + 1] * (discards + 1)),
    }
    arguments = range(_SIZE), _as_text(alpha), _as_text(beta)
    return [
        (f"{preset}-{name}", catches, _pendants(_SIZE, *counts), *arguments)
        for name, (catches, counts) in shapes.items()
    ]


def expansion_at(preset: str) -> list[tuple[str, str, Graph, Collection[int], str]]:
    parameters = PRESETS[preset]
    sides = {"on-threshold": ("too small a margin", 0), "past-threshold": ("too large a margin", 1)}
    return [
        (
            f"{preset}-{name}",
            catches,
            gadgets.at_expansion_threshold(_SIZE, surplus, parameters),
            range(_SIZE),
            _as_text(parameters.margin / 2),
        )
        for name, (catches, surplus) in sides.items()
    ]


def _as_text(value: Fraction) -> str:
    return f"{value.numerator}/{value.denominator}"
