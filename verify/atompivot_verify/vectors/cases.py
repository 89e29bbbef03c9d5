"""The inputs of the vectors, each with the kind of bug that it catches."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from fractions import Fraction

from atompivot import PRESETS, Graph
from atompivot_verify.instances import gadgets
from atompivot_verify.instances.builders import (
    clique,
    clique_minus_matching,
    flipped,
    with_vertices,
)


@dataclass(frozen=True)
class VectorCase:
    """What every vector has. Each subclass adds one definition's arguments; fractions are text."""

    id: str
    catches: str
    graph: Graph


@dataclass(frozen=True)
class CostCase(VectorCase):
    clusters: Sequence[Collection[int]]


@dataclass(frozen=True)
class GoodnessCase(VectorCase):
    cluster: Collection[int]
    epsilon: str


@dataclass(frozen=True)
class CleanCase(VectorCase):
    cluster: Collection[int]
    alpha: str
    beta: str


@dataclass(frozen=True)
class ExpansionCase(VectorCase):
    core: Collection[int]
    epsilon_prime: str


@dataclass(frozen=True)
class InclusionCase(VectorCase):
    atom: Collection[int]


_PATH = Graph(3, [(0, 1), (1, 2)])
_TEN = range(10)


def _ten_with(*outsiders: Sequence[int]) -> Graph:
    """The clique on 0 … 9, and vertices 10, 11, … with these neighbours."""
    return with_vertices(clique(10), outsiders)


def _pendants(size: int, *counts: int) -> Graph:
    """A clique whose vertex v has ``counts[v]`` neighbours of degree one."""
    pendants = [[v] for v, count in enumerate(counts) for _ in range(count)]
    return with_vertices(clique(size), pendants)


def _outsider(links: int, pendants: int) -> Graph:
    """The clique on 0 … 9, and vertex 10 with ``links`` edges to it and so many ``pendants``."""
    return _ten_with(range(links), *[[10]] * pendants)


_MISSING_THREE = flipped(clique(10), [(0, 1), (0, 2), (0, 3)])
_MIXED = flipped(_pendants(10, 2), [(0, 1)])

COST = [
    CostCase("no-vertices", "no handling of the empty graph", Graph(0), []),
    CostCase("isolated", "a vertex counted as a pair with itself", Graph(2), [[0], [1]]),
    CostCase("flawless", "kept edges counted", clique(4), [range(4)]),
    CostCase("cut-edges", "an edge counted at both ends", clique(4), [[0], [1], [2], [3]]),
    CostCase("missing-edges", "non-edges left out or counted twice", Graph(4), [range(4)]),
    CostCase("path-whole", "open neighbourhoods", _PATH, [range(3)]),
    CostCase("both-kinds", "clusters assumed connected", _PATH, [[0, 2], [1]]),
    CostCase(
        "interleaved", "clusters assumed to be ranges", _MIXED, [range(0, 12, 2), range(1, 12, 2)]
    ),
]

GOODNESS = [
    GoodnessCase("singleton", "open neighbourhoods", Graph(1), [0], "0/1"),
    GoodnessCase("flawless", "< for ≤", clique(5), range(5), "0/1"),
    GoodnessCase("on-threshold", "< for ≤", _pendants(10, 3), _TEN, "3/10"),
    GoodnessCase("past-threshold", "a bound one too high", _pendants(10, 4), _TEN, "3/10"),
    GoodnessCase("rounded-up", "ε|C| rounded up", _pendants(10, 3), _TEN, "29/100"),
    GoodnessCase("missing-edges", "missing edges left out", _MISSING_THREE, _TEN, "1/5"),
    GoodnessCase("both-kinds", "the larger kind of flaw for their sum", _MIXED, _TEN, "1/5"),
    GoodnessCase("float", "ε|C| in floating point", _pendants(22, 15), range(22), "15/22"),
    GoodnessCase("average-on-threshold", "< for ≤", _pendants(10, 3, 1), _TEN, "1/25"),
    GoodnessCase(
        "average-past-threshold", "a bound one too high", _pendants(10, 3, 2), _TEN, "1/25"
    ),
    GoodnessCase(
        "average-twice", "a missing edge counted once", clique_minus_matching(10), _TEN, "9/100"
    ),
    GoodnessCase("average-float", "ε|C|² in floating point", _pendants(10, 15, 14), _TEN, "29/100"),
]

CLEAN = [
    CleanCase("singleton", "open neighbourhoods", Graph(1), [0], "1/10", "1/10"),
    CleanCase("alpha-on-threshold", "< for ≤", _pendants(10, 3), _TEN, "3/10", "1/5"),
    CleanCase(
        "alpha-past-threshold", "a bound one too high", _pendants(10, 4), _TEN, "3/10", "1/5"
    ),
    CleanCase("alpha-rounded-up", "α|C| rounded up", _pendants(10, 3), _TEN, "29/100", "1/5"),
    CleanCase(
        "alpha-float", "α|C| in floating point", _pendants(22, 15), range(22), "15/22", "1/5"
    ),
    CleanCase("missing-edges", "missing edges left out", _MISSING_THREE, _TEN, "1/5", "1/5"),
    CleanCase("both-kinds", "the larger kind of flaw for their sum", _MIXED, _TEN, "1/5", "1/5"),
    CleanCase("beta-on-threshold", "> for ≥", _pendants(10, 2, 2), _TEN, "1/10", "1/5"),
    CleanCase(
        "beta-past-threshold", "a bound one too low", _pendants(10, 2, 2, 2), _TEN, "1/10", "1/5"
    ),
    CleanCase(
        "beta-rounded", "(1 − β)|C| rounded down", _pendants(10, 2, 2, 2), _TEN, "1/10", "29/100"
    ),
    CleanCase(
        "beta-float", "(1 − β)|C| in floating point", _pendants(10, *[2] * 7), _TEN, "1/10", "7/10"
    ),
    CleanCase(
        "one-pass", "members compared with K, not C", _pendants(10, 2, 1), _TEN, "1/10", "1/5"
    ),
]

EXPANSION = [
    ExpansionCase("no-neighbours", "an isolated vertex absorbed", _ten_with([]), _TEN, "1/10"),
    ExpansionCase("on-threshold", "≥ for >, or α_v without v", _outsider(7, 1), _TEN, "1/10"),
    ExpansionCase("past-threshold", "a bound one too high", _outsider(7, 0), _TEN, "1/10"),
    ExpansionCase("rounded-up", "2ε′|K| rounded up", _outsider(7, 0), _TEN, "7/50"),
    ExpansionCase("float", "the rule in floating point", _outsider(9, 5), _TEN, "1/10"),
    ExpansionCase("full-but-busy", "α_v left out", _outsider(10, 7), _TEN, "1/10"),
    ExpansionCase("chain", "a single pass", _ten_with([*range(7), 11], range(2, 10)), _TEN, "1/10"),
    ExpansionCase("rivals", "a stale |K|", _ten_with(range(7), range(3, 10)), _TEN, "1/10"),
]

INCLUSION = [
    InclusionCase("no-link", "a vertex without a link given a chance", _ten_with([]), _TEN),
    InclusionCase("one-link", "α_v without v", _outsider(1, 0), _TEN),
    InclusionCase("half", "p_v = β_v", _outsider(5, 4), _TEN),
    InclusionCase("all-links", "p_v = 1 for a vertex adjacent to all of K", _outsider(10, 9), _TEN),
    InclusionCase(
        "adjacent-outsiders", "an outsider counted in K", _ten_with(range(4), [8, 9, 10]), _TEN
    ),
]


# At the preset wide, α, β and the margin times this are whole numbers, so the cases are ties.
_SIZE = 40


def clean_at(preset: str) -> list[CleanCase]:
    """The cases on each side of this preset's α and β."""
    alpha, beta = PRESETS[preset].alpha, PRESETS[preset].beta
    flaws, discards = int(alpha * _SIZE), int(beta * _SIZE)

    def case(name: str, catches: str, pendants: list[int]) -> CleanCase:
        graph = _pendants(_SIZE, *pendants)
        return CleanCase(
            f"{preset}-{name}", catches, graph, range(_SIZE), as_text(alpha), as_text(beta)
        )

    return [
        case("alpha-on-threshold", "too small an α", [flaws]),
        case("alpha-past-threshold", "too large an α", [flaws + 1]),
        case("beta-on-threshold", "too small a β", [flaws + 1] * discards),
        case("beta-past-threshold", "too large a β", [flaws + 1] * (discards + 1)),
    ]


def expansion_at(preset: str) -> list[ExpansionCase]:
    """The cases on each side of this preset's margin."""
    parameters = PRESETS[preset]

    def case(name: str, catches: str, surplus: int) -> ExpansionCase:
        graph = gadgets.at_expansion_threshold(_SIZE, surplus, parameters)
        epsilon_prime = as_text(parameters.margin / 2)
        return ExpansionCase(f"{preset}-{name}", catches, graph, range(_SIZE), epsilon_prime)

    return [
        case("on-threshold", "too small a margin", surplus=0),
        case("past-threshold", "too large a margin", surplus=1),
    ]


def as_text(value: Fraction) -> str:
    return f"{value.numerator}/{value.denominator}"
