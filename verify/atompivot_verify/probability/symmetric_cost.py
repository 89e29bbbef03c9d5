"""The exact expected cost of pivot, atom-pivot and their variants, by symmetry.

Twins are interchangeable, so one of each class stands for all, and coins among twins are counted
and not listed. Each remaining component is solved once, however often its shape comes up.

A finder has choices, which its history decides: a centre, an order of expansion, and whether to
see an atom at a vertex that has lost no neighbour. So the value is a range over all such choices.
Where the range is a point, that is the expected cost of the reference.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from atompivot import Graph, Parameters
from atompivot_verify.probability.bit_sets import as_bits, members_of
from atompivot_verify.probability.branching import TooManyBranchesError
from atompivot_verify.spec.definitions import components

Matrix = NDArray[np.bool_]
_MOST_STEPS_DEEP, _MOST_VERTICES = 110, 2000


class _Range(NamedTuple):
    """The least and the most expected cost, over the finder's choices."""

    low: Fraction
    high: Fraction


_NOTHING = _Range(Fraction(0), Fraction(0))


@dataclass(frozen=True, kw_only=True)
class Rules:
    """The formulas of a run.

    Up to the degree ``watched``, the finder tries Clean at each vertex at the start, and again
    whenever that vertex has lost a neighbour.
    """

    parameters: Parameters | None  # None if there is no atom step
    watched: int
    absorbs: Callable[[Fraction, Fraction], bool]  # of α_v and β_v
    inclusion: Callable[[Fraction, Fraction], Fraction]  # of α_v and β_v
    pivot_weight: Callable[[int], Fraction]  # of a vertex's degree


class _Shape:
    """A connected graph. ``near[v]`` is N(v), with v, as the bits of an integer."""

    def __init__(self, matrix: Matrix, parameters: Parameters | None) -> None:
        self.matrix, self._parameters = matrix, parameters
        packed = np.packbits(matrix, axis=1, bitorder="little")
        self.near = [int.from_bytes(row.tobytes(), "little") for row in packed]
        self.everyone = (1 << len(matrix)) - 1
        self.values: dict[bool, _Range] = {}  # by whether the finder must see an atom in it

    @cached_property
    def cores(self) -> dict[int, int]:
        """For each v at which Clean succeeds, its core, or else that of one of its twins."""
        if (parameters := self._parameters) is None:
            return {}
        degrees = self.matrix.sum(axis=1)
        # By degree: the flaws that Clean tolerates in a member, and the members that it must keep.
        limits = cache(lambda d: (int(parameters.alpha * d), d - int(parameters.beta * d)))
        tolerance, least = np.array(list(map(limits, degrees.tolist()))).T
        # Two neighbourhoods differ by at least the difference of their sizes.
        alike = self.matrix & (abs(degrees - degrees[:, None]) <= tolerance[:, None])
        cores: dict[int, int] = {}
        for twins in self.twins(np.flatnonzero(alike.sum(axis=1) >= least).tolist(), self.everyone):
            v = twins[0]
            own, most = self.near[v], int(tolerance[v])
            members = np.flatnonzero(alike[v]).tolist()
            kept = [u for u in members if (self.near[u] ^ own).bit_count() <= most]
            if len(kept) >= least[v]:
                cores |= dict.fromkeys(twins, as_bits(kept))
        return cores

    def twins(self, vertices: Sequence[int], within: int) -> list[list[int]]:
        """``vertices`` in classes of twins, which have the same other neighbours ``within``."""
        adjacent, apart = defaultdict[int, list[int]](list), defaultdict[int, list[int]](list)
        for v in vertices:
            adjacent[self.near[v] & within].append(v)
        for v, *others in adjacent.values():
            if not others:
                apart[(self.near[v] & within) ^ (1 << v)].append(v)
        return [*(it for it in adjacent.values() if len(it) > 1), *apart.values()]

    def components(self, rest: int) -> Iterator[list[int]]:
        """The components of ``rest``, except for cliques, which cost nothing."""
        while rest:
            component = [rest.bit_length() - 1]
            inside, arcs = 1 << component[0], 0
            for v in component:
                reached = self.near[v] & rest
                arcs += reached.bit_count()
                if new := reached & ~inside:
                    inside |= new
                    component += members_of(new)
            rest ^= inside
            if arcs < len(component) ** 2:
                yield sorted(component)

    def step_cost(self, members: Sequence[int], cluster: int) -> int:
        inside = sum((self.near[u] & cluster).bit_count() for u in members)
        missing = (len(members) ** 2 - inside) // 2
        leaving = sum(self.near[u].bit_count() for u in members) - inside
        return missing + leaving


class SymmetricCost:
    """The range of one graph's expected cost, from ``low`` to ``high``.

    Past ``budget`` outcomes it raises ``TooManyBranchesError``. ``spend`` is told of the work, in
    about microseconds.
    """

    def __init__(
        self, graph: Graph, rules: Rules, budget: int, spend: Callable[[int], None]
    ) -> None:
        self._rules, self._budget, self._spend = rules, budget, spend
        self._outcomes = self._depth = 0
        self._shapes: dict[bytes, _Shape] = {}
        self.low, self.high = _NOTHING
        for component in components(graph, range(graph.n)):
            whole = _Shape(_matrix(graph, component), None)
            low, high = self._rest(whole, whole.everyone, whole.everyone)
            self.low, self.high = self.low + low, self.high + high

    def _rest(self, shape: _Shape, rest: int, touched: int) -> _Range:
        """The value of what remains, when the vertices ``touched`` have just lost a neighbour."""
        self._count_outcome(shape)
        low, high = _NOTHING
        for component in shape.components(rest):
            matrix = shape.matrix[component][:, component]
            # Equal matrices are the same graph. Sorting only makes more of them equal.
            order = np.argsort(matrix.sum(axis=1), kind="stable")
            matrix = matrix[order][:, order]
            if (key := np.packbits(matrix).tobytes()) not in self._shapes:
                self._spend(60 + 3 * len(matrix))
                self._shapes[key] = _Shape(matrix, self._rules.parameters)
            part = self._shapes[key]
            must_see_atom = any(
                touched >> component[order[v]] & 1
                and part.near[v].bit_count() <= self._rules.watched
                for v in part.cores
            )
            if must_see_atom not in part.values:
                part.values[must_see_atom] = self._value(part, may_pivot=not must_see_atom)
            value = part.values[must_see_atom]
            low, high = low + value.low, high + value.high
        return _Range(low, high)

    def _value(self, shape: _Shape, *, may_pivot: bool) -> _Range:
        self._depth += 1
        options = [self._atom_step(shape, atom) for atom in self._atoms(shape)]
        if may_pivot:
            options.append(self._pivot_step(shape))
        self._depth -= 1
        return _Range(min(option.low for option in options), max(option.high for option in options))

    def _pivot_step(self, shape: _Shape) -> _Range:
        low = high = total = Fraction(0)
        for twins in shape.twins(range(len(shape.near)), shape.everyone):
            cluster = shape.near[twins[0]]
            members = members_of(cluster)
            weight = len(twins) * self._rules.pivot_weight(len(members) - 1)
            paid = shape.step_cost(members, cluster)
            least, most = self._rest(shape, shape.everyone ^ cluster, _touched(shape, members))
            low, high = low + weight * (paid + least), high + weight * (paid + most)
            total += weight
        return _Range(low / total, high / total)

    def _atoms(self, shape: _Shape) -> Iterator[int]:
        """Where expansion can end, from any centre and in any order, up to a swap of twins."""
        unexplored = list(set(shape.cores.values()))
        seen = set(unexplored)
        for atom in unexplored:
            self._count_outcome(shape)
            qualifying: list[int] = []
            for shares, alike in _shares(shape, atom).items():
                if self._rules.absorbs(*shares):
                    qualifying += alike
            grown = {atom | 1 << twins[0] for twins in shape.twins(qualifying, shape.everyone)}
            unexplored += grown - seen
            seen |= grown
            if not qualifying:
                yield atom

    def _atom_step(self, shape: _Shape, atom: int) -> _Range:
        by_chance = defaultdict[Fraction, list[int]](list)
        for shares, alike in _shares(shape, atom).items():
            by_chance[self._rules.inclusion(*shares)] += alike
        low = high = _cost_with_coins(shape, atom, by_chance)
        touched = _touched(shape, members_of(atom))
        for component in map(as_bits, shape.components(shape.everyone ^ atom)):
            coins = [
                _joins(twins, chance)
                for chance, alike in by_chance.items()
                for twins in shape.twins([v for v in alike if component >> v & 1], component)
            ]
            if math.prod(map(len, coins)) > self._budget - self._outcomes:
                raise TooManyBranchesError(f"more than {self._budget} outcomes")
            for outcome in product(*coins):
                joined = [v for _, vertices in outcome for v in vertices]
                rest = component ^ as_bits(joined)
                least, most = self._rest(shape, rest, touched | _touched(shape, joined))
                chance = math.prod(it for it, _ in outcome)
                low, high = low + chance * least, high + chance * most
        return _Range(low, high)

    def _count_outcome(self, shape: _Shape) -> None:
        self._spend(40 + 2 * len(shape.near))
        self._outcomes += 1
        if self._outcomes > self._budget or self._depth > _MOST_STEPS_DEEP:
            raise TooManyBranchesError(f"more than {self._budget} outcomes, or too many steps")


def _matrix(graph: Graph, component: Sequence[int]) -> Matrix:
    if len(component) > _MOST_VERTICES:
        raise TooManyBranchesError(f"a component of over {_MOST_VERTICES} vertices")
    place, matrix = {v: i for i, v in enumerate(component)}, np.eye(len(component), dtype=np.bool_)
    for v in component:
        matrix[place[v], [place[u] for u in graph.adjacent(v)]] = True
    return matrix


def _shares(shape: _Shape, atom: int) -> dict[tuple[Fraction, Fraction], list[int]]:
    """The atom's neighbours, by α_v and β_v."""
    size, alike = atom.bit_count(), defaultdict[tuple[int, int], list[int]](list)
    for v in members_of(shape.everyone ^ atom):
        if links := (shape.near[v] & atom).bit_count():
            alike[shape.near[v].bit_count() - links, links].append(v)
    return {
        (Fraction(outside, size), Fraction(inside, size)): vertices
        for (outside, inside), vertices in alike.items()
    }


def _cost_with_coins(shape: _Shape, atom: int, by_chance: dict[Fraction, list[int]]) -> Fraction:
    """The atom's own cost, and what each neighbour and each pair of them adds by joining."""
    size, cost = atom.bit_count(), Fraction(shape.step_cost(members_of(atom), atom))
    for chance, alike in by_chance.items():
        rows = [shape.near[v] ^ 1 << v for v in alike]
        cost += chance * sum(size + row.bit_count() - 3 * (row & atom).bit_count() for row in rows)
        for other_chance, others in by_chance.items():
            bits, pairs = as_bits(others), len(alike) * (len(others) - (others is alike))
            edges = sum((row & bits).bit_count() for row in rows)
            cost += chance * other_chance * (pairs - 3 * edges) / 2
    return cost


def _joins(twins: list[int], chance: Fraction) -> list[tuple[Fraction, list[int]]]:
    """For each number of these twins that may join, its chance and the first so many."""
    count = len(twins)
    chances = (
        math.comb(count, k) * chance**k * (1 - chance) ** (count - k) for k in range(count + 1)
    )
    return [(it, twins[:k]) for k, it in enumerate(chances) if it]


def _touched(shape: _Shape, removed: Sequence[int]) -> int:
    touched = 0
    for v in removed:
        touched |= shape.near[v]
    return touched
