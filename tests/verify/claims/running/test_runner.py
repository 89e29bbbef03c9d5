import json
import os
import signal
import subprocess
import sys
import weakref
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from typer.testing import CliRunner

import atompivot
from atompivot import Graph, InputError
from atompivot.algorithm import formulas
from atompivot.formats.pace import format_pace
from atompivot_verify.claims import (
    CLAIMS,
    UnsettledError,
    at_most,
    conjecture,
    expected_cost,
    verify,
)
from atompivot_verify.claims.model import Case
from atompivot_verify.claims.quantities import optima
from atompivot_verify.claims.results.json_document import as_json
from atompivot_verify.claims.results.views import by_parameters
from atompivot_verify.claims.running import planning
from atompivot_verify.claims.statements import atom_ratios
from atompivot_verify.cli.main import build_app
from atompivot_verify.instances.builders import clique, planted_partition, with_vertices
from atompivot_verify.optimum import Optimum
from atompivot_verify.proofs.verdicts import ClaimVerdict, ProofResult
from atompivot_verify.runtime import executors
from atompivot_verify.runtime.executors import open_executor
from support import run_cli

STRAY = with_vertices(clique(40), [[0]])
SAVED = Path(__file__).parents[3] / "fixtures" / "claim-failure-v1.gr"
CHEAP = ["g-ge-r2", "clean", "g-ge-r3", "C-minus-K"]


def write(folder, graph):
    (folder / "graph.gr").write_text(format_pace(graph))
    return folder / "graph.gr"


def test_a_claim_without_a_non_trivial_case_fails_as_vacuous(tmp_path):
    done = run_cli(
        "verify", "C-minus-K", "--graph", write(tmp_path, clique(5)), "--json", "--jobs", 1
    )
    (claim,) = json.loads(done.stdout)["claims"]
    assert done.returncode == 1
    assert (claim["verdict"], claim["expected"], claim["nontrivial_cases"]) == (
        "vacuous",
        "holds",
        0,
    )


def test_a_claim_that_skips_every_graph_fails():
    report = verify(["expected-step"], graphs=[STRAY])
    assert "Skipped, because it has more than 9 vertices: graph 1" in str(report)
    assert not report.passed


def test_a_skipped_graph_is_named_in_the_text_the_json_and_the_page(tmp_path):
    small, large = tmp_path / "small.g6", write(tmp_path, clique(121))
    small.write_text("Bo\nCF\n")
    arguments = ["verify", "g-le-opt", "--jobs", "1", "--graph", str(small), "--graph", str(large)]
    shown = CliRunner().invoke(build_app(), [*arguments, "--report", str(tmp_path / "r.html")])
    reason = "it has more than 120 vertices"
    assert shown.exit_code == 0
    assert f"Skipped, because {reason}: {large} by g-le-opt" in " ".join(shown.stdout.split())
    assert shown.stdout.endswith("PASSED: 1 proved; some graphs were skipped\n")
    assert f"because {reason}: {large}" in (tmp_path / "r.html").read_text(encoding="utf-8")
    document = json.loads(CliRunner().invoke(build_app(), [*arguments, "--json"]).stdout)
    skip = {"claims": ["g-le-opt"], "reason": reason, "count": 1, "graphs": [str(large)]}
    assert document["skipped"] == document["claims"][0]["skipped"] == [skip]


def test_the_counts_are_split_by_their_parameters():
    graph = with_vertices(clique(12), [[0]])
    report = verify(["very-good"], graphs=[graph])
    rows = {name: it.nontrivial_cases for name, it in by_parameters(report["very-good"]).items()}
    assert rows == {"ε = 0.0287": 0, "ε = 0.1": 1, "ε = 0.15, δ = 0.01": 1, "ε = 0.1, δ = 0.1": 1}
    assert "ε = 0.0287 1 case on 13 vertices; 0 non-trivial" in " ".join(str(report).split())
    assert verify(["very-good"], graphs=[graph], preset="paper")["very-good"].verdict == "vacuous"
    chosen = verify(["very-good"], graphs=[graph], epsilon=0.12)
    assert (chosen.passed, list(by_parameters(chosen["very-good"]))) == (True, ["ε = 0.12"])


def test_chosen_parameters_replace_those_of_the_built_in_cases():
    done = CliRunner().invoke(
        build_app(), ["verify", "clean", "--epsilon=0.11", "--jobs=1", "--json"]
    )
    (claim,) = json.loads(done.stdout)["claims"]
    assert (done.exit_code, {row["epsilon"] for row in claim["coverage"]}) == (0, {"11/100"})


def test_a_lemma_about_the_papers_margin_is_skipped_at_wide_by_name():
    report = verify(["atom-ratio-1", "C-minus-K", "clean"], preset="wide")
    verdicts = {it.id: it.verdict for it in report.claims}
    assert verdicts == {"clean": "proved", "atom-ratio-1": "vacuous", "C-minus-K": "vacuous"}
    assert "by atom-ratio-1, C-minus-K" in str(report)
    assert "the paper's margin 2ε′" in " ".join(str(report).split())


def test_parameters_without_a_guarantee_skip_the_ratio():
    report = verify(graphs=[("mine", with_vertices(clique(12), [[0]]))], preset="experiment")
    assert report.passed
    assert "alg-approx-ratio" in report.not_exercised
    assert "because there is no guarantee to check at these parameters: mine" in str(report)


def test_a_stream_is_read_as_the_work_goes_and_leaves_nothing_behind(monkeypatch):
    monkeypatch.setattr(executors, "_TASKS_IN_FLIGHT", 4)
    monkeypatch.setattr(planning, "_MOST_BATCH_WEIGHT", 200)
    alive, most_alive = weakref.WeakSet(), 0

    class Watched(Graph):
        __hash__, __eq__ = object.__hash__, object.__eq__

    def stream():
        nonlocal most_alive
        for _ in range(3000):
            alive.add(graph := Watched(10, [(0, 1)]))
            most_alive = max(most_alive, len(alive))
            yield graph

    with ThreadPoolExecutor(2) as executor:
        report = verify(["expected-step"], graphs=stream(), executor=executor)
    (skip,) = report.skipped
    assert (skip.count, len(skip.graphs), most_alive < 30) == (3000, 1000, True)
    assert skip.graphs_in_words.endswith("graph 1000 and 2,000 more")


def test_a_solver_finds_every_optimum(monkeypatch):
    for own in ("optimum", "_brute_force_cost", "brute_force"):
        monkeypatch.setattr(optima, own, None)
    claims = ["alg-approx-ratio", "g-le-opt", "expected-step"]
    path = Graph(6, [(v, v + 1) for v in range(5)])
    assert verify(claims, graphs=[path], solver="highs").passed
    with pytest.raises(InputError, match="solver='none'"):
        verify(claims, graphs=[path], solver="none")


def test_the_ratio_on_a_large_graph_has_an_interval():
    graph = Graph(1200, [(v, v + 1) for v in range(1200) if v % 3 < 2])
    report = verify(["alg-approx-ratio"], graphs=[("paths", graph)])
    ((name, comparison),) = report["alg-approx-ratio"].tally.intervals
    assert (report.passed, name, comparison.right.low) == (True, "paths", 400 * Fraction("2.9991"))
    assert "on paths: expected cost ≤ 2.9991·OPT (OPT = 400; ratio in [" in str(report)


def test_fail_fast_stops_at_the_first_failure(monkeypatch):
    monkeypatch.setattr(atompivot, "cost", lambda *_: -1)
    report = verify(["g-ge-r3", "good-enough", "reference/definitions"], fail_fast=True)
    assert [result.verdict for result in report.claims] == ["refuted", "inconclusive", "refuted"]
    assert (report.stopped, report.inconclusive) == ("reference/definitions failed", False)
    assert report["good-enough"].cases == 0


def test_a_given_graph_runs_the_claims_that_it_bears_on():
    report = verify(graphs=[STRAY])
    assert report.passed
    assert all(
        report[id].nontrivial_cases for id in ("alg-approx-ratio", "good-enough", "very-good")
    )
    assert "expected-step" in report.not_exercised


@pytest.mark.parametrize("graphs", [[], [Graph(0)], [Graph(3)], [clique(4)]])
def test_graphs_with_nothing_to_check_do_not_pass(graphs):
    report = verify(graphs=graphs)
    assert not report.passed
    assert [r.id for r in report.claims if not r.passed] == ["alg-approx-ratio"]


def test_a_graph6_stream_on_standard_input():
    done = run_cli(
        "verify", "g-le-opt", "--graph", "-", "--json", "--jobs", 1, stdin="Bo\nCF\nBw\n"
    )
    (claim,) = json.loads(done.stdout)["claims"]
    assert (done.returncode, claim["cases"], claim["nontrivial_cases"]) == (0, 3, 2)


@pytest.mark.parametrize(
    ("lower", "upper", "verdict"), [(1, 9, "holds"), (0, 1, "inconclusive"), (0, 0, "refuted")]
)
def test_bounds_on_the_optimum_pass_only_if_they_settle_the_ratio(
    monkeypatch, lower, upper, verdict
):
    monkeypatch.setattr(optima, "_solve", lambda *_, **__: Optimum("bounded", upper, lower, ()))
    assert verify(["alg-approx-ratio"], graphs=[STRAY])["alg-approx-ratio"].verdict == verdict


def test_past_the_branch_budget_the_mean_is_sampled():
    report = verify(["alg-approx-ratio"], graphs=[planted_partition(40, 5, 0.08, seed=0)[0]])
    assert report.passed
    assert report.error_probability == 1e-9


def test_a_failure_is_shrunk_saved_and_replayed(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    app, arguments = build_app(), ["verify", "alg-approx-ratio", "--jobs", "1", "--graph"]
    with monkeypatch.context() as planted:
        planted.setattr(formulas, "inclusion_probability", lambda *_: Fraction(1))
        failed = CliRunner().invoke(app, [*arguments, str(write(tmp_path, STRAY))])
        assert failed.exit_code == 1
        assert "false: expected cost ≤ 2.9991·OPT: 15 ≤ 2.9991" in failed.stdout
        assert "graph: 17 vertices, 121 edges" in failed.stdout
        replay = failed.stdout.split("replay: atompivot ")[1].splitlines()[0].split()
        again = CliRunner().invoke(app, replay)
        assert (again.exit_code, "15 ≤ 2.9991" in again.stdout) == (1, True)
    mended = CliRunner().invoke(app, replay)
    assert (mended.exit_code, mended.stdout) == (
        0,
        "alg-approx-ratio: no longer fails on this case\n",
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_version_1_failure_opens(tmp_path, encoding):
    (tmp_path / "f.gr").write_text(SAVED.read_text(encoding="utf-8"), encoding=encoding)
    done = run_cli("replay", tmp_path / "f.gr", "--json")
    assert done.returncode == 1
    assert json.loads(done.stdout)["counterexample"]["left"] == ["18", "18"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', "failure format version 2"),
        ('"seed": 0', '"seed": "0"', "'seed' is missing or not of type int"),
        ('"g-ge-r3"', '"g-ge-r4"', "there is no claim 'g-ge-r4'"),
        ('"g-ge-r3"', '"avg-sqr"', "avg-sqr cannot be checked on this graph"),
        ('"kind": "claim"', '"kind": "other"', "unknown kind"),
        ("{", "{{", "record is damaged"),
        ("atompivot-failure", "hello", "not a saved failure"),
    ],
)
def test_a_damaged_failure_is_explained(tmp_path, old, new, message):
    (tmp_path / "f.gr").write_text(
        SAVED.read_text(encoding="utf-8").replace(old, new, 1), encoding="utf-8"
    )
    done = run_cli("replay", tmp_path / "f.gr")
    assert done.returncode == 2
    assert "f.gr:1: " in done.stderr
    assert message in done.stderr


def test_a_false_conjecture_gets_a_minimal_counterexample():
    @conjecture
    def pivot_is_cheap(graph):
        yield at_most(expected_cost(graph, algorithm="pivot"), 2)

    found = verify([pivot_is_cheap], graphs=[with_vertices(Graph(1), [[0]] * 9)])["pivot_is_cheap"]
    assert (found.verdict, found.counterexample.case.graph.n) == ("refuted", 4)


def test_an_unsettled_case_is_inconclusive():
    @conjecture
    def hard(graph):
        yield at_most(0, 1)
        raise UnsettledError("too hard")

    report = verify([hard], graphs=[Graph(1)])
    assert (report["hard"].verdict, report.inconclusive, report.passed) == (
        "inconclusive",
        True,
        False,
    )


def test_a_claim_is_proved_only_with_all_that_it_rests_on(monkeypatch):
    failed = ProofResult("", ClaimVerdict.INCONCLUSIVE, "Z3 says unknown")
    monkeypatch.setattr(atom_ratios._amortised_rho, "attempt", lambda: failed)
    assert verify(["headline-constant/repaired"]).inconclusive


def test_a_false_claim_that_survives_its_counterexample_fails():
    claim = replace(CLAIMS["g-ge-r3"], counterexample=Case(Graph(4, [(0, 1), (1, 2), (2, 3)])))
    assert not verify([claim]).passed


def test_an_interrupted_run_keeps_what_is_finished():
    def interrupt(done, total):
        if done == total - 1:
            raise KeyboardInterrupt

    report = verify(["g-ge-r3", "avg-sqr", "clean"], progress=interrupt)
    assert [result.verdict for result in report.claims] == ["refuted", "proved", "inconclusive"]
    assert report["clean"].cases > 0


def test_ctrl_c_stops_the_workers_and_prints_the_report():
    # The progress callback signals the whole group, as a terminal does, once work is under way.
    program = """
import contextlib, os, signal
from atompivot_verify.cli import main
from atompivot_verify.cli.commands import verify
verify.progress = lambda _: contextlib.nullcontext(lambda *_: os.killpg(0, signal.SIGINT))
main.main()
"""
    command = [sys.executable, "-c", program, "verify", "avg-sqr", "good-enough", "--jobs", "2"]
    done = subprocess.run(
        command,
        capture_output=True,
        encoding="utf-8",
        check=False,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert done.returncode == 3
    assert "INCONCLUSIVE: 1 proved, 1 inconclusive" in done.stdout
    assert "Traceback" not in done.stderr


def test_every_executor_gives_the_same_result():
    distributed = pytest.importorskip("distributed")
    expected = as_json(verify(CHEAP, seed=3), {})
    with open_executor(2) as executor:
        assert as_json(verify(CHEAP, seed=3, executor=executor), {}) == expected
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as cluster:
        done = run_cli(
            "verify", *CHEAP, "--seed", 3, "--json", "--scheduler", cluster.scheduler_address
        )
    assert json.loads(done.stdout) == expected


def test_the_list_shows_every_claim():
    listed = run_cli("verify", "--list", env={**os.environ, "PYTHONIOENCODING": "ascii"}).stdout
    listed = " ".join(listed.split())
    titles = (claim.title.replace("′", "'").replace("ε", "eps") for claim in CLAIMS.values())
    assert [title for title in titles if f"{title} (" not in listed] == []
    assert all(f"id: {id})" in listed for id in CLAIMS)


def test_an_unknown_claim_gets_a_hint():
    done = run_cli("verify", "very-god")
    assert (done.returncode, done.stderr) == (
        2,
        "atompivot: there is no claim 'very-god'; did you mean 'very-good'?\n",
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"profile": "slow"}, "profile='slow'"),
        ({"examples": -1}, "examples=-1"),
        ({"preset": "paper", "epsilon": 0.1}, "not both"),
        ({"graphs": [[(0, 1)]]}, "item 1 of graphs is not a Graph"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(InputError, match=message):
        verify(["clean"], **arguments)
