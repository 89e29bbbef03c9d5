"""All optimal clusterings of a graph that is too large for brute force.

A set of vertices is a bit mask. Dense graphs have few cheap clusterings, so their vertices are
placed one at a time under a bound. Sparse ones have many, but few sets that can be clusters.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import combinations, islice

from atompivot import Graph
from atompivot_verify.probability.bit_sets import as_bits, members_of
from atompivot_verify.spec.definitions import Partition

MOST_VERTICES_LISTED = 24
_SEARCH_NODES = 200_000
_MOST_OPTIMA = 2000
_MOST_LATER_NEIGHBOURS = 6
_MOST_POSSIBLE_CLUSTERS = 3000

# For each vertex in order, the clusters that could start with it, and what each would save.
_Choices = dict[int, list[tuple[int, int]]]


class _CutOffError(Exception):
    """The search has used up its nodes."""


def optima_costing(graph: Graph, least: int) -> tuple[list[Partition], bool]:
    """The clusterings of cost ``least``, which is OPT, and whether those are all of them."""
    near = [as_bits(graph.adjacent(v)) for v in range(graph.n)]
    if graph.n > MOST_VERTICES_LISTED or (choices := _few_choices(near)) is None:
        search = _vertex_by_vertex(near, least)
    else:
        search = _cluster_by_cluster(choices, graph.m - least)
    found: list[Partition] = []
    with suppress(_CutOffError):
        for masks in islice(search, _MOST_OPTIMA):
            found.append(tuple(frozenset(members_of(mask)) for mask in masks))
        return found, len(found) < _MOST_OPTIMA
    return found, False


def _vertex_by_vertex(near: Sequence[int], budget: int) -> Iterator[tuple[int, ...]]:
    """The partitions that cost at most ``budget``, by branch and bound."""
    order = sorted(range(len(near)), key=lambda v: -near[v].bit_count())
    stack: list[tuple[tuple[int, ...], int]] = [((), 0)]
    # A node of a larger graph takes longer.
    for _ in range(_SEARCH_NODES if len(near) <= MOST_VERTICES_LISTED else _SEARCH_NODES // 20):
        if not stack:
            return
        masks, spent = stack.pop()
        placed = sum(masks)
        # What each waiting vertex would pay towards the placed ones, in each cluster or a new one.
        prices = [
            [((near[v] & placed) ^ mask).bit_count() for mask in (*masks, 0)]
            for v in order[placed.bit_count() :]
        ]
        if (slack := budget - spent - sum(map(min, prices))) < 0:
            continue
        if not prices:
            yield masks
            continue
        bit, most = 1 << order[placed.bit_count()], min(prices[0]) + slack
        for i, (mask, price) in enumerate(zip((*masks, 0), prices[0], strict=True)):
            if price <= most:
                stack.append(((*masks[:i], mask | bit, *masks[i + 1 :]), spent + price))
    raise _CutOffError


def _cluster_by_cluster(choices: _Choices, saving: int) -> Iterator[tuple[int, ...]]:
    """The partitions that save so much against singletons, which is the most that any does."""

    def options(rest: int) -> list[tuple[int, int]]:
        first = next(v for v in choices if rest >> v & 1)
        return [(mask, saved) for mask, saved in choices[first] if mask & rest == mask]

    @cache
    def best(rest: int) -> int:
        if not rest:
            return 0
        return max(saved + best(rest ^ mask) for mask, saved in options(rest))

    def partitions(rest: int, due: int) -> Iterator[tuple[int, ...]]:
        if not rest:
            yield ()
            return
        for mask, saved in options(rest):
            if saved + best(rest ^ mask) >= due:
                yield from ((mask, *others) for others in partitions(rest ^ mask, due - saved))

    return partitions((1 << len(choices)) - 1, saving)


def _few_choices(near: Sequence[int]) -> _Choices | None:
    """The possible clusters, or None if there are too many to list."""
    order, room = _hubs_last(near), _MOST_POSSIBLE_CLUSTERS
    later = {v: order[i + 1 :] for i, v in enumerate(order)}
    if any(sum(near[v] >> u & 1 for u in later[v]) > _MOST_LATER_NEIGHBOURS for v in order):
        return None
    choices: _Choices = {}
    for v in order:
        choices[v] = list(islice(_possible_clusters(near, v, later[v]), room))
        room -= len(choices[v])
        if not room:
            return None
    return choices


def _possible_clusters(
    near: Sequence[int], v: int, later: Sequence[int]
) -> Iterator[tuple[int, int]]:
    """The sets of ``v`` and later vertices that could be optimal clusters, with their savings.

    Each member of an optimal cluster is adjacent to half of the others, or it would leave. So any
    two members are within two steps, and ``v`` has no more strangers in it than neighbours.
    """
    neighbours = [u for u in later if near[v] >> u & 1]
    for count in range(len(neighbours) + 1):
        for chosen in combinations(neighbours, count):
            base = as_bits((v, *chosen))
            strangers = [u for u in later if near[u] & base and not near[v] >> u & 1]
            yield from _with_strangers(near, base, strangers)


def _with_strangers(
    near: Sequence[int], base: int, strangers: Sequence[int]
) -> Iterator[tuple[int, int]]:
    """Each way to add some ``strangers`` that leaves every member adjacent to half the others."""
    members = members_of(base)
    for extra in range(len(members)):
        others = len(members) + extra - 1
        # At best a stranger is also adjacent to the ``extra - 1`` that are added with it.
        able = [u for u in strangers if 2 * ((near[u] & base).bit_count() + extra - 1) >= others]
        for added in combinations(able, extra):
            mask = base + as_bits(added)
            links = [(near[u] & mask).bit_count() for u in (*members, *added)]
            if 2 * min(links) >= others:
                yield mask, sum(links) - len(links) * others // 2


def _hubs_last(near: Sequence[int]) -> list[int]:
    """Breadth first from a hub, reversed: neighbours stay close, so few remainders arise."""
    order: list[int] = []
    for start in sorted(range(len(near)), key=lambda v: -near[v].bit_count()):
        reached = [] if start in order else [start]
        for v in reached:
            reached += [u for u in members_of(near[v]) if u not in reached]
        order += reached
    return order[::-1]
