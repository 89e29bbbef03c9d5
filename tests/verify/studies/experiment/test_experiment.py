import csv
import importlib
import json
import math
import sys
from dataclasses import replace
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from typer.testing import CliRunner

from atompivot import InputError, cluster
from atompivot_verify.cli.main import build_app
from atompivot_verify.studies.experiment import measurement, tables
from atompivot_verify.studies.experiment.measurement import (
    CURVES,
    Measurement,
    Setup,
    measure,
    noise_levels,
)
from atompivot_verify.studies.experiment.smoothing import smoothed
from support import ROOT, run_cli

pytest.importorskip("matplotlib", reason="the extra 'plot' is not installed")
figure = importlib.import_module("atompivot_verify.studies.experiment.figure")

FIXTURE = ROOT / "tests/verify/studies/experiment/version-1"
SMALL = Setup(vertices=60, clusters=3, points=6, preset="experiment", seed=0)
OPTIONS = ["--vertices", "60", "--clusters", "3", "--points", "6"]


def invoke(*arguments):
    return CliRunner().invoke(build_app(), ["experiment", *map(str, arguments)])


def rows(folder):
    with (folder / "experiment.csv").open(newline="") as file:
        return list(csv.DictReader(file))


def lines(axes):
    return {it.get_label(): list(it.get_ydata()) for it in axes.lines if it.get_label()[0] != "_"}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    made = tmp_path_factory.mktemp("experiment") / "new" / "folder"
    assert invoke(*OPTIONS, "--jobs", 1, "-o", made).exit_code == 0
    return made


def test_the_files_are_those_of_version_1_with_columns_appended(folder):
    now, then = rows(folder), rows(FIXTURE)
    assert list(now[0]) == [*then[0], "atom-pivot-majority", "wide-majority"]
    for column in ("noise", "planted"):
        assert [row[column] for row in now] == [row[column] for row in then]
    records = [json.loads((it / "experiment.json").read_text()) for it in (folder, FIXTURE)]
    assert records[0] | {"atompivot": ""} == records[1] | {"atompivot": ""}
    assert (folder / "experiment.png").read_bytes().startswith(b"\x89PNG")
    assert ElementTree.parse(folder / "experiment.svg").getroot().tag.endswith("svg")


def test_no_file_depends_on_the_jobs(folder, tmp_path):
    assert run_cli("experiment", *OPTIONS, "--jobs", 2, "-o", tmp_path).returncode == 0
    assert len(list(tmp_path.iterdir())) == 4
    for path in tmp_path.iterdir():
        assert path.read_bytes() == (folder / path.name).read_bytes(), path.name


def test_the_levels_are_evenly_spaced_logarithms():
    levels = noise_levels(200)
    assert (len(levels), levels[0], levels[-1]) == (200, 1e-4, 0.5)
    assert [b / a for a, b in pairwise(levels)] == pytest.approx([5000 ** (1 / 199)] * 199, 1e-4)
    assert noise_levels(1) == [1e-4]


def test_each_column_is_its_algorithm_and_one_refines_the_same_run(monkeypatch):
    runs = {}

    def watched(graph, *, algorithm="atom-pivot", refine=False, **options):
        result = cluster(graph, algorithm=algorithm, refine=refine, **options)
        variant = "refined" if refine else options.get("inclusion")
        name = {"sharp": algorithm, "wide": "wide"}[options["preset"]]
        runs[f"{name}-{variant}" if variant else name] = result
        return result

    monkeypatch.setattr(measurement, "cluster", watched)
    costs = measure(replace(SMALL, preset="sharp"), 0.05).costs
    assert costs == {"planted": costs["planted"], **{name: it.cost for name, it in runs.items()}}
    assert runs["atom-pivot-refined"].steps == runs["atom-pivot"].steps
    assert costs["atom-pivot-refined"] < costs["atom-pivot"]


def test_the_seed_matters():
    assert measure(SMALL, 0.05) != measure(replace(SMALL, seed=1), 0.05)


def test_smoothing_is_the_geometric_mean_of_eleven():
    values = [1] * 31
    values[15] = 2**11
    assert smoothed(values, 11) == pytest.approx([1] * 10 + [2] * 11 + [1] * 10)


def test_smoothing_leaves_a_straight_line_straight_up_to_its_ends():
    values = [2**i for i in range(20)]
    assert smoothed(values, 11) == pytest.approx(values)


def test_a_zero_breaks_the_line_wherever_it_would_be_used():
    gaps = [math.isnan(it) for it in smoothed([4, 4, 4, 0, 4, 4, 4], 3)]
    assert gaps == [False, False, True, True, True, False, False]


def test_the_figure_has_four_smoothed_costs_and_seven_ratios():
    points = [
        Measurement(
            noise,
            dict(zip(CURVES, (10, 30 * 2 ** (11 * (i == 99)), 15, 20, 9, 11, 10), strict=True)),
        )
        for i, noise in enumerate(noise_levels(200))
    ]
    drawn = figure.draw(SMALL, points)
    costs, ratios = map(lines, drawn.axes)
    assert {name: it[94] for name, it in costs.items()} == pytest.approx(
        {"planted": 10, "pivot": 60, "atom": 15, "atom-pivot": 20}
    )
    assert [it[94] for it in ratios.values()] == pytest.approx([1, 6, 1.5, 2, 0.9, 1.1, 1])
    assert {(axes.get_xscale(), axes.get_yscale()) for axes in drawn.axes} == {("log", "log")}
    assert "over 11 points" in drawn.get_supxlabel()
    assert "is 0" not in drawn.get_supxlabel()


@pytest.mark.filterwarnings("error::UserWarning", "error::RuntimeWarning")
def test_few_points_that_all_cost_nothing_are_owned_up_to():
    points = [Measurement(noise, dict.fromkeys(CURVES, 0)) for noise in noise_levels(3)]
    drawn = figure.draw(SMALL, points)
    drawn.draw_without_rendering()
    assert all(math.isnan(y) for axes in drawn.axes for it in axes.lines for y in it.get_ydata())
    assert "not smoothed" in drawn.get_supxlabel()
    assert "At 3 of the levels a cost is 0" in drawn.get_supxlabel()
    assert tables.summary(points).splitlines()[-1].split() == ["0.5", "1", *["-"] * 6]


def test_the_summary_divides_totals_in_each_decade():
    costs = {
        0.001: (1, 9, 1, 2, 1, 2, 1),
        0.005: (3, 3, 5, 6, 3, 3, 3),
        0.02: (2, 4, 8, 4, 1, 3, 2),
    }
    points = [Measurement(noise, dict(zip(CURVES, it, strict=True))) for noise, it in costs.items()]
    assert [" ".join(line.split()) for line in tables.summary(points).splitlines()[2:]] == [
        "0.001 to 0.005 2 3.000 1.500 2.000 1.000 1.250 1.000",
        "0.02 1 2.000 4.000 2.000 0.500 1.500 1.000",
    ]


def refusal(monkeypatch, *arguments):
    monkeypatch.setattr(measurement, "measure_all", lambda *_: pytest.fail("the work began"))
    error = invoke(*arguments).exception
    assert isinstance(error, InputError)
    return str(error)


def test_without_matplotlib_it_says_so_before_any_work(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert "pip install '.[plot]'" in refusal(monkeypatch, "-o", tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_hopeless_requests_are_refused_before_any_work(monkeypatch, tmp_path):
    (tmp_path / "file").touch()
    (tmp_path / "experiment.svg").mkdir()
    assert "it is not a folder" in refusal(monkeypatch, "-o", tmp_path / "file")
    assert "cannot write" in refusal(monkeypatch, "-o", tmp_path / "file" / "below")
    assert "experiment.svg: cannot write" in refusal(monkeypatch, "-o", tmp_path)
    assert "more than --vertices 5" in refusal(monkeypatch, "--vertices", 5, "-o", tmp_path)
    assert invoke("--vertices", 5001, "-o", tmp_path).exit_code == 2
