"""Seeded. Under another seed, a correct example fails at most once in 10⁶."""

import json
import os
import shlex
import shutil
import subprocess
import sys

import pytest

from atompivot import cluster
from atompivot.formats.pace import format_pace
from atompivot_verify.conformance import validate
from atompivot_verify.conformance.subjects.command import environment
from atompivot_verify.instances.builders import planted_partition
from atompivot_verify.solutions.program_output import parse_output
from atompivot_verify.solutions.vertices import NumberedVertices
from examples.adapter import NUMBA_EXAMPLE, numba_steps
from support import run_cli

C_SOURCE = NUMBA_EXAMPLE.with_name("pivot.c").read_text()
needs_cc = pytest.mark.skipif(not shutil.which("cc"), reason="no C compiler")


def validate_c(source, folder, *options):
    (folder / "pivot.c").write_text(source)
    subprocess.run(["cc", "-O2", "-Wall", "-o", "pivot", "pivot.c"], cwd=folder, check=True)
    claim = ["--as", "pivot", "--emits", "labels", "--json"]
    return run_cli("validate", *claim, *options, "--", "./pivot", "{seed}", cwd=folder)


@needs_cc
def test_the_c_pivot_passes_on_a_users_graph_too(tmp_path):
    (tmp_path / "mine.gr").write_text("p cep 3 2\n1 2\n2 3\n")
    done = validate_c(C_SOURCE, tmp_path, "--graph", "mine.gr")
    document = json.loads(done.stdout)
    assert (done.returncode, document["passed"]) == (0, True)
    assert (document["ratios"][-1]["family"], document["ratios"][-1]["high"]) == ("mine.gr", 1)


@needs_cc
def test_a_broken_shuffle_fails_and_so_does_its_replay(tmp_path):
    done = validate_c(C_SOURCE.replace("below(i + 1)", "below(i)"), tmp_path, "--fail-fast")
    [failed] = (check for check in json.loads(done.stdout)["checks"] if check["failure"])
    assert (failed["id"], failed["failure"]["n"]) == ("pivot-distribution", 3)
    again = run_cli(*shlex.split(failed["failure"]["replay"])[1:], cwd=tmp_path)
    assert again.returncode == 1
    assert failed["failure"]["expected"] in again.stdout


def test_the_numba_atom_pivot_passes():
    pytest.importorskip("numba")
    result = validate(numba_steps, kind="atom-pivot", emits="trace")
    assert result.passed
    assert not any("want of samples" in item for item in result.unchecked)


@pytest.mark.parametrize("emits", ["trace", "labels"])
def test_the_numba_program_prints_what_its_function_returns(emits):
    pytest.importorskip("numba")
    graph = planted_partition(200, 4, 0.008, seed=1)[0]
    printed = subprocess.run(
        [sys.executable, NUMBA_EXAMPLE, *["--trace"] * (emits == "trace")],
        input=format_pace(graph, comments=["a comment"]).encode(),
        capture_output=True,
        check=True,
    ).stdout
    vertices = NumberedVertices(graph, 1)
    answer, steps = parse_output(printed, emits, vertices), list(numba_steps(graph, 0))
    assert answer.clusters == tuple(frozenset(step.cluster) for step in steps)
    if emits == "trace":
        assert any(getattr(step, "absorbed", None) for step in steps)
        assert [list(getattr(step, "absorbed", ())) for step in answer.steps] == [
            getattr(step, "absorbed", []) for step in steps
        ]


@pytest.mark.parametrize(("preset", "inclusion"), [("paper", "paper"), ("sharp", "majority")])
def test_the_reference_program_prints_the_references_trace(preset, inclusion):
    graph, _ = planted_partition(300, 4, 0.004, seed=0)
    printed = subprocess.run(
        [sys.executable, NUMBA_EXAMPLE.with_name("reference.py")],
        input=format_pace(graph).encode(),
        env=os.environ | environment(preset, inclusion, 7),
        capture_output=True,
        check=True,
    ).stdout
    expected = cluster(graph, seed=7, preset=preset, inclusion=inclusion).steps
    assert tuple(parse_output(printed, "trace", NumberedVertices(graph, 1)).steps) == expected
