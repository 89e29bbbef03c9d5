"""The lemmas of Section 5, on the exact distribution of the reference's atom step."""

import re
from collections.abc import Callable, Iterator
from fractions import Fraction

from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, CaseCheck, Claim
from atompivot_verify.claims.quantities.expectation import weighted_sum
from atompivot_verify.claims.quantities.optima import least_cost, split_cost
from atompivot_verify.claims.statements import bounds
from atompivot_verify.claims.statements.atom_runs import AtomRun, atom_runs, good_clusters
from atompivot_verify.probability.comparison import Comparison, at_most, equal, less_than
from atompivot_verify.proofs.coq.theorems import CoqTheorem
from atompivot_verify.spec.definitions import goodness, neighbourhoods_of, shares


def _on_each_run(check_run: Callable[[AtomRun], Iterator[Comparison]]) -> CaseCheck:
    return lambda case: (found for run in atom_runs(case) for found in check_run(run))


def check_unsplit(case: Case) -> Iterator[Comparison]:
    around = neighbourhoods_of(case.graph)
    for core in good_clusters(case)[:1]:
        if len(core) > 1:
            yield less_than(
                least_cost(case.graph, case.time_limit),
                split_cost(case.graph, core),
                what="OPT < the least cost with K split",
                nontrivial=goodness(around, core) > 0,
                clusters=(core,),
            )


def _host_is_small(run: AtomRun) -> Iterator[Comparison]:
    for host in run.hosts():
        yield at_most(
            len(host - run.core),
            2 * run.epsilon_prime * len(run.core),
            what="|C′∖K| ≤ 2ε′|K|",
            nontrivial=host != run.core,
            clusters=(run.core,),
        )


def _expansion(run: AtomRun) -> Iterator[Comparison]:
    atom, drawn = run.expanded, (run.expanded,)
    for host in run.hosts():
        what = "vertices of the expanded K outside C′"
        yield equal(len(atom - host), 0, what=what, nontrivial=False, clusters=drawn)
    for v in run.outside:
        alpha_v, beta_v = shares(run.around, atom, v)
        what = f"2β_v ≤ 1 + α_v + 2ε′ after expansion, at vertex {v + 1}"
        limit = 1 + alpha_v + 2 * run.epsilon_prime
        yield at_most(2 * beta_v, limit, what=what, nontrivial=False, clusters=drawn)
    yield at_most(
        sum(len(run.around[u] - atom) for u in atom),
        run.epsilon_prime * len(atom) ** 2,
        what="edges leaving K ≤ ε′|K|²",
        nontrivial=atom != run.core,
        clusters=drawn,
    )


def _with_coins(run: AtomRun, left: Fraction, right: Fraction, what: str) -> Comparison:
    what = f"{what} at ε′ = {float(run.epsilon_prime):.4g}"
    return at_most(left, right, what=what, nontrivial=run.is_random, clusters=(run.expanded,))


def _few_join(run: AtomRun) -> Iterator[Comparison]:
    joined = weighted_sum((p, len(step.cluster - run.expanded)) for p, step in run.outcomes)
    yield _with_coins(run, joined, run.epsilon_prime * len(run.expanded), "E|C∖K| ≤ ε′|K|")


def _our_cost(run: AtomRun) -> Iterator[Comparison]:
    terms = (
        bounds.our_cost(*shares(run.around, run.expanded, v), run.epsilon_prime)
        for v in run.outside
    )
    bound = run.missing_pairs + len(run.expanded) * sum(terms, Fraction(0))
    yield _with_coins(run, run.expected_cost(), bound, "E[alg_t] ≤ the bound")


def _opt_cost(*, keep_t: bool) -> CaseCheck:
    def check_run(run: AtomRun) -> Iterator[Comparison]:
        atom, decrease = run.expanded, run.expected_decrease()
        for host in run.hosts():
            t = Fraction(len(host - atom), len(atom)) if keep_t else 2 * run.epsilon_prime
            bound = Fraction(run.missing_pairs)
            for v in run.outside:
                alpha_v, beta_v = shares(run.around, atom, v)
                bound += len(atom) * (
                    bounds.optimum_loss(alpha_v, beta_v, t) if v in host else beta_v
                )
            what = "the bound ≤ E[opt_t]"
            yield at_most(bound, decrease, what=what, nontrivial=host != atom, clusters=(atom,))

    return _on_each_run(check_run)


def _step_ratio(run: AtomRun) -> Iterator[Comparison]:
    bound = bounds.atom_bound(run.epsilon_prime)
    if run.epsilon_prime <= bounds.SHARP_GOODNESS:
        bound = min(bound, bounds.SHARP_ATOM_BOUND)
    yield _with_coins(
        run, run.expected_cost(), bound * run.expected_decrease(), "E[alg_t] ≤ ρ·E[opt_t]"
    )


def _lemma(
    id: str, title: str, statement: str, nontrivial: str, check: CaseCheck, *rests_on: str
) -> Claim:
    """A lemma on atoms. Its theorem in Coq has the same name, spelled as an identifier."""
    return Claim(
        id=id,
        title=title,
        section=5,
        statement=statement,
        nontrivial=nontrivial,
        check=check,
        suites=(suites.ATOMS,),
        theorems=(CoqTheorem(re.sub("[-/]", "_", id).replace("'", "_prime")),),
        rests_on=rests_on,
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
    _lemma(
        "C'-minus-K",
        "The atom's optimal cluster is little larger",
        "The optimal cluster C′ that holds K has |C′∖K| ≤ 2ε′|K|.",
        "C′ is larger than K",
        _on_each_run(_host_is_small),
        "K-in-opt-cluster",
    ),
    _lemma(
        "atom-expansion",
        "Expansion is safe",
        "After expansion K is still inside C′, at most ε′|K|² edges leave it, "
        "and 2β_v ≤ 1 + α_v + 2ε′ outside it.",
        "a vertex is absorbed",
        _on_each_run(_expansion),
        "C'-minus-K",
    ),
    _lemma(
        "C-minus-K",
        "Few vertices join",
        "E|C∖K| ≤ ε′|K|.",
        _COIN,
        _on_each_run(_few_join),
        "atom-expansion",
    ),
    _lemma(
        "atom-our-cost",
        "An atom step's cost",
        "E[alg_t] ≤ |K⁻| + |K|·Σ L_v over v ∉ K, "
        "where L_v = p_v(1 − β_v + α_v + ε′/2) + (1 − p_v)β_v.",
        _COIN,
        _on_each_run(_our_cost),
        "C-minus-K",
    ),
    _lemma(
        "atom-opt-cost",
        "What an atom step takes from the optimum",
        "E[opt_t] ≥ |K⁻| + |K|·Σ β_v over v ∉ C′ + |K|·Σ(1 − β_v + p_v(α_v − 2ε′)) over C′∖K.",
        _HOST,
        _opt_cost(keep_t=False),
        "atom-expansion",
    ),
    _lemma(
        "atom-opt-cost/sharper",
        "What an atom step takes from the optimum, sharper",
        "The bound of atom-opt-cost is true with t = |C′∖K|/|K| in place of 2ε′.",
        _HOST,
        _opt_cost(keep_t=True),
        "atom-expansion",
    ),
    _lemma(
        "pivot-with-good-cluster",
        "The atom step's theorem",
        "For ε′ < 1/6 the atom step has E[alg_t] ≤ ρ·E[opt_t], where "
        "ρ = 2 + 7ε′(1 + 2ε′)/(2(1 − 2ε′)²); for ε′ ≤ 0.15, also with 2.82 for ρ.",
        _COIN,
        _on_each_run(_step_ratio),
        *("atom-our-cost", "atom-opt-cost/sharper", "atom-ratio-1", "atom-ratio-2/repaired"),
    ),
)
