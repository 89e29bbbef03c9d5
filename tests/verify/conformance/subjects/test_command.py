import json
import os
import shlex
import signal
import subprocess
import sys
import time
from xml.etree import ElementTree

import pytest

from atompivot import PRESETS, Graph, InputError
from atompivot_verify.conformance import validate
from atompivot_verify.conformance.kinds import KINDS
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.subjects.command import Command
from support import run_cli

SINGLETONS = ["awk", '$1 == "p" { for (v = 1; v <= $3; v++) print v, v }']


def first_check(script, **options):
    options = {"kind": "any", "emits": "labels", "max_vertices": 1, **options}
    return validate(["sh", "-c", script], **options).checks[0]


def has_ended(pid_file):
    """A killed process takes a moment to go, and may stay as a zombie."""
    for _ in range(500):
        asked = ["ps", "-o", "stat=", "-p", pid_file.read_text().strip()]
        if subprocess.run(asked, capture_output=True, text=True).stdout.strip()[:1] in ("", "Z"):
            return True
        time.sleep(0.02)
    return False


@pytest.mark.parametrize(
    ("ending", "options", "verdict", "actual"),
    [
        ("exit 7", {}, "crashed", "exit status 7"),
        ("kill -KILL $$", {}, "crashed", "signal 9"),
        ("kill -TERM $$", {}, "crashed", "signal 15"),
        ("sleep 600", {"timeout": 1}, "timed-out", "still running"),
        ("exec >&- 2>&-; sleep 600", {"timeout": 1}, "timed-out", "still running"),
        ("yes 1 1", {}, "flooded", "killed"),
        ("echo hello", {}, "unparsable", "'hello'"),
    ],
)
def test_each_way_to_go_wrong_has_its_verdict(ending, options, verdict, actual):
    check = first_check(f"echo my last words >&2; {ending}", **options)
    assert (check.id, check.verdict) == ("runs", verdict)
    assert actual in check.failure.actual
    assert check.failure.stderr == "my last words\n"


def test_the_seed_and_parameters_reach_the_program():
    names = " ".join(f"$ATOMPIVOT_{name}" for name in ("SEED", "EPSILON", "DELTA", "GAMMA"))
    failure = first_check(f"echo {{seed}} {names} >&2; exit 1", preset="sharp").failure
    assert failure.stderr == f"{failure.seed} {failure.seed} 0.0334 0.000334 0.000334\n"


def test_the_thresholds_and_the_rule_reach_the_program():
    names = " ".join(f"$ATOMPIVOT_{it}" for it in ("ALPHA", "BETA", "EPSILON_PRIME", "INCLUSION"))
    script = f"echo {names} >&2; exit 1"
    *numbers, rule = first_check(
        script, kind="atom-pivot", inclusion="majority"
    ).failure.stderr.split()
    paper = PRESETS["paper"]
    assert list(map(float, numbers)) == list(
        map(float, (paper.alpha, paper.beta, paper.epsilon_prime))
    )
    assert rule == "majority"


@pytest.mark.parametrize(("ending", "verdict"), [("exit 1", "crashed"), ("wait", "timed-out")])
def test_children_are_ended(tmp_path, ending, verdict):
    pid = tmp_path / "pid"
    script = f"sleep 600 & echo $! > {shlex.quote(str(pid))}; {ending}"
    assert first_check(script, timeout=1).verdict == verdict
    assert has_ended(pid)


def test_children_are_ended_when_the_harness_is(tmp_path):
    script = "sleep 600 & echo $! > draft; mv draft pid; wait"
    arguments = ["-m", "atompivot_verify", "validate", "--as", "any", "--", "sh", "-c", script]
    with subprocess.Popen([sys.executable, *arguments], cwd=tmp_path) as harness:
        while not (tmp_path / "pid").exists() and harness.poll() is None:
            time.sleep(0.02)
        os.kill(harness.pid, signal.SIGTERM)
    assert has_ended(tmp_path / "pid")


def test_an_anytime_solver_answers_on_sigterm():
    script = f"trap {shlex.quote(shlex.join(SINGLETONS) + '; exit 143')} TERM; sleep 600 & wait"
    settings = Settings(kind=KINDS["any"], emits="labels", terminate_after=2)
    solver = Command(("sh", "-c", script), settings)
    assert solver.answer(Probe("", Graph(2)), 1).clusters == ({0}, {1})


def test_a_solver_that_ignores_sigterm_times_out():
    check = first_check("trap '' TERM; sleep 600", terminate_after=1, timeout=0.2)
    assert check.verdict == "timed-out"
    assert "of SIGTERM" in check.failure.expected


def test_a_failure_is_shrunk_saved_reported_and_replayed(tmp_path):
    options = ["--as", "pivot", "--emits", "labels", "--fail-fast", "--json", "--junit", "out.xml"]
    done = run_cli("validate", *options, "--failures", "my dir", "--", *SINGLETONS, cwd=tmp_path)
    document = json.loads(done.stdout)
    [failure] = (check["failure"] for check in document["checks"] if check["failure"])
    assert (done.returncode, document["passed"]) == (1, False)
    assert (failure["n"], failure["m"], failure["clusters"]) == (2, 1, [[1], [2]])

    suite = ElementTree.parse(tmp_path / "out.xml").find("testsuite")
    assert (suite.get("tests"), suite.get("failures")) == ("5", "1")
    assert suite.find("testcase[@name='pivot-output']/failure") is not None

    again = run_cli(*shlex.split(failure["replay"])[1:], cwd=tmp_path)
    assert again.returncode == 1
    assert failure["actual"] in again.stdout


def test_a_programs_text_stays_text(tmp_path):
    script = r"printf '\033[2J<b>\001\377' >&2; exit 1"
    arguments = ["--as", "any", "--junit", "out.xml", "--", "sh", "-c", script]
    shown = run_cli("validate", *arguments, cwd=tmp_path).stdout
    assert r"\x1b[2J<b>\x01\xff" in shown
    assert r"\x1b[2J<b>" in ElementTree.parse(tmp_path / "out.xml").find(".//failure").text


def test_too_little_evidence_is_exit_status_3(tmp_path):
    arguments = ["--as", "any", "--emits", "labels", "--max-vertices", "1", "--", *SINGLETONS]
    done = run_cli("validate", *arguments, cwd=tmp_path)
    assert done.returncode == 3
    assert "INCONCLUSIVE" in done.stderr


def test_a_crash_shows_though_the_parent_ignores_sigchld(tmp_path):
    command = ["-m", "atompivot_verify", "validate", "--as", "any", "--", "sh", "-c", "exit 7"]
    done = subprocess.run(
        [sys.executable, *command],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN),
    )
    assert done.returncode == 1
    assert "exit status 7" in done.stdout


def test_a_failure_that_cannot_be_saved_is_still_reported(tmp_path, caplog):
    (tmp_path / "file").touch()
    check = first_check("exit 1", failures=tmp_path / "file" / "folder")
    assert (check.verdict, check.failure.path) == ("crashed", None)
    assert "not saved" in caplog.text


def test_a_missing_program_is_bad_input():
    with pytest.raises(InputError, match="no-such-program: cannot run"):
        validate(["./no-such-program"], kind="any")
