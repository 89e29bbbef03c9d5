"""The atom step without a margin, which is not in the paper."""

from collections.abc import Iterator

from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.claims.statements.atom_runs import cleaned_runs
from atompivot_verify.probability.comparison import Comparison, at_most
from atompivot_verify.proofs.coq.theorems import CoqTheorem


def check_step_ratio(case: Case) -> Iterator[Comparison]:
    ratio = suites.WIDE.guarantee or 0
    for run in cleaned_runs(case):
        yield at_most(
            run.expected_cost(),
            ratio * run.expected_decrease(),
            what=f"E[alg_t] ≤ {float(ratio)}·E[opt_t]",
            nontrivial=run.is_random,
            clusters=(run.expanded,),
        )


CLAIMS = (
    Claim(
        id="pivot-with-good-cluster/wide",
        title="The atom step at preset wide",
        section=5,
        statement="At preset wide, an atom step from a core of Clean has "
        "E[alg_t] ≤ 2.946·E[opt_t].",
        nontrivial="a coin is tossed",
        check=check_step_ratio,
        suites=(suites.WIDE_ATOMS,),
        theorems=(CoqTheorem("atom_step_wide"),),
    ),
)
