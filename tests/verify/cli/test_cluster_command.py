import gzip
import json
import os
import subprocess
import sys

import networkx as nx
import pytest
from typer.testing import CliRunner

from atompivot import Graph, InputError, read_graph
from atompivot.formats.pace import format_pace
from atompivot.formats.text import split_names
from atompivot_verify.cli.main import build_app
from atompivot_verify.instances import builders
from atompivot_verify.spec.definitions import cost
from support import run_cli

APP = build_app()
NOISY, _ = builders.planted_partition(40, 3, 0.1, seed=0)
PACE = format_pace(NOISY)


def invoke(*arguments, stdin=PACE, **environment):
    arguments = list(map(str, arguments))
    return CliRunner().invoke(APP, arguments, stdin, environment, catch_exceptions=False)


def document(*arguments, **options):
    return json.loads(invoke("cluster", "-", "--json", *arguments, **options).stdout)


def test_all_outputs_describe_one_clustering():
    found = document()
    clusters = sorted(found["clusters"])
    assert found["cost"] == cost(NOISY, [[v - 1 for v in part] for part in clusters])
    labels, edits, trace = (
        invoke("cluster", "-", "--emit", kind).stdout.splitlines()
        for kind in ("labels", "edits", "trace")
    )
    assert set(labels) == {f"{v} {i}" for i, part in enumerate(clusters, 1) for v in part}
    edited = builders.flipped(NOISY, ([int(v) - 1 for v in line.split()] for line in edits))
    assert len(edits) == found["cost"]
    assert cost(edited, [[v - 1 for v in part] for part in clusters]) == 0
    version, *steps = map(json.loads, trace)
    assert (version, sorted(step["cluster"] for step in steps)) == ({"version": 1}, clusters)
    assert found["steps"]["pivot"] == sum(step["step"] == "pivot" for step in steps)


def test_names_survive_a_compressed_utf16_pipe():
    text = 'from;to\r\n007;7\r\n7;007\r\nNA;"Zoë ""Z"" Doe"\r\n'
    done = invoke("cluster", "-", stdin=gzip.compress(text.encode("utf-16")))
    labels = list(map(split_names, done.stdout.splitlines()))
    assert labels == [["007", "1"], ["7", "1"], ["NA", "2"], ['Zoë "Z" Doe', "2"]]
    assert "merged 1 repeated" in done.stderr
    assert "at most 2.987 times" in done.stderr


def test_reading_options_reach_the_reader():
    flags = "--delimiter", ":", "--columns", "x,y,w", "--threshold", "-1", "--skip-lines", "1"
    assert document(*flags, stdin='"\nw:x:y\n0:a:b\n-1:b:c')["clusters"] == [["a", "b"], ["c"]]


def test_weights_and_tables_reach_the_reader():
    flags = "--columns", "a,b", "--weight", "d", "--tables", "s,t", "--below", 1
    found = document(*flags, "--skip-unweighted", stdin="s,t,a,b,d\nx,y,1,1,0\nx,y,2,2,\n")
    assert found["clusters"] == [["x:1", "y:1"], ["x:2"], ["y:2"]]


def test_check_reads_the_csv_back(tmp_path):
    graph, labels = tmp_path / "g.csv", tmp_path / "labels.csv"
    graph.write_text("from,to\n=1+1,é\n", encoding="utf-8")
    invoke("cluster", graph, "--emit", "csv", "-o", labels)
    assert labels.read_text(encoding="utf-8-sig") == "vertex,cluster\n'=1+1,1\né,1\n"
    assert invoke("check", graph, labels).stdout == "valid labels\ncost: 0\n"


def test_the_summary_names_refine_when_singletons_are_cheaper():
    club = format_pace(Graph(34, nx.karate_club_graph().edges))
    plain, refined = (invoke("cluster", "-", *f, stdin=club).stderr for f in ((), ["--refine"]))
    assert "cost: 134\n" in plain
    assert "alone costs only 78; --refine" in plain
    assert "cost: 50 " in refined
    assert "alone" not in refined


def test_flags_beat_the_preset_which_beats_the_environment():
    environment = {"ATOMPIVOT_EPSILON": "0.1", "ATOMPIVOT_GAMMA": "0.02", "ATOMPIVOT_SEED": "5"}
    found = document(**environment)
    assert found["parameters"] == {"epsilon": "1/10", "delta": "1/1000", "gamma": "1/50"}
    assert (found["seed"], found["guarantee"]) == (5, None)
    assert document("--preset", "sharp", **environment)["guarantee"] == 2.984
    found = document("--preset", "sharp", "--epsilon", "0.0287", "--seed", 1, **environment)
    assert (found["seed"], found["guarantee"]) == (1, 2.987)


def test_the_guarantee_is_the_one_proved_for_what_ran():
    wide = document("--preset", "wide", "--inclusion", "majority")
    assert wide["guarantee"] == 2.946
    assert wide["thresholds"] == {"alpha": "7/40", "beta": "3/20", "margin": "0"}
    assert document("--alpha", "0.175", "--beta", "0.15", "--margin", 0)["guarantee"] == 2.946
    assert document(ATOMPIVOT_PRESET="wide", ATOMPIVOT_EPSILON="0.0695")["guarantee"] == 2.946
    assert document("--preset", "wide", "--margin", "0.1")["guarantee"] is None
    assert document("--margin", 0)["guarantee"] is None
    assert document("--schedule", "paper", stdin="p cep 2 0")["guarantee"] == 3


def test_refinement_and_the_proven_ratio():
    star = "p cep 4 3\n1 2\n1 3\n1 4"
    found = document("--lower-bound", "--algorithm", "atom", stdin=star)
    assert (found["cost"], found["lower_bound"], found["proven_ratio"]) == (3, 2, 1.5)
    found = document("--lower-bound", "--algorithm", "atom", "--refine", stdin=star)
    assert (found["cost_before_refinement"], found["cost"], found["proven_ratio"]) == (3, 2, 1)


def test_empty_graph_and_isolated_vertices():
    assert document("--refine", stdin="p cep 0 0")["clusters"] == []
    assert document("--schedule", "paper", stdin="p cep 2 0")["clusters"] == [[1], [2]]


def test_output_file_beside_json(tmp_path):
    found = document("--emit", "edits", "-o", tmp_path / "edits")
    assert len((tmp_path / "edits").read_text().splitlines()) == found["cost"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("cluster - --refine --emit trace", "cannot describe a refined"),
        ("cluster - --json --emit edits", "add -o FILE"),
        ("cluster - --epsilon much", "not a number"),
        ("cluster - -o absent/out", "folder does not exist"),
        ("generate clique --noise 0.1", "does not apply"),
        ("generate clique -n 1000000", "more than the limit"),
        (f"generate random -n {10**400}", "limit"),
        ("generate planted --clusters 0", "at least 1"),
        ("generate clique-minus-matching -n 5 --missing 3", "more than the 2"),
        ("bench", "either a FOLDER"),
    ],
    ids=lambda value: value[:40],
)
def test_refusals(arguments, message):
    with pytest.raises(InputError, match=message):
        invoke(*arguments.split())


@pytest.mark.parametrize(
    ("arguments", "graph"),
    [
        ("clique -n 5", builders.clique(5)),
        ("clique-minus-matching -n 6 --missing 2", builders.clique_minus_matching(6, missing=2)),
        ("rook --rows 2 --columns 3", builders.rook(2, 3)),
        ("random -n 9 --density 0.3 --seed 4", builders.random_graph(9, 0.3, seed=4)),
        ("hubs -n 30 --links 2", builders.hubs(30, 2, seed=0)),
        ("planted -n 40 --clusters 3 --noise 0.1", NOISY),
    ],
)
def test_generate_gives_the_constructions(arguments, graph):
    assert invoke("generate", *arguments.split()).stdout == format_pace(graph)


def test_generate_writes_by_suffix_with_planted_labels(tmp_path):
    path, labels = tmp_path / "g.mtx", tmp_path / "labels"
    invoke("generate", "planted", "-n", 9, "--noise", 0, "-o", path, "--labels", labels)
    assert path.read_text().startswith("%%MatrixMarket")
    label = [line.split()[1] for line in labels.read_text().splitlines()]
    parts = [[v for v in range(9) if label[v] == name] for name in set(label)]
    assert cost(read_graph(path), parts) == 0


def test_the_result_does_not_depend_on_the_hash_seed():
    text = "".join(f"v{u} v{v}\n" for u, v in NOISY.edges())
    first, second = (
        run_cli("cluster", "-", "--refine", "--json", stdin=text, env=os.environ | setting)
        for setting in ({"PYTHONHASHSEED": "1"}, {"PYTHONHASHSEED": "2"})
    )
    assert first.returncode == 0
    assert first.stdout == second.stdout


@pytest.mark.skipif(sys.platform != "linux", reason="caps the address space")
@pytest.mark.parametrize("feed", ["echo p cep 1000000000000 0", r"yes | tr -d '\n'"])
def test_huge_input_is_refused_under_a_memory_cap(feed):
    script = f'ulimit -v 500000; {feed} | "$0" -m atompivot_verify cluster -'
    done = subprocess.run(
        ["sh", "-c", script, sys.executable],
        capture_output=True,
        text=True,
        check=False,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
    )
    assert done.returncode == 2
    assert "standard input:1:" in done.stderr
    assert "limit" in done.stderr
