"""Hypothesis strategies for graphs, for testing any clustering code.

Those that take ``preset`` are sized for it, so that its thresholds matter: 35 to 150 vertices
at the paper's ε, and about 10 to 40 at ``"experiment"``. All shrink towards smaller graphs with
fewer flaws.

>>> from hypothesis import find
>>> find(graphs(), lambda graph: graph.m == 2).n
3
"""

from itertools import combinations, compress, product
from random import Random

from hypothesis import strategies as st

from atompivot import Graph, InputError, Parameters
from atompivot.algorithm.parameters import resolve
from atompivot_verify.instances import builders, families

__all__ = [
    "bipartite_graphs",
    "blow_ups",
    "circulant_graphs",
    "cliques_minus_matchings",
    "cliques_with_hangers_on",
    "dense_graphs",
    "graphs",
    "late_blooming_clusters",
    "near_cliques",
    "planted_partitions",
    "rook_graphs",
    "sparse_graphs",
    "trees",
]

# Hypothesis gives up on an example of some thousands of draws, so larger graphs come from a seed.
_MOST_PAIRS_DRAWN = 1000
_SEEDS = st.integers(0, 2**32)


def graphs(*, min_vertices: int = 0, max_vertices: int = 10) -> st.SearchStrategy[Graph]:
    """Arbitrary graphs."""
    return _sizes(min_vertices, max_vertices).flatmap(_graphs_on)


def sparse_graphs(*, min_vertices: int = 1, max_vertices: int = 30) -> st.SearchStrategy[Graph]:
    """Graphs whose degrees are all at most 2, 3 or 4, and mostly near that."""
    return _sizes(min_vertices, max_vertices).flatmap(_sparse_graphs_on)


def dense_graphs(*, min_vertices: int = 1, max_vertices: int = 30) -> st.SearchStrategy[Graph]:
    """Cliques less one edge or many, with at most four missing at any vertex."""

    def without(missing: Graph, most: int) -> Graph:
        return builders.flipped(builders.clique(missing.n), list(missing.edges())[:most])

    sparse = sparse_graphs(min_vertices=min_vertices, max_vertices=max_vertices)
    return st.builds(without, sparse, st.integers(1, 3) | st.integers(1, 2 * max_vertices + 1))


def trees(*, min_vertices: int = 1, max_vertices: int = 30) -> st.SearchStrategy[Graph]:
    """Trees, from paths to stars."""
    return _sizes(min_vertices, max_vertices).flatmap(_trees_on)


def circulant_graphs(*, max_vertices: int = 30) -> st.SearchStrategy[Graph]:
    """Regular graphs: vertices on a circle, each joined to those at one to three distances."""
    _require_range("the least size", 3, "max_vertices", max_vertices)

    def on(n: int) -> st.SearchStrategy[Graph]:
        def circulant(distances: list[int]) -> Graph:
            return Graph(n, ((v, (v + step) % n) for v in range(n) for step in distances))

        return st.lists(st.integers(1, n // 2), min_size=1, max_size=3).map(circulant)

    return _sizes(3, max_vertices).flatmap(on)


def bipartite_graphs(*, max_vertices: int = 30) -> st.SearchStrategy[Graph]:
    """Complete bipartite graphs, and random parts of them."""
    _require_range("the least size", 2, "max_vertices", max_vertices)

    def part(n: int, percent: int, density: float, seed: int) -> Graph:
        side, rng = max(1, n * percent // 100), Random(seed)
        pairs = product(range(side), range(side, n))
        return Graph(n, (pair for pair in pairs if rng.random() < density))

    densities = st.sampled_from([1.0, 0.5, 0.25])
    return st.builds(part, _sizes(2, max_vertices), st.integers(1, 50), densities, _SEEDS)


def blow_ups(*, max_vertices: int = 30) -> st.SearchStrategy[Graph]:
    """Graphs of up to 6 vertices, with a clique of twins for each vertex."""
    _require_range("the least size", 2, "max_vertices", max_vertices)

    def blown(base: Graph) -> st.SearchStrategy[Graph]:
        sizes = st.lists(st.integers(1, max_vertices // base.n), min_size=base.n, max_size=base.n)
        return sizes.map(lambda drawn: builders.blow_up(base, drawn))

    return graphs(min_vertices=2, max_vertices=min(6, max_vertices)).flatmap(blown)


def planted_partitions(*, preset: str | Parameters = "paper") -> st.SearchStrategy[Graph]:
    """Disjoint cliques with a few pairs flipped, or with several per cent of them."""
    return _from_families(preset, families.planted_partition, families.noisy_partition)


def near_cliques(*, preset: str | Parameters = "paper") -> st.SearchStrategy[Graph]:
    """Cliques damaged to either side of a threshold: ε² on average, Clean's α and β, or ε′."""
    return _from_families(
        preset, families.average_threshold, families.clean_threshold, families.goodness_threshold
    )


def cliques_with_hangers_on(*, preset: str | Parameters = "paper") -> st.SearchStrategy[Graph]:
    """Near-cliques with outsiders that the atom step absorbs or tosses a coin for."""
    return _from_families(preset, families.hangers_on)


def late_blooming_clusters(*, preset: str | Parameters = "paper") -> st.SearchStrategy[Graph]:
    """Clusters that turn good only after other vertices are deleted."""
    return _from_families(preset, families.late_bloomer)


def cliques_minus_matchings(*, max_vertices: int = 60) -> st.SearchStrategy[Graph]:
    """Cliques without a maximum matching, on which pivot's ratio tends to 3."""
    _require_range("the least size", 3, "max_vertices", max_vertices)
    return st.integers(3, max_vertices).map(builders.clique_minus_matching)


def rook_graphs(*, max_rows: int = 4, max_columns: int = 12) -> st.SearchStrategy[Graph]:
    """Rook graphs: equal cliques, any two of them joined by a perfect matching."""
    _require_range("the least size", 2, "max_rows", max_rows)
    _require_range("the least size", 2, "max_columns", max_columns)
    return st.builds(builders.rook, st.integers(2, max_rows), st.integers(2, max_columns))


def _sizes(min_vertices: int, max_vertices: int) -> st.SearchStrategy[int]:
    _require_range("min_vertices", min_vertices, "max_vertices", max_vertices)
    return st.integers(min_vertices, max_vertices)


def _graphs_on(n: int) -> st.SearchStrategy[Graph]:
    if n * (n - 1) // 2 > _MOST_PAIRS_DRAWN:
        densities = st.integers(0, 100).map(lambda percent: percent / 100)
        return st.builds(builders.random_graph, st.just(n), densities, seed=_SEEDS)
    pairs = list(combinations(range(n), 2))
    flags = st.lists(st.booleans(), min_size=len(pairs), max_size=len(pairs))
    return flags.map(lambda kept: Graph(n, compress(pairs, kept)))


@st.composite
def _sparse_graphs_on(draw: st.DrawFn, n: int) -> Graph:
    """Each vertex has as many ends as its degree may be, and the ends are paired at random."""
    ends = list(range(n)) * draw(st.integers(2, 4))
    Random(draw(_SEEDS)).shuffle(ends)
    return Graph(n, zip(ends[::2], ends[1::2], strict=False))


@st.composite
def _trees_on(draw: st.DrawFn, n: int) -> Graph:
    """Each vertex hangs from an earlier one: often the latest, or else a hub or any at all."""
    along, to_hubs = draw(st.integers(0, 4)) / 4, draw(st.integers(0, 2)) / 2
    rng, parents = Random(draw(_SEEDS)), [0]
    for v in range(1, n):
        elsewhere = rng.choice(parents) if rng.random() < to_hubs else rng.randrange(v)
        parents.append(v - 1 if rng.random() < along else elsewhere)
    return Graph(n, enumerate(parents[:n]))


def _from_families(preset: str | Parameters, *choices: families.Family) -> st.SearchStrategy[Graph]:
    parameters = resolve(preset)
    # These generators take their draws from Hypothesis, which shrinks the draws.
    return st.builds(
        lambda family, rng: family(rng, parameters),
        st.sampled_from(choices),
        st.randoms(use_true_random=False),
    )


def _require_range(low_name: str, low: int, high_name: str, high: int) -> None:
    if not 0 <= low <= high:
        raise InputError(f"need 0 ≤ {low_name} ≤ {high_name}, not {low} and {high}")
