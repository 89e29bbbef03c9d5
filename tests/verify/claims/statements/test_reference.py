"""Bugs in the code that users call. Each makes the command exit with 1, on its own."""

import json
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
from typer.testing import CliRunner

import atompivot
from atompivot import Clustering, Graph, Parameters, clustering, refinement
from atompivot.algorithm import atom_finding, checking, loop
from atompivot.algorithm import definitions as plain_definitions
from atompivot.algorithm.inclusion import Inclusion
from atompivot.base.randomness import SeededChooser
from atompivot.practical import atom_step, batched_queue, definitions, screens
from atompivot.practical.bit_rows import BitRows
from atompivot.practical.default_finder import DefaultFinder
from atompivot.practical.overlaps import Overlaps
from atompivot.practical.released_draws import ReleasedDraws
from atompivot.refinement.search import LocalSearch
from atompivot_verify.claims import verify
from atompivot_verify.claims.statements import reference
from atompivot_verify.cli.main import build_app
from atompivot_verify.instances.builders import clique_minus_matching

EXPAND, SHARES = atom_step.expand, atom_step._shares


def cut_edges_only(graph, clusters):
    label = {v: i for i, cluster in enumerate(clusters) for v in cluster}
    return sum(label[u] != label[v] for u, v in graph.edges())


def strictly_good(graph, cluster, epsilon):
    flaws = definitions._flaws(graph, cluster)
    return not flaws or max(flaws) < epsilon * len(flaws)


def average_without_the_square(graph, cluster, epsilon):
    flaws = definitions._flaws(graph, cluster)
    return sum(flaws) <= epsilon * len(flaws)


def expand_by_the_cores_size(graph, core, links, margin):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(atom_step, "_shares", lambda degree, own, _: SHARES(degree, own, len(core)))
        return EXPAND(graph, core, links, margin)


def pick_by_remainder(chooser, count):
    return chooser._bits((count - 1).bit_length()) % count


def generous_coin(chooser, bias):
    return chooser.pick(bias.denominator) <= bias.numerator


BUGS = [
    ("reference/cluster", clustering, "ALGORITHMS", {**loop.ALGORITHMS, "atom-pivot": loop.pivot}),
    ("reference/cluster", atom_step, "expand", expand_by_the_cores_size),
    ("reference/cluster", clustering, "cost", cut_edges_only),
    ("reference/cluster", clustering, "inclusion_named", lambda name: Inclusion.PAPER),
    ("reference/cluster", Clustering, "labels", property(lambda it: np.zeros(len(it.names)))),
    ("reference/definitions", atompivot, "cost", cut_edges_only),
    ("reference/definitions", atompivot, "is_good", strictly_good),
    ("reference/definitions", atompivot, "is_good_on_average", average_without_the_square),
    ("reference/copies", atom_finding, "initial_copies", lambda *_: 1),
    ("reference/copies", atom_finding, "copies_per_hit", lambda *_: 1),
    ("reference/randomness", SeededChooser, "coin", generous_coin),
    ("reference/randomness", SeededChooser, "pick", pick_by_remainder),
    ("reference/parameters", Parameters, "guarantee", Fraction("2.99")),
    ("reference/graph", Graph, "__repr__", lambda _: "Graph"),
    ("reference/definitions", plain_definitions, "cost", cut_edges_only),
    ("reference/batches", batched_queue, "clean_with_early_exits", lambda _, c, *__: (c, 0)),
    ("reference/finder", DefaultFinder, "_wake", lambda *_: None),
    ("reference/finder", Overlaps, "after_deleting_edge", lambda *_: None),
    ("reference/finder", Overlaps, "before_deleting_vertices", lambda *_: None),
    ("reference/finder", BitRows, "forget", lambda *_: None),
    ("reference/check", checking, "suspects_allowed", lambda *_: 0),
    ("reference/screens", screens, "among_failures", lambda *_: False),
    ("reference/screens", screens, "highest_good_degree", lambda degrees, _: len(degrees)),
    ("reference/screens", ReleasedDraws, "make_in_bulk", lambda *_: None),
    ("reference/screens", ReleasedDraws, "_are_too_many", lambda *_: False),
    ("reference/refinement", LocalSearch, "clusters", lambda it: [list(range(len(it._label)))]),
    ("reference/bad-input", definitions, "InputError", lambda _: atompivot.InputError("bad")),
    ("reference/seeds", refinement, "_MOST_RESTARTS", 0),
]


@pytest.mark.parametrize("bug", BUGS, ids=[f"{bug[0]}-{bug[2]}" for bug in BUGS])
def test_its_claim_catches_the_bug(monkeypatch, tmp_path, bug):
    monkeypatch.setattr(*bug[1:])
    options = ["--fail-fast", "--no-shrink", "--jobs=1", "--json", f"--failures={tmp_path}"]
    done = CliRunner().invoke(build_app(), ["verify", bug[0], *options])
    assert (done.exit_code, json.loads(done.stdout)["claims"][0]["verdict"]) == (1, "refuted")


def test_a_crash_is_a_counterexample_and_not_bad_input(monkeypatch):
    def refuse(*_):
        raise atompivot.InputError("no")

    monkeypatch.setattr(clustering, "cost", refuse)
    report = verify(["reference/seeds", "alg-approx-ratio"])
    assert "InputError: no" in str(report["reference/seeds"].counterexample.comparison)
    assert (report.stopped, report.inconclusive) == ("a later check raised InputError: no", False)


def test_a_reference_that_refuses_the_suites_own_parameters_fails():
    program = """
from atompivot.algorithm import formulas
from atompivot_verify.cli import main
formulas.beta = lambda *_: 2
main.main()
"""
    command = [sys.executable, "-c", program, "verify"]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    assert (done.returncode, "the reference refuses valid input" in done.stderr) == (1, True)


def test_each_claim_has_a_planted_bug():
    assert {bug[0] for bug in BUGS} == {claim.id for claim in reference.CLAIMS}


def test_the_ratio_on_a_given_graph_sees_a_biased_pick(monkeypatch):
    graphs = [clique_minus_matching(14, missing=1)]
    assert verify(["alg-approx-ratio"], graphs=graphs).passed
    monkeypatch.setattr(SeededChooser, "pick", pick_by_remainder)
    assert verify(["alg-approx-ratio"], graphs=graphs)["alg-approx-ratio"].verdict == "refuted"
