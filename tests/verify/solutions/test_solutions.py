import gzip
import json
import tracemalloc

import pytest

from atompivot import Graph, InputError, cluster
from atompivot.formats.solutions import format_csv, format_edits, format_labels, format_trace
from atompivot_verify.solutions import Form, read_solution

EDGES = [(0, 1), (1, 2), (2, 3)]
PATH = Graph(4, EDGES, names=range(1, 5))
HALVES = (frozenset({0, 1}), frozenset({2, 3}))


@pytest.fixture
def read(tmp_path):
    def read(content, graph=PATH, form=None, encoding=None):
        path = tmp_path / "solution"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_solution(str(path), graph, form=form, encoding=encoding, on_note=print)

    return read


@pytest.mark.parametrize(
    "names",
    [
        range(1, 5),
        range(4),
        ["New York", 'a"b', "#1", "c"],
        ["{", "a,b", "01", "1"],
        ["u", "v", "", "é"],
        ["vertex", "cluster", "c----", "a;b"],
        ["=1+1", "'=1+1", " @x", "-5"],
    ],
)
def test_what_the_commands_write_is_read_back(read, names):
    graph = Graph(4, EDGES, names=names)
    assert read(format_labels(graph, [0, 0, 1, 1]), graph).clusters == HALVES
    assert read(format_csv(graph, [0, 0, 1, 1]), graph).clusters == HALVES
    assert read(format_edits(graph, [0, 0, 1, 1]), graph).clusters == HALVES
    document = {"version": 1, "clusters": [list(names[:2]), list(names[2:])]}
    assert read(json.dumps(document, indent=2), graph).clusters == HALVES
    steps = cluster(graph, seed=1).steps
    assert set(read(format_trace(graph, steps), graph).clusters) == {s.cluster for s in steps}


@pytest.mark.parametrize(
    ("content", "form"),
    [
        ("c from a solver\n\n3 2\n", "edits"),
        ("vertex,cluster\r\n1,a\r\n2,a\r\n3,b b\r\n4,b b\r\n,\r\n", "labels"),
        ("sep=;\n1.0;0;\n2.0;0;\n3.0;7;\n4.0;7;\n", "labels"),
        ("# note\n4\t9\n3\t9\n2\t0\n1\t0".encode("utf-16"), "labels"),
        (",Cluster,Vertex,Note\n0,1,1,x y\n1,１,2\n2,2,3\n3,2,4\n", "labels"),
        ("1 3\n2 3\n3 4\n4 4\n", "labels"),
        ("c----\ncomment\n3 2\n c----", "edits"),
        ("object,cluster\n1,0\n2,0\n3,1\n4,1", "labels"),
        ("cluster_id\tgene\n0\t1\n0\t2\n1\t3\n1\t4", "labels"),
        (",membership\n1,0\n2,0\n3,1\n4,1", "labels"),
    ],
)
def test_files_as_people_save_them(read, content, form):
    solution = read(content)
    assert (solution.form, solution.clusters) == (form, HALVES)


def test_a_respelled_name_is_found_unless_two_look_alike(read):
    respelled = "Zoe\u0308\u00a0Lee,y\n"
    assert read(respelled, Graph(4, EDGES, names=["x", "Zoë Lee", "y", "z"])).clusters == HALVES
    alike = Graph(4, EDGES, names=["Zoë\u00a0Lee", "Zoë Lee", "y", "z"])
    assert "is not a vertex" in read(respelled, alike).fault


def test_the_graphs_encoding_is_used_only_if_the_file_is_not_unicode(read):
    graph = Graph(4, EDGES, names="абвг")
    for encoding in ("utf-8", "cp1251"):
        assert read("б в\n".encode(encoding), graph, encoding="cp1251").clusters == HALVES


@pytest.mark.parametrize(
    ("content", "fault"),
    [
        ("", "'2' is joined to '1' and '3', but they are not joined"),
        ("1 3\n", "'3' is joined to '1' and '4', but they are not joined"),
        ("2 3\n3 2\n", "line 2: the pair '3', '2' is listed twice"),
        ("1 1\n2 1\n3 NA\n4 NA\n", "line 3: the vertex '3' has 'NA' for its cluster"),
        ("9 1\n1 1\n2 1\n3 2\n4 2\n", "line 1: '9' is not a vertex"),
        ("x 1\n1 1\n2 1\n3 2\n4 2\n", "line 1: 'x' is not a vertex"),
        ("2 2\n", "joins a vertex to itself"),
        ("2 5\n", "line 1: '5' is not a vertex"),
        ("1 1\n2 1\n3 2\n", "'4' is in no cluster"),
        ("1 1\n2 1\n3 2\n4 2\n4 3\n", "line 5: the vertex '4' is listed twice"),
        ('{"clusters": [[1, 2], [2, 3, 4]]}', "'2' is listed twice"),
        ('{"version": 1}\n{"cluster": [1, 2]}\n{"cluster": [3, 9]}', "line 3: '9' is not"),
    ],
)
def test_an_invalid_solution_has_a_fault(read, content, fault):
    solution = read(content)
    assert solution.clusters is None
    assert fault in solution.fault


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("1 1\n2 1 1\n", ":2: expected 'vertex cluster'"),
        ("Ding,Haufen\n1,0\n2,0\n3,1\n4,1", ":1: this row may be a header"),
        ('\n\n{"clusters":\n[1,', ":4: not JSON"),
        ('{"version": 2, "clusters": []}', ":1: only version 1"),
        ('{"version": 1}\n{"cluster": [1,', ":2: not JSON"),
        ('{"clusters": [[1.5]]}', "lists of vertex names"),
        ('{"a":' + "[" * 100_000, ":1: "),
    ],
    ids=range(7),
)
def test_an_unreadable_file_names_its_line(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_only_a_file_that_is_valid_both_ways_needs_its_form(read):
    graph, cycle = Graph(3, names=range(1, 4)), "1 2\n2 3\n3 1\n"
    with pytest.raises(InputError, match="--as labels or --as edits"):
        read(cycle, graph)
    assert len(read(cycle, graph, Form.LABELS).clusters) == 3
    assert len(read(cycle, graph, Form.EDITS).clusters) == 1


def test_a_triangle_under_an_unusual_header_is_one_cluster(read):
    triangle = Graph(3, [(0, 1), (0, 2), (1, 2)], names=range(1, 4))
    assert read("object,cluster\n1,0\n2,0\n3,0\n", triangle).clusters == (frozenset({0, 1, 2}),)


def test_a_long_file_is_read_only_up_to_its_first_fault(read):
    packed = gzip.compress(b"1 2\n" * 2**18) * 240
    tracemalloc.start()
    try:
        assert "line 2: the pair '1', '2' is listed twice" in read(packed).fault
        assert tracemalloc.get_traced_memory()[1] < 2**22
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("start", ["", "c", '{"clusters": ['])
def test_padding_is_refused_at_a_limit_that_follows_the_graph(read, start):
    packed = gzip.compress(start.encode()) + gzip.compress((b" " * 1023 + b"\n") * 2**10) * 2000
    with pytest.raises(InputError, match=r"limit of 4,19\d,\d+ "):
        read(packed)


def test_json_has_a_lower_limit_than_edits(read):
    empty = Graph(400, names=range(1, 401))
    padding = (" " * 1023 + "\n") * 5000
    assert len(read(padding, empty).clusters) == 400
    with pytest.raises(InputError, match="for this graph's JSON"):
        read("{\n" + padding, empty)
