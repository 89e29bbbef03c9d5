import json
import shutil
import signal
from pathlib import Path

import pytest
from typer.testing import CliRunner

from atompivot import InputError, read_graph
from atompivot.formats.pace import format_pace
from atompivot_verify.cli import optimum_progress
from atompivot_verify.cli.main import build_app
from atompivot_verify.instances.builders import random_graph
from atompivot_verify.optimum import Optimum, optimum
from atompivot_verify.optimum.baselines.brute_force import brute_force_cost
from atompivot_verify.optimum.solver import search
from atompivot_verify.studies.benchmarks import optima
from support import run_cli

FIXTURES = Path(__file__).parents[1] / "optimum" / "certificate" / "fixtures"
BEST = brute_force_cost(read_graph(FIXTURES / "graph.gr"))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(FIXTURES / "graph.gr", "g.gr")


def run(line):
    """The exit status, standard output and standard error of a command run in this process."""
    result = CliRunner().invoke(build_app(), line.split(), catch_exceptions=False)
    return result.exit_code, result.stdout, result.stderr


def run_json(line):
    status, printed, _ = run(f"{line} --json")
    return status, json.loads(printed)


@pytest.mark.parametrize("how", ["", "--emit edits", "--emit csv", "--json"])
def test_check_confirms_what_optimum_writes(how):
    assert run(f"optimum g.gr -o best --certificate proof {how}")[:2] == (0, "")
    status, checked = run_json("check g.gr best --certificate proof")
    assert (status, checked["valid"], checked["optimal"]) == (0, True, True)
    assert checked["cost"] == checked["lower_bound"] == BEST


def test_names_and_reading_options_are_kept():
    Path("w.csv").write_text("a,b,w\nAnn Lee,Bo,1\nBo,Cy,0.9\nCy,Di,0.8\nDi,Bo,0.1\n")
    status, result = run_json("optimum w.csv --threshold 0.5")
    assert (status, result["status"], result["cost"]) == (0, "optimal", 1)
    assert result["clusters"] == [["Ann Lee", "Bo"], ["Cy", "Di"]]


def test_the_empty_graph():
    Path("e.gr").write_text("p cep 0 0\n")
    assert run("optimum e.gr -o best --certificate proof")[0] == 0
    assert run_json("check e.gr best --certificate proof")[1]["optimal"]


def test_the_time_limit_gives_bounded():
    status, result = run_json("optimum g.gr --time-limit 0")
    assert (status, result["status"], result["reason"]) == (3, "bounded", "time-limit")
    assert result["lower_bound"] <= BEST <= result["cost"]


def test_ctrl_c_gives_bounded_with_a_certificate_after_showing_the_gap(monkeypatch):
    Path("hard.gr").write_text(format_pace(random_graph(60, 0.5, seed=0)))
    improved, handler = search.improved, signal.getsignal(signal.SIGINT)
    monkeypatch.setattr(optimum_progress, "_SECONDS_BETWEEN_LINES", 0)
    monkeypatch.setattr(
        search, "improved", lambda *a: signal.raise_signal(signal.SIGINT) or improved(*a)
    )
    status, _, told = run("optimum hard.gr -o best --certificate proof")
    assert (status, signal.getsignal(signal.SIGINT)) == (3, handler)
    checked = run_json("check hard.gr best --certificate proof")[1]
    assert 0 < checked["lower_bound"] < checked["cost"]
    assert ", gap " in told
    assert "It was interrupted" in told
    assert f"from {checked['lower_bound']} to {checked['cost']}" in told


@pytest.mark.solver
def test_a_pulp_solver_can_be_chosen():
    done = run_cli("optimum", "-", "--solver", "HiGHS", "--json", stdin=Path("g.gr").read_text())
    assert (done.returncode, json.loads(done.stdout)["lower_bound"]) == (0, BEST)


def test_a_model_is_written_and_solving_needs_another_option():
    assert run("optimum g.gr --write-model m.lp")[:2] == (0, "")
    assert run_json("optimum g.gr --write-model m.MPS")[1]["cost"] == BEST
    assert "Minimize" in Path("m.lp").read_text()
    assert "ENDATA" in Path("m.MPS").read_text()


def test_invalid_edits_fail():
    Path("edits").write_text("1 2\n")
    status, checked = run_json("check g.gr edits")
    assert (status, checked["valid"], checked["cost"]) == (1, False, None)


def test_a_stated_cost_is_not_believed():
    Path("best").write_text(json.dumps(run_json("optimum g.gr")[1] | {"cost": 0}))
    _, printed, told = run("check g.gr best")
    assert printed == f"valid json\ncost: {BEST}\n"
    assert "the cost that it states is wrong" in told


def test_a_rejected_certificate_fails_and_gives_no_bound():
    run("optimum g.gr -o best --certificate proof")
    raised = json.loads(Path("proof").read_text()) | {"lower_bound": BEST + 1}
    Path("proof").write_text(json.dumps(raised))
    status, checked = run_json("check g.gr best --certificate proof")
    assert (status, checked["lower_bound"], checked["optimal"]) == (1, None, False)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("optimum g.gr --time-limit nan", "--time-limit nan"),
        ("optimum g.gr --solver HiGHS --certificate proof", "no certificate"),
        ("optimum g.gr --certificate g.gr", "different files"),
        ("optimum g.gr -o same --certificate ./same", "different files"),
        ("optimum g.gr --certificate missing/proof", "folder does not exist"),
        ("optimum g.gr --certificate -", "add -o FILE"),
        ("optimum g.gr --json --emit edits", "add -o FILE"),
        ("optimum g.gr --write-model m.txt", "m.txt: .* must end in .lp or .mps"),
        ("optimum g.gr --write-model m.lp -o m.lp", "different files"),
        ("optimum g.gr --write-model missing/m.lp", "folder does not exist"),
        ("check - -", "only one input"),
        ("check g.gr empty --certificate g.gr", "g.gr:1: not JSON"),
    ],
)
def test_bad_usage_is_explained(line, cause):
    Path("empty").touch()
    with pytest.raises(InputError, match=cause):
        run(line)


BENCH = "bench . --optima optima.csv --jobs 1"


@pytest.mark.parametrize(("error", "wrong", "above"), [(0, 0, 0), (1, 1, 0), (-1, 1, 1)])
def test_bench_compares_with_the_table(error, wrong, above):
    Path("optima.csv").write_text(f"instance,optimum\ng,{BEST + error}\n")
    status, totals = run_json(BENCH)
    assert (totals["graphs"], totals["solved"], totals["certified"]) == (1, 1, 1)
    assert (status, totals["disagreements"], totals["bounds_above_known"]) == (wrong, wrong, above)
    assert ("DISAGREES" in run(BENCH)[1]) == bool(wrong)


@pytest.mark.parametrize(("lower", "upper", "status"), [(-2, 1, 0), (1, 2, 1), (-2, -1, 1)])
def test_bench_compares_with_a_table_of_bounds(lower, upper, status):
    Path("optima.csv").write_text(f"instance,lower,upper\ng,{BEST + lower},{BEST + upper}\n")
    exit_status, totals = run_json(BENCH)
    assert (exit_status, totals["disagreements"], totals["known_optima"]) == (status, status, 0)
    assert f"{BEST + lower} to {BEST + upper}" in run(BENCH)[1]


@pytest.mark.parametrize("row", ["g,5,4", "g,,4", "g,5,"])
def test_bench_refuses_bounds_that_are_no_range(row):
    Path("optima.csv").write_text(f"instance,lower,upper\n{row}\n")
    with pytest.raises(InputError, match="'g' needs two bounds"):
        run(BENCH)


def test_bench_really_checks_certificates(monkeypatch):
    def unproved(graph, **options):
        result = optimum(graph, **options)
        return Optimum("optimal", BEST, BEST, result.clusters, result.certificate | {"proof": []})

    monkeypatch.setattr(optima, "optimum", unproved)
    Path("optima.csv").write_text(f"instance,optimum\ng.gr,{BEST}\n")
    status, totals = run_json(BENCH)
    assert (status, totals["certified"], totals["rejected_certificates"]) == (1, 0, 1)


def test_bench_refuses_a_table_for_another_folder():
    Path("optima.csv").write_text("instance,optimum\nother,1\n")
    with pytest.raises(InputError, match="none of its instances"):
        run(BENCH)
