"""First clusterings, by local search in memory linear in the edges."""

import random
from collections import Counter
from collections.abc import Sequence

from atompivot import Graph
from atompivot.refinement import refine
from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.spec import definitions

_MOST_SWEEPS = 60
_LEAST_SHARE_GAINED = 0.01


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
        if gain - before <= _LEAST_SHARE_GAINED * gain:
            break
    clusters: dict[int, list[int]] = {}
    for v in vertices:
        clusters.setdefault(label[v], []).append(v)
    return list(clusters.values()), gain


def refined(
    graph: Graph, clusters: Sequence[Sequence[int]], clock: Clock
) -> tuple[list[list[int]], int]:
    """What ``cluster --refine`` makes of the ``clusters`` of a component, and its gain."""
    vertices = [v for cluster in clusters for v in cluster]
    place = {v: i for i, v in enumerate(vertices)}
    edges = ((place[u], place[v]) for u in vertices for v in graph.adjacent(u) if u < v)
    component = Graph(len(vertices), edges)
    labels = [i for i, cluster in enumerate(clusters) for _ in cluster]
    better = refine(component, labels, seed=0, should_stop=clock.expired)
    gain = component.m - definitions.cost(component, [frozenset(each) for each in better])
    return [[vertices[i] for i in cluster] for cluster in better], gain
