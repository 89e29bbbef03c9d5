"""Atom-pivot with a formula changed."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from atompivot import AtomFinder, Graph, InputError, Parameters
from atompivot.base.randomness import Chooser
from atompivot.practical.default_finder import SCREEN_ABOVE_DEGREE
from atompivot_verify.claims.quantities.context import current
from atompivot_verify.probability.symmetric_cost import Rules
from atompivot_verify.spec.definitions import Neighbourhoods, neighbourhoods_of, shares, without

Exact = int | Fraction


@dataclass(frozen=True, kw_only=True)
class Variant:
    """Atom-pivot with other formulas, as an ``algorithm`` for ``expected_cost`` and its like.

    ``expansion(α_v, β_v)`` says whether an atom absorbs its neighbour v, and after that v joins
    with the chance ``inclusion(α_v, β_v)``. A vertex is the pivot in proportion to the positive
    ``pivot(degree)``. What is left out is the paper's. Without ``atoms`` it is a variant of pivot.

    >>> from atompivot_verify.claims import expected_cost
    >>> star = Graph(4, [(0, 1), (0, 2), (0, 3)])
    >>> expected_cost(star, algorithm=Variant(pivot=lambda degree: 1 + degree))
    Fraction(12, 5)
    """

    expansion: Callable[[Fraction, Fraction], bool] | None = None
    inclusion: Callable[[Fraction, Fraction], Exact] | None = None
    pivot: Callable[[int], Exact] | None = None
    atoms: bool = True

    def rules(self, parameters: Parameters) -> Rules:
        expansion = self.expansion or (
            lambda alpha, beta: beta > 1 - beta + alpha + parameters.margin
        )
        inclusion = self.inclusion or (lambda alpha, beta: beta / (1 + alpha))

        def chance(alpha: Fraction, beta: Fraction) -> Fraction:
            value = inclusion(alpha, beta)
            if isinstance(value, Exact) and 0 <= value <= 1:
                return Fraction(value)
            raise InputError(f"inclusion({alpha}, {beta}) = {value!r} is no fraction from 0 to 1")

        def weight(degree: int) -> Fraction:
            value = self.pivot(degree) if self.pivot else 1
            if isinstance(value, Exact) and value > 0:
                return Fraction(value)
            raise InputError(f"pivot({degree}) = {value!r} is no positive integer or fraction")

        # Up to a degree of 1/δ, the default finder wakes a vertex that loses even one neighbour.
        watched = min(SCREEN_ABOVE_DEGREE, int(1 / parameters.delta))
        return Rules(
            parameters=parameters if self.atoms else None,
            watched=watched,
            absorbs=expansion,
            inclusion=chance,
            pivot_weight=cache(weight),
        )

    def __call__(
        self, graph: Graph, chooser: Chooser, parameters: Parameters | None = None
    ) -> Iterator[frozenset[int]]:
        """The clusters of one run, with the default finder."""
        parameters = parameters or current().case.parameters
        rules, around = self.rules(parameters), neighbourhoods_of(graph)
        finder = AtomFinder(graph, seed=0, preset=parameters)
        while around:
            if self.atoms and (atom := finder.find()):
                cluster = _atom_step(around, atom.core, rules, chooser)
            else:
                weights = {v: rules.pivot_weight(len(near) - 1) for v, near in around.items()}
                cluster = around[_weighted_pick(weights, chooser)]
            finder.delete_vertices(cluster)
            around = without(around, cluster)
            yield cluster


def _atom_step(
    around: Neighbourhoods, atom: frozenset[int], rules: Rules, chooser: Chooser
) -> frozenset[int]:
    while True:
        border = sorted(frozenset[int]().union(*(around[u] for u in atom)) - atom)
        of_each = {v: shares(around, atom, v) for v in border}
        if not (qualifying := [v for v in border if rules.absorbs(*of_each[v])]):
            return atom.union(v for v in border if chooser.coin(rules.inclusion(*of_each[v])))
        atom |= {qualifying[0]}


def _weighted_pick(weights: Mapping[int, Fraction], chooser: Chooser) -> int:
    """A coin for each weight in turn, and then one of the vertices that have it."""
    left = sum(weights.values())
    for weight in sorted(set(weights.values())):
        vertices = [v for v in weights if weights[v] == weight]
        if chooser.coin(weight * len(vertices) / left):
            break
        left -= weight * len(vertices)
    return vertices[chooser.pick(len(vertices))]
