"""A first clustering, by moving one vertex at a time, in memory linear in the edges."""

import random
from collections import Counter
from collections.abc import Sequence

from atompivot import Graph
from atompivot_verify.optimum.solver.clock import Clock

_MOST_SWEEPS = 60


def move_vertices(
    graph: Graph, vertices: Sequence[int], clock: Clock
) -> tuple[list[list[int]], int]:
    """Clusters of the component ``vertices``, and their gain.

    From singletons, each vertex in turn moves to the cluster where it gains most. Ties are
    broken at random, which walks along plateaus.
    """
    rng = random.Random(0)
    label = {v: v for v in vertices}
    size = dict.fromkeys(vertices, 1)
    unused: list[int] = []
    gain = 0
    for _ in range(_MOST_SWEEPS):
        before = gain
        for v in vertices:
            if clock.expired():
                break
            links = Counter(map(label.__getitem__, graph.adjacent(v)))
            size[label[v]] -= 1
            if not size[label[v]]:
                unused.append(label[v])
            best = max(links, key=lambda c: 2 * links[c] - size[c] + rng.random() / 2)
            if 2 * links[best] < size[best]:
                best = unused.pop()
            gain += (2 * links[best] - size[best]) - (2 * links[label[v]] - size[label[v]])
            label[v] = best
            size[best] += 1
        if gain == before:
            break
    clusters: dict[int, list[int]] = {}
    for v in vertices:
        clusters.setdefault(label[v], []).append(v)
    return list(clusters.values()), gain
