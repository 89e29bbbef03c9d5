"""The search is seeded and counts its work, so these results are the same on every machine."""

import json
import shlex
from dataclasses import replace
from fractions import Fraction

import pytest

from atompivot import PRESETS
from atompivot_verify.claims import (
    Variant,
    at_most,
    conjecture,
    equal,
    expected_cost,
    optimal_clusterings,
    optimal_cost,
    verify,
    worst_graph,
)
from atompivot_verify.claims.results.views import by_family
from atompivot_verify.claims.running.batches import run_batch
from atompivot_verify.claims.running.planning import _hunt_batches
from atompivot_verify.claims.running.settings import VerifySettings
from atompivot_verify.instances import builders, gadgets
from support import ROOT, run_cli
from verify.claims.test_conjectures import degrees, has_triangle

EXAMPLE = ROOT / "verify" / "examples" / "conjectures.py"


@conjecture
def cubic_without_triangles_costs_n(graph):
    if set(degrees(graph)) == {3} and not has_triangle(graph):
        yield equal(optimal_cost(graph), graph.n)


@conjecture
def joining_by_beta_is_within_3(graph):
    variant = Variant(inclusion=lambda _, beta_v: beta_v)
    yield at_most(expected_cost(graph, algorithm=variant), 3 * optimal_cost(graph))


@conjecture
def atom_pivot_is_within_2_9(graph):
    yield at_most(expected_cost(graph), Fraction("2.9") * optimal_cost(graph))


@pytest.mark.parametrize(
    "claim",
    [cubic_without_triangles_costs_n, joining_by_beta_is_within_3, atom_pivot_is_within_2_9],
    ids=lambda claim: claim.id,
)
def test_a_statement_that_holds_on_small_graphs_is_refuted(claim):
    found = verify([claim], shrink=False)[claim.id].counterexample
    assert (found.case.family, found.case.graph.n > 20) == ("search", True)


def test_the_simplest_patterns_are_never_left_to_chance():
    *_, survey = _hunt_batches(joining_by_beta_is_within_3, VerifySettings())
    [tally] = run_batch(replace(survey, hunt=replace(survey.hunt, seed=99)))
    assert tally.violation


def test_a_true_statement_holds_with_its_tightest_graph_and_largest_size():
    @conjecture
    def pivot_is_within_3(graph):
        yield at_most(expected_cost(graph, algorithm="pivot"), 3 * optimal_cost(graph))

    report = verify([pivot_is_within_3], effort=0.05, examples=0)
    assert report.passed
    assert by_family(report.claims[0])["search"].largest > 100
    assert report.claims[0].tally.tightest.comparison.slack < Fraction(1, 20)
    assert "built as: " in str(report)


def test_a_hypothesis_that_is_never_met_is_vacuous():
    never = conjecture(lambda graph: [at_most(1, 0)] if graph.n > 200 else [])
    assert verify([never], effort=0.01, examples=0).claims[0].verdict == "vacuous"


def test_a_statement_about_some_optimum_is_not_refuted_by_a_partial_list():
    @conjecture
    def each_leaf_can_keep_its_hub(graph):
        partners = {v for it in optimal_clusterings(graph) for c in it if 0 in c for v in c}
        yield equal(len(partners), graph.n)

    small, large = (
        verify([each_leaf_can_keep_its_hub], graphs=[gadgets.star(it)]) for it in (8, 40)
    )
    assert (small.claims[0].verdict, large.claims[0].verdict) == ("holds", "inconclusive")


def test_the_preset_reaches_the_quantities_and_the_statement():
    graph, seen = builders.rook(2, 20), []

    @conjecture
    def records(graph, parameters):
        seen.append((parameters, expected_cost(graph), expected_cost(graph, preset="paper")))
        yield at_most(0, 1)

    verify([records], graphs=[graph], preset="wide")
    assert seen == [(PRESETS["wide"], expected_cost(graph, preset="wide"), 57)]
    assert seen[0][1] < 57


def test_built_in_claims_are_searched_on_request():
    result = verify(["clean"], effort=0.01)["clean"]
    assert result.passed
    assert by_family(result)["search"].nontrivial_cases


def test_the_worst_graph_of_a_variant():
    by_degree = Variant(pivot=lambda degree: 1 + degree**3, atoms=False)
    worst = worst_graph(by_degree, max_vertices=30, effort=0.02)
    assert worst.ratio == expected_cost(worst.graph, algorithm=by_degree) / optimal_cost(
        worst.graph
    )
    assert worst.ratio > 3


def test_a_file_runs_alike_here_and_on_workers_and_its_failure_replays(tmp_path):
    here, there = (
        run_cli("verify", EXAMPLE, "--json", "--jobs", jobs, cwd=tmp_path) for jobs in (1, 2)
    )
    assert (here.returncode, here.stdout) == (1, there.stdout)
    [result] = json.loads(here.stdout)["claims"]
    assert result["counterexample"]["n"] == 31
    *replay, _ = shlex.split(result["replay"])[1:]
    assert run_cli(*replay, EXAMPLE, cwd=tmp_path).returncode == 1
    assert "the Python file with the conjecture" in run_cli(*replay, cwd=tmp_path).stderr


HEAD = "from atompivot_verify import claims\n@claims.conjecture\ndef mine(graph):\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x = 1\n", "mine.py: it has no function marked"),
        ("x = (\n", "mine.py:1: SyntaxError"),
        ("\nimport no_such_module\n", "mine.py:2: ModuleNotFoundError"),
        (HEAD + "    yield claims.at_most(0.5, 1)\n", "mine.py:4: 0.5 is not exact"),
        (HEAD + "    yield claims.at_most(1 // graph.m, 1)\n", "mine.py:4: ZeroDivisionError"),
        (
            "\ufeff" + HEAD.replace("\n", "\r\n") + "    raise SystemExit(0)",
            "mine.py:4: SystemExit",
        ),
    ],
)
def test_a_mistake_in_the_file_is_bad_input(tmp_path, text, message):
    (tmp_path / "mine.py").write_bytes(text.encode())
    done = run_cli("verify", "mine.py", "--jobs", 1, cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert message in done.stderr


def test_the_worst_graph_of_an_algorithm_in_a_file(tmp_path):
    (tmp_path / "mine.py").write_text("def whole(graph, chooser):\n    return [range(graph.n)]\n")
    options = ["--max-vertices", 12, "--effort", 0.2, "--json", "--report", "worst.html"]
    done = run_cli("worst", "mine.py:whole", *options, "--jobs", 2, cwd=tmp_path)
    assert json.loads(done.stdout)["ratio"] == "64"
    assert "<svg" in (tmp_path / "worst.html").read_text()
