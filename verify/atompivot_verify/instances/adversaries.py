"""The game of Section 4: a finder answers, an adversary deletes, until the graph is gone.

After a report the adversary must delete the cluster. Otherwise it is free, and the adaptive
ones use that freedom on whichever cluster the finder has so far declined.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from random import Random
from typing import Protocol

from atompivot import Atom, Graph
from atompivot_verify.spec.definitions import Neighbourhoods, neighbourhoods_of, without

# Edge deletions could go on for m rounds, nearly all alike; after this many, pivots end the game.
_FREE_ROUNDS = 60
_TARGETS_CONSIDERED = 6


class GameFinder(Protocol):
    """The finder's side of the game: anything that can be driven like ``atompivot.AtomFinder``."""

    def find(self) -> Atom | None: ...
    def delete_vertices(self, vertices: frozenset[int], /) -> None: ...
    def delete_edge(self, u: int, v: int, /) -> None: ...


Deletion = frozenset[int] | tuple[int, int]
"""A set of vertices, or an edge."""

Adversary = Callable[[Neighbourhoods, Fraction, Random], list[Deletion]]
"""Chooses one round's deletions from the remaining graph and the bound ε²."""


@dataclass(frozen=True)
class Round:
    """The remaining graph, and what the finder said of it."""

    around: Neighbourhoods
    answer: Atom | None


def play(
    graph: Graph, finder: GameFinder, adversary: Adversary, bound: Fraction, seed: int
) -> Iterator[Round]:
    """Every round of one game. It ends early after a report that is empty or not in the graph."""
    rng = Random(seed)
    around: Neighbourhoods = neighbourhoods_of(graph)
    free_rounds = _FREE_ROUNDS
    while around:
        answer = finder.find()
        yield Round(around, answer)
        if answer is None:
            free_rounds -= 1
            deletions = (adversary if free_rounds > 0 else pivoting)(around, bound, rng)
        elif answer.core and all(v in around for v in answer.core):
            deletions = [frozenset(answer.core)]
        else:
            return
        for deletion in deletions:
            delete(finder, deletion)
            around = after(around, deletion)


def delete(finder: GameFinder, deletion: Deletion) -> None:
    if isinstance(deletion, tuple):
        finder.delete_edge(*deletion)
    else:
        finder.delete_vertices(deletion)


def random_deletions(
    graph: Graph, most: int, rng: Random
) -> Iterator[tuple[Neighbourhoods, Deletion]]:
    """Deletions that heed no answer, each with what remains before it."""
    around: Neighbourhoods = neighbourhoods_of(graph)
    for _ in range(most):
        if around:
            (deletion,) = at_random(around, Fraction(0), rng)
            yield around, deletion
            around = after(around, deletion)


def after(around: Neighbourhoods, deletion: Deletion) -> Neighbourhoods:
    if isinstance(deletion, tuple):
        u, v = deletion
        return {**around, u: around[u] - {v}, v: around[v] - {u}}
    return without(around, deletion)


def at_random(around: Neighbourhoods, bound: Fraction, rng: Random) -> list[Deletion]:
    """Deletes a random edge, or up to three random vertices."""
    u = rng.choice(list(around))
    if len(around[u]) > 1 and rng.randint(0, 1):
        return [(u, rng.choice(sorted(around[u] - {u})))]
    return [frozenset({u, *rng.choices(list(around), k=rng.randint(0, 2))})]


def pivoting(around: Neighbourhoods, bound: Fraction, rng: Random) -> list[Deletion]:
    """Deletes a random neighbourhood, as atom-pivot does."""
    return [around[rng.choice(list(around))]]


def sculpting(around: Neighbourhoods, bound: Fraction, rng: Random) -> list[Deletion]:
    """Improves the most promising cluster by one deletion a round, giving the fewest hits."""
    return list(islice(_make_very_good(around, bound, rng), 1)) or at_random(around, bound, rng)


def ambushing(around: Neighbourhoods, bound: Fraction, rng: Random) -> list[Deletion]:
    """Makes the most promising cluster very good in one round, and only just."""
    return list(_make_very_good(around, bound, rng)) or at_random(around, bound, rng)


def _make_very_good(around: Neighbourhoods, bound: Fraction, rng: Random) -> Iterator[Deletion]:
    """Deletions that bring one cluster down to ``bound``-good-on-average, and no further."""
    cluster = _most_promising(around, rng)
    cut_edges = rng.randint(0, 1)
    while sum(len(around[u] ^ cluster) for u in cluster) > bound * len(cluster) ** 2:
        worst = max(sorted(cluster), key=lambda u: len(cluster - around[u]))
        leaving = [(u, v) for u in sorted(cluster) for v in sorted(around[u] - cluster)]
        batch: list[Deletion]
        if not cluster <= around[worst]:
            batch, cluster = [frozenset({worst})], cluster - {worst}
        elif cut_edges:
            surplus = len(leaving) - int(bound * len(cluster) ** 2)
            batch = list(rng.sample(leaving, surplus))
        else:
            batch = [frozenset({rng.choice(leaving)[1]})]
        for deletion in batch:
            yield deletion
            around = after(around, deletion)


def _most_promising(around: Neighbourhoods, rng: Random) -> frozenset[int]:
    """The largest of a few sets of the form "those who share most of N(v)"."""
    centres = rng.choices(list(around), k=_TARGETS_CONSIDERED)
    candidates = (
        frozenset(u for u in around[v] if 3 * len(around[u] & around[v]) > 2 * len(around[v]))
        for v in centres
    )
    return max(candidates, key=len)


ADVERSARIES: dict[str, Adversary] = {
    "random": at_random,
    "pivoting": pivoting,
    "sculpting": sculpting,
    "ambushing": ambushing,
}
