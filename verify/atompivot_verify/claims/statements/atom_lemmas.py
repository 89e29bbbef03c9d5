"""The lemmas of Section 5, on the exact distribution of the reference's atom step.

K is an ε′-good cluster, C′ the optimal cluster that hosts it, and C the cluster that the step
takes. ``atom_runs`` finds all three.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial

from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, CaseCheck, Claim
from atompivot_verify.claims.quantities.expectation import weighted_sum
from atompivot_verify.claims.quantities.optima import optimal_cost, split_cost
from atompivot_verify.claims.statements import bounds
from atompivot_verify.claims.statements.atom_runs import AtomRun, atom_runs, good_clusters
from atompivot_verify.probability.comparison import Comparison, at_most, equal, less_than
from atompivot_verify.proofs.coq.theorems import CoqTheorem
from atompivot_verify.spec.definitions import goodness, neighbourhoods_of, shares


def _on_each_run(check_run: Callable[[AtomRun], Iterator[Comparison]]) -> CaseCheck:
    def check(case: Case) -> Iterator[Comparison]:
        for run in atom_runs(case):
            yield from check_run(run)

    return check


def check_unsplit(case: Case) -> Iterator[Comparison]:
    around = neighbourhoods_of(case.graph)
    for core in good_clusters(case)[:1]:
        if len(core) > 1:
            yield less_than(
                optimal_cost(case.graph),
                split_cost(case.graph, core),
                what="OPT < the least cost with K split",
                nontrivial=goodness(around, core) > 0,
                clusters=(core,),
            )


@_on_each_run
def check_host_is_small(run: AtomRun) -> Iterator[Comparison]:
    for host in run.hosts():
        yield at_most(
            len(host - run.core),
            2 * run.epsilon_prime * len(run.core),
            what="|C′∖K| ≤ 2ε′|K|",
            nontrivial=host != run.core,
            clusters=(run.core,),
        )


@_on_each_run
def check_expansion(run: AtomRun) -> Iterator[Comparison]:
    atom = run.expanded
    for host in run.hosts():
        what = "vertices of the expanded K outside C′"
        yield equal(len(atom - host), 0, what=what, nontrivial=False, clusters=(atom,))
    for v in run.outside:
        alpha_v, beta_v = shares(run.around, atom, v)
        yield at_most(
            2 * beta_v,
            1 + alpha_v + 2 * run.epsilon_prime,
            what=f"2β_v ≤ 1 + α_v + 2ε′ after expansion, at vertex {v + 1}",
            nontrivial=False,
            clusters=(atom,),
        )
    yield at_most(
        sum(len(run.around[u] - atom) for u in atom),
        run.epsilon_prime * len(atom) ** 2,
        what="edges leaving K ≤ ε′|K|²",
        nontrivial=atom != run.core,
        clusters=(atom,),
    )


def _at_most_in(run: AtomRun, left: Fraction, right: Fraction, what: str) -> Comparison:
    """``left ≤ right``, which counts as non-trivial if the run tosses a coin."""
    what = f"{what} at ε′ = {float(run.epsilon_prime):.4g}"
    return at_most(left, right, what=what, nontrivial=run.is_random, clusters=(run.expanded,))


@_on_each_run
def check_few_join(run: AtomRun) -> Iterator[Comparison]:
    joined = weighted_sum((p, len(step.cluster - run.expanded)) for p, step in run.outcomes)
    yield _at_most_in(run, joined, run.epsilon_prime * len(run.expanded), "E|C∖K| ≤ ε′|K|")


@_on_each_run
def check_our_cost(run: AtomRun) -> Iterator[Comparison]:
    terms = (
        bounds.our_cost(*shares(run.around, run.expanded, v), run.epsilon_prime)
        for v in run.outside
    )
    bound = run.missing_pairs + len(run.expanded) * sum(terms, Fraction(0))
    yield _at_most_in(run, run.expected_cost(), bound, "E[alg_t] ≤ the bound")


def _optimum_falls(run: AtomRun, *, exact_t: bool) -> Iterator[Comparison]:
    """The bound on E[opt_t], with t = |C′∖K|/|K| itself or else the paper's 2ε′ for it."""
    atom, decrease = run.expanded, run.expected_decrease()
    for host in run.hosts():
        t = Fraction(len(host - atom), len(atom)) if exact_t else 2 * run.epsilon_prime
        bound = Fraction(run.missing_pairs)
        for v in run.outside:
            alpha_v, beta_v = shares(run.around, atom, v)
            loss = bounds.optimum_loss(alpha_v, beta_v, t) if v in host else beta_v
            bound += loss * len(atom)
        what = "the bound ≤ E[opt_t]"
        yield at_most(bound, decrease, what=what, nontrivial=host != atom, clusters=(atom,))


@_on_each_run
def check_step_ratio(run: AtomRun) -> Iterator[Comparison]:
    bound = bounds.atom_bound(run.epsilon_prime)
    if run.epsilon_prime <= bounds.SHARP_GOODNESS:
        bound = min(bound, bounds.SHARP_ATOM_BOUND)
    yield _at_most_in(
        run, run.expected_cost(), bound * run.expected_decrease(), "E[alg_t] ≤ ρ·E[opt_t]"
    )


_COIN = "a coin is tossed"
_HOST = "C′ has a vertex that expansion left out"

CLAIMS = (
    Claim(
        id="K-in-opt-cluster",
        title="An optimum never splits an atom",
        section=5,
        statement="For ε′ < 1/6, every clustering that splits an ε′-good K costs more than OPT.",
        nontrivial="K has a flaw",
        check=check_unsplit,
        suites=(suites.FEW_ATOMS,),
        cited_from="earlier work, as the paper does",
        theorems=(
            CoqTheorem("K_in_opt_cluster"),
            CoqTheorem("optimum_exists"),
        ),
    ),
    Claim(
        id="C'-minus-K",
        title="The atom's optimal cluster is little larger",
        section=5,
        statement="The optimal cluster C′ that holds K has |C′∖K| ≤ 2ε′|K|.",
        nontrivial="C′ is larger than K",
        check=check_host_is_small,
        suites=(suites.ATOMS,),
        theorems=(CoqTheorem("C_prime_minus_K"),),
        rests_on=("K-in-opt-cluster",),
    ),
    Claim(
        id="atom-expansion",
        title="Expansion is safe",
        section=5,
        statement="After expansion K is still inside C′, at most ε′|K|² edges leave it, "
        "and 2β_v ≤ 1 + α_v + 2ε′ outside it.",
        nontrivial="a vertex is absorbed",
        check=check_expansion,
        suites=(suites.ATOMS,),
        theorems=(CoqTheorem("atom_expansion"),),
        rests_on=("C'-minus-K",),
    ),
    Claim(
        id="C-minus-K",
        title="Few vertices join",
        section=5,
        statement="E|C∖K| ≤ ε′|K|.",
        nontrivial=_COIN,
        check=check_few_join,
        suites=(suites.ATOMS,),
        theorems=(CoqTheorem("C_minus_K"),),
        rests_on=("atom-expansion",),
    ),
    Claim(
        id="atom-our-cost",
        title="An atom step's cost",
        section=5,
        statement="E[alg_t] ≤ |K⁻| + |K|·Σ L_v over v ∉ K, "
        "where L_v = p_v(1 − β_v + α_v + ε′/2) + (1 − p_v)β_v.",
        nontrivial=_COIN,
        check=check_our_cost,
        suites=(suites.ATOMS,),
        theorems=(CoqTheorem("atom_our_cost"),),
        rests_on=("C-minus-K",),
    ),
    Claim(
        id="atom-opt-cost",
        title="What an atom step takes from the optimum",
        section=5,
        statement="E[opt_t] ≥ |K⁻| + |K|·Σ β_v over v ∉ C′ "
        "+ |K|·Σ(1 − β_v + p_v(α_v − 2ε′)) over C′∖K.",
        nontrivial=_HOST,
        check=_on_each_run(partial(_optimum_falls, exact_t=False)),
        suites=(suites.ATOMS,),
        theorems=(CoqTheorem("atom_opt_cost"),),
        rests_on=("atom-expansion",),
    ),
    Claim(
        id="atom-opt-cost/sharper",
        title="What an atom step takes from the optimum, sharper",
        section=5,
        statement="The bound of atom-opt-cost is true with t = |C′∖K|/|K| in place of 2ε′.",
        nontrivial=_HOST,
        check=_on_each_run(partial(_optimum_falls, exact_t=True)),
        suites=(suites.ATOMS,),
        theorems=(CoqTheorem("atom_opt_cost_sharper"),),
        rests_on=("atom-expansion",),
    ),
    Claim(
        id="pivot-with-good-cluster",
        title="The atom step's theorem",
        section=5,
        statement="For ε′ < 1/6 the atom step has E[alg_t] ≤ ρ·E[opt_t], where "
        "ρ = 2 + 7ε′(1 + 2ε′)/(2(1 − 2ε′)²); for ε′ ≤ 0.15, also with 2.82 for ρ.",
        nontrivial=_COIN,
        check=check_step_ratio,
        suites=(suites.ATOMS,),
        theorems=(CoqTheorem("pivot_with_good_cluster"),),
        rests_on=(
            "atom-our-cost",
            "atom-opt-cost/sharper",
            "atom-ratio-1",
            "atom-ratio-2/repaired",
        ),
    ),
)
