import networkx as nx
import numpy as np
import pandas as pd
import pytest

from atompivot import Graph, InputError
from atompivot.formats import limits
from graph_files import expected, named, read

ROWS = ["1,.9,.1,.2", ".9,1,.3,.1", ".1,.3,1,.8", ".2,.1,.8,1"]
BODY = "\n".join(ROWS)
NAMED = "\n".join(f"{name},{row}" for name, row in zip("abcd", ROWS, strict=True))
HALVES = expected("ab", "cd")


@pytest.mark.parametrize(
    "text",
    [
        f"a,b,c,d\n{BODY}",
        NAMED,
        f",a,b,c,d\n{NAMED}",
        f"gene,a,b,c,d\n{NAMED}",
        f"a,b,c,d\n{NAMED}",
        f",V1,V2,V3,V4\n{NAMED}",
        f"Similarities,,,,\n\n,a,b,c,d,,\n{NAMED}\n,,,,",
        ",b,a,c,d\na,.9,1,0,0\nb,1,.9,0,0\nc,0,0,1,1\nd,0,0,1,1",
        ",a,b,c,d\na,,1,0,0\nb,1,-,0,0\nc,0,0,NA,1\nd,0,0,1,",
        f",a,b,c,d\n{NAMED}".replace(",", ";").replace(".", "0,"),
    ],
)
def test_names_above_beside_or_both(text):
    assert named(read(text, threshold=0.5)) == HALVES
    assert named(read(text, threshold=0.5, format="matrix")) == HALVES


def test_without_names_and_as_distances():
    assert named(read(BODY, threshold=0.5)) == expected((1, 2), (3, 4))
    assert named(read(BODY, below=0.15)) == expected((1, 3), (2, 4))
    with pytest.raises(InputError, match=r":1: .*--threshold T.*--below T"):
        read(BODY)
    assert read("0 1 0 0\n1 0 0 0\n0 0 0 1\n0 0 1 0") == Graph(4, [(0, 1), (2, 3)])


def test_a_gap_in_a_triangle_must_be_skipped():
    text = ",a,b,c,d\na,1\nb,.9,1\nc,.1,,1\nd,.2,.1,.8,1"
    with pytest.raises(InputError, match=r"--skip-unweighted"):
        read(text, threshold=0.5)
    assert named(read(text, threshold=0.5, skip_unweighted=True)) == HALVES


@pytest.mark.parametrize(
    "text",
    ["0 1 1\n1 0 0\n1 0 0", "1,.9,.8\n.9,1,.1\n.8,.1,1", "0 1 1 0\n0 0 0 0\n0 0 0 0\n0 0 0 0"],
)
def test_a_square_that_could_list_edges_is_asked_about(text):
    with pytest.raises(InputError, match=r"--format matrix .*, or --format edgelist"):
        read(text, threshold=0.5)
    graph = read(text, threshold=0.5, format="matrix", notes=(notes := []))
    assert list(graph.edges()) == [(0, 1), (0, 2)]
    assert any("read as a triangle" in note for note in notes) == (graph.n == 4)


def test_an_empty_diagonal_hides_whether_the_first_row_has_names():
    text = ",5,7\n5,,9\n7,9,"
    with pytest.raises(InputError, match=r"--header .*, or --no-header"):
        read(text, threshold=6, format="matrix")
    assert named(read(text, threshold=6, format="matrix", header=True)) == expected("57")
    assert read(text, threshold=6, format="matrix", header=False) == Graph(3, [(0, 2), (1, 2)])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n".join(ROWS[:2]), "2 rows of 4 cells hold no square"),
        ("\n".join(ROWS[:3]), "names of a matrix"),
        ("\n".join([*ROWS, "1,2,3,4"]), "names of a matrix"),
        (f"a,a,c,d\n{BODY}", "4 different names"),
        (",x,y\na,0,1\nb,0,0", "the column 'x' has no row, and the matrix is not symmetric"),
        (f"a,b,c,d\n{BODY.replace('.8', 'high')}", ":4: expected a weight, not 'high'"),
        (",a,b,c\nb,1,,\nx,1,1,\nd,1,1,1", "in another order than the rows"),
        ("# nothing", "empty"),
        pytest.param("1 " * 8000 + "\n1" * 7999, "more than the limit", id="ragged"),
    ],
)
def test_what_is_no_square_matrix(text, message):
    with pytest.raises(InputError, match=message):
        read(text, threshold=0.5, format="matrix")


def test_a_matrix_larger_than_the_sample(monkeypatch):
    other = nx.gnm_random_graph(330, 500, seed=1)
    text = pd.DataFrame(nx.to_numpy_array(other, dtype=np.int8)).to_csv()
    assert read(text) == Graph(330, other.edges)
    monkeypatch.setattr(limits, "MAX_EDGES", 105_000)
    with pytest.raises(InputError, match="more than the limit"):
        read(text)
