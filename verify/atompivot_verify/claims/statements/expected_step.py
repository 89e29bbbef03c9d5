"""From a bound on each step to a bound on the whole run (Section 2)."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.claims.quantities.expectation import all_branches, cost_of, run_steps
from atompivot_verify.claims.quantities.optima import optimal_cost
from atompivot_verify.probability.comparison import Comparison, at_most
from atompivot_verify.proofs.coq.theorems import CoqTheorem
from atompivot_verify.spec.definitions import induced, neighbourhoods_of, step_cost, without


def check_expected_step(case: Case) -> Iterator[Comparison]:
    """The lemma at its strongest: α is the highest ratio E[alg_t]/E[opt_t] of any step t."""
    graph = case.graph
    expected_cost = Fraction(0)
    alg = defaultdict[int, Fraction](Fraction)  # E[alg_t], by t
    opt = defaultdict[int, Fraction](Fraction)  # E[opt_t], by t
    for chance, steps in all_branches(partial(run_steps, graph, "atom-pivot", case.parameters)):
        expected_cost += chance * cost_of(graph, steps)
        around, optimum_before = neighbourhoods_of(graph), optimal_cost(graph)
        for t, step in enumerate(steps):
            alg[t] += chance * step_cost(around, step.cluster)
            around = without(around, step.cluster)
            optimum_after = optimal_cost(induced(graph, around))
            opt[t] += chance * (optimum_before - optimum_after)
            optimum_before = optimum_after
    costly_steps = [t for t in alg if alg[t] > 0]
    if all(opt[t] > 0 for t in costly_steps):
        alpha = max((alg[t] / opt[t] for t in costly_steps), default=Fraction(0))
        yield at_most(
            expected_cost,
            alpha * optimal_cost(graph),
            what="expected cost ≤ (worst step's ratio)·OPT",
            nontrivial=len(costly_steps) > 1,
        )


CLAIMS = (
    Claim(
        id="expected-step",
        title="From steps to the whole run",
        section=2,
        statement="If E[alg_t] ≤ α·E[opt_t] at every step t, the expected cost is at most α·OPT.",
        nontrivial="two or more steps have a cost",
        check=check_expected_step,
        suites=(suites.SMALL_RUNS,),
        cited_from="Chawla, Makarychev, Schramm and Yaroslavtsev",
        theorems=(
            CoqTheorem("expected_step"),
            CoqTheorem("expected_step_given_history"),
            CoqTheorem("optimum_exists"),
        ),
    ),
)
