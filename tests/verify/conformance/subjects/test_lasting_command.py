"""One process for many graphs. Each program is the example, with one line planted in it."""

import shlex
import sys
from pathlib import Path

import pytest

from atompivot import Graph, InputError
from atompivot_verify.conformance import validate
from atompivot_verify.instances.gadgets import path, star
from support import run_cli

EXAMPLE = Path(__file__).parents[4] / "verify" / "examples" / "many_graphs.py"
GRAPHS = {"before": path(4), "culprit": star(6), "after": path(5)}
ANSWER = "        label = pivot(read_graph(), Random(int(seed)))\n"


@pytest.fixture
def program(tmp_path):
    def with_line(line):
        source = EXAMPLE.read_text()
        assert ANSWER in source
        planted = source.replace(ANSWER, f"{ANSWER}        {line}\n")
        prelude = f"import time; seen = []; open({str(tmp_path / 'starts')!r}, 'a').write('x')\n"
        (tmp_path / "program.py").write_text(prelude + planted)
        return [sys.executable, str(tmp_path / "program.py")]

    return with_line


def on_three_graphs(command, **options):
    options = {"graphs": GRAPHS, "only_graphs": True, "runs": 1, "shrink": False, **options}
    return validate(command, kind="pivot", emits="labels", many_graphs=True, **options)


def test_the_example_passes_and_starts_once(program, tmp_path):
    result = validate(program("pass"), kind="any", emits="labels", many_graphs=True)
    assert result.passed
    assert result.runs > 50
    assert (tmp_path / "starts").read_text() == "x"


@pytest.mark.parametrize(
    ("misdeed", "verdict"),
    [
        ("sys.exit(5)", "crashed"),
        ("sys.exit(0)", "unparsable"),
        ("print('hello')", "unparsable"),
        ("time.sleep(600)", "timed-out"),
    ],
)
def test_a_run_that_goes_wrong_is_blamed_on_its_graph_and_restarted(program, misdeed, verdict):
    result = on_three_graphs(program(f"if len(label) == 7: {misdeed}"), keep_going=True, timeout=3)
    runs, clustering, *_ = result.checks
    assert (runs.verdict, runs.failure.graph) == (verdict, GRAPHS["culprit"])
    assert clustering.cases == 2


def test_a_crash_after_an_answer_is_blamed_on_the_graph_that_was_answered(program):
    answer = "print(*(f'{v} {c}' for v, c in label.items()), 'end', sep='\\n')"
    [failure] = on_three_graphs(program(f"if len(label) == 7: {answer}; sys.exit(5)")).failures
    assert failure.graph == GRAPHS["culprit"]
    assert "after its answer" in failure.actual


def test_a_bad_exit_at_the_end_is_no_pass(program):
    result = on_three_graphs(program("import atexit, os; atexit.register(os._exit, 5)"))
    assert result.checks[0].verdict == "crashed"


def test_state_that_leaks_between_graphs_is_named_and_replayed(program, tmp_path):
    leaky = program("seen.append(label); label |= dict.fromkeys(label if len(seen) > 8 else (), 1)")
    options = {"many_graphs": True, "fail_fast": True, "failures": tmp_path}
    [failure] = validate(leaky, kind="pivot", emits="labels", **options).failures
    assert "left over from earlier graphs" in failure.hint
    assert run_cli(*shlex.split(failure.replay)[1:]).returncode == 1


def test_a_failure_is_shrunk_and_replayed_over_the_same_protocol(program, tmp_path):
    wrong = program("label = {v: v for v in label}")
    [failure] = on_three_graphs(wrong, shrink=True, failures=tmp_path, fail_fast=True).failures
    assert failure.graph == Graph(2, [(0, 1)])
    assert run_cli(*shlex.split(failure.replay)[1:]).returncode == 1
    assert run_cli("replay", failure.path, "--", sys.executable, EXAMPLE).returncode == 0


def test_a_program_that_reads_to_the_end_of_its_input_is_told_so():
    [failure] = on_three_graphs(["sh", "-c", "cat >/dev/null"], timeout=0.5).failures
    assert "print 'end' and flush" in failure.actual


def test_a_seed_among_the_arguments_is_refused():
    with pytest.raises(InputError, match="leave out"):
        on_three_graphs(["true", "{seed}"])
