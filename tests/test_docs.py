"""The manual's examples run as printed, and its links lead somewhere.

A page runs top to bottom in one empty folder. `pycon` blocks are doctests. A `python` block is
saved if it starts with `# NAME.py`, and executed otherwise. Each `$` line of a `console` block must
print what follows it (`...` matches anything) and exit with 0, or with N if it ends in `# exit N`.
Other blocks are not run.
"""

import doctest
import importlib
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

import atompivot_verify
from atompivot import __version__
from atompivot_verify.claims.results import manual_table
from atompivot_verify.cli.main import build_app
from atompivot_verify.conformance.checks import Check
from support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
SAVED_AS = re.compile(r"^# (\w+\.py)$", re.MULTILINE)
SOURCES = [
    file.as_posix()
    for folder in ("reference", "verify", "tests")
    for file in (ROOT / folder).rglob("*.py")
]
# A slow machine prints these where a fast one does not.
PROGRESS = re.compile(r"^(\d+ s: cost .*|[A-Za-z ]+: \d+ of \d+)\n", re.MULTILINE)
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def section(page, heading):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return text.split(f"## {heading}\n")[1].split("\n## ")[0]


def run_console(block):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for entry in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, expected = re.match(r"((?:.*\\\n)*.*)\n((?s:.*))", entry).groups()
        done = subprocess.run(
            ["bash", "-c", command],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            env={**os.environ, "PATH": path},
            check=False,
        )
        status = re.search(r"# exit (\d)$", command)
        assert done.returncode == (int(status[1]) if status else 0), f"{command}\n{done.stdout}"
        matches = doctest.OutputChecker().check_output(
            expected, PROGRESS.sub("", done.stdout), FLAGS
        )
        assert matches, f"{command}\nexpected:\n{expected}\nprinted:\n{done.stdout}"


def run_page(text):
    names = {"__name__": "example"}
    for language, block in BLOCK.findall(text):
        if language == "console":
            run_console(block)
        elif language == "python" and (file := SAVED_AS.match(block)):
            Path(file[1]).write_text(block, encoding="utf-8")
        elif language == "python":
            exec(block, names)
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(block, names, "example", None, 0)
            assert doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False).failed == 0
            names = test.globs


@each_page
def test_the_examples(page, tmp_path, monkeypatch):
    text = page.read_text(encoding="utf-8")
    if re.search(r"^\$ (.* )?cc ", text, re.MULTILINE) and not shutil.which("cc"):
        pytest.skip("this page needs a C compiler")
    shutil.copytree(ROOT / "verify" / "examples", tmp_path / "verify" / "examples")
    monkeypatch.chdir(tmp_path)
    run_page(text)


@pytest.mark.parametrize(
    "page", ["```console\n$ echo 1\n2\n```", "```console\n$ false\n```", "```pycon\n>>> 1\n2\n```"]
)
def test_a_wrong_example_is_noticed(page):
    with pytest.raises(AssertionError):
        run_page(page)


@each_page
def test_the_links(page):
    prose = BLOCK.sub("", page.read_text(encoding="utf-8"))
    for file, anchor in re.findall(r"(?<![αβγ])\]\((?!http)([^)#\s]*)#?([^)\s]*)\)", prose):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_table_of_claims_is_current():
    page = (ROOT / "docs" / "claims.md").read_text(encoding="utf-8")
    assert page == manual_table.refreshed(page), "run: make docs"


def test_the_table_of_checks_has_every_check():
    rows = re.findall(r"^\| `([\w-]+)` \|", section("validating.md", "Checks"), re.MULTILINE)
    assert sorted(rows) == sorted(Check)


@pytest.mark.parametrize("package", ["reference/atompivot", "verify/atompivot_verify"])
def test_the_architecture_page_names_exactly_the_folders(package):
    layers = section("architecture.md", "Layers").split(f"\n{package}/")[1].split("\n\n")[0]
    # A layer's line starts with its names, two spaces apart. Its description may name subfolders.
    names = " ".join(re.findall(r"^  ((?:\w+(?:/|\.py) {1,2})+)", layers, re.MULTILINE)).split()
    folders = {f"{file.parent.name}/" for file in (ROOT / package).glob("*/__init__.py")}
    assert {name for name in names if name.endswith("/")} == folders
    assert [name for name in names if not (ROOT / package / name).exists()] == []


@each_page
def test_every_source_file_that_is_named_exists(page):
    text = page.read_text(encoding="utf-8")
    named = set(re.findall(r"`([a-z_/]+\.py)`", text)) - set(SAVED_AS.findall(text))
    assert [name for name in named if not any(f.endswith(f"/{name}") for f in SOURCES)] == []


@pytest.mark.parametrize(
    "command", [[], *([c.name] for c in build_app().registered_commands)], ids=str
)
def test_every_help_has_an_example(command):
    shown = CliRunner().invoke(build_app(), [*command, "--help"]).stdout
    assert " ".join(["atompivot", *command]) in shown.partition("Example:")[2]


def test_the_version():
    assert CliRunner().invoke(build_app(), ["--version"]).stdout == f"atompivot {__version__}\n"


@pytest.mark.parametrize(
    "module", ["atompivot", *(f"atompivot_verify.{name}" for name in atompivot_verify.__all__)]
)
def test_the_api_page_has_every_public_name(module):
    lines = section("api.md", f"`{module}`").splitlines()
    rows = " ".join(line.split(" | ")[0] for line in lines if line.startswith("| `"))
    assert set(re.findall(r"`(\w+)[`(]", rows)) == set(importlib.import_module(module).__all__)
