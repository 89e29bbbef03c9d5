"""Every command works where standard output lacks the paper's symbols, and keeps users' names."""

import io
import json
import os
import re
import subprocess
import sys
from importlib.util import find_spec

import pytest
from typer.testing import CliRunner

from atompivot_verify.claims.results.text import list_claims
from atompivot_verify.cli.main import build_app
from atompivot_verify.cli.symbols import legible
from support import ROOT

NAMES = ["ε", "Zoë", "北京"]
SAVED = ROOT / "tests" / "fixtures" / "claim-failure-v1.gr"
# Each command's arguments, exit status, and something that it prints.
RUNS = {
    "bench": ("graphs --repeats 1 --no-refine", 0, r"\u5317"),
    "check": ("graphs/北.csv partial.txt", 1, "invalid"),
    "cluster": ("graphs/北.csv --json", 0, r"\u03b5"),
    "experiment": ("--points 2 --vertices 20 --clusters 2 --jobs 1 -o out", 0, "pivot"),
    "generate": ("clique -n 3", 0, "p cep 3 3"),
    "optimum": ("graphs/北.csv --json", 0, r"\u03b5"),
    "replay": ("saved.gr", 1, "false: 18 <= 12"),
    "validate": ("--as any --graph graphs/北.csv --only-graphs --no-shrink -- true", 1, "cases"),
    "vectors": ("--schema", 0, "properties"),
    "verify": ("g-ge-r3 --jobs 1", 0, "eps = 0.0287"),
    "worst": ("pivot --effort 0.001 --max-vertices 5 --jobs 1", 0, "ratio"),
}
each_encoding = pytest.mark.parametrize("encoding", ["cp1252", "ascii"])


@pytest.fixture
def run(tmp_path):
    (tmp_path / "graphs").mkdir()
    (tmp_path / "graphs" / "北.csv").write_text("ε,Zoë\nZoë,北京\n", encoding="utf-8")
    (tmp_path / "partial.txt").write_text("Zoë 1\n北京 1\n", encoding="utf-8")
    (tmp_path / "saved.gr").write_bytes(SAVED.read_bytes())

    def run(line, encoding):
        return subprocess.run(
            [sys.executable, "-m", "atompivot_verify", *line.split()],
            cwd=tmp_path,
            env={**os.environ, "PYTHONIOENCODING": encoding},
            capture_output=True,
            check=False,
        )

    return run


def test_each_command_has_a_run():
    assert set(RUNS) == {command.name for command in build_app().registered_commands}


@each_encoding
@pytest.mark.parametrize("command", ["", *RUNS])
def test_the_help(command, encoding):
    done = CliRunner(charset=encoding).invoke(build_app(), [*command.split(), "--help"])
    assert done.exit_code == 0
    assert done.stdout_bytes.replace("×".encode("cp1252"), b"").isascii()
    assert not re.search(r"\\[ux]|\?", done.stdout)


@each_encoding
def test_the_help_of_a_real_process(run, encoding):
    done = run("verify --help", encoding)
    assert (done.returncode, b"delta = gamma = eps/100" in done.stdout) == (0, True)


@each_encoding
@pytest.mark.parametrize("command", RUNS)
def test_a_run(run, command, encoding):
    if command == "experiment" and not find_spec("matplotlib"):
        pytest.skip("this needs matplotlib")
    arguments, status, expected = RUNS[command]
    done = run(f"{command} {arguments}", encoding)
    assert done.returncode == status, done.stderr
    assert expected in done.stdout.decode(encoding)


@each_encoding
def test_names_in_data_are_kept(run, encoding):
    labels = run("cluster graphs/北.csv", encoding).stdout.decode("utf-8")
    assert [line.split()[0] for line in labels.splitlines()] == NAMES
    document = json.loads(run("cluster graphs/北.csv --json", encoding).stdout.decode(encoding))
    assert sorted(name for cluster in document["clusters"] for name in cluster) == sorted(NAMES)


def test_a_name_in_a_sentence_changes_only_with_a_note(run):
    changed, kept = (run("check graphs/北.csv partial.txt", it) for it in ("ascii", "utf-8"))
    assert (b"eps" in changed.stdout, b"spelled out or escaped" in changed.stderr) == (True, True)
    assert ("ε".encode() in kept.stdout, b"spelled out" in kept.stderr) == (True, False)


def test_every_symbol_of_the_claims_has_a_spelling():
    spelled = legible(list_claims(), io.TextIOWrapper(io.BytesIO(), "ascii"))
    assert re.findall(r"\\[ux][0-9a-f]{2,4}", spelled) == []
