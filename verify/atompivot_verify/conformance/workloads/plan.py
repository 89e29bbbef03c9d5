"""Which graphs each kind of implementation is run on. Small and cheap ones come first."""

import math
from collections.abc import Iterator, Mapping
from functools import partial
from random import Random

from atompivot import Graph
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.judges.pivot_outputs import largest_strict_size
from atompivot_verify.conformance.judges.pivot_variants import telling_shapes
from atompivot_verify.conformance.judges.run import Purpose
from atompivot_verify.conformance.probes import Probe, Repeated
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.workloads import ladders
from atompivot_verify.conformance.workloads.atom_plan import atom_stages
from atompivot_verify.conformance.workloads.hard_graphs import pivots_worst_stage
from atompivot_verify.conformance.workloads.stages import Builder, Stage, copied, given, shuffled
from atompivot_verify.instances import builders, gadgets
from atompivot_verify.instances.builders import clique, clique_minus_matching, flipped
from atompivot_verify.instances.gadgets import contested_clique, path, star, with_pendants
from atompivot_verify.instances.small_graphs import graphs_up_to

# Its file is longer than 1 MiB, which is a common size for a buffer.
_LONG_PATH = 110_000
_TELLING_RUNS = 6
_PATH_3 = "the path on 3 vertices"
_PATH_4 = "the path on 4 vertices"
_TAILED_TRIANGLE = "the triangle with a tail"
_SHAPES = {
    _PATH_3: path(3),
    _PATH_4: path(4),
    "the star with 3 leaves": star(3),
    _TAILED_TRIANGLE: builders.with_vertices(clique(3), [[2]]),
    "the cycle on 5 vertices": flipped(path(5), [(0, 4)]),
    "the path on 6 vertices": path(6),
    # Most first pivots leave a path here, one end of which has lost a neighbour.
    "the broom": with_pendants(path(4), [3], start=3),
}


def plan(settings: Settings, observations: Observations) -> tuple[Stage, ...]:
    """The stages, in order. Some graphs depend on the ``observations`` made before their turn."""
    if settings.only_graphs:
        return ()
    stages = list(_edge_cases(settings))
    if settings.kind.is_exact:
        return (*stages, *_exact_stages(settings))
    if settings.kind.takes_pivot_steps:
        stages += _pivot_stages(settings)
    stages += _special_graphs()
    stages += _large_graphs(settings)
    if settings.kind.takes_atom_steps:
        stages += atom_stages(settings, observations)
    if settings.kind.takes_pivot_steps:
        stages += _late_pivot_stages(settings)
    stages += _ratio_families(settings)
    stages += pivots_worst_stage(settings)
    if settings.kind.takes_pivot_steps:
        stages += _contention_stages(settings)
    if settings.kind.takes_atom_steps:
        stages += ladders.clique_ladders(settings)
    stages += ladders.hub_ladder(settings)
    return tuple(stages)


def own_stages(graphs: Mapping[str, Graph], settings: Settings) -> Iterator[Stage]:
    """The stages for the user's own graphs."""
    runs = settings.runs or (1 if settings.kind.is_exact else 3 * settings.effort)
    # The optimum of a large graph takes longer than judging pivots on it, and no check needs it.
    is_costed = not (settings.only_graphs and settings.kind.takes_pivot_steps) or settings.ratio
    purpose = Purpose.COST if is_costed else Purpose.NOTHING_MORE
    for name, graph in graphs.items():
        is_fixed = settings.runs is not None
        yield Stage(given(name, graph), runs, purpose, is_whole=True, has_fixed_runs=is_fixed)


def _edge_cases(settings: Settings) -> Iterator[Stage]:
    purpose = Purpose.COST if settings.kind.is_exact else Purpose.NOTHING_MORE
    mixed = [Graph(1), path(3), clique(2), star(3), Graph(2), clique(3), path(3), Graph(1)]
    for graph in (Graph(0), Graph(1), Graph(3), clique(2), Graph(5, [(1, 2), (2, 3)]), clique(4)):
        yield Stage(given("edge cases", graph), purpose=purpose)
    yield Stage(given("edge cases", builders.disjoint_union(mixed)), purpose=purpose)
    if not settings.kind.is_exact:
        # In a union, a shortcut that is meant for one small graph is never taken.
        for graph in graphs_up_to(4 if settings.profile == "quick" else 5):
            yield Stage(given("a small graph alone", graph))
        name = "every graph on up to 5 vertices"
        yield Stage(shuffled(name, lambda _: graphs_up_to(5) * 3, str(settings.seed)))
    if settings.kind.takes_atom_steps:
        # A weak hash of a neighbourhood collides only between vertices with nearby numbers.
        name = "every numbering of 5 vertices"
        yield Stage(Builder(name, lambda: Probe(name, gadgets.every_numbered_graph(5))))


def _special_graphs() -> Iterator[Stage]:
    """Graphs for which a solver may have a shortcut, each alone."""
    special = [
        path(5),
        flipped(path(5), [(0, 4)]),
        flipped(path(6), [(0, 5)]),
        star(9),
        clique(9),
        clique_minus_matching(8),
        builders.with_vertices(Graph(3), [range(3)] * 3),
        Graph(100),
    ]
    for graph in special:
        yield Stage(given("a special graph alone", graph))


def _pivot_stages(settings: Settings) -> Iterator[Stage]:
    runs, purpose = 2 * settings.effort, Purpose.DISTRIBUTION
    # Judging steps takes longer and tells more, so a trace needs fewer copies.
    for count in (100,) if settings.traced else (90, 450):
        shapes = [Repeated(name, shape, count) for name, shape in _SHAPES.items()]
        yield Stage(copied("copies one after another", shapes), runs, purpose)
        yield Stage(copied("interleaved copies", shapes, interleaved=True), runs, purpose)
    # A slip in a shuffle or a range, such as rand() % (n - 1), drowns in a large graph.
    yield Stage(_alone(_PATH_3), 40 * runs, purpose)
    if settings.kind.is_plain_pivot:
        near_clique = clique_minus_matching(20, missing=4)
        dense = [
            Repeated("the star with 20 leaves", star(20), count=300),
            Repeated("the clique on 20 vertices minus 4 edges", near_clique, count=150),
        ]
        yield Stage(copied("dense copies", dense), runs, purpose)


def _late_pivot_stages(settings: Settings) -> Iterator[Stage]:
    def sparse(rng: Random) -> Iterator[Graph]:
        return (builders.random_graph(40, 0.08, seed=rng.getrandbits(32)) for _ in range(100))

    if settings.traced:
        # Here most pivots come after others in their component.
        yield Stage(shuffled("sparse graphs", sparse, str(settings.seed)), 4 * settings.effort)
    # A hub is so rarely the pivot that four in a row expose a preference for it.
    counts = {100: 40, 1000: 5, 2500 if settings.profile == "quick" else 5000: 4}
    stars = [
        Repeated(f"the star with {leaves} leaves", star(leaves), count)
        for leaves, count in counts.items()
    ]
    yield Stage(copied("stars with large hubs", stars), settings.effort, Purpose.HUBS)
    # More than 2¹⁶ vertices, for narrow integers and generators.
    shapes = [Repeated(_PATH_3, path(3), count=23000)]
    paths = copied("many interleaved paths", shapes, interleaved=True)
    yield Stage(paths, settings.effort, Purpose.DISTRIBUTION)
    # Drawing until a remaining vertex comes up gets slow once most are gone, and is cut short.
    shapes = [
        Repeated("the clique on 13 vertices", clique(13), count=230),
        Repeated("the path", path(3), count=60),
    ]
    thinned = copied("paths that outlast most vertices", shapes)
    yield Stage(thinned, 16 * settings.effort, Purpose.DISTRIBUTION)
    if settings.kind.is_plain_pivot or not settings.traced:
        telling = [
            Repeated(_named_by_degrees(shape), shape, math.ceil(count / _TELLING_RUNS))
            for shape, count in telling_shapes().items()
        ]
        rounds = copied("graphs that tell rounds from pivot", telling)
        yield Stage(rounds, _TELLING_RUNS * settings.effort, Purpose.DISTRIBUTION)
    # Ties between short random keys, and narrow keys of edges. Atom-pivot's quick has no time left.
    if settings.traced and (settings.kind.is_plain_pivot or settings.profile == "full"):
        name = "a long path with chords"
        build = Builder(name, lambda: Probe(name, gadgets.path_with_colliding_edges(_LONG_PATH)))
        yield Stage(build, runs=2)


def _named_by_degrees(shape: Graph) -> str:
    return "a graph with degrees " + ", ".join(str(len(shape.adjacent(v))) for v in range(shape.n))


def _alone(shape_name: str) -> Builder:
    return copied("a graph of its own", [Repeated(shape_name, _SHAPES[shape_name], count=1)])


def _contention_stages(settings: Settings) -> Iterator[Stage]:
    """Graphs that go alone, because copies keep concurrent pivots apart."""
    strict = min(12, largest_strict_size(settings.parameters) - 1)
    for size in (12, 90) if settings.kind.is_plain_pivot else (strict,):
        contested = given(f"a clique of {size} with pendants", contested_clique(size))
        yield Stage(contested, 60 * settings.effort, Purpose.CONTENTION)
    runs, seconds = 400 * settings.effort, 2 * settings.effort
    for shape_name in (_PATH_4, _TAILED_TRIANGLE):
        yield Stage(_alone(shape_name), runs, Purpose.DISTRIBUTION, spare_seconds=seconds)


def _large_graphs(settings: Settings) -> Iterator[Stage]:
    def parts(rng: Random) -> Iterator[Graph]:
        yield builders.random_graph(60, 0.5, seed=rng.getrandbits(32))
        yield builders.planted_partition(160, 4, 0.004, seed=rng.getrandbits(32))[0]
        if settings.kind.takes_pivot_steps:
            yield builders.planted_partition(150, 3, 0.03, seed=rng.getrandbits(32))[0]
            yield builders.random_graph(1200, 0.003, seed=rng.getrandbits(32))
            yield builders.hubs(300, 3, seed=rng.getrandbits(32))
        if settings.kind.is_plain_pivot:
            # A cluster of d vertices is likely only where there are some d²/2 edges.
            yield builders.planted_partition(1100, 1, 0.002, seed=rng.getrandbits(32))[0]

    for draw in range(settings.effort):
        yield Stage(shuffled("large random graphs", parts, f"{settings.seed}/{draw}"))


def _ratio_families(settings: Settings) -> Iterator[Stage]:
    rng = Random(f"{settings.seed}/ratio")
    bridged = flipped(builders.disjoint_union([clique(6)] * 2), [(0, 11)])
    families = {
        "cliques": [clique(1), clique(2), clique(7)],
        "paths": [path(3), path(6)],
        "stars": [star(11)],
        "cliques minus an edge": [flipped(clique(12), [pair]) for pair in ((0, 1), (10, 11))],
        "bridged cliques": [bridged],
        "bipartite graphs": [builders.with_vertices(Graph(4), [range(4)] * 4)],
        "random graphs": [
            builders.random_graph(10, p, seed=rng.getrandbits(32)) for p in (0.3, 0.6)
        ],
        "cliques minus a matching": [clique_minus_matching(36)],
    }
    runs = settings.effort * settings.kind.ratio_runs
    for name, shapes in families.items():
        room = min(480, settings.max_vertices or 480)
        count = max(1, room // sum(shape.n for shape in shapes))
        repeated = [Repeated(name, shape, count) for shape in shapes]
        yield Stage(copied(name, repeated), runs, Purpose.COST)
    room = min(1000, settings.max_vertices or 1000)
    # Many stars steady pivot's mean cost.
    stars = builders.disjoint_union([star(49)] * max(1, room // 50))
    yield Stage(_forest("a long path", path(room), matching=room // 2), runs, Purpose.COST)
    yield Stage(_forest("large stars", stars, matching=stars.n // 50), runs, Purpose.COST)


def _forest(name: str, forest: Graph, *, matching: int) -> Builder:
    """A forest's optimum cuts all its edges but those of a maximum ``matching``."""
    return Builder(name, partial(Probe, name, forest, optimum=forest.m - matching))


def _exact_stages(settings: Settings) -> Iterator[Stage]:
    rng = Random(f"{settings.seed}/exact")

    def stage(name: str, graph: Graph) -> Stage:
        return Stage(shuffled(name, lambda _: [graph], str(rng.random())), purpose=Purpose.COST)

    for graph in graphs_up_to(5 if settings.profile == "quick" else 6):
        yield stage("all small graphs", graph)
    for n in range(6, 15):
        for density in (0.3, 0.45, 0.55, 0.7) * settings.effort:
            graph = builders.random_graph(n, density, seed=rng.getrandbits(32))
            yield stage("random graphs", graph)
        for noise in (0.15, 0.3) * settings.effort:
            planted, _ = builders.planted_partition(n + 2, 3, noise, seed=rng.getrandbits(32))
            yield stage("planted partitions", planted)
    for small in graphs_up_to(4):
        if small.m >= small.n - 1 >= 2:
            sizes = [rng.randint(1, 4) for _ in range(small.n)]
            yield stage("graphs of twins", builders.blow_up(small, sizes))
