"""Every claim that is tested on graphs fails when something that it depends on is broken."""

from dataclasses import replace
from fractions import Fraction as F
from random import Random

import pytest

from atompivot import PivotStep
from atompivot.algorithm import atom_finding, checking, formulas, loop
from atompivot.algorithm import atom_step as plain_step
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.practical import atom_step, cleaner, early_exits, screens
from atompivot.practical.default_finder import DefaultFinder
from atompivot_verify.claims import CLAIMS, suites
from atompivot_verify.claims.quantities import expectation, pendant_clique
from atompivot_verify.claims.quantities.work import metered_reference
from atompivot_verify.claims.running.batches import run_batch
from atompivot_verify.claims.running.planning import plan
from atompivot_verify.claims.running.settings import VerifySettings
from atompivot_verify.claims.statements import (
    atom_lemmas,
    atom_runs,
    bounds,
    expected_step,
    hits,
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
    return early_exits.clean_with_early_exits(neighbourhoods, cluster, 3 * alpha, beta)


def clean_if_very_good(neighbourhoods, cluster, alpha, beta):
    """A finder that gives up on clusters that are far from very good, as the paper allows."""
    core, compared = early_exits.clean_with_early_exits(neighbourhoods, cluster, alpha, beta)
    flaws = sum(len(neighbourhoods[u] ^ core) for u in core)
    return core if flaws <= (alpha * len(core)) ** 2 else frozenset(), compared


def in_the_source(module, old, new):
    """A bug for the claims that count work, which load the reference from its source."""
    real = metered_reference.source_of

    def planted(name):
        if name != f"atompivot.{module}":
            return real(name)
        assert real(name).count(old) == 1
        return real(name).replace(old, new)

    return metered_reference, "source_of", planted


EVERYONE_JOINS = formulas, "inclusion_probability", lambda alpha, beta: F(1)
COINS_ARE_LOADED = wrapped(
    atom_step, "inclusion_probabilities", lambda p, *_: dict.fromkeys(p, F(9, 10))
)
CLEAN = cleaner, "clean_with_early_exits"
ONLY_VERY_GOOD = *CLEAN, clean_if_very_good
NO_COINS = atom_step, "inclusion_probabilities", lambda *_: {}
NO_RECHECK = DefaultFinder, "_wake", lambda *_: None
NO_COPIES_FOR_HITS = atom_finding.AtomFinding, "_add_copies_for_hits", lambda *_: None
PIVOT_ALONE = expectation, "pivot_step", pivot_alone
GOODNESS_UNDERSTATED = wrapped(atom_runs, "goodness", lambda value, *_: value / 8)

KEEPS_THE_PAPERS_MARGIN = wrapped(
    formulas, "expansion_surplus", lambda surplus, _, __, margin: surplus - F(not margin, 4)
)
HALF_THE_CEILING = screens, "highest_good_degree", lambda degrees, _: len(degrees) // 2

BUGS = [
    ("atom-pivot", NO_RECHECK),
    ("atom-pivot", wrapped(atom_step, "_shares", lambda s, *rest: (s[0] - F(1, rest[2]), s[1]))),
    ("atom-pivot", (atom_step, "expand", lambda *_: ())),
    ("atom-pivot", wrapped(formulas, "expansion_surplus", lambda surplus, *_: surplus + F(1, 8))),
    ("atom-pivot", (loop, "pivot_step", pivot_alone)),
    ("atom-pivot", KEEPS_THE_PAPERS_MARGIN),
    ("atom-pivot", (loop, "pivot_step", always_first_pivot)),
    ("good-enough", wrapped(early_exits, "share", lambda allowed, *_: allowed // 2)),
    ("atom-pivot/plain", (plain_step, "expand", lambda *_: ())),
    ("atom-pivot/plain", (plain_step, "inclusion_probabilities", lambda *_: {})),
    ("locating-good-clusters/plain", NO_COPIES_FOR_HITS),
    ("locating-good-clusters/plain", (atom_finding, "clean", lambda _, c, *__: frozenset(c))),
    ("very-good", (screens, "among_failures", lambda around, failed, _: bool(around & failed))),
    ("check-true/practical", HALF_THE_CEILING),
    ("check-true/practical", wrapped(early_exits, "is_close", lambda _, a, b, t: a == b)),
    ("alg-approx-ratio", EVERYONE_JOINS),
    ("alg-approx-ratio", wrapped(main_theorem, "program_bounds", lambda best, *_: best.times(2))),
    ("alg-approx-ratio", (loop, "pivot_step", pivot_alone)),
    ("alg-approx-ratio", (atom_step, "expand", lambda graph, *_: tuple(graph.vertices))),
    ("alg-approx-ratio", wrapped(main_theorem, "run_steps", lambda steps, *_: steps[:-1])),
    ("good-enough", (*CLEAN, loose_clean)),
    ("good-enough", (*CLEAN, lambda near, cluster, *_: (frozenset(cluster), 0))),
    ("very-good", NO_RECHECK),
    ("very-good", (early_exits, "share", lambda *_: 0)),
    ("very-good", HALF_THE_CEILING),
    ("very-good", wrapped(RemainingGraph, "delete_vertices", lambda touched, *_: touched[:1])),
    ("very-good/unscreened", NO_RECHECK),
    ("very-good/unscreened", ONLY_VERY_GOOD),
    ("very-good/sharper", ONLY_VERY_GOOD),
    ("very-good/sharper/paper", NO_COPIES_FOR_HITS),
    ("very-good/tight", NO_RECHECK),
    ("very-good/tight", HALF_THE_CEILING),
    ("alg-approx-ratio/sharper", EVERYONE_JOINS),
    ("alg-approx-ratio/wide", EVERYONE_JOINS),
    ("alg-approx-ratio/wide", (DefaultFinder, "find", lambda *_: None)),
    ("alg-approx-ratio/screened", (screens, "among_failures", lambda *_: True)),
    ("ratio-lower-bound", wrapped(pendant_clique, "cost_at_a_member", lambda paid, *_: paid + 1)),
    ("ratio-lower-bound", wrapped(pendant_clique, "cost_at_a_pendant", lambda paid, *_: paid - 1)),
    ("ratio-lower-bound", (*CLEAN, loose_clean)),
    ("pivot-with-good-cluster/wide", COINS_ARE_LOADED),
    ("pivot-without-good-clusters/mostly", PIVOT_ALONE),
    ("very-good/repaired", NO_COPIES_FOR_HITS),
    ("locating-good-clusters", NO_COPIES_FOR_HITS),
    ("expected-step", wrapped(expected_step, "step_cost", lambda paid, *_: paid // 2)),
    ("triple-sums", (triple_sums, "SUM_XY", triple_sums.SUM_XX)),
    ("cost-ge-alg", (expectation, "pivot_step", always_first_pivot)),
    ("g-le-opt", PIVOT_ALONE),
    ("g-le-opt/repaired", PIVOT_ALONE),
    ("pivot-without-good-clusters", PIVOT_ALONE),
    ("pivot-without-good-clusters/sharper", PIVOT_ALONE),
    ("clean", wrapped(early_exits, "share", lambda allowed, *_: allowed + 1)),
    (
        "hit-good-cluster",
        (hits, "_round_zero", lambda case, _: [hits.neighbourhoods_of(case.graph)]),
    ),
    ("hit-good-cluster", (hits.formulas, "beta", lambda *_: F(0))),
    ("check-false", wrapped(checking, "suspects_allowed", lambda allowed, *_: 2 * allowed)),
    ("check-true", wrapped(checking, "misses_allowed", lambda allowed, *_: allowed // 2)),
    ("check/sampler", wrapped(checking, "suspects_allowed", lambda allowed, *_: allowed + 12)),
    (
        "time-atom-finding",
        in_the_source("algorithm.atom_finding", "/ (parameters.delta * degree)", "* n"),
    ),
    # Without tables, the finder does quadratic work at each examination.
    (
        "time-atom-finding/practical",
        in_the_source("practical.cleaner", "if self._reads_left < 0:", "if False:"),
    ),
    (
        "time-atom-finding/practical",
        in_the_source("practical.default_finder", "self._due.pop()", "self._due = self._due[:-1]"),
    ),
    (
        "time-atom-finding/practical",
        in_the_source("practical.overlaps", "if v not in self._tables:", "if True:"),
    ),
    (
        "time-atom-finding/practical",
        in_the_source("practical.screens", "around & failed", "failed - (failed - around)"),
    ),
    (
        "time-steps",
        in_the_source(
            "algorithm.remaining_graph", "if last != u:", "if u in self._vertices or last != u:"
        ),
    ),
    ("atom-expansion", (plain_step, "expand", lambda *_: ())),
    ("K-in-opt-cluster", (atom_lemmas, "good_clusters", lambda c: [frozenset(range(c.graph.n))])),
    ("C'-minus-K", GOODNESS_UNDERSTATED),
    ("atom-expansion", (atom_step, "expand", lambda *_: ())),
    ("atom-expansion", wrapped(formulas, "expansion_surplus", lambda surplus, *_: surplus + 1)),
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
    batches = list(plan([replace(claim, id="planted")], None, VerifySettings(examples=0)))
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
    monkeypatch.setattr(DefaultFinder, "find", lambda *_: None)
    comparison = next(iter(CLAIMS["alg-approx-ratio/sharper"].check(case)))
    assert comparison.violated
    assert (comparison.left.low, comparison.right.high) == (900, F("2.987") * 301)
