import json
import shlex
import sys

import pytest

from atompivot_verify.conformance import validate_finder
from support import ROOT, run_cli

EXAMPLE = ROOT / "verify" / "examples" / "finder.py"
ON_FIND = 'while read request rest; do [ "$request" != find ] || {{ {}; }}; done'


@pytest.mark.parametrize(
    ("script", "verdict", "actual"),
    [
        (ON_FIND.format("exit 7"), "crashed", "exit status 7"),
        (ON_FIND.format("exit 0"), "unparsable", "without an answer"),
        (ON_FIND.format("echo c a comment; echo maybe"), "unparsable", "line 2: 'maybe'"),
        (ON_FIND.format("echo atom 1 1 1"), "unparsable", "atom 1 1 1"),
        (ON_FIND.format("true"), "timed-out", "flush"),
        (ON_FIND.format("echo none") + "; exit 3", "crashed", "exit status 3"),
        ("cat /dev/zero", "flooded", "killed"),
    ],
    ids=range(7),
)
def test_each_way_to_go_wrong_has_its_verdict(script, verdict, actual):
    timeout = 1 if verdict == "timed-out" else 60
    command = ["sh", "-c", f"echo my last words >&2; {script}"]
    options = {"min_vertices": 1, "max_vertices": 1, "timeout": timeout, "shrink": False}
    check = validate_finder(command, **options).checks[0]
    assert (check.id, check.verdict) == ("runs", verdict)
    assert actual in check.failure.actual
    assert check.failure.stderr == "my last words\n"


def test_the_example_passes_and_earns_the_better_guarantee():
    result = validate_finder([sys.executable, "-S", EXAMPLE], max_vertices=100)
    assert result.passed
    assert float(result.guarantee) == 2.99


def test_a_fault_above_degree_256_is_caught_saved_and_replayed(tmp_path, monkeypatch):
    monkeypatch.setattr("atompivot_verify.conformance.workloads.games.FAMILIES", {})
    source = EXAMPLE.read_text().replace("due.add(v)", "len(near[v]) > 256 or due.add(v)")
    (tmp_path / "faulty.py").write_text(source)
    command = [sys.executable, "-S", tmp_path / "faulty.py"]
    [failure] = validate_finder(command, fail_fast=True, shrink=False, failures=tmp_path).failures
    assert failure.check == "no-missed-atom"
    assert run_cli(*shlex.split(failure.replay)[1:]).returncode == 1
    mended = run_cli("replay", "--json", failure.path, "--", sys.executable, EXAMPLE)
    assert json.loads(mended.stdout)["passed"]
