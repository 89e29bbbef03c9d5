"""The quantities of Section 3, each as a sum over ordered triples (u, v, w).

For u in cluster C, x = |C∖N(u)| and y = |N(u)∖C|. A product of two such sizes counts pairs
(v, w), which makes Σ_u of it a sum over triples.
"""

from atompivot_verify.claims.statements import triangle_table
from atompivot_verify.claims.statements.triangle_table import PRINTED, REPAIRED, Table, row
from atompivot_verify.proofs.triples import Triple, TripleSum, U, V, W


def _in_x(t: Triple, other: int) -> bool:
    return t.together(U, other) and not t.adjacent(U, other)


def _in_y(t: Triple, other: int) -> bool:
    return t.adjacent(U, other) and not t.together(U, other)


XX = TripleSum.of(lambda t: _in_x(t, V) and _in_x(t, W))
XY = TripleSum.of(lambda t: _in_x(t, V) and _in_y(t, W))
YY = TripleSum.of(lambda t: _in_y(t, V) and _in_y(t, W))
SIZE_X = TripleSum.of(lambda t: t.together(U, V) and _in_x(t, W))
SIZE_Y = TripleSum.of(lambda t: t.together(U, V) and _in_y(t, W))


def _bad(t: Triple) -> bool:
    return sum(t.edges) == 2


def _inside(t: Triple) -> bool:
    return all(t.joined)


def _pair(t: Triple) -> bool:
    return t.together(U, V) and not t.together(U, W)


def _alone(t: Triple) -> bool:
    return not t.together(U, V) and not t.together(U, W)


# T, the number of ++− triangles, and the paper's counts of them with their multiplicities.
T = TripleSum.of(_bad) / 6
R3 = TripleSum.of(lambda t: _bad(t) and _inside(t))
R2 = 2 * TripleSum.of(lambda t: _bad(t) and _pair(t) and t.adjacent(U, V))
S2 = 2 * TripleSum.of(lambda t: _bad(t) and _pair(t) and not t.adjacent(U, V))
R1 = TripleSum.of(lambda t: _bad(t) and _alone(t) and t.adjacent(V, W))
S1_TWICE = TripleSum.of(lambda t: _bad(t) and _alone(t) and not t.adjacent(V, W))
S1_ONCE = S1_TWICE / 2
A_PRINTED = R3 + R2 + S2 + R1 + S1_ONCE
A = R3 + R2 + S2 + R1 + S1_TWICE

COST = TripleSum.of(lambda t: row(PRINTED, t).cost)
G_INSIDE = TripleSum.of(lambda t: _inside(t) * row(PRINTED, t).g)
G_PAIR = TripleSum.of(lambda t: _pair(t) * row(PRINTED, t).g)
G_ALONE_PRINTED = TripleSum.of(lambda t: _alone(t) * row(PRINTED, t).g)
G_ALONE = TripleSum.of(lambda t: _alone(t) * row(REPAIRED, t).g)


def _g_total(table: Table) -> TripleSum:
    """Σ g, reading a triangle with two vertices together from the second block in every order."""
    return TripleSum.of(lambda t: row(table, t.reordered(V, W, U) if t.together(V, W) else t).g)


G_PRINTED, G = _g_total(PRINTED), _g_total(REPAIRED)

# Over all n pivots, with each pair {v, w} met in both orders: what the step violates, and what
# is saved by dropping N(u) from the clustering and splitting the rest of u's cluster.
PIVOT_COST = TripleSum.of(triangle_table.pivot_violates) / 2
RELIEF = TripleSum.of(triangle_table.optimum_is_relieved) / 2
# At v = w there is no pair, and the kernel's −1 there only makes this bound smaller.
SAVING_AT_LEAST = RELIEF + TripleSum.of(triangle_table.gain_from_splitting) / 2
