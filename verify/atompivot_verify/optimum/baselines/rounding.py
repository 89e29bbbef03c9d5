"""From a solver's values to a clustering. It only proposes: every cost is recomputed."""

from collections import Counter

from atompivot import Graph
from atompivot_verify.optimum.baselines.model import Distances
from atompivot_verify.spec.definitions import Partition


def roundings(graph: Graph, apart: Distances) -> tuple[Partition, Partition]:
    """Each vertex joins the first leader that it is near; and the same after moving vertices."""
    labels: list[int] = []
    for v in range(graph.n):
        labels.append(next((u for u in range(v) if labels[u] == u and apart[u][v] < 0.5), v))
    return _partition(labels), _partition(_after_moves(graph, labels))


def _after_moves(graph: Graph, start: list[int]) -> list[int]:
    """Move single vertices for as long as that lowers the cost."""
    labels, moved = list(start), True
    while moved:
        moved = False
        for v in range(graph.n):
            # There are n labels for n − 1 other vertices, so one of them means "alone".
            saving = Counter(dict.fromkeys(range(graph.n), 0))
            near = graph.neighbourhood(v)
            for u in range(graph.n):
                if u != v:
                    saving[labels[u]] += 1 if u in near else -1
            [(best, most)] = saving.most_common(1)
            if most > saving[labels[v]]:
                labels[v], moved = best, True
    return labels


def _partition(labels: list[int]) -> Partition:
    clusters: dict[int, set[int]] = {}
    for v, label in enumerate(labels):
        clusters.setdefault(label, set()).add(v)
    return tuple(map(frozenset, clusters.values()))
