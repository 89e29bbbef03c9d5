"""The built-in cases of the profiles quick and full. The suites themselves stand at the end."""

from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from itertools import cycle, islice, repeat
from random import Random

from atompivot import PRESETS, Graph, Parameters
from atompivot_verify.claims.model import Case, HypothesisSearch, Suite
from atompivot_verify.instances import builders, families, gadgets
from atompivot_verify.instances.small_graphs import graphs_on, graphs_up_to

PAPER, SHARP, WIDE = PRESETS["paper"], PRESETS["sharp"], PRESETS["wide"]
# At these a cluster of 7 to 10 vertices can have a flaw, and a window of hits is longer than one.
LOOSE = (Parameters("0.1"), Parameters("0.15", delta="0.01"), Parameters("0.1", delta="0.1"))
# Check as printed draws only thousands of samples here.
COARSE = Parameters("0.006", delta="0.006", gamma="0.49")


def _cases(
    family: str, graphs: Iterable[Graph], rng: Random, at: Iterable[Parameters] = (PAPER,)
) -> Iterator[Case]:
    """A case for each graph, taking the parameters ``at`` in turn."""
    for graph, parameters in zip(graphs, cycle(at)):
        yield Case(graph, parameters, rng.getrandbits(32), family)


def _drawn(counts: Mapping[str, int], rng: Random, at: Iterable[Parameters]) -> Iterator[Case]:
    """So many cases of each family, each drawn to fit the next of the parameters ``at``."""
    for family, count in counts.items():
        for parameters in islice(cycle(at), count):
            seed = rng.getrandbits(32)
            yield Case(
                families.draw(family, parameters, seed), parameters, seed, family, is_sized=True
            )


def _each_family(count: int) -> dict[str, int]:
    return dict.fromkeys(families.FAMILIES, count)


def _small(rng: Random, full: bool) -> Iterator[Case]:
    yield from _cases("all-small", graphs_up_to(8 if full else 6), rng)
    bases = rng.choices(graphs_up_to(5)[3:], k=1500 if full else 40)
    for base in bases:
        twins = [rng.randint(1, 14 // base.n) for _ in range(base.n)]
        yield from _cases("blow-up", [builders.blow_up(base, twins)], rng)
    sizes = range(7, 25 if full else 15)
    yield from _cases("clique-minus-matching", map(builders.clique_minus_matching, sizes), rng)
    boards = [(2, 4), (2, 6), (3, 3), (3, 4), *([(2, 10), (3, 6), (4, 4)] if full else [])]
    yield from _cases("rook", (builders.rook(*board) for board in boards), rng)


def _structured(rng: Random, full: bool) -> Iterator[Case]:
    # Noisy partitions need thousands of samples each, and three rows of a rook graph over 10,000.
    counts = {**_each_family(16), "rook": 0, "noisy-partition": 3, "late-bloomer": 4}
    scaled = {family: count * (12 if full else 1) for family, count in counts.items()}
    yield from _drawn(scaled, rng, (PAPER, PAPER, SHARP))
    yield from _drawn({"rook": 24 if full else 0}, rng, (PAPER, PAPER, SHARP))
    # Two rows of 32 are just too short to be atoms, and two rows of 34 just long enough.
    yield from _cases(
        "rook", (builders.rook(2, 32), builders.rook(2, 34), builders.rook(3, 12)), rng
    )
    worst = map(builders.clique_minus_matching, (34, 36, 60))
    yield from _cases("clique-minus-matching", worst, rng)


def _ratios(rng: Random, full: bool, *, at: tuple[Parameters, ...], count: int) -> Iterator[Case]:
    # At wide, plain pivot's ratio on the first is above the guarantee.
    worst = [builders.clique_minus_matching(120), builders.rook(2, 9), builders.rook(2, 11)]
    yield from _cases("worst-for-pivot", worst, rng, (WIDE,))
    counts = {**_each_family(count * (12 if full else 1)), "rook": 0, "noisy-partition": 0}
    yield from _drawn({**counts, "late-bloomer": 3}, rng, at)


def _beyond_pivot(rng: Random, full: bool) -> Iterator[Case]:
    """Plain pivot's ratio on these is 3 − 6/n, which is above the guarantee."""
    sizes = (602, 800) if full else (602,)
    return _cases("clique-minus-matching", map(builders.clique_minus_matching, sizes), rng)


def _games(rng: Random, full: bool) -> Iterator[Case]:
    scale = 15 if full else 1
    yield from _drawn(_each_family(6 * scale), rng, (PAPER,))
    yield from _drawn({"average-threshold": 12 * scale, "late-bloomer": 12 * scale}, rng, (PAPER,))
    yield from _drawn(_each_family(18 * scale), rng, LOOSE)
    yield from _wide_games(rng, full)


def _wide_games(rng: Random, full: bool) -> Iterator[Case]:
    return _drawn(_each_family(45 if full else 3), rng, (WIDE,))


def _small_games(rng: Random, full: bool) -> Iterator[Case]:
    return _cases("all-small", graphs_up_to(8 if full else 6), rng, (Parameters("0.2"),))


def _few_games(rng: Random, full: bool) -> Iterator[Case]:
    scale = 15 if full else 1
    chosen = ("average-threshold", "late-bloomer", "hangers-on", "planted-partition")
    yield from _drawn(dict.fromkeys(chosen, 2 * scale), rng, (PAPER,))
    yield from _drawn(_each_family(6 * scale), rng, LOOSE)


def _plain_games(rng: Random, full: bool) -> Iterator[Case]:
    """A hit adds about 1/δ copies to the queue, which the plain layer takes one by one."""
    at = (Parameters("0.1", delta="0.05"), LOOSE[2])
    yield from _drawn(_each_family(30 if full else 2), rng, at)
    yield from _thresholds_of_the_atom_step(Parameters("0.02", delta="0.01"), rng)


def _thresholds_of_the_atom_step(parameters: Parameters, rng: Random) -> Iterator[Case]:
    # Once K has grown, the second outsider no longer qualifies. The next two flank a majority.
    outsiders = ([range(30), range(14, 40)], [range(20), range(19, 40)])
    graphs = [builders.with_vertices(builders.clique(40), links) for links in outsiders]
    return _cases("thresholds", graphs, rng, (parameters,))


def _high_degree(rng: Random, full: bool) -> Iterator[Case]:
    """Graphs on which the default finder screens vertices before it cleans them."""
    for _ in range(10 if full else 1):
        size = rng.randint(262, 300)
        clique = builders.clique(size)
        # Vertex 0 has as many private neighbours as check-true allows, or as very good does.
        most_misfits = int(PAPER.beta * (1 - 2 * PAPER.gamma) * size / (1 - PAPER.beta))
        for private in (most_misfits, int((PAPER.epsilon * size) ** 2)):
            yield from _cases("high-degree", [builders.with_vertices(clique, [[0]] * private)], rng)
        # All neighbourhoods differ by nearly α.
        ring = [(v, (v + step) % size) for v in range(size) for step in (1, 2, 3)]
        yield from _cases("high-degree", [builders.flipped(clique, ring)], rng)
        base = families.late_bloomer(rng, PAPER)
        twins = [270 // base.n + 2] * (base.n - 1) + [1]
        yield from _cases("high-degree", [builders.blow_up(base, twins)], rng)


def _neighbourhoods(rng: Random, full: bool) -> Iterator[Case]:
    scale = 15 if full else 1
    chosen = ("clean-threshold", "goodness-threshold", "hangers-on", "clique-minus-matching")
    yield from _drawn(dict.fromkeys(chosen, 4 * scale), rng, (PAPER,))
    large_gamma = [Parameters("0.05", gamma="0.2"), Parameters("0.02", gamma="0.4"), COARSE]
    yield from _drawn(dict.fromkeys(chosen, 8 * scale), rng, (*LOOSE, large_gamma[0]))
    yield from _cases("all-small", graphs_up_to(7 if full else 6), rng, large_gamma)


def _sampler(rng: Random, full: bool) -> Iterator[Case]:
    return _cases("all-small", graphs_on(5) if full else graphs_on(4), rng, (COARSE,))


def _atoms(rng: Random, full: bool) -> Iterator[Case]:
    count = 6000 if full else 400
    return _cases("small-atom", (families.small_atom(rng) for _ in range(count)), rng)


def _wide_atoms(rng: Random, full: bool) -> Iterator[Case]:
    graphs = (families.small_atom(rng) for _ in range(900 if full else 60))
    yield from _cases("small-atom", graphs, rng, (WIDE,))
    yield from _drawn({"hangers-on": 60 if full else 4}, rng, (WIDE,))


def _few_atoms(rng: Random, full: bool) -> Iterator[Case]:
    # Past 14 vertices the textbook program takes over from brute force, and needs seconds.
    count, most_vertices = (400, 16) if full else (30, 13)
    graphs = (families.small_atom(rng) for _ in repeat(None))
    small_enough = (graph for graph in graphs if graph.n <= most_vertices)
    return _cases("small-atom", islice(small_enough, count), rng)


def _seed_only(rng: Random, full: bool) -> Iterator[Case]:
    return _cases("seed", [Graph(0)] * (20 if full else 1), rng)


def _once(rng: Random, full: bool) -> Iterator[Case]:
    return _seed_only(rng, full=False)


def _surface(rng: Random, full: bool) -> Iterator[Case]:
    scale = 15 if full else 1
    yield from _cases(
        "all-small", (Graph(0), *graphs_up_to(7 if full else 5)), rng, (PAPER, *LOOSE)
    )
    yield from _drawn(_each_family(2 * scale), rng, LOOSE)
    sizes = (rng.randint(8, 24) for _ in range(10 * scale))
    yield from _cases("random", (builders.random_graph(n, 0.4, seed=n) for n in sizes), rng)


def _thresholds(rng: Random, full: bool) -> Iterator[Case]:
    """Atoms with neighbours on either side of each rule of the atom step, at the presets."""
    yield from _thresholds_of_the_atom_step(PAPER, rng)
    for _ in range(10 if full else 1):
        for at in (PAPER, WIDE):
            yield from _cases("thresholds", gadgets.expansion_thresholds(rng, at), rng, (at,))
    yield from _drawn({"hangers-on": 4, "late-bloomer": 2}, rng, (PAPER, SHARP))


def _queues(rng: Random, full: bool) -> Iterator[Case]:
    at = (*LOOSE, Parameters("0.05", delta="0.25"), Parameters("0.02", delta="1/3"))
    yield from _cases("all-small", graphs_up_to(7 if full else 5), rng, at)
    yield from _drawn(_each_family(45 if full else 3), rng, LOOSE)


def _few_samples(rng: Random, full: bool) -> Iterator[Case]:
    return _cases("all-small", graphs_on(4) if full else graphs_on(4)[4:10:2], rng, (COARSE,))


def _screened(rng: Random, full: bool) -> Iterator[Case]:
    """Neighbourhoods with few misfits, many, or all, and large enough for draws to end early."""
    at = (PAPER, LOOSE[0], Parameters("0.01", gamma="0.3"))
    for _ in range(15 if full else 1):
        for misfits, parameters in zip((0.1, 0.3, 0.5, 0.7, 0.9, 1), cycle(at)):
            size = rng.randint(70, 130)
            spoilt = rng.sample(range(size), int(misfits * size))
            graph = builders.with_vertices(builders.clique(size), [spoilt] * (size // 3))
            yield from _cases(
                "misfits", [graph, builders.hubs(size, 4, seed=size)], rng, [parameters]
            )


_AT_PAPER, _AT_SEVERAL = (PAPER,), (PAPER, *LOOSE)
_FIXED = partial(Suite, keeps_parameters=True)

# The code that users call. These are the cheapest and broadest, so they run first.
SEED_ONLY = _FIXED("seed-only", _seed_only, batch_size=1, seconds=0.1)
SURFACE = Suite(
    "surface",
    _surface,
    batch_size=20,
    given_at=_AT_PAPER,
    max_vertices=2000,
    max_edges=100_000,
    seconds=0.2,
)
QUEUES = Suite("queues", _queues, batch_size=20, given_at=_AT_PAPER, max_vertices=256, seconds=0.3)
THRESHOLDS = _FIXED("thresholds", _thresholds, batch_size=5, seconds=0.4)
SCREENED = _FIXED("screened", _screened, batch_size=6, seconds=0.5, searched_at=_AT_PAPER)
FEW_SAMPLES = _FIXED("few-samples", _few_samples, batch_size=1, seconds=0.6)
RELEASED = _FIXED("released", _once, batch_size=1, seconds=0.7)

# The same small graphs serve several claims. They differ in how large a user's graph may be.
_SMALL = partial(Suite, "small", _small, batch_size=40, seconds=15)
SMALL_BUILT_IN = _SMALL()
SMALL_RUNS = _SMALL(given_at=_AT_PAPER, max_vertices=9)
SMALL = _SMALL(given_at=_AT_PAPER, max_vertices=120)
COUNTED = _SMALL(given_at=_AT_PAPER, max_vertices=1000)
ANY_GRAPH = _SMALL(given_at=_AT_PAPER)

STRUCTURED = Suite("structured", _structured, batch_size=2, given_at=_AT_PAPER, seconds=30)
BEYOND_PIVOT = Suite("beyond-pivot", _beyond_pivot, batch_size=1)
WIDE_RATIOS = _FIXED(
    "wide-ratios", partial(_ratios, at=(WIDE,), count=6), batch_size=4, searched_at=(WIDE,)
)
SCREENED_RATIOS = _FIXED(
    "screened-ratios",
    partial(_ratios, at=(PAPER, SHARP, WIDE), count=3),
    batch_size=4,
    searched_at=_AT_PAPER,
)
GAMES = Suite(
    "games",
    _games,
    batch_size=8,
    given_at=_AT_SEVERAL,
    max_vertices=1000,
    max_edges=50_000,
    seconds=25,
)
WIDE_GAMES = Suite(
    "wide-games", _wide_games, batch_size=6, given_at=(PAPER, WIDE), max_vertices=100
)
SMALL_GAMES = Suite("small-games", _small_games, batch_size=100, seconds=2)
FEW_GAMES = Suite(
    "few-games",
    _few_games,
    batch_size=4,
    given_at=(PAPER, LOOSE[1]),
    max_vertices=300,
    max_edges=12_000,
)
PLAIN_GAMES = _FIXED(
    "plain-games", _plain_games, batch_size=3, max_vertices=60, searched_at=LOOSE[2:]
)
HIGH_DEGREE = Suite("high-degree", _high_degree, batch_size=1)
NEIGHBOURHOODS = Suite(
    "neighbourhoods",
    _neighbourhoods,
    batch_size=10,
    given_at=_AT_SEVERAL,
    max_vertices=100_000,
    max_edges=200_000,
    seconds=3,
)
SAMPLER = _FIXED("sampler", _sampler, batch_size=1, seconds=5)
ATOMS = Suite("atoms", _atoms, batch_size=10, given_at=_AT_PAPER, max_vertices=300, seconds=15)
WIDE_ATOMS = _FIXED("wide-atoms", _wide_atoms, batch_size=10, searched_at=(WIDE,))
FEW_ATOMS = Suite("few-atoms", _few_atoms, batch_size=2, given_at=_AT_PAPER, max_vertices=18)

RATIO_SEARCHES = (
    HypothesisSearch("sparse", examples=10),
    HypothesisSearch("trees", examples=10),
    HypothesisSearch("dense", examples=25),
    HypothesisSearch("near-cliques", examples=25),
    HypothesisSearch("hangers-on", examples=25),
)
# At ε = 0.1 a cluster of 10 can have a flaw, so Hypothesis has few draws to steer.
FINDER_SEARCHES = (
    HypothesisSearch("sparse", examples=20, parameters=LOOSE[0]),
    HypothesisSearch("dense", examples=20, parameters=LOOSE[0]),
    HypothesisSearch("near-cliques", examples=20, parameters=LOOSE[0]),
    HypothesisSearch("late-bloomers", examples=20, parameters=LOOSE[0]),
    HypothesisSearch("hangers-on", examples=10),
)
CONJECTURE_SEARCHES = tuple(
    HypothesisSearch(shape, examples=50, seconds=20)
    for shape in ("any", "sparse", "trees", "regular", "bipartite", "blow-ups", "dense")
)
