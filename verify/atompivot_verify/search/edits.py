"""Small random changes to a graph. Switching, bridging and tying can keep a cubic graph cubic."""

from collections.abc import Callable
from random import Random

from atompivot import Graph
from atompivot_verify.instances.builders import blow_up, disjoint_union
from atompivot_verify.instances.sketch import Sketch
from atompivot_verify.spec.definitions import induced

Edit = Callable[[Graph, Random], Graph]


def flip(graph: Graph, rng: Random) -> Graph:
    """Cut an edge, or add one: between vertices with a common neighbour, or any two."""
    sketch, v = Sketch(graph), _random_vertex(graph, rng)
    near = _random_neighbour(graph, v, rng)
    u = rng.choice([near, _random_neighbour(graph, near, rng), _random_vertex(graph, rng)])
    if u in sketch.rows[v]:
        sketch.separate(v, [u])
    else:
        sketch.join(v, [u])
    return sketch.graph()


def shift_degree(graph: Graph, rng: Random) -> Graph:
    """A vertex loses or gains several edges, at those that can best bear another flaw."""
    sketch, v = Sketch(graph), _random_vertex(graph, rng)
    cluster = graph.neighbourhood(_random_neighbour(graph, v, rng))
    loses = rng.random() < 0.5
    count = round(len(cluster) ** (0.8 * rng.random()))
    shuffled = rng.sample(sorted(cluster), len(cluster))
    least_flawed = sorted(shuffled, key=lambda u: len(sketch.rows[u] ^ cluster))
    if loses:
        sketch.separate(v, [u for u in least_flawed if u in sketch.rows[v]][:count])
    else:
        sketch.join(v, [u for u in least_flawed if u not in sketch.rows[v]][:count])
    return sketch.graph()


def add_vertex(graph: Graph, rng: Random) -> Graph:
    """Add a twin of v, adjacent to it or not; or a neighbour of v alone, of all, or of some."""
    sketch, v = Sketch(graph), _random_vertex(graph, rng)
    near = [v, *graph.adjacent(v)]
    some = rng.sample(near, rng.randint(1, len(near)))
    sketch.add_vertex(rng.choice([near, near[1:], [v], list(range(graph.n)), some]))
    return sketch.graph()


def delete_vertex(graph: Graph, rng: Random) -> Graph:
    return induced(graph, set(range(graph.n)) - {_random_vertex(graph, rng)})


def make_twin(graph: Graph, rng: Random) -> Graph:
    sketch, v = Sketch(graph), _random_vertex(graph, rng)
    sketch.separate(v, graph.adjacent(v))
    sketch.join(v, graph.neighbourhood(_random_vertex(graph, rng)))
    return sketch.graph()


def double(graph: Graph, _: Random) -> Graph:
    return blow_up(graph, [2] * graph.n)


def switch(graph: Graph, rng: Random) -> Graph:
    """Two edges swap ends."""
    sketch, a, c = Sketch(graph), _random_vertex(graph, rng), _random_vertex(graph, rng)
    b, d = _random_neighbour(graph, a, rng), _random_neighbour(graph, c, rng)
    if len({a, b, c, d}) == 4 and d not in sketch.rows[a] and b not in sketch.rows[c]:
        _redirect(sketch, a, old=b, new=d)
        _redirect(sketch, c, old=d, new=b)
    return sketch.graph()


def bridge_edges(graph: Graph, rng: Random) -> Graph:
    """Subdivide two edges, and join the new vertices."""
    sketch = Sketch(graph)
    ends = [_random_vertex(graph, rng), _random_vertex(graph, rng)]
    first, second = (_subdivide(sketch, v, _random_neighbour(graph, v, rng)) for v in ends)
    sketch.join(first, [second])
    return sketch.graph()


def tie_copies(graph: Graph, rng: Random) -> Graph:
    """Copies that are tied at one place: in a ring, to each other, or by a new vertex."""
    count = rng.choice([2, 3, 3, 4, 5])
    sketch = Sketch(disjoint_union([graph] * count))
    v = _random_vertex(graph, rng)
    u = _random_neighbour(graph, v, rng)
    edges = [(v + i * graph.n, u + i * graph.n) for i in range(count)]
    if rng.random() < 0.25:
        for (own, old), (_, new) in zip(edges, edges[1:] + edges[:1], strict=True):
            _redirect(sketch, own, old=old, new=new)
        return sketch.graph()
    subdivides = rng.random() < 0.6
    tied = [_subdivide(sketch, *edge) if subdivides else edge[0] for edge in edges]
    if rng.random() < 0.6:
        sketch.add_vertex(tied)
    else:
        sketch.add_clique(count, tied)
    return sketch.graph()


# An edit that is listed more often is chosen more often.
EDITS: tuple[Edit, ...] = (
    *(flip, flip, flip, add_vertex, add_vertex, delete_vertex, delete_vertex, make_twin, double),
    *(shift_degree, shift_degree, shift_degree),
    *(switch, switch, bridge_edges, tie_copies, tie_copies),
)


def _random_vertex(graph: Graph, rng: Random) -> int:
    """Half of the time every degree is as likely as any other, so that odd vertices get a turn."""
    if rng.random() < 0.5:
        return rng.randrange(graph.n)
    by_degree = {len(graph.adjacent(v)): v for v in rng.sample(range(graph.n), graph.n)}
    return rng.choice(list(by_degree.values()))


def _random_neighbour(graph: Graph, v: int, rng: Random) -> int:
    return rng.choice(graph.adjacent(v) or [v])


def _redirect(sketch: Sketch, v: int, *, old: int, new: int) -> None:
    sketch.separate(v, [old])
    sketch.join(v, [new])


def _subdivide(sketch: Sketch, u: int, v: int) -> int:
    sketch.separate(u, [v])
    return sketch.add_vertex([u, v])
