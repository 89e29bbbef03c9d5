"""Files and objects that imitate what real tools write. Each is read rightly, or asked about."""

import io
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pytest

from atompivot import Graph, InputError, as_graph, read_graph
from atompivot.formats import WRITERS
from graph_files import read
from reference.formats.test_exports import as_text, graph_of
from support import run_cli

TOOLS = Path(__file__).parent / "fixtures" / "tools"
NEAR, ZERO, SKIP = {"below": 0.05}, {"threshold": 0}, {"skip_unweighted": True}
ISOLATES = "iso_a-iso_b iso_a-iso_c iso_b-iso_c iso_d-iso_e"
CLUB = "ana-bo bo-cy ana-cy di"
TWO_TABLES = "left:1-right:2 left:2-right:1 left:3-right:3"


@pytest.mark.parametrize(
    ("name", "options", "right"),
    [
        ("dash-missing.csv", NEAR | SKIP, "iso_a-iso_b iso_d-iso_e iso_c"),
        ("dash-triangle.csv", NEAR, ISOLATES),
        ("dash-triangle.csv", NEAR | SKIP, ISOLATES),
        ("dash-upper.tsv", NEAR, ISOLATES),
        ("zero-filled-triangle.csv", NEAR, ISOLATES),
        ("deepmatcher.csv", ZERO, TWO_TABLES),
        ("deepmatcher.csv", ZERO | {"sides": "shared"}, "1-2 3"),
        ("phylip-lower.dist", NEAR, ISOLATES),
        ("phylip-square.phy", NEAR, ISOLATES),
        ("cost-matrix.cm", ZERO, ISOLATES),
        ("identity.pim", {"threshold": 95}, ISOLATES),
        ("identity.pim", {"threshold": 95, "format": "matrix"}, ISOLATES),
        ("r-dist-lower.csv", NEAR, ISOLATES),
        ("described.net", {}, CLUB),
        ("described.net", {"format": "pajek"}, CLUB),
        ("matrix.net", {}, CLUB),
        ("edgeslist.net", {}, CLUB),
        ("partition.paj", {}, CLUB),
        ("nan-weight.net", {"threshold": 0.5} | SKIP, "ana-bo cy"),
        ("several-targets.sif", {}, "ana-bo bo-cy bo-di cy-di el-fa"),
        ("cycle.lst", {}, "1-2 2-3 3-4 4-5 5-1"),
        ("neighbours.lst", {}, "1-2 1-3 2-3 3-4 4-5"),
        ("neighbours.lst", {"format": "adjlist"}, "1-2 1-3 2-3 3-4 4-5"),
        ("counts-isolated.G", ZERO, "0-1 1-2 3 4"),
        ("edgelist.dl", ZERO, "1-2 2-3 1-3 4-5 6"),
        ("fullmatrix.dl", {}, "1-2 2-3 1-3 4-5"),
        ("adjacency3.txt", ZERO | {"format": "matrix"}, "1-2 2-3 1-3"),
        ("skani.tsv", {"threshold": 95, "weight": "ANI"}, "g1.fna-g2.fna g3.fna-g4.fna"),
        ("keys-inside.graphml", {}, "ana-bo"),
        ("gephi.gml", {}, "ana-bo"),
        ("declared-encoding.graphml", {}, "Север-Восток"),
        ("cytoscape.graphml", {}, "ana-bo cy"),
        ("cytoscape.graphml", {"names": "SUID"}, "71-73 75"),
    ],
)
def test_the_right_graph(monkeypatch, name, options, right):
    monkeypatch.setitem(sys.modules, "networkx", None)
    assert as_text(read_graph(TOOLS / name, on_note=print, **options)) == graph_of(right)


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("dash-missing.csv", NEAR, r":3: .*not '-'.*--skip-unweighted \(5 vertices, 2 edges\)$"),
        ("adjacency3.txt", ZERO, r"--format matrix \(3 vertices, 3 edges\), or --format edgelist"),
        ("deepmatcher.csv", ZERO | {"tables": ["ltable_id", "rtable_id"]}, r"apart.*\(6 vertices"),
        ("cost-matrix.cm", ZERO | SKIP | {"format": "matrix", "skip_lines": 6}, "no square|needs"),
        ("phylip-lower.dist", {}, r"^(?!.*--format).*--below T \(5 vertices"),
    ],
)
def test_a_question_or_a_refusal(name, options, message):
    with pytest.raises(InputError, match=message):
        read_graph(TOOLS / name, on_note=print, **options)


@pytest.mark.parametrize(
    ("text", "right"),
    [
        (
            "dl n=4 format=nodelist1\nlabels embedded:\ndata:\nana bo cy\nbo cy\n",
            "ana-bo bo-cy ana-cy 4",
        ),
        (
            "DL N=4\nFORMAT=LOWERHALF DIAGONAL ABSENT\nLABELS:\nana,bo\ncy,di\nDATA:\n1 1 1\n0 0 0",
            CLUB,
        ),
        ("dl n=2 labels embedded data:\nana bo\nana 0 1\nbo 1 0", "ana-bo"),
        ("*Vertices 3 1\n1 ana\n2 bo\n3 cy\n*Matrix\n1 0", "ana-bo cy"),
        ("4\nana 1 1 0\nbo 1 0\ncy 0\ndi\n", CLUB),
        ("4\nana 0 1\n  1 0\nbo 1 0\n  1 0\ncy 1 1\n  0 0\ndi 0 0\n  0 0\n", CLUB),
        ("4\n2\n0 1\n1 2\n", "0-1 1-2 3"),
        ("ana: bo, cy\nbo: cy\ndi:\n", CLUB),
        ("ana pp bo cy\nbo pd cy\ndi\n", CLUB),
    ],
)
def test_other_layouts_of_those_formats(text, right):
    assert as_text(read(text)) == graph_of(right)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"PAR1\x15\x04\0\0", "Parquet is not read"),
        ("dl nr=2 nc=3\ndata:\n1 0 1\n0 1 0", "header is not read"),
        ("dl n=3\ndata:\n0 1 1\n1 0 1", "promises 9 cells, not 6"),
        ("4\nana\nbo 1\ncy 1 0\n", "promises 4 rows, not 3"),
        ("5 3\n0 1 1\n1 2 1\n", "promises 3 edges, not 2"),
        ("1: 2 0.5\n2: 1 0.5\n", "expected 'vertex: neighbours'"),
    ],
)
def test_what_does_not_add_up_is_refused(content, message):
    with pytest.raises(InputError, match=message):
        read(content, threshold=0)


def test_a_sparse_signed_list_is_told_how_unlisted_pairs_count():
    read_graph(TOOLS / "sparse-signed.csv", threshold=0, on_note=(notes := []).append)
    assert "not listed count as negative" in notes[-1]


@pytest.mark.parametrize("emit", ["labels", "csv"])
def test_a_name_of_two_lines_is_written_and_read_back(tmp_path, emit):
    graph, out = TOOLS / "two-line-label.gml", tmp_path / "out"
    assert run_cli("cluster", graph, "--emit", emit, "-o", out).returncode == 0
    assert "cost: 0" in run_cli("check", graph, out).stdout


def test_a_membership_file_needs_numbered_vertices():
    assert "cost: 0" in run_cli("check", TOOLS / "pair.gr", TOOLS / "membership.txt").stdout
    done = run_cli("check", TOOLS / "cytoscape.graphml", TOOLS / "membership.txt")
    assert (done.returncode, "not numbered in order" in done.stderr) == (2, True)


def test_advice_is_tried_on_standard_input_too():
    done = run_cli("cluster", "-", stdin="3 2\n1 2\n1 3\n")
    assert "--format counted (3 vertices, 2 edges)" in done.stderr


def test_a_long_pipe_is_read_if_only_one_reader_gets_far(monkeypatch):
    def piped(text):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
        return read_graph("-", on_note=print)

    monkeypatch.setattr("atompivot.formats.text._MOST_CHARACTERS_KEPT_OF_A_PIPE", 50_000)
    assert piped(WRITERS["metis"](band := Graph(9000, [(v, v // 3) for v in range(9000)]))) == band
    assert piped("".join(f"{v + 1} {v // 3}\n" for v in range(9000))).m == 9000
    with pytest.raises(InputError, match="cannot be read twice"):
        piped("9001 9000\n" + "".join(f"{v + 1} {v // 3}\n" for v in range(9000)))


def test_an_empty_trace_is_bad_input(tmp_path):
    (tmp_path / "empty").touch()
    options = ["--as", "pivot", "--graph", TOOLS / "pair.gr", "--trace", tmp_path / "empty"]
    assert run_cli("validate", *options).returncode == 2


def frame(text):
    return pd.read_csv(io.StringIO(text), index_col=0)


TRIANGLE = pd.read_csv(TOOLS / "zero-filled-triangle.csv", index_col=0)
RECORD = [("pairs", "U2", 2), ("score", "f4")]


@pytest.mark.parametrize(
    ("data", "options", "right"),
    [
        (TRIANGLE, NEAR, ISOLATES),
        (np.ma.masked_equal(TRIANGLE.to_numpy(), 0), NEAR | SKIP, "0-1 0-2 1-2 3-4"),
        (pd.read_csv(TOOLS / "dash-triangle.csv", index_col=0), NEAR, ISOLATES),
        (pd.read_csv(TOOLS / "r-dist-lower.csv", index_col=0), NEAR, ISOLATES),
        (pd.read_csv(TOOLS / "dash-missing.csv"), NEAR | SKIP, "iso_a-iso_b iso_d-iso_e iso_c"),
        (pd.read_csv(TOOLS / "deepmatcher.csv"), ZERO, TWO_TABLES),
        (frame(",101,102,103\n101,0,2,40\n102,2,0,41\n103,40,41,0"), {"below": 5}, "101-102 103"),
        (frame(",1,2,3,4\n1,0,1,9,9\n2,1,0,9,9\n3,9,9,0,2\n4,9,9,2,0"), {"below": 5}, "1-2 3-4"),
        (
            pd.DataFrame((TRIANGLE + TRIANGLE.T).to_numpy(), columns=TRIANGLE.columns),
            NEAR,
            ISOLATES,
        ),
        (
            np.array([(("r1", "r2"), 0.9), (("r2", "r3"), 0.2)], RECORD),
            {"threshold": 0.5},
            "r1-r2 r3",
        ),
        (pl.DataFrame({"source": ["a", "c"], "target": ["b", "d"]}), {}, "a-b c-d"),
        (pl.DataFrame({"source": list("abc"), "target": list("bcd")}), {}, "a-b b-c c-d"),
    ],
)
def test_the_right_graph_from_python(data, options, right):
    assert as_text(as_graph(data, **options)) == graph_of(right)


def test_three_lists_of_three_are_asked_about():
    with pytest.raises(InputError, match="edges or a matrix"):
        as_graph([[0, 1, 1], [1, 0, 1], [1, 1, 0]], threshold=0)
