"""Whatever goes wrong, the status is not one that means a verdict."""

import os
import pkgutil
import subprocess
import sys
from contextlib import nullcontext
from pathlib import Path

import pytest

from atompivot_verify.cli import commands, main
from stopped_command import running
from support import run_cli

PLANT = """
import atompivot_verify.cli.commands.cluster as command
def fail(*_, **__): raise {}
command.reading_of = fail
"""


@pytest.mark.parametrize("name", [found.name for found in pkgutil.iter_modules(commands.__path__)])
def test_each_command_is_guarded(name, monkeypatch, capsys):
    def crash():
        raise KeyError("lost")

    monkeypatch.setattr(f"{commands.__name__}.{name}.command", crash)
    monkeypatch.setattr(f"{commands.__name__}.{name}.COMMAND_CLASS", None, raising=False)
    monkeypatch.setattr(main, "leaving_nothing_behind", nullcontext)
    monkeypatch.setattr(sys, "argv", ["atompivot", name])
    with pytest.raises(SystemExit) as ended:
        main.main()
    assert ended.value.code == 3
    assert "no verdict, because of an unexpected KeyError: 'lost'" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("error", "cause"),
    [
        ("ValueError('two\\nlines')", "ValueError: two lines"),
        ("EOFError", "EOFError"),
        ("SystemExit(0)", "SystemExit: 0"),
        ("GeneratorExit", "GeneratorExit"),
    ],
)
def test_any_kind_of_exception_is_one_line(tmp_path, error, cause):
    with running(tmp_path, "cluster g.gr", PLANT.format(error)) as run:
        assert run.clean_exit_status() == 3
    [line] = run.told.splitlines()
    assert cause in line


@pytest.mark.parametrize("shown", ["", "1"])
def test_a_reference_that_cannot_be_imported(tmp_path, shown):
    (tmp_path / "atompivot.py").write_text("def unfinished(")
    done = run_cli("verify", cwd=tmp_path, env={**os.environ, "PYTHONDEVMODE": shown})
    assert done.returncode == 3
    assert "unexpected SyntaxError" in done.stderr
    assert ("Traceback" in done.stderr) == bool(shown)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no /dev/full")
def test_a_result_that_cannot_be_written():
    with Path("/dev/full").open("w") as full:
        done = subprocess.run(
            [sys.executable, "-m", "atompivot_verify", "cluster", "-"],
            input="p cep 2 1\n1 2\n",
            stdout=full,
            stderr=subprocess.PIPE,
            text=True,
        )
    assert done.returncode == 3
    assert "No space left" in done.stderr.splitlines()[-1]
