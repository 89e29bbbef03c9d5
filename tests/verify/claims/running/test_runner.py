import json
import os
import signal
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from typer.testing import CliRunner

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
from atompivot_verify.claims.quantities import hill_climb, optima
from atompivot_verify.claims.results.json_document import as_json
from atompivot_verify.claims.running import runner
from atompivot_verify.claims.statements import atom_ratios
from atompivot_verify.cli.main import build_app
from atompivot_verify.instances.builders import clique, planted_partition, with_vertices
from atompivot_verify.optimum import Optimum
from atompivot_verify.proofs.verdicts import ClaimVerdict, ProofResult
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
        "verify", "atom-expansion", "--graph", write(tmp_path, STRAY), "--json", "--jobs", 1
    )
    (claim,) = json.loads(done.stdout)["claims"]
    assert done.returncode == 1
    assert (claim["verdict"], claim["expected"], claim["nontrivial_cases"]) == (
        "vacuous",
        "holds",
        0,
    )


def test_a_graph_past_a_claims_size_is_explained():
    report = verify(["expected-step"], graphs=[STRAY])
    assert "No case was tried: this claim takes graphs of at most 9 vertices." in str(report)
    assert not report.passed


def test_a_given_graph_runs_the_claims_that_it_bears_on():
    report = verify(graphs=[STRAY])
    assert report.passed
    assert all(
        report[id].nontrivial_cases for id in ("alg-approx-ratio", "good-enough", "very-good")
    )
    assert "atom-expansion" in report.not_exercised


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
    monkeypatch.setattr(optima, "_solve", lambda *_: Optimum("bounded", upper, lower, ()))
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


def test_the_search_climbs(monkeypatch):
    monkeypatch.setattr(hill_climb, "_TRIALS_TIMES_VERTICES", 600)
    start = Case(Graph(4, [(0, 1), (1, 2)]))
    assert hill_climb.exact_ratio(start) == 1
    assert hill_climb.exact_ratio(hill_climb.climb(start)) >= 2


def test_the_list_shows_every_claim():
    listed = run_cli("verify", "--list", env={**os.environ, "PYTHONIOENCODING": "ascii"}).stdout
    assert all(f"  {id}  (expected: " in listed for id in CLAIMS)


def test_an_unknown_claim_gets_a_hint():
    done = run_cli("verify", "very-god")
    assert (done.returncode, done.stderr) == (
        2,
        "atompivot: there is no claim 'very-god'; did you mean 'very-good'?\n",
    )


def test_limits(monkeypatch):
    with pytest.raises(InputError, match="at most 1000 vertices, not 1001"):
        verify(graphs=[Graph(1001)])
    monkeypatch.setattr(runner, "MAX_GRAPHS", 5)
    with pytest.raises(InputError, match="at most 5 graphs"):
        verify(graphs=iter(lambda: Graph(1), None))
    with pytest.raises(InputError, match="profile='slow'"):
        verify(profile="slow")
