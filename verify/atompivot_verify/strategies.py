"""Hypothesis strategies for graphs, for testing any clustering code.

The structured ones are sized for ``preset``, so that its thresholds matter: 35 to 150 vertices
at the paper's ε, and about 10 to 40 at ``"experiment"``. All shrink towards smaller graphs with
fewer flaws.

>>> from hypothesis import find
>>> find(graphs(), lambda graph: graph.m == 2).n
3
"""

from itertools import combinations

from hypothesis import strategies as st

from atompivot import Graph, InputError, Parameters
from atompivot.algorithm.parameters import resolve
from atompivot_verify.instances import builders, families

__all__ = [
    "cliques_minus_matchings",
    "cliques_with_hangers_on",
    "graphs",
    "late_blooming_clusters",
    "near_cliques",
    "planted_partitions",
    "rook_graphs",
]


def graphs(*, min_vertices: int = 0, max_vertices: int = 10) -> st.SearchStrategy[Graph]:
    """Arbitrary graphs."""
    _require_range("min_vertices", min_vertices, "max_vertices", max_vertices)
    return st.integers(min_vertices, max_vertices).flatmap(_graphs_on)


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


def _graphs_on(n: int) -> st.SearchStrategy[Graph]:
    pairs = list(combinations(range(n), 2))
    flags = st.lists(st.booleans(), min_size=len(pairs), max_size=len(pairs))
    return flags.map(lambda kept: Graph(n, (p for p, k in zip(pairs, kept, strict=True) if k)))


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
