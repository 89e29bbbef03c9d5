"""The quantities of Section 3, each as a sum over ordered triples (u, v, w).

For u in cluster C, x = |C∖N(u)| and y = |N(u)∖C|. A product of two such sizes counts pairs
(v, w), which makes Σ_u of it a sum over triples.
"""

from collections.abc import Iterator
from functools import lru_cache

from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.claims.quantities.optima import optimal_clusterings
from atompivot_verify.claims.statements import triangle_table
from atompivot_verify.claims.statements.triangle_table import PRINTED, REPAIRED, Table, row
from atompivot_verify.probability.comparison import Comparison, equal
from atompivot_verify.proofs.triples import Census, Triple, TripleSum, U, V, W, census
from atompivot_verify.spec.definitions import Partition, neighbourhoods_of


def _in_x(triple: Triple, vertex: int) -> bool:
    """Whether ``vertex`` is in C∖N(u)."""
    return triple.together(U, vertex) and not triple.adjacent(U, vertex)


def _in_y(triple: Triple, vertex: int) -> bool:
    """Whether ``vertex`` is in N(u)∖C."""
    return triple.adjacent(U, vertex) and not triple.together(U, vertex)


# Σx², Σxy, Σy², Σ|C|x and Σ|C|y, each over all u.
SUM_XX = TripleSum.of(lambda triple: _in_x(triple, V) and _in_x(triple, W))
SUM_XY = TripleSum.of(lambda triple: _in_x(triple, V) and _in_y(triple, W))
SUM_YY = TripleSum.of(lambda triple: _in_y(triple, V) and _in_y(triple, W))
SUM_CX = TripleSum.of(lambda triple: triple.together(U, V) and _in_x(triple, W))
SUM_CY = TripleSum.of(lambda triple: triple.together(U, V) and _in_y(triple, W))


def _inside(triple: Triple) -> bool:
    """The table's first block: u, v, w ∈ C."""
    return all(triple.joined)


def _pair(triple: Triple) -> bool:
    """The second block: u, v ∈ C and w ∉ C."""
    return triple.together(U, V) and not triple.together(U, W)


def _alone(triple: Triple) -> bool:
    """The third block: u ∈ C and v, w ∉ C."""
    return not triple.together(U, V) and not triple.together(U, W)


# A bad triangle has two edges. These are its signs, of uv, vw and wu, in each order.
_BAD = ("++-", "+-+", "-++")

# T, the number of bad triangles, and the paper's counts of them with their multiplicities.
T = TripleSum.of(lambda triple: triple.signs in _BAD) / 6
R3 = TripleSum.of(lambda triple: _inside(triple) and triple.signs in _BAD)
R2 = 2 * TripleSum.of(lambda triple: _pair(triple) and triple.signs in ("++-", "+-+"))
S2 = 2 * TripleSum.of(lambda triple: _pair(triple) and triple.signs == "-++")
R1 = TripleSum.of(lambda triple: _alone(triple) and triple.signs in ("++-", "-++"))
# The definition of s₁ counts each triangle once, and the paper's proofs count it twice.
S1_TWICE = TripleSum.of(lambda triple: _alone(triple) and triple.signs == "+-+")
S1_ONCE = S1_TWICE / 2
A_PRINTED = R3 + R2 + S2 + R1 + S1_ONCE
A = R3 + R2 + S2 + R1 + S1_TWICE

# Σ cost, and Σ g over each block. The repaired table differs only in the third.
COST = TripleSum.of(lambda triple: row(PRINTED, triple).cost)
G_INSIDE = TripleSum.of(lambda triple: _inside(triple) * row(PRINTED, triple).g)
G_PAIR = TripleSum.of(lambda triple: _pair(triple) * row(PRINTED, triple).g)
G_ALONE_PRINTED = TripleSum.of(lambda triple: _alone(triple) * row(PRINTED, triple).g)
G_ALONE = TripleSum.of(lambda triple: _alone(triple) * row(REPAIRED, triple).g)


def _g_total(table: Table) -> TripleSum:
    """Σ g, reading a triangle with two vertices together from the second block in every order."""

    def g(triple: Triple) -> int:
        pair_first = triple.reordered(V, W, U) if triple.together(V, W) else triple
        return row(table, pair_first).g

    return TripleSum.of(g)


G_PRINTED = _g_total(PRINTED)
G = _g_total(REPAIRED)

# Over all n pivots, with each pair {v, w} met in both orders: what the step violates, and what
# is saved by dropping N(u) from the clustering and splitting the rest of u's cluster.
PIVOT_COST = TripleSum.of(triangle_table.pivot_violates) / 2
RELIEF = TripleSum.of(triangle_table.optimum_is_relieved) / 2
# At v = w there is no pair, and the kernel's −1 there only makes this bound smaller.
SAVING_AT_LEAST = RELIEF + TripleSum.of(triangle_table.gain_from_splitting) / 2


@lru_cache(maxsize=1)
def censuses(case: Case) -> list[tuple[Partition, Census]]:
    """Each optimal clustering, with its number of triples of each type."""
    optimal = optimal_clusterings(case.graph)
    return [(clusters, census(case.graph, clusters)) for clusters in optimal]


def check_against_direct_counts(case: Case) -> Iterator[Comparison]:
    around = neighbourhoods_of(case.graph)
    for clusters, counts in censuses(case):
        cluster_of = {u: cluster for cluster in clusters for u in cluster}
        x = {u: len(cluster_of[u] - around[u]) for u in around}
        y = {u: len(around[u] - cluster_of[u]) for u in around}
        for name, over_triples, over_vertices in (
            ("Σx²", SUM_XX, sum(x[u] * x[u] for u in around)),
            ("Σxy", SUM_XY, sum(x[u] * y[u] for u in around)),
            ("Σy²", SUM_YY, sum(y[u] * y[u] for u in around)),
            ("Σ|C|x", SUM_CX, sum(len(cluster_of[u]) * x[u] for u in around)),
            ("Σ|C|y", SUM_CY, sum(len(cluster_of[u]) * y[u] for u in around)),
        ):
            yield equal(
                over_triples.on(counts),
                over_vertices,
                what=f"{name} over triples = {name} over vertices",
                nontrivial=over_vertices > 0,
                clusters=clusters,
            )


CLAIMS = (
    Claim(
        id="triple-sums",
        title="Flaws as sums over triples",
        section=3,
        statement="Our sums over triples equal Σx², Σxy, Σy², Σ|C|x and Σ|C|y counted directly.",
        nontrivial="a sum is not 0",
        check=check_against_direct_counts,
        suites=(suites.COUNTED,),
    ),
)
