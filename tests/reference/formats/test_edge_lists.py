import contextlib
import csv
import io

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from atompivot import Graph, InputError, read_graph
from atompivot.formats import WRITERS, limits
from graph_files import expected, named, read

EDGES = [("007", "7"), ("7", "NA"), ("NA", "New York"), ("Doe, J", "007")]
WORDS = expected(("ann", "bob"), ("bob", "cy"))
NUMBERS = expected(("1", "2"), ("2", "3"))

names = st.text(st.sampled_from("abcp07 ,;|\t\"'#%{}()é北-"), min_size=1, max_size=4)


@pytest.mark.parametrize("format", ["edgelist", "csv", "tsv"])
@given(st.lists(names, unique=True, min_size=1, max_size=6), st.data())
def test_readers_undo_writers(format, names, data):
    vertex = st.integers(0, len(names) - 1)
    graph = Graph(len(names), data.draw(st.lists(st.tuples(vertex, vertex))), names=names)
    assert named(read(WRITERS[format](graph))) == named(graph)


@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
@pytest.mark.parametrize(
    "top",
    [
        [],
        [["Source", "Target"]],
        [["My graph, 2024"], [], ["node_1", "node_2"]],
        [["Friends", ""], ["", ""], ["from", "to"]],
    ],
)
def test_tables_as_spreadsheets_save_them(delimiter, quoting, top):
    writer = csv.writer(text := io.StringIO(), delimiter=delimiter, quoting=quoting)
    writer.writerows([*top, *EDGES[:2], ["", ""], [], *EDGES[2:]])
    assert named(read(text.getvalue())) == expected(*EDGES)


@pytest.mark.parametrize(
    "text",
    [
        "ann bob\nbob cy",
        "  ann   bob  # old friends\n\nbob\tcy\n",
        "ann\t\tbob\nbob\tcy",
        "ann , bob\nbob, cy,\n",
        "sep=;\nann;bob\nbob;cy",
        "ann bob {}\nbob cy {}",
        "ann,bob,{'colour': 'red', 'seen': 2}\nbob,cy,{}",
        "Friends\n\nann,bob\nbob,cy",
        "user_id,friend_id\nann,bob\nbob,cy",
        "u v\nann bob\nbob cy",
        "Friends network\nsource target\nann bob\nbob cy",
        "A list of friends\nann bob\nbob cy",
        "A list of friends\nann,bob\nbob,cy",
        "#source,target\nann,bob\nbob,cy",
        ",0,1\n0,ann,bob\n1,bob,cy",
        '"","from","to"\n"1","ann","bob"\n"2","bob","cy"',
        '"V1","V2"\n"ann","bob"\n"bob","cy"',
        ",,\n,source,target\n,ann,bob\n,bob,cy",
        "Id,Source,Target,Type\n0,ann,bob,Undirected\n1,bob,cy,Undirected",
        'source,target,note\nann,bob,"two\nlines"\nbob,cy,',
        "source,target\nann,bob\n\ufeffsource,target\nbob,cy\n\x1a",
    ],
)
def test_forms_with_words(text):
    assert named(read(text)) == WORDS


@pytest.mark.parametrize(
    "text",
    [
        "1 2\n2 3",
        "# Directed graph: a, b\n# FromNodeId\tToNodeId\n1\t2\n2\t3",
        "% sym unweighted\n% 2 3 3\n1 2\n#1 3\n2 3",
        "Kunde;Lieferant\n1;2\n2;3",
        "Edges\n1 2\n2 3",
        "1 2\n2\t3\n3\t2",
        "My friends\nuser friend\n1 2\n2 3\n2 1\n3 2",
    ],
)
def test_forms_with_numbers(text):
    assert named(read(text)) == NUMBERS


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("node1,node2\nnode3,node4", [("node1", "node2"), ("node3", "node4")]),
        ("u v\nv w", ["uv", "vw"]),
        ("a,b\nc,d", ["ab", "cd"]),
        ("c p\np q", ["cp", "pq"]),
        ("(0,1) (1,1)\n(0,0) (0,1)", [("(0,1)", "(1,1)"), ("(0,0)", "(0,1)")]),
        ("O'Neil,5\"\nO'Neil,a#b", [("O'Neil", '5"'), ("O'Neil", "a#b")]),
    ],
)
def test_first_rows_that_are_edges(text, edges):
    assert named(read(text)) == expected(*edges)


@pytest.mark.parametrize(
    "text",
    [
        "ann bob 1\nbob cy 0.5\ncy dee 0",
        "ann bob +\nbob cy +\ncy dee -",
        "ann;bob;1.200,5\nbob;cy;0,5\ncy;dee;−1",
        "ann\tbob\t1,200.5\nbob\tcy\t1e-9\ncy\tdee\t-1",
        "who,whom,how much\nann,bob,1\nbob,cy,2\ncy,dee,-1",
        "score,who,whom\n1,ann,bob\n2,bob,cy\n-1,cy,dee",
        "source,target,year,sign\nann,bob,1999,positive\nbob,cy,0,positive\ncy,dee,5,negative",
        "ann bob {'weight': 2}\nbob cy {'a': 0, 'weight': np.float64(.5)}\ncy dee {'weight': -1}",
    ],
)
def test_weights_are_never_dropped(text):
    with pytest.raises(InputError, match="--threshold"):
        read(text)
    assert named(read(text, threshold=0)) == (WORDS[0] | {"dee"}, WORDS[1])


@pytest.mark.parametrize(
    ("text", "flag", "options"),
    [
        ("Kunde,Lieferant\nann,bob\nbob,cy", "--header", {"header": True}),
        ("Kunde Lieferant\nann bob\nbob cy", "--header", {"header": True}),
        ("Friendship network\nann bob\nbob cy", "--header", {"header": True}),
        ("0,1\nann,bob\nbob,cy", "--header", {"header": True}),
        ("Friends,\nann,bob\nbob,cy", "--skip-lines 1", {"skip_lines": 1}),
        ("ann likes bob\nbob likes cy", "--columns", {"columns": [1, 3]}),
        ("x,y,a,b\n5,6,ann,bob\n7,8,bob,cy", "--columns", {"columns": ["A", "b"]}),
        ("ann,bob\n#ann,cy\nbob,cy", "--comments", {"comments": "#"}),
        ("ann bob 0,5\nbob cy 1,5", "--delimiter", {"delimiter": " ", "threshold": 0}),
        ("ann,bob,x;y\nbob,cy,y;z", "--delimiter", {"delimiter": ",", "columns": [1, 2]}),
    ],
)
def test_a_doubt_names_the_flag_that_settles_it(text, flag, options):
    with pytest.raises(InputError, match=flag):
        read(text)
    assert named(read(text, **options)) == WORDS


def test_doubts_settled_the_other_way():
    for text, options, edges in [
        ("ann,bob\ncy,dee", {"header": False}, [("ann", "bob"), ("cy", "dee")]),
        ("from to\nto be", {"header": False}, [("from", "to"), ("to", "be")]),
        ("3 2\n1 2\n1 3", {"header": False}, ["32", "12", "13"]),
        ("#a #b\nc #a", {"comments": ""}, [("#a", "#b"), ("c", "#a")]),
    ]:
        with pytest.raises(InputError, match=r"--no-header|--comments ''"):
            read(text)
        assert named(read(text, **options)) == expected(*edges)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("1 2\n3\n2 4", {}, ":2: expected two names"),
        ("1 2\n2 3\n" * 600 + "3 4 -1", {}, ":1201: '-1' is in column 3"),
        ("a,b\n,c\nb,c", {}, ":2: an end of the edge is empty"),
        ('a,b\nb,"c\n' + "c,d\n" * 300, {}, ":2: a quote is not closed"),
        ('a,b\nb,"c\nd"', {}, ":2: a name runs over two lines"),
        ("a b 1\nb c nan", {"threshold": 0}, ":2: expected a weight"),
        ("a b 1\nb c 2\nc d", {"threshold": 0}, ":3: expected a weight"),
        ("a;b;1,200", {"threshold": 5}, "decimals or thousands"),
        ("a " * 40_000, {}, ":1: the row is longer"),
        ("# nothing", {}, "only comments"),
        ("a b", {"columns": [1, 1]}, "one column twice"),
        ("a b", {"columns": [0, 1]}, "neither a heading"),
        ("a b", {"format": "xml"}, "not one of"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_malformed_lists(text, options, message):
    with pytest.raises(InputError, match=message):
        read(text, **options)


def test_merges_are_counted_and_lone_names_kept():
    graph = read("a,b\nb,a\na,b\nc,c\nd,", notes=(notes := []))
    assert named(graph) == expected("ab", alone="cd")
    assert notes[-1].endswith("merged 2 repeated or reversed edges and 1 self-loop")


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("Graph 1\n1 2", ":1: read as an edge"),
        ("source,target\n1,2", ":1: read as a header"),
        ("source,target,kind\n1,2,x", "ignored column 3 ('kind')"),
        ("1 2\n#2 3", ":2: read as a comment"),
        ("1,2.0\n2,1", "'2.0' and '2' are different"),
    ],
)
def test_each_assumption_is_told(text, note):
    read(text, notes=(notes := []))
    assert note in notes[-1]


def test_notes_are_warnings_by_default(tmp_path):
    (tmp_path / "g").write_text("a b\nb a")
    with pytest.warns(UserWarning, match="merged 1"):
        read_graph(tmp_path / "g")


@pytest.mark.parametrize("limit", ["MAX_VERTICES", "MAX_EDGES"])
def test_limits_hold_without_a_header(monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 3)
    assert read("a b\nb c\na c").m == 3
    with pytest.raises(InputError, match=r":4: 4 .* more than the limit"):
        read("a b\nb c\na c\nc d")


@pytest.mark.parametrize("delimiter", " ,\t")
def test_files_from_networkx(delimiter):
    club = nx.relabel_nodes(nx.karate_club_graph(), str)
    text = "\n".join(nx.generate_edgelist(club, delimiter))
    heavy = [(u, v) for u, v, weight in club.edges(data="weight") if weight > 2]
    assert named(read(text, threshold=2)) == expected(*heavy, alone=club)


pieces = st.sampled_from(
    [*'\n\n\n  ,,;\t"#%012ab~?', "p cep ", "p edge ", "e ", "source", "target", "weight", " {}"]
)


@settings(max_examples=400)
@given(st.lists(pieces, max_size=20).map("".join), st.sampled_from([None, *WRITERS]), st.booleans())
def test_any_text_gives_a_graph_or_an_input_error(text, format, has_threshold):
    with contextlib.suppress(InputError):
        graph = read(text, format=format, threshold=0 if has_threshold else None)
        assert len(set(graph.names)) == graph.n
