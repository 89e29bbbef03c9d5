import hashlib
import json
import os
import re
import shutil
import signal
from dataclasses import replace
from fractions import Fraction

import pytest
from typer.testing import CliRunner

from atompivot import PRESETS
from atompivot.algorithm import parameters
from atompivot_verify.claims import CLAIMS
from atompivot_verify.claims.statements import main_theorem
from atompivot_verify.cli.main import build_app
from atompivot_verify.proofs.coq import toolchain
from atompivot_verify.proofs.coq.theorems import audit
from coq_sources import needs_coq, plant

pytestmark = needs_coq

PROOF = "Proof. exact expected_step_proof. Qed."
STATEMENT = "Theorem expected_step : expected_step_statement."


def verify_with_coq(*more):
    done = CliRunner().invoke(
        build_app(), ["verify", "expected-step", "--coq", "--jobs", "1", *more]
    )
    return done.exit_code, " ".join(done.stdout.split())


def test_every_theorem_is_cited_by_a_claim():
    text = toolchain.source_text("Theorems.v")
    cited = {theorem.name for claim in CLAIMS.values() for theorem in claim.theorems}
    assert cited == set(re.findall(r"^Theorem (\w+)", text, re.MULTILINE))


def test_a_tested_claim_becomes_proved(tmp_path, monkeypatch):
    # coqchk is slow. The next test shows that it is heard, and CI runs it on the wheel.
    rechecked = []
    monkeypatch.setattr(toolchain, "recheck", lambda _, files: rechecked.extend(files))
    status, printed = verify_with_coq("--json", "--report", str(tmp_path / "page.html"))
    document = json.loads(printed)
    [claim] = document["claims"]
    assert (status, document["coq"], claim["verdict"], claim["expected"]) == (
        0,
        True,
        *["proved"] * 2,
    )
    assert {link["id"]: link["standing"] for link in document["chain"]}["expected-step"] == "proved"
    assert "theorem expected_step" in (tmp_path / "page.html").read_text(encoding="utf-8")
    assert rechecked == toolchain.source_files()


def test_coqchk_rejects_a_file_that_was_compiled_against_other_definitions(tmp_path, monkeypatch):
    files = ["Spec/Distribution.v", "Spec/Definitions.v"]
    with toolchain.built(files) as folder:
        toolchain.recheck(folder, files)
        plant(monkeypatch, tmp_path, files[0], "[] => 0", "[] => 1")
        with toolchain.built(files[:1]) as other:
            shutil.copyfile(other / f"{files[0]}o", folder / f"{files[0]}o")
        with pytest.raises(toolchain.CoqError, match=r"(coqchk|rocq check) failed"):
            toolchain.recheck(folder, files)


@pytest.fixture
def cached_spec(monkeypatch):
    """These tests leave the cache alone, so they need not compile Spec/ again each time."""
    built = toolchain.built
    monkeypatch.setattr(toolchain, "built", lambda files, afresh: built(files))


@pytest.mark.usefixtures("cached_spec")
@pytest.mark.parametrize(
    ("file", "old", "new", "cause"),
    [
        ("Theorems.v", PROOF, "Admitted.", "assume something. Axioms: Theorems.expected_step"),
        (
            "Theorems.v",
            f"{STATEMENT}\n{PROOF}",
            f"Axiom wish : False.\n{STATEMENT}\nProof. destruct wish. Qed.",
            "Axioms: Theorems.wish",
        ),
        (
            "Theorems.v",
            f"{STATEMENT}\n{PROOF}",
            f"Definition expected_step_statement := True.\n{STATEMENT}\nProof. exact I. Qed.",
            "while it is expected to have type",
        ),
        ("Theorems.v", PROOF, "Proof. exact I. Qed.", "failed on Theorems.v"),
        ("Spec/Statements.v", "approximates (2987#1000)", "approximates 3", "Statements.v changed"),
        ("Spec/Definitions.v", "(1#2) * sum", "0 * sum", "Definitions.v changed"),
    ],
    ids=["admitted", "axiom", "another statement", "no proof", "constant", "definition"],
)
def test_a_fault_in_the_development_fails_the_run(tmp_path, monkeypatch, file, old, new, cause):
    plant(monkeypatch, tmp_path, file, old, new)
    status, printed = verify_with_coq()
    assert (status, "FAILED: 1 unproved" in printed) == (1, True)
    assert cause in printed


@pytest.mark.usefixtures("cached_spec")
@pytest.mark.parametrize(("preset", "ratio"), [("paper", "2.98"), ("wide", "2.94")])
def test_a_guarantee_that_coq_does_not_prove_is_noticed(monkeypatch, preset, ratio):
    monkeypatch.setitem(parameters._GUARANTEES, PRESETS[preset], Fraction(ratio))
    [result] = audit([main_theorem._main_theorem(preset)]).values()
    assert result.verdict == "unproved"
    assert f"{Fraction(ratio).numerator} # 50" in result.detail


def test_a_file_asked_for_afresh_is_not_taken_from_the_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    first = toolchain.source_files()[:1]
    with toolchain.built(first):
        [cached] = tmp_path.rglob("*.*")
    for afresh, is_taken in (((), True), (first, False)):
        cached.write_bytes(hashlib.sha256(b"tampered").digest() + b"tampered")
        with toolchain.built(first, afresh=afresh) as folder:
            assert ((folder / f"{first[0]}o").read_bytes() == b"tampered") == is_taken


@pytest.mark.parametrize("kept", [0, 1000])
def test_a_damaged_file_in_the_cache_is_named_and_rebuilt(tmp_path, monkeypatch, caplog, kept):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    first = toolchain.source_files()[:1]
    with toolchain.built(first):
        [cached] = tmp_path.rglob("*.*")
    cached.write_bytes(cached.read_bytes()[:kept])
    with toolchain.built(first) as folder:
        toolchain.run_script(folder, "Require AtomPivot.Spec.Distribution.")
    assert str(cached) in caplog.text
    assert cached.stat().st_size > kept


@pytest.fixture
def replace_coq(tmp_path, monkeypatch):
    """Put a script in the place of Coq's programs."""

    def install(script):
        for program in ("coqc", "coqchk", "rocq"):
            (tmp_path / program).write_text(f"#!/bin/sh\n{script}\n")
            (tmp_path / program).chmod(0o755)
        monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
        monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))

    return install


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("kill -KILL $$", "killed by signal 9"),
        ("echo 'Error: Out of memory.' >&2; exit 1", "Out of memory"),
        ("echo 'libgmp.so.10: cannot open' >&2; exit 127", "exit status 127"),
        ("echo 'Error: A makes inconsistent assumptions over B' >&2; exit 1", "deleting the cache"),
        ('for last; do :; done; touch "./${last}o"', "cut short"),
    ],
    ids=["killed", "memory", "installation", "stale", "silent"],
)
def test_a_coq_that_breaks_down_gives_no_verdict(replace_coq, script, cause):
    replace_coq(script)
    [result] = audit([main_theorem._main_theorem("paper")]).values()
    assert (result.verdict, cause in result.detail) == ("inconclusive", True)


def test_a_rejection_is_heard_though_sigchld_is_ignored(replace_coq, tmp_path):
    replace_coq("echo 'Fatal Error: Type error' >&2; exit 1")
    before = signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    try:
        with pytest.raises(toolchain.CoqError, match="Type error"):
            toolchain.recheck(tmp_path, ["Theorems.v"])
    finally:
        signal.signal(signal.SIGCHLD, before)


@pytest.mark.usefixtures("cached_spec")
def test_every_cited_theorem_passes_the_audit(monkeypatch):
    monkeypatch.setattr(toolchain, "recheck", lambda *_: None)
    results = audit(theorem for claim in CLAIMS.values() for theorem in claim.theorems)
    assert {result.verdict for result in results.values()} == {"proved"}


@pytest.mark.usefixtures("cached_spec")
def test_a_preset_that_differs_from_coqs_is_noticed():
    theorem = replace(
        main_theorem._main_theorem("sharp"), constants=(("epsilon sharp", Fraction("0.0335")),)
    )
    [result] = audit([theorem]).values()
    assert (result.verdict, "Unable to unify" in result.detail) == ("unproved", True)
