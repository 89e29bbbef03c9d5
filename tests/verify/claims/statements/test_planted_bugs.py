"""Every claim that is tested on graphs fails when something that it depends on is broken."""

from dataclasses import replace
from fractions import Fraction as F
from random import Random

import pytest

from atompivot import PivotStep
from atompivot.algorithm import atom_step, checking, cleaning, formulas, loop
from atompivot.algorithm.finder import paper_schedule, screening, search
from atompivot.algorithm.finder.practical_schedule import PracticalSchedule
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot_verify.claims import CLAIMS, suites
from atompivot_verify.claims.quantities import expectation
from atompivot_verify.claims.running.batches import run_batch
from atompivot_verify.claims.running.planning import plan
from atompivot_verify.claims.running.settings import Settings
from atompivot_verify.claims.statements import (
    atom_lemmas,
    atom_runs,
    bounds,
    hits,
    main_loop,
    main_theorem,
    reference,
    triple_sums,
)


def wrapped(module, name, change):
    """A bug that passes the real function's result and arguments to ``change``."""
    real = getattr(module, name)
    return module, name, lambda *arguments: change(real(*arguments), *arguments)


def always_first_pivot(graph, chooser):
    v = min(graph.vertices, key=graph.degree)
    return PivotStep(v, frozenset(graph.neighbourhoods[v]))


def pivot_alone(graph, chooser):
    v = graph.vertices[chooser.pick(len(graph.vertices))]
    return PivotStep(v, frozenset({v}))


def loose_clean(neighbourhoods, cluster, alpha, beta):
    return cleaning.clean_among(neighbourhoods, cluster, 3 * alpha, beta)


def clean_if_very_good(neighbourhoods, cluster, alpha, beta):
    """A finder that gives up on clusters that are far from very good, as the paper allows."""
    core = cleaning.clean_among(neighbourhoods, cluster, alpha, beta)
    flaws = sum(len(neighbourhoods[u] ^ core) for u in core)
    return core if flaws <= (alpha * len(core)) ** 2 else frozenset()


def no_screening(self, v):
    return True


TOO_MANY = screening.too_many_misfits
EVERYONE_JOINS = formulas, "inclusion_probability", lambda alpha, beta: F(1)
COINS_ARE_LOADED = wrapped(
    atom_step, "inclusion_probabilities", lambda p, *_: dict.fromkeys(p, F(9, 10))
)
ONLY_VERY_GOOD = search, "clean_among", clean_if_very_good
NO_COINS = atom_step, "inclusion_probabilities", lambda *_: {}
NO_RECHECK = PracticalSchedule, "record_hits", lambda *_: None
NO_COPIES_FOR_HITS = paper_schedule.PaperSchedule, "record_hits", lambda *_: None
PIVOT_ALONE = expectation, "pivot_step", pivot_alone
GOODNESS_UNDERSTATED = wrapped(atom_runs, "goodness", lambda value, *_: value / 8)


def forgetful_atom_pivot(graph, parameters, chooser, new_schedule, inclusion):
    def deaf(*arguments):
        schedule = new_schedule(*arguments)
        schedule.record_hits = lambda _: None
        return schedule

    return loop.atom_pivot(graph, parameters, chooser, deaf, inclusion)


def scan_everything(links, graph, members):
    for near in graph.neighbourhoods:
        list(near)
    return links


BUGS = [
    ("atom-pivot", (main_loop, "ALGORITHMS", {"atom-pivot": forgetful_atom_pivot})),
    ("atom-pivot", wrapped(atom_step, "_shares", lambda s, *rest: (s[0] - F(1, rest[3]), s[1]))),
    ("atom-pivot", (atom_step, "expand", lambda *_: ())),
    ("atom-pivot", wrapped(formulas, "expansion_margin", lambda margin, *_: margin + F(1, 8))),
    ("atom-pivot", (loop, "pivot_step", pivot_alone)),
    ("atom-pivot", (loop, "pivot_step", always_first_pivot)),
    ("good-enough", wrapped(cleaning, "share", lambda allowed, *_: allowed // 2)),
    (
        "very-good",
        (screening, "among_failures", lambda g, v, _, bad: bool(g.neighbourhoods[v] & bad)),
    ),
    ("check-true/practical", (screening, "rejected_by_sampling", lambda *_: True)),
    (
        "check-true/practical",
        wrapped(screening, "is_close", lambda _, a, b, t: len(a ^ b) <= t // 4),
    ),
    (
        "check-true/practical",
        (screening, "too_many_misfits", lambda k, t, p, _: TOO_MANY(k, t, p, 1)),
    ),
    ("time-steps", wrapped(atom_step, "_links_into", scan_everything)),
    ("alg-approx-ratio", EVERYONE_JOINS),
    ("alg-approx-ratio", wrapped(main_theorem, "program_bounds", lambda best, *_: best.times(2))),
    ("alg-approx-ratio", (loop, "pivot_step", pivot_alone)),
    ("alg-approx-ratio", (atom_step, "expand", lambda graph, *_: tuple(graph.vertices))),
    ("alg-approx-ratio", wrapped(main_theorem, "run_steps", lambda steps, *_: steps[:-1])),
    ("good-enough", (search, "clean_among", loose_clean)),
    ("good-enough", (search, "clean_among", lambda near, cluster, *_: frozenset(cluster))),
    ("very-good", NO_RECHECK),
    ("very-good", (cleaning, "share", lambda *_: 0)),
    ("very-good", (screening, "highest_good_degree", lambda graph, v, _: graph.degree(v) // 2)),
    ("very-good", (screening, "rejected_by_sampling", lambda *_: True)),
    ("very-good", wrapped(RemainingGraph, "delete_vertices", lambda touched, *_: touched[:1])),
    ("very-good/unscreened", NO_RECHECK),
    ("very-good/unscreened", ONLY_VERY_GOOD),
    ("very-good/sharper", ONLY_VERY_GOOD),
    ("very-good/sharper/paper", NO_COPIES_FOR_HITS),
    ("alg-approx-ratio/sharper", EVERYONE_JOINS),
    ("pivot-without-good-clusters/mostly", PIVOT_ALONE),
    ("very-good/repaired", NO_COPIES_FOR_HITS),
    ("locating-good-clusters", NO_COPIES_FOR_HITS),
    ("expected-step", wrapped(main_theorem, "step_cost", lambda paid, *_: paid // 2)),
    ("triple-sums", (triple_sums, "XY", triple_sums.XX)),
    ("cost-ge-alg", (expectation, "pivot_step", always_first_pivot)),
    ("g-le-opt", PIVOT_ALONE),
    ("g-le-opt/repaired", PIVOT_ALONE),
    ("pivot-without-good-clusters", PIVOT_ALONE),
    ("pivot-without-good-clusters/sharper", PIVOT_ALONE),
    ("clean", wrapped(cleaning, "share", lambda allowed, *_: allowed + 1)),
    (
        "hit-good-cluster",
        (hits, "_round_zero", lambda case, _: [hits.neighbourhoods_of(case.graph)]),
    ),
    ("hit-good-cluster", (hits.formulas, "beta", lambda *_: F(0))),
    ("check-false", wrapped(checking, "_suspects_allowed", lambda allowed, *_: 2 * allowed)),
    ("check-true", wrapped(checking, "_misses_allowed", lambda allowed, *_: allowed // 2)),
    ("check/sampler", wrapped(checking, "_suspects_allowed", lambda allowed, *_: allowed + 12)),
    ("check-true/practical", (screening, "tolerated_rate", lambda p: float(p.beta) / 4)),
    ("time-atom-finding", (paper_schedule, "copies_per_hit", lambda degree, n, _: n)),
    ("time-atom-finding/practical", (PracticalSchedule, "_survives_screening", no_screening)),
    (
        "time-atom-finding/practical",
        (screening, "highest_good_degree", lambda g, v, _: g.degree(v)),
    ),
    ("K-in-opt-cluster", (atom_lemmas, "good_clusters", lambda c: [frozenset(range(c.graph.n))])),
    ("C'-minus-K", GOODNESS_UNDERSTATED),
    ("atom-expansion", (atom_step, "expand", lambda *_: ())),
    ("atom-expansion", wrapped(formulas, "expansion_margin", lambda margin, *_: margin + 1)),
    ("C-minus-K", COINS_ARE_LOADED),
    ("atom-our-cost", COINS_ARE_LOADED),
    ("atom-opt-cost", wrapped(bounds, "optimum_loss", lambda loss, *_: loss + F(1, 4))),
    ("atom-opt-cost/sharper", NO_COINS),
    ("pivot-with-good-cluster", COINS_ARE_LOADED),
]


@pytest.mark.parametrize(
    ("id", "bug"), BUGS, ids=[f"{id}-{bug[1]}-{i}" for i, (id, bug) in enumerate(BUGS)]
)
def test_the_quick_cases_catch_the_bug(monkeypatch, id, bug):
    claim = CLAIMS[id]
    # Cases are drawn first: a bug in a formula must not resize the graphs that hunt for it.
    batches = list(plan([replace(claim, id="planted")], None, Settings(examples=0)))
    for case in (case for batch in batches for case in batch.cases):
        assert case.parameters.epsilon_prime > 0
    monkeypatch.setattr(*bug)
    assert any(tally.violation for batch in batches for tally in run_batch(batch))


def test_every_claim_that_is_only_tested_has_a_planted_bug():
    tested = {id for id, claim in CLAIMS.items() if claim.expected == "holds"}
    tested -= {claim.id for claim in reference.CLAIMS}  # in test_reference.py
    assert tested - dict(BUGS).keys() == {"coq-model", "coq-model/finder"}  # in test_coq_model.py


@pytest.mark.slow
def test_without_atom_steps_the_sharper_ratio_fails(monkeypatch):
    [case] = suites.BEYOND_PIVOT.generate(Random(0), False)
    monkeypatch.setattr(loop, "find_atom", lambda *_: None)
    comparison = next(iter(CLAIMS["alg-approx-ratio/sharper"].check(case)))
    assert comparison.violated
    assert (comparison.left.low, comparison.right.high) == (900, F("2.99") * 301)
