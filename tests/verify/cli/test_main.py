"""What the command leaves to typer, rich and Dask. CI repeats it with their lowest versions."""

import io
import pkgutil
import re
import sys

import pytest
from typer.testing import CliRunner

from atompivot_verify.cli import commands
from atompivot_verify.cli.main import build_app
from atompivot_verify.cli.terminal import progress

COMMANDS = [found.name for found in pkgutil.iter_modules(commands.__path__)]


def run(line):
    result = CliRunner().invoke(build_app(), line.split(), catch_exceptions=False)
    return result.exit_code, result.output


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_help(command):
    status, shown = run(f"{command} --help")
    assert (status, "Usage:" in shown) == (0, True)
    assert not re.search(r"<\w|list\[|x[<>]=|\b(INTEGER|FLOAT|TEXT|PATH)\b", shown)


def test_no_summary_is_cut_off():
    listed = run("--help")[1].partition("Commands:")[2]
    assert "..." not in listed
    assert "is furthest from the optimum." in " ".join(listed.split())


@pytest.mark.parametrize("command", ["bench", "check", "cluster", "optimum", "validate", "verify"])
def test_the_options_for_reading_graphs_stand_apart(command):
    own, reading = run(f"{command} --help")[1].split("Example:")[0].split("Reading graphs:")
    assert ("--json" in own, "--delimiter" in own) == (True, False)
    assert ("--json" in reading, "--delimiter" in reading) == (False, True)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("nonesuch", "No such command"),
        ("cluster", "Missing argument"),
        ("validate -- true", "Missing option"),
        ("experiment", "Missing option"),
        ("verify --nonesuch", "No such option"),
        ("verify --jobs 0", "Invalid value"),
        ("verify --profile nonesuch", "Invalid value"),
    ],
)
def test_bad_usage_is_explained(line, cause):
    status, shown = run(line)
    assert (status, cause in shown) == (2, True)


def test_a_terminal_shows_a_bar(monkeypatch):
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    monkeypatch.setattr(sys, "stderr", terminal)
    monkeypatch.setenv("TERM", "xterm")
    with progress("Counting") as update:
        update(1, 2)
    assert "Counting" in terminal.getvalue()


def test_work_reaches_a_dask_scheduler(tmp_path, monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.gr").write_text("p cep 3 2\n1 2\n2 3\n")
    options = {"processes": False, "protocol": "tcp", "host": "127.0.0.1"}
    with distributed.LocalCluster(n_workers=1, dashboard_address=None, **options) as cluster:
        status, shown = run(f"verify g-le-opt --graph g.gr --scheduler {cluster.scheduler_address}")
        assert status == 0, shown
        assert cluster.scheduler.n_tasks > 0
