"""The summary says only what the run found. Made-up results reach each way that a run can end."""

from dataclasses import replace

import pytest
from typer.testing import CliRunner

from atompivot import PRESETS, Graph
from atompivot_verify.claims import CLAIMS, at_most, verify
from atompivot_verify.claims.model import Case
from atompivot_verify.claims.results.answers import answers
from atompivot_verify.claims.results.claim_result import ClaimResult
from atompivot_verify.claims.results.run_report import Report
from atompivot_verify.claims.results.summary import summary
from atompivot_verify.claims.results.tally import Tally
from atompivot_verify.claims.results.views import skips
from atompivot_verify.cli.main import build_app
from atompivot_verify.instances.builders import clique, with_vertices
from atompivot_verify.proofs.verdicts import ClaimVerdict, ProofResult
from support import run_cli

PATH = Graph(3, [(0, 1), (0, 2)])
RATIO, WORST, GOOD, MISSED, TIME = range(5)


def result_of(id, comparison=None, *, coq=False, presets=("paper",), proof=ClaimVerdict.PROVED):
    """The claim after one ``comparison`` at each preset; by default it has its expected verdict."""
    claim, tally = CLAIMS[id], Tally()
    comparison = comparison or at_most(2 if claim.erratum else 0, 1)
    if id == "alg-approx-ratio":
        comparison = replace(comparison, measures={"atom-pivot": 1.25, "pivot": 2.5})
    for preset in presets:
        tally.try_case(lambda _: [comparison], Case(PATH, PRESETS[preset]))
    by_coq = coq and bool(claim.theorems)
    proofs = (ProofResult("its proof", proof, "the detail"),) if claim.proofs or by_coq else ()
    return ClaimResult(claim, tally, proofs, by_coq=by_coq)


def run_with(*changed, without=(), coq=False, presets=("paper",), stopped=None):
    results = {
        id: result_of(id, coq=coq, presets=presets)
        for id, claim in CLAIMS.items()
        if id not in without and (coq or not claim.needs_coq)
    }
    results = tuple((results | {result.id: result for result in changed}).values())
    return Report(results, "quick", 0, tuple(without), coq, skips(results), stopped)


def answers_of(report):
    return list(answers({result.id: result for result in report.claims}).values())


def flat(report):
    return " ".join(summary(report, {}).split())


def assert_fits_a_screen(text):
    lines = text.splitlines()
    assert len(lines) <= 60
    assert max(map(len, lines)) <= 100
    assert lines[0] == "What approximation ratio holds?"
    assert lines[-1].startswith(("PASSED: ", "INCONCLUSIVE: "))


@pytest.mark.parametrize("coq", [False, True])
def test_a_run_without_a_failure_fits_a_screen(coq):
    report = run_with(coq=coq, presets=("paper", "sharp", "wide"))
    for number, result in enumerate(report.claims):
        result.tally.skip(Case(PATH, name="a graph"), f"of reason {number}")
        result.tally.error_probability = 1e-9
    assert_fits_a_screen(summary(replace(report, skipped=skips(report.claims)), {}))


@pytest.mark.slow
def test_the_default_run_fits_a_screen(tmp_path):
    done = run_cli("verify", cwd=tmp_path)
    assert done.returncode == 0
    assert_fits_a_screen(done.stdout)


def test_without_coq_no_answer_is_proved():
    report = run_with()
    said = answers_of(report)
    assert all("not proved" in said[question] for question in (RATIO, GOOD, MISSED, TIME))
    assert "Coq" not in " ".join(said)
    assert "Not checked in this run: The Coq proofs" in flat(report)


def test_with_coq_all_but_the_time_is_proved():
    said = answers_of(run_with(coq=True))
    assert said[RATIO].startswith(
        "Proved in Coq, for every graph: the expected cost is at most 2.987 times the optimum at "
        "preset paper, 2.984 at sharp, 2.946 at wide."
    )
    assert ["Coq proves" in said[it] for it in (GOOD, MISSED, TIME)] == [True, True, False]


def test_the_figures_are_those_of_the_cases_tried():
    said = answers_of(run_with(presets=("sharp",)))
    assert said[RATIO].endswith("at most 2.984 times the optimum at preset sharp.")
    assert said[WORST].startswith("1.250 (computed exactly), the worst of 1 graph with")
    assert "in 2 cases, at ε from 0.0287 to 0.0334." in flat(run_with(presets=("paper", "sharp")))


@pytest.mark.parametrize(("preset", "is_said"), [("paper", True), ("wide", False)])
def test_hard_graphs_do_worse_only_if_their_bound_is_above_the_worst_seen(preset, is_said):
    report = run_with(presets=(preset,))
    report["alg-approx-ratio"].tally.measures["given"]["atom-pivot"].worst = 2.9
    said = answers_of(report)[WORST]
    assert said.startswith("2.900 (estimated by sampling)")
    assert ("do worse" in said) == is_said


@pytest.mark.parametrize(
    ("id", "withdrawn"),
    [
        ("alg-approx-ratio/wide", {RATIO}),
        ("clean", {RATIO, GOOD}),
        ("hit-good-cluster", {RATIO, MISSED}),
        ("time-steps", {RATIO, TIME}),
        ("locating-good-clusters/plain", {GOOD, MISSED}),
        ("coq-model/finder", {RATIO, GOOD, MISSED}),
        ("reference/bad-input", set()),
    ],
)
def test_a_failed_claim_withdraws_the_answers_that_need_it_and_is_shown_whole(id, withdrawn):
    report = run_with(result_of(id, at_most(7, 5), coq=True), coq=True)
    said = answers_of(report)
    assert {it for it in range(5) if said[it].startswith("NOT SHOWN")} == withdrawn
    shown = summary(report, {id: "atompivot replay it.gr"})
    assert f"id: {id}): refuted" in " ".join(shown.split())
    for part in ("1 REFUTED", "false: 7 ≤ 5", "edges: 1-2 1-3", "replay: atompivot replay it.gr"):
        assert part in shown
    assert shown.splitlines()[-1].startswith("FAILED: ")


@pytest.mark.parametrize("verdict", ["unproved", "inconclusive", "vacuous"])
def test_a_proof_that_did_not_succeed_gives_no_answer(verdict):
    report = run_with(result_of("good-enough", coq=True, proof=ClaimVerdict(verdict)), coq=True)
    assert answers_of(report)[GOOD] == (
        f'NOT SHOWN. The answer needs the claim "Every atom is good", which is {verdict}.'
    )
    assert "its proof: the detail" in flat(report)


def test_a_skipped_claim_is_not_answered():
    report = run_with(without=["very-good"])
    said = answers_of(report)
    assert said[MISSED].startswith("Not checked")
    assert said[RATIO].endswith("This run left out 1 supporting claim.")
    assert "1 claim that no case of this run bears on." in flat(report)
    assert "no case of this run" not in flat(run_with())


def test_a_skipped_graph_is_counted_in_the_answer():
    result = result_of("good-enough")
    result.tally.skip(Case(PATH, name="big.gr"), "it is large")
    report = run_with(result)
    assert answers_of(report)[GOOD].endswith("It skipped 1 case.")
    assert "1 claim skipped big.gr, because it is large." in flat(report)


def test_an_interrupted_run_gives_no_answer():
    def interrupt(done, total):
        raise KeyboardInterrupt

    report = verify(progress=interrupt, fail_fast=True)
    said = answers_of(report)
    assert all("which is unfinished" in said[it] for it in (RATIO, GOOD, MISSED, TIME))
    assert "stopped before" in said[WORST]
    assert "because it was interrupted" in flat(report)
    assert_fits_a_screen(summary(report, {}))


def test_the_command_prints_the_summary_unless_the_table_is_asked_for(tmp_path, monkeypatch):
    report = verify(graphs=[with_vertices(clique(12), [[0]])], preset="experiment")
    monkeypatch.setattr("atompivot_verify.claims.verify", lambda *_, **__: report)
    monkeypatch.chdir(tmp_path)

    def printed(*arguments):
        return CliRunner().invoke(build_app(), ["verify", "--jobs=1", *arguments]).stdout

    assert_fits_a_screen(printed())
    assert printed().splitlines()[1].startswith("  Not checked")
    assert printed("--table") == printed("clean") == report.text({})
