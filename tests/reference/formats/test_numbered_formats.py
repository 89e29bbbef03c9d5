import io
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse
from hypothesis import given
from hypothesis import strategies as st

from atompivot import Graph, InputError
from atompivot.formats import WRITERS, Reading, iterate_graphs
from graph_files import expected, named, read

PATH = expected((1, 2), (2, 3), alone=[4])
MTX = "%%MatrixMarket matrix coordinate"


@st.composite
def graphs(draw):
    n = draw(st.integers(0, 9))
    return Graph(n, [pair for pair in combinations(range(n), 2) if draw(st.booleans())])


@pytest.mark.parametrize("format", ["pace", "dimacs", "mtx", "metis", "graph6"])
@given(graphs())
def test_readers_undo_writers(format, graph):
    text = WRITERS[format](graph)
    back = read(text, format=format)
    assert (back, list(back.names)) == (graph, list(range(1, graph.n + 1)))
    if format == "metis" and all(len(graph.adjacent(v)) in (0, 2) for v in range(graph.n)):
        with pytest.raises(InputError, match=r"several ways.*--format metis"):
            read(text)
    else:
        assert read(text) == graph


@pytest.mark.parametrize("format", WRITERS)
def test_detection_from_the_first_lines_of_a_long_file(format):
    other = nx.gnm_random_graph(2100, 4000, seed=1)
    graph = Graph(2100, other.edges, names=[str(v + 1) for v in other])
    back = read(WRITERS[format](graph))
    assert named(Graph(back.n, back.edges(), names=list(map(str, back.names)))) == named(graph)


def test_a_long_metis_cycle_is_not_taken_for_an_edge_list():
    cycle = Graph(2500, nx.cycle_graph(2500).edges)
    with pytest.raises(InputError, match="--format metis"):
        read(WRITERS["metis"](cycle))


@pytest.mark.parametrize("n", [1, 5, 62, 63, 70])
def test_agreement_with_networkx_and_scipy(n):
    other = nx.gnp_random_graph(n, 0.3, seed=n)
    graph = Graph(n, other.edges)
    assert read(nx.to_graph6_bytes(other)) == graph
    assert WRITERS["graph6"](graph).encode() == nx.to_graph6_bytes(other, header=False)
    dense = nx.to_numpy_array(other)
    for matrix in (dense, np.triu(dense), scipy.sparse.coo_array(dense)):
        scipy.io.mmwrite(saved := io.BytesIO(), matrix)
        assert read(saved.getvalue()) == graph


@pytest.mark.parametrize(
    "text",
    [
        "c first\n\np cep 4 2\nc between\n 1\t2 \n3 2\nc",
        "p edge 4 2\nn 1 9\ne 1 2\ne 2 3",
        "p col 4 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2",
        "p edge 4 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2",
        "% note\n4 2\n2\n1 3\n% note\n2\n\n",
        "4 2\n2\n1 3\n2",
        "4 2 10 2\n7 7 2\n7 7 1 3\n7 7 2\n7 7",
        f"{MTX} integer general\n% note\n4 4 4\n1 2 1\n2 3 1\n1 4 0\n4 4 1",
    ],
)
def test_forms_of_one_graph(text):
    assert named(read(text)) == PATH


@pytest.mark.parametrize(
    "text",
    [
        "p sp 4 3\na 1 2 5\na 2 3 3\na 3 4 2",
        "4 3 1\n2 5\n1 5 3 3\n2 3 4 2\n3 2",
        f"{MTX} real symmetric\n4 4 3\n2 1 5\n3 2 2.5e0\n4 3 -1",
    ],
)
def test_weights_need_a_threshold(text):
    with pytest.raises(InputError, match="--threshold"):
        read(text)
    assert named(read(text, threshold=2)) == PATH


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("g", "", "g: the file is empty"),
        ("g", "p cep 3 2\n1 2", "g:1: the header promises 2 edges, but the file has 1"),
        ("g", "p cep 3 1\n1 2\n2 3", "g:3: there are more edges"),
        ("g", "p cep 3 2\n1 2\n2 1", "include 1 repeated"),
        ("g", "p cep 3 1\n2 2", "g:2: .* self-loops"),
        ("g", "p cep 3 1\n1 4", "g:2: vertex 4 is outside"),
        ("g", "p cep 3 1\n0 1", "g:2: vertex 0 is outside"),
        ("g", "p cep 3 1\n1 ²", "g:2: expected a whole number"),
        ("g", "p cep 3 1\n1 2 1", "g:2: expected an edge"),
        ("g", "p cep 3\n1 2", "g:1: expected the header"),
        ("g", "p cep -3 0", "g:1: expected a whole number"),
        ("g", f"p cep {'9' * 5000} 0", "g:1: expected a whole number"),
        ("g.gr", "1 2\n2 3", "g.gr:1: expected the header"),
        ("g", "p edge 3 3\ne 1 2", "g:1: the header promises 3"),
        ("g", "p edge 3 1\ne 1 2\ne 2 3", "g:1: the header promises 1"),
        ("g.metis", "3 1\n2\n\n", "g.metis:2: the METIS edge 1–2"),
        ("g.metis", "2 1\n\n1\n", "g.metis:3: the METIS edge 2–1"),
        ("g.metis", "2 2\n2\n1\n", "g.metis:1: the header promises 2"),
        ("g.metis", "2 1\n2\n1\n1", "g.metis:4: there are more lines"),
        ("g", f"{MTX} pattern general\n2 3 0", "g:2: an adjacency matrix is square"),
        ("g", f"{MTX} pattern general\n2 2 2\n1 2", "g:2: the header promises 2"),
        ("g", f"{MTX} complex general\n2 2 0", "g:1: expected '%%MatrixMarket"),
        ("g", "Cr?", "g:1: graph6 takes 2 characters"),
        ("g", "B@", "stray bits"),
        ("g.g6", "&DI?AO?", "digraph6"),
        ("g", "Bw\nBw", "several graphs"),
        ("g", '<?xml version="1.0"?>', "GraphML"),
        ("g", f"p cep {10**12} 0", "g:1: .* vertices are more than the limit"),
        ("g", f"p cep 9 {10**12}", "g:1: .* edges are more than the limit"),
        ("g.metis", f"{10**12} 0", "more than the limit"),
        ("g", f"{MTX} pattern general\n{10**12} {10**12} 0", "more than the limit"),
        ("g", "~~~~~~~~", "more than the limit"),
    ],
    ids=lambda value: value[:30],
)
def test_malformed_files(name, text, message):
    with pytest.raises(InputError, match=message):
        read(text, name=name)


def test_a_graph6_stream_gives_each_graph_and_is_never_empty(tmp_path):
    path = tmp_path / "stream"
    path.write_text("B?\nBw\n\nA_\n")
    found = iterate_graphs(path, Reading(), print)
    assert [(graph.n, graph.m) for graph in found] == [(3, 0), (3, 3), (2, 1)]
    path.write_text("")
    with pytest.raises(InputError, match="empty"):
        list(iterate_graphs(path, Reading(format="graph6"), print))
