"""Disguises for NetworkX graphs whose optimum is known."""

import networkx as nx

from atompivot import Graph


def shuffled(graph, rng):
    order = rng.sample(range(len(graph)), len(graph))
    place = dict(zip(graph, order, strict=True))
    return Graph(len(graph), [(place[u], place[v]) for u, v in graph.edges])


def with_triangles(graph, rng):
    """Two triangles each on an edge, on a vertex, and at the end of a bridge."""
    edges, graph = list(graph.edges), graph.copy()
    for copy in range(2):
        a, b, c, d, e, f = (f"{name}{copy}" for name in "abcdef")
        nx.add_cycle(graph, [*rng.choice(edges), a])
        nx.add_cycle(graph, [rng.choice(edges)[0], b, c])
        nx.add_path(graph, [rng.choice(edges)[1], d, e, f, d])
    return graph
