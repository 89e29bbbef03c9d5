"""The counting lemmas of Section 3: proved for each type of triple, and tested on graphs.

``triple_sums`` defines their symbols.
"""

from collections.abc import Iterator
from dataclasses import replace

from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, CaseCheck, Claim, Erratum
from atompivot_verify.claims.quantities.expectation import first_pivot_step_of
from atompivot_verify.claims.statements.triangle_table import PATH, STAR
from atompivot_verify.claims.statements.triple_sums import (
    A_PRINTED,
    COST,
    G_ALONE,
    G_ALONE_PRINTED,
    G_INSIDE,
    G_PAIR,
    G_PRINTED,
    PIVOT_COST,
    R1,
    R2,
    R3,
    S1_ONCE,
    S1_TWICE,
    S2,
    SAVING_AT_LEAST,
    SUM_CX,
    SUM_CY,
    SUM_XX,
    SUM_XY,
    SUM_YY,
    A,
    G,
    censuses,
)
from atompivot_verify.probability.comparison import Comparison, at_most, equal
from atompivot_verify.proofs.triples import SumRelation, TripleSum, by_types


def _on_each_optimum(formula: SumRelation) -> CaseCheck:
    def check(case: Case) -> Iterator[Comparison]:
        for clusters, counts in censuses(case):
            sides = formula.on(counts)
            yield replace(sides, nontrivial=sides.left.low > 0, clusters=clusters)

    return check


def _lemma(
    *, id: str, title: str, statement: str, formula: SumRelation, rests_on: tuple[str, ...] = ()
) -> Claim:
    """A formula that is true of every clustered graph."""
    return Claim(
        id=id,
        title=title,
        section=3,
        statement=statement,
        nontrivial="its sides are not 0",
        check=_on_each_optimum(formula),
        suites=(suites.COUNTED,),
        proofs=(by_types(f"{id}, for each type of triple", formula),),
        rests_on=rests_on,
    )


def check_cost_ge_alg(case: Case) -> Iterator[Comparison]:
    paid = 6 * case.graph.n * first_pivot_step_of(case).cost
    for _, counts in censuses(case):
        yield equal(paid, COST.on(counts), what="6n·E[alg_t] = Σ cost", nontrivial=paid > 0)


def _g_le_opt(
    *, id: str, title: str, statement: str, g: TripleSum, rests_on: tuple[str, ...] = ()
) -> Claim:
    """The lemma Σ g/(6n) ≤ E[opt_t], for the ``g`` of either table."""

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
        proofs=(by_types(name, g <= 6 * SAVING_AT_LEAST),),
        rests_on=rests_on,
    )


CLAIMS = (
    Claim(
        id="cost-ge-alg",
        title="A pivot step's cost",
        section=3,
        statement="E[alg_t] ≤ Σ cost/(6n) for a pivot step; the two are in fact equal.",
        nontrivial="E[alg_t] > 0",
        check=check_cost_ge_alg,
        suites=(suites.SMALL,),
        proofs=(by_types("cost-ge-alg, for each type of triple", (6 * PIVOT_COST).equals(COST)),),
    ),
    _g_le_opt(
        id="g-le-opt",
        title="What a pivot step takes from the optimum",
        statement="Σ g/(6n) ≤ E[opt_t] for a pivot step.",
        g=G_PRINTED,
    ),
    _g_le_opt(
        id="g-le-opt/repaired",
        title="What a pivot step takes from the optimum, exact table",
        statement="Σ g/(6n) ≤ E[opt_t] with the repaired table's larger g.",
        g=G,
        rests_on=("costs-and-amortisation/repaired",),
    ),
    _lemma(
        id="r1r2r3-bound",
        title="Bad triangles are bounded by flaws",
        statement="a ≤ Σ(3y² + 6|C|y + 3|C|x + 3xy), even if s₁ counts each triangle twice.",
        formula=A <= 3 * SUM_YY + 6 * SUM_CY + 3 * SUM_CX + 3 * SUM_XY,
        rests_on=("r1r2r3-bound-r1c", "r1r2r3-bound-r2c", "r1r2r3-bound-r3c"),
    ),
    _lemma(
        id="r1r2r3-bound-r1c",
        title="Bad triangles with one vertex in a cluster",
        statement="r₁ + s₁ ≤ r₂/2 + 3Σy².",
        formula=R1 + S1_TWICE <= R2 / 2 + 3 * SUM_YY,
    ),
    _lemma(
        id="r1r2r3-bound-r2c",
        title="Bad triangles with two vertices in a cluster",
        statement="r₂ + s₂ ≤ Σ(4|C|y + 2xy).",
        formula=R2 + S2 <= 4 * SUM_CY + 2 * SUM_XY,
    ),
    _lemma(
        id="r1r2r3-bound-r3c",
        title="Bad triangles inside a cluster",
        statement="r₃ ≤ 3Σ|C|x.",
        formula=R3 <= 3 * SUM_CX,
    ),
    Claim(
        id="g-ge-r3",
        title="The saving inside clusters",
        section=3,
        statement="r₃ + 6Σx² ≤ Σ g over u, v, w ∈ C.",
        check=_on_each_optimum(R3 + 6 * SUM_XX <= G_INSIDE),
        erratum=Erratum.ERROR,
        counterexample=PATH,
    ),
    _lemma(
        id="g-ge-r3/repaired",
        title="The saving inside clusters, repaired",
        statement="r₃ + 3Σx² = Σ g over u, v, w ∈ C.",
        formula=(R3 + 3 * SUM_XX).equals(G_INSIDE),
    ),
    _lemma(
        id="g-ge-r2",
        title="The saving with two vertices in a cluster",
        statement="r₂ + s₂ + 4Σxy ≤ 2Σ g over u, v ∈ C and w ∉ C.",
        formula=R2 + S2 + 4 * SUM_XY <= 2 * G_PAIR,
    ),
    Claim(
        id="g-ge-r1",
        title="The saving with one vertex in a cluster",
        section=3,
        statement="r₁ + s₁ + 2Σy² ≤ Σ g over u ∈ C and v, w ∉ C, with the printed table.",
        check=_on_each_optimum(R1 + S1_ONCE + 2 * SUM_YY <= G_ALONE_PRINTED),
        erratum=Erratum.ERROR,
        counterexample=STAR,
    ),
    _lemma(
        id="g-ge-r1/repaired",
        title="The saving with one vertex in a cluster, repaired",
        statement="r₁ + s₁ + 2Σy² ≤ Σ g over u ∈ C and v, w ∉ C "
        "(repaired table, s₁ counted twice).",
        formula=R1 + S1_TWICE + 2 * SUM_YY <= G_ALONE,
        rests_on=("costs-and-amortisation/repaired",),
    ),
    Claim(
        id="cost-to-ri",
        title="The cost in bad triangles",
        section=3,
        statement="Σ cost ≤ 3a, where s₁ counts each triangle once, as its definition reads; "
        "the paper's proofs count it twice.",
        check=_on_each_optimum(COST <= 3 * A_PRINTED),
        erratum=Erratum.SLIP,
        counterexample=STAR,
    ),
    _lemma(
        id="cost-to-ri/repaired",
        title="The cost in bad triangles, repaired",
        statement="Σ cost = 3a if s₁ counts each triangle twice.",
        formula=COST.equals(3 * A),
    ),
)
