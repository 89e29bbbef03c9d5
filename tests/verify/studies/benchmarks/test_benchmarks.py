import json

import pytest

from atompivot import AtomStep, InputError, PivotStep, cluster
from atompivot.formats.pace import format_pace
from atompivot_verify.cli.bench_output import print_quality
from atompivot_verify.cli.tables import format_table
from atompivot_verify.instances import growth_families
from atompivot_verify.instances.builders import clique_minus_matching
from atompivot_verify.studies.benchmarks.folders import graph_files
from atompivot_verify.studies.benchmarks.quality import compare_methods
from atompivot_verify.studies.benchmarks.timing import timed
from support import run_cli


def test_a_folder_against_its_table(tmp_path):
    (tmp_path / "a.gr").write_text(format_pace(clique_minus_matching(10)))
    (tmp_path / "b.csv").write_text("x,y\ny,z")
    (tmp_path / "README.md").write_text("Not a graph.")
    (tmp_path / "best.csv").write_text("instance,best\na,4")
    done = run_cli("bench", tmp_path, "--best-known", tmp_path / "best.csv", "--json")
    a, b = json.loads(done.stdout)["instances"]
    assert (a["runs"]["refined"]["cost"], a["runs"]["leiden"]["cost"], a["gap"]) == (5, 5, 0.25)
    assert a["runs"]["pivot"]["cost"] == 12
    assert a["time_ratio"] == a["runs"]["atom-pivot"]["seconds"] / a["runs"]["pivot"]["seconds"]
    assert (b["name"], b["edges"], b["gap"]) == ("b", 2, None)


def test_the_printed_table(tmp_path, capsys):
    with pytest.raises(InputError, match="no graph files"):
        graph_files(tmp_path)
    compared = compare_methods("a", clique_minus_matching(10), 4, seed=0, repeats=1, refine=True)
    print_quality([compared], 0, as_json=False)
    assert capsys.readouterr().out.splitlines()[2].endswith("4 |     +25.00% |")


def test_scaling_one_family():
    done = run_cli("bench", "--scaling", "--family", "hubs", "--edges", 1000, "--json")
    (hubs,) = json.loads(done.stdout)["families"]
    small, large = hubs["small"], hubs["large"]
    graph = growth_families.build(growth_families.Family.HUBS, 1000, 0)
    assert small["atom_steps"] + small["pivot_steps"] == len(cluster(graph, seed=0).steps)
    assert hubs["ratios"]["edges"] == large["edges"] / graph.m
    assert hubs["ratios"]["cluster_seconds"] == large["cluster_seconds"] / small["cluster_seconds"]


@pytest.mark.parametrize("family", growth_families.Family)
def test_families_have_about_the_edges_asked_for(family):
    assert growth_families.build(family, 20_000, 0).m == pytest.approx(20_000, rel=0.05)


def test_the_noise_is_just_past_where_atoms_vanish():
    noise = growth_families.vanishing_noise(20_000, 0)
    for level, first_step in ((noise / growth_families.NOISE_STEP, AtomStep), (noise, PivotStep)):
        graph = growth_families.large_clusters(20_000, level, 0)
        assert isinstance(cluster(graph, seed=0).steps[0], first_step)


def test_the_least_time_is_kept(monkeypatch):
    monkeypatch.setattr("time.process_time", iter([0, 5, 10, 12, 20, 23]).__next__)
    assert timed(lambda: "result", 3) == ("result", 2)


def test_names_stay_text_in_a_table():
    assert format_table(["name", "n"], [["a|\x1b", "1"]]).splitlines()[2] == r"| a\|\x1b |   1 |"
