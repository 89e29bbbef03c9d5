"""Sums over the ordered triples of a clustered graph, and inequalities between such sums.

Triples range over all of V³. A repeated vertex is adjacent to itself and in its own cluster, so
every triple has one of 40 types: 8 patterns of signs times 5 ways to lie in clusters. Permuting
u, v and w does not change a sum. So an inequality between two sums is true of every graph and
clustering once it is true of each type added up over its six orders.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import permutations, product
from operator import mul

import numpy as np

from atompivot import Graph
from atompivot_verify.probability.comparison import Comparison, Interval, Relation
from atompivot_verify.proofs.arithmetic import Arithmetic
from atompivot_verify.spec.definitions import Partition

U, V, W = 0, 1, 2


@dataclass(frozen=True)
class Triple:
    """The type of (u, v, w): which of its pairs are ``edges``, and which ``joined`` in a cluster.

    Both list the pairs in the table's order: uv, vw, wu.
    """

    edges: tuple[bool, ...]
    joined: tuple[bool, ...]

    def adjacent(self, a: int, b: int) -> bool:
        return self.edges[_side(a, b)]

    def together(self, a: int, b: int) -> bool:
        return self.joined[_side(a, b)]

    def reordered(self, a: int, b: int, c: int) -> "Triple":
        sides = [_side(a, b), _side(b, c), _side(c, a)]
        return Triple(
            edges=tuple(self.edges[side] for side in sides),
            joined=tuple(self.joined[side] for side in sides),
        )

    @property
    def signs(self) -> str:
        return "".join("+" if edge else "-" for edge in self.edges)

    def __str__(self) -> str:
        pairs = [name for name, same in zip(("uv", "vw", "wu"), self.joined, strict=True) if same]
        return f"{self.signs} with {', '.join(pairs) or 'no pair'} together"


def _side(a: int, b: int) -> int:
    """The place of the pair ab among uv, vw and wu."""
    return a if (a + 1) % 3 == b else b


_FLAGS = list(product((False, True), repeat=3))
# Two pairs in one cluster force the third.
TYPES = tuple(Triple(edges, joined) for joined in _FLAGS if sum(joined) != 2 for edges in _FLAGS)

Census = Sequence[int]
"""How many ordered triples there are of each of the ``TYPES``."""


def census(graph: Graph, clusters: Partition) -> Census:
    # A pair counts 8 if it is joined and 1 if it is an edge. So 4·uv + 2·vw + wu is a code of six
    # bits for the triple's type: three for ``joined``, then three for ``edges``.
    pair = np.zeros((graph.n, graph.n), dtype=np.intp)
    for cluster in clusters:
        for u in cluster:
            pair[u, list(cluster)] = 8
            pair[u, [u, *graph.adjacent(u)]] += 1
    counts = np.zeros(64, dtype=np.int64)
    for from_u in pair:
        counts += np.bincount((4 * from_u[:, None] + 2 * pair + from_u).ravel(), minlength=64)
    return [int(counts[code]) for code in _CODES]


_CODES = [8 * _FLAGS.index(triple.joined) + _FLAGS.index(triple.edges) for triple in TYPES]


@dataclass(frozen=True)
class TripleSum:
    """Σ over (u, v, w) of a weight that depends only on the triple's type."""

    weights: tuple[Fraction, ...]

    @staticmethod
    def of(weight: Callable[[Triple], int]) -> "TripleSum":
        return TripleSum(tuple(Fraction(weight(triple)) for triple in TYPES))

    def __add__(self, other: "TripleSum") -> "TripleSum":
        return TripleSum(tuple(a + b for a, b in zip(self.weights, other.weights, strict=True)))

    def __rmul__(self, factor: int | Fraction) -> "TripleSum":
        return TripleSum(tuple(factor * weight for weight in self.weights))

    def __truediv__(self, divisor: int) -> "TripleSum":
        return Fraction(1, divisor) * self

    def __le__(self, other: "TripleSum") -> "SumRelation":
        return SumRelation(self, "≤", other)

    def equals(self, other: "TripleSum") -> "SumRelation":
        return SumRelation(self, "=", other)

    def on(self, counts: Census) -> Fraction:
        """The sum's value on one clustered graph."""
        numerators, denominator = self._in_integers
        return Fraction(sum(map(mul, numerators, counts)), denominator)

    def over_orders(self, triple: Triple) -> Fraction:
        """The weights of the triple's six orders, added up."""
        orders = (triple.reordered(*order) for order in permutations((U, V, W)))
        return sum((self.weights[TYPES.index(order)] for order in orders), Fraction(0))

    @cached_property
    def _in_integers(self) -> tuple[list[int], int]:
        denominator = math.lcm(*(weight.denominator for weight in self.weights))
        return [int(weight * denominator) for weight in self.weights], denominator


@dataclass(frozen=True)
class SumRelation:
    """A statement about two sums, written as ``left <= right`` or ``left.equals(right)``."""

    left: TripleSum
    relation: Relation
    right: TripleSum

    def on(self, counts: Census) -> Comparison:
        """Both sides on one clustered graph."""
        left, right = self.left.on(counts), self.right.on(counts)
        return Comparison(Interval.of(left), self.relation, Interval.of(right))

    def for_each_type(self) -> list[Comparison]:
        return [
            Comparison(
                Interval.of(self.left.over_orders(triple)),
                self.relation,
                Interval.of(self.right.over_orders(triple)),
                what=f"type {triple}",
            )
            for triple in TYPES
        ]

    def __bool__(self) -> bool:
        # Python would silently drop the first half of ``a <= b <= c``.
        raise TypeError("a relation has no truth value; write each inequality on its own")


def by_types(name: str, formula: SumRelation) -> Arithmetic:
    """The proof of ``formula`` for every graph and every clustering."""
    stronger = replace(formula, left=Fraction(1001, 1000) * formula.left)
    return Arithmetic(name, facts=formula.for_each_type, stronger=stronger.for_each_type)
