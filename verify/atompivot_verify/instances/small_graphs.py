"""Every graph on a few vertices, once for each isomorphism class."""

from functools import cache
from itertools import chain, combinations, permutations, product

from atompivot import Graph
from atompivot_verify.instances.builders import with_vertices


def graphs_up_to(n: int) -> list[Graph]:
    """All graphs with 1 to ``n`` vertices, smallest first.

    >>> len(graphs_up_to(5))
    52
    """
    return [graph for size in range(1, n + 1) for graph in graphs_on(size)]


@cache
def graphs_on(n: int) -> tuple[Graph, ...]:
    """All graphs with exactly ``n`` vertices, by increasing number of edges."""
    if n == 0:
        return (Graph(0),)
    found: dict[int, Graph] = {}
    for smaller in graphs_on(n - 1):
        degrees = [len(smaller.adjacent(v)) for v in range(n - 1)]
        for size in range(n):
            for targets in combinations(range(n - 1), size):
                # Every graph arises by adding a vertex of least degree last.
                if all(size <= degree + (v in targets) for v, degree in enumerate(degrees)):
                    graph = with_vertices(smaller, [targets])
                    found.setdefault(_canonical_code(graph), graph)
    return tuple(sorted(found.values(), key=lambda graph: graph.m))


def _canonical_code(graph: Graph) -> int:
    """The least adjacency matrix over the vertex orders that sort an invariant colouring."""
    colour = [0] * graph.n
    for _ in range(3):
        views = [(colour[v], *sorted(colour[w] for w in graph.adjacent(v))) for v in range(graph.n)]
        ranking = sorted(views)
        colour = [ranking.index(view) for view in views]
    classes = [[v for v in range(graph.n) if colour[v] == c] for c in sorted(set(colour))]
    arcs = [(u, v) for u in range(graph.n) for v in graph.adjacent(u)]

    def code(order: tuple[tuple[int, ...], ...]) -> int:
        place = {v: i for i, v in enumerate(chain(*order))}
        return sum(1 << (place[u] * graph.n + place[v]) for u, v in arcs)

    return min(map(code, product(*map(permutations, classes))))
