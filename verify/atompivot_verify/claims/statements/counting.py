"""The counting lemmas of Section 3, proved type by type and evaluated on every case."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim, Erratum
from atompivot_verify.claims.quantities.expectation import first_pivot_step_of
from atompivot_verify.claims.quantities.optima import optimal_clusterings
from atompivot_verify.claims.statements import triple_sums as s
from atompivot_verify.claims.statements.triangle_table import PATH, STAR
from atompivot_verify.probability.comparison import Comparison, Interval, Relation, at_most, equal
from atompivot_verify.proofs.triples import Census, TripleSum, by_types, census
from atompivot_verify.spec.definitions import Partition, neighbourhoods_of


@lru_cache(maxsize=1)
def censuses(case: Case) -> list[tuple[Partition, Census]]:
    """Each optimal clustering with its triples."""
    optimal = optimal_clusterings(case.graph, time_limit=case.time_limit)
    return [(clusters, census(case.graph, clusters)) for clusters in optimal]


def lemma(
    id: str,
    title: str,
    statement: str,
    left: TripleSum,
    relation: Relation,
    right: TripleSum,
    *,
    rests_on: tuple[str, ...] = (),
    false_on: tuple[Case, Erratum] | None = None,
) -> Claim:
    """A relation between two sums over triples."""

    def check(case: Case) -> Iterator[Comparison]:
        for clusters, counts in censuses(case):
            low, high = Interval.of(left.on(counts)), Interval.of(right.on(counts))
            yield Comparison(low, relation, high, "", low.low > 0, clusters)

    claim = Claim(
        id=id, title=title, section=3, statement=statement, check=check, rests_on=rests_on
    )
    if false_on:
        return replace(claim, counterexample=false_on[0], erratum=false_on[1])
    proof = by_types(f"{id}, for each type of triple", left, relation, right)
    return replace(
        claim, nontrivial="its sides are not 0", suites=(suites.COUNTED,), proofs=(proof,)
    )


def check_cost_ge_alg(case: Case) -> Iterator[Comparison]:
    paid = 6 * case.graph.n * first_pivot_step_of(case).cost
    for _, counts in censuses(case):
        yield equal(paid, s.COST.on(counts), what="6n·E[alg_t] = Σ cost", nontrivial=paid > 0)


def _g_le_opt(
    id: str, title: str, statement: str, g: TripleSum, rests_on: tuple[str, ...] = ()
) -> Claim:
    def check(case: Case) -> Iterator[Comparison]:
        fall = 6 * case.graph.n * first_pivot_step_of(case).decrease
        for clusters, counts in censuses(case):
            what = "Σ g ≤ 6n·E[opt_t]"
            yield at_most(g.on(counts), fall, what=what, nontrivial=fall > 0, clusters=clusters)

    name = f"{id}: Σ g against an explicit clustering of each remainder, for each type of triple"
    return Claim(
        id=id,
        title=title,
        section=3,
        statement=statement,
        nontrivial="OPT > 0",
        check=check,
        suites=(suites.SMALL,),
        proofs=(by_types(name, g, "≤", 6 * s.SAVING_AT_LEAST),),
        rests_on=rests_on,
    )


def check_encoding(case: Case) -> Iterator[Comparison]:
    around = neighbourhoods_of(case.graph)
    for clusters, counts in censuses(case):
        sizes = [(len(c), len(c - around[u]), len(around[u] - c)) for c in clusters for u in c]
        direct = {
            "Σx²": (s.XX, sum(x * x for _, x, _ in sizes)),
            "Σxy": (s.XY, sum(x * y for _, x, y in sizes)),
            "Σy²": (s.YY, sum(y * y for _, _, y in sizes)),
            "Σ|C|x": (s.SIZE_X, sum(c * x for c, x, _ in sizes)),
            "Σ|C|y": (s.SIZE_Y, sum(c * y for c, _, y in sizes)),
        }
        for name, (triple_sum, value) in direct.items():
            what = f"{name} over triples = {name} over vertices"
            yield equal(
                triple_sum.on(counts), value, what=what, nontrivial=value > 0, clusters=clusters
            )


_TABLE = ("costs-and-amortisation/repaired",)

CLAIMS = (
    Claim(
        id="triple-sums",
        title="Flaws as sums over triples",
        section=3,
        statement="Our sums over triples equal Σx², Σxy, Σy², Σ|C|x and Σ|C|y counted directly.",
        nontrivial="a sum is not 0",
        check=check_encoding,
        suites=(suites.COUNTED,),
    ),
    Claim(
        id="cost-ge-alg",
        title="A pivot step's cost",
        section=3,
        statement="E[alg_t] ≤ Σ cost/(6n) for a pivot step; the two are in fact equal.",
        nontrivial="E[alg_t] > 0",
        check=check_cost_ge_alg,
        suites=(suites.SMALL,),
        proofs=(by_types("cost-ge-alg, for each type of triple", 6 * s.PIVOT_COST, "=", s.COST),),
    ),
    _g_le_opt(
        "g-le-opt",
        "What a pivot step takes from the optimum",
        "Σ g/(6n) ≤ E[opt_t] for a pivot step.",
        s.G_PRINTED,
    ),
    _g_le_opt(
        "g-le-opt/repaired",
        "What a pivot step takes from the optimum, exact table",
        "Σ g/(6n) ≤ E[opt_t] with the repaired table's larger g.",
        s.G,
        _TABLE,
    ),
    lemma(
        "r1r2r3-bound",
        "Bad triangles are bounded by flaws",
        "a ≤ Σ(3y² + 6|C|y + 3|C|x + 3xy), even if s₁ counts each triangle twice.",
        s.A,
        "≤",
        3 * s.YY + 6 * s.SIZE_Y + 3 * s.SIZE_X + 3 * s.XY,
        rests_on=("r1r2r3-bound-r1c", "r1r2r3-bound-r2c", "r1r2r3-bound-r3c"),
    ),
    lemma(
        "r1r2r3-bound-r1c",
        "Bad triangles with one vertex in a cluster",
        "r₁ + s₁ ≤ r₂/2 + 3Σy².",
        s.R1 + s.S1_TWICE,
        "≤",
        s.R2 / 2 + 3 * s.YY,
    ),
    lemma(
        "r1r2r3-bound-r2c",
        "Bad triangles with two vertices in a cluster",
        "r₂ + s₂ ≤ Σ(4|C|y + 2xy).",
        s.R2 + s.S2,
        "≤",
        4 * s.SIZE_Y + 2 * s.XY,
    ),
    lemma(
        "r1r2r3-bound-r3c",
        "Bad triangles inside a cluster",
        "r₃ ≤ 3Σ|C|x.",
        s.R3,
        "≤",
        3 * s.SIZE_X,
    ),
    lemma(
        "g-ge-r3",
        "The saving inside clusters",
        "r₃ + 6Σx² ≤ Σ g over u, v, w ∈ C.",
        s.R3 + 6 * s.XX,
        "≤",
        s.G_INSIDE,
        false_on=(PATH, Erratum.ERROR),
    ),
    lemma(
        "g-ge-r3/repaired",
        "The saving inside clusters, repaired",
        "r₃ + 3Σx² = Σ g over u, v, w ∈ C.",
        s.R3 + 3 * s.XX,
        "=",
        s.G_INSIDE,
    ),
    lemma(
        "g-ge-r2",
        "The saving with two vertices in a cluster",
        "r₂ + s₂ + 4Σxy ≤ 2Σ g over u, v ∈ C and w ∉ C.",
        s.R2 + s.S2 + 4 * s.XY,
        "≤",
        2 * s.G_PAIR,
    ),
    lemma(
        "g-ge-r1",
        "The saving with one vertex in a cluster",
        "r₁ + s₁ + 2Σy² ≤ Σ g over u ∈ C and v, w ∉ C, with the printed table.",
        s.R1 + s.S1_ONCE + 2 * s.YY,
        "≤",
        s.G_ALONE_PRINTED,
        false_on=(STAR, Erratum.ERROR),
    ),
    lemma(
        "g-ge-r1/repaired",
        "The saving with one vertex in a cluster, repaired",
        "r₁ + s₁ + 2Σy² ≤ Σ g over u ∈ C and v, w ∉ C (repaired table, s₁ counted twice).",
        s.R1 + s.S1_TWICE + 2 * s.YY,
        "≤",
        s.G_ALONE,
        rests_on=_TABLE,
    ),
    lemma(
        "cost-to-ri",
        "The cost in bad triangles",
        "Σ cost ≤ 3a, where s₁ counts each triangle once, as its definition reads; "
        "the paper's proofs count it twice.",
        s.COST,
        "≤",
        3 * s.A_PRINTED,
        false_on=(STAR, Erratum.SLIP),
    ),
    lemma(
        "cost-to-ri/repaired",
        "The cost in bad triangles, repaired",
        "Σ cost = 3a if s₁ counts each triangle twice.",
        s.COST,
        "=",
        3 * s.A,
    ),
)
