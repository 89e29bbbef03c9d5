"""The optimum by dynamic programming over all subsets, in time 3ⁿ.

It uses no reduction and no solver, so that it can judge those that do. A set of vertices is
a bit mask.
"""

from collections.abc import Collection, Iterator

from atompivot import Graph, InputError
from atompivot_verify.spec.definitions import Partition

MOST_VERTICES = 16


def brute_force_cost(graph: Graph) -> int:
    """The least cost of any clustering.

    >>> brute_force_cost(Graph(3, [(0, 1), (1, 2)]))
    1
    """
    return graph.m - _best_savings(_savings(graph))[-1]


def optimal_clusterings(graph: Graph) -> list[Partition]:
    """Every clustering of least cost, each with its clusters in order of their least vertex.

    >>> len(optimal_clusterings(Graph(3, [(0, 1), (1, 2)])))
    3
    """
    saving = _savings(graph)
    best = _best_savings(saving)

    def partitions(rest: int) -> Iterator[Partition]:
        if not rest:
            yield ()
        for first in _subsets_with_least_vertex(rest):
            if saving[first] + best[rest ^ first] == best[rest]:
                cluster = frozenset(v for v in range(graph.n) if first >> v & 1)
                yield from ((cluster, *others) for others in partitions(rest ^ first))

    return list(partitions(len(best) - 1))


def brute_force_split_cost(graph: Graph, vertices: Collection[int]) -> int:
    """The least cost of a clustering that does not keep all of ``vertices`` in one cluster.

    >>> brute_force_split_cost(Graph(3, [(0, 1), (0, 2), (1, 2)]), {0, 1})
    2
    """
    saving = _savings(graph)
    best, everyone = _best_savings(saving), len(saving) - 1
    wanted = sum(1 << v for v in set(vertices))
    # Some cluster holds part of them, and not all.
    parting = (part for part in range(len(saving)) if part & wanted not in (0, wanted))
    return graph.m - max(saving[part] + best[everyone ^ part] for part in parting)


def _savings(graph: Graph) -> list[int]:
    """For each set, its edges less its non-edges: what it saves, as a cluster, on singletons."""
    if graph.n > MOST_VERTICES:
        raise InputError(f"brute force takes at most {MOST_VERTICES} vertices, not {graph.n}")
    saving = [0]
    for v in range(graph.n):
        near = sum(1 << u for u in graph.adjacent(v))
        saving += [
            old + 2 * (others & near).bit_count() - others.bit_count()
            for others, old in enumerate(saving)
        ]
    return saving


def _best_savings(saving: list[int]) -> list[int]:
    """For each set, the most that a partition of it saves."""
    best = [0]
    for whole in range(1, len(saving)):
        # The loop of _subsets_with_least_vertex, inlined because all the time is spent here.
        others = rest = whole & (whole - 1)
        most = saving[whole]
        while rest:
            if (total := saving[whole ^ rest] + best[rest]) > most:
                most = total
            rest = (rest - 1) & others
        best.append(most)
    return best


def _subsets_with_least_vertex(whole: int) -> Iterator[int]:
    others = rest = whole & (whole - 1)
    while rest:
        yield whole ^ rest
        rest = (rest - 1) & others
    if whole:
        yield whole
