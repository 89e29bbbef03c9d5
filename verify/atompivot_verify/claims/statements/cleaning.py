"""Clean, and the formula for ε′ (Section 4)."""

from collections.abc import Iterator
from functools import partial
from itertools import product

import atompivot
from atompivot.algorithm import formulas
from atompivot.algorithm.cleaning import clean
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.probability.comparison import Comparison, at_most, equal
from atompivot_verify.proofs.algebra import Algebra, Implication
from atompivot_verify.proofs.coq.theorems import CoqTheorem
from atompivot_verify.proofs.terms import Term
from atompivot_verify.spec import definitions


def check_clean(case: Case) -> Iterator[Comparison]:
    alpha, beta = case.parameters.alpha, case.parameters.beta
    around = definitions.neighbourhoods_of(case.graph)
    layers = (partial(atompivot.clean, case.graph), partial(clean, RemainingGraph(case.graph)))
    for cluster, layer in product(dict.fromkeys(around.values()), layers):
        kept = layer(cluster, alpha=alpha, beta=beta)
        differences = len(kept ^ definitions.clean(around, cluster, alpha, beta))
        what = "vertices on which the reference's Clean and the definition differ"
        yield equal(differences, 0, what=what, nontrivial=False, clusters=(cluster,))
        if kept:
            yield at_most(
                definitions.goodness(around, kept),
                formulas.clean_goodness(alpha, beta),
                what="goodness ≤ (α + β)/(1 − β)",
                nontrivial=kept != cluster,
                clusters=(kept,),
            )


@Algebra
def _venn_regions(
    kept_near: Term,
    kept_far: Term,
    dropped_near: Term,
    dropped_far: Term,
    outside_near: Term,
    alpha: Term,
    beta: Term,
) -> Implication:
    """the bound on |N(v) △ K|, for all sizes of the regions that K ⊆ C and N(v) form"""
    # K is what Clean keeps of C, and "near" means inside N(v).
    regions = (kept_near, kept_far, dropped_near, dropped_far, outside_near)
    kept = kept_near + kept_far
    whole = kept + dropped_near + dropped_far
    return Implication(
        given=[
            *(size >= 0 for size in (*regions, alpha, beta)),
            beta < 1,
            kept >= 1,
            kept_far + dropped_far + outside_near <= alpha * whole,
            kept >= (1 - beta) * whole,
        ],
        then=kept_far + dropped_near + outside_near <= formulas.clean_goodness(alpha, beta) * kept,
    )


@Algebra
def _closed_form(epsilon: Term, delta: Term, gamma: Term) -> Implication:
    """(α + β)/(1 − β) is the printed ε′"""
    alpha, beta = formulas.alpha(epsilon, delta, gamma), formulas.beta(epsilon, delta, gamma)
    numerator = 4 * epsilon + 3 * delta + 2 * delta * delta + epsilon * delta
    denominator = 1 - 3 * epsilon - 2 * gamma * (1 - epsilon) * (1 + delta)
    return Implication(
        given=[epsilon > 0, epsilon < 1, delta > 0, gamma > 0, 2 * gamma < 1, beta < 1],
        then=formulas.clean_goodness(alpha, beta).equals(numerator / denominator),
    )


CLAIMS = (
    Claim(
        id="clean",
        title="Clean returns a good cluster",
        section=4,
        statement="For β < 1, a non-empty Clean[α, β](C) is (α + β)/(1 − β)-good.",
        nontrivial="Clean discards a vertex and succeeds",
        check=check_clean,
        suites=(suites.NEIGHBOURHOODS,),
        proofs=(_venn_regions,),
        theorems=(CoqTheorem("clean_is_good"),),
    ),
    Claim(
        id="good-enough/formula",
        title="The formula for ε′",
        section=4,
        statement="With the finder's α and β, (α + β)/(1 − β) is "
        "ε′ = (4ε + 3δ + 2δ² + εδ)/(1 − 3ε − 2γ(1 − ε)(1 + δ)).",
        proofs=(_closed_form,),
    ),
)
