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
        ("hostA hostB\nhostC hostD", [("hostA", "hostB"), ("hostC", "hostD")]),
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
        ("id_l id_r\nann bob\nbob cy", "--header", {"header": True}),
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
        ("3 2\n1 2\n1 3", {"format": "edgelist"}, ["32", "12", "13"]),
        ("#a #b\nc #a", {"comments": ""}, [("#a", "#b"), ("c", "#a")]),
    ]:
        with pytest.raises(InputError, match=r"--no-header|--comments ''|--format edgelist"):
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
        ("e\u0301,x\né,x", "are different vertices"),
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


@pytest.mark.parametrize(
    ("text", "options", "flag", "answer"),
    [
        # A column or attribute that could decide is never dropped.
        ("u,v,label\nann,bob,1\nbob,cy,1\nann,cy,0", {}, "--threshold", {"threshold": 0}),
        ("u,v,ok\nann,bob,t\nbob,cy,t\nann,cy,f", {}, "--threshold", {"threshold": 0}),
        (
            "u,v,is\nann,bob,match\nbob,cy,match\nann,cy,non-match",
            {},
            "--threshold",
            {"threshold": 0},
        ),
        (
            "u,v,weight,ok\nann,bob,2,1\nbob,cy,3,1\nann,cy,4,0",
            {"threshold": 0},
            "--columns",
            {"columns": "124"},
        ),
        (
            "u,v,label\n" + "ann,bob,1\nbob,cy,1\n" * 600 + "ann,cy,0",
            {},
            ":1202: .*--columns",
            {"columns": "123", "threshold": 0},
        ),
        (
            "ann bob {}\nbob cy {}\n" * 1100 + "ann bob {'p': 0.5}",
            {},
            ":2201: .*--weight ''",
            {"weight": ""},
        ),
        (
            "ann bob {'weight': 1, 'sign': 1}\nbob cy {'weight': 2, 'sign': 1}\n"
            "ann cy {'weight': 3, 'sign': -1}",
            {"threshold": 0},
            "--weight sign",
            {"weight": "sign"},
        ),
        (
            "ann bob {'year': 9}\nbob cy {'year': 8}\nann cy {'year': 2}",
            {"threshold": 5},
            "no effect.*--weight year",
            {"weight": "year"},
        ),
        (
            "u,v,kind\nann,bob,friend\nbob,cy,foe",
            {"threshold": 0},
            "no effect.*no --threshold",
            {"threshold": None},
        ),
        (
            "u,v,pvalue\nann,bob,.9\nbob,cy,.8\nann,cy,.1",
            {"threshold": 0.5},
            "--below.*--columns 1,2,3",
            {"columns": "123"},
        ),
        # Scores are not ends.
        (
            "0.9,ann,bob\n0.8,bob,cy",
            {"threshold": 0.5},
            "looks like scores.*--columns",
            {"columns": "231"},
        ),
        (
            "ok,who,whom\n1,ann,bob\n1,bob,cy\n0,ann,cy",
            {"threshold": 0},
            "--columns",
            {"columns": "231"},
        ),
        # A first row of another kind or width is not an edge.
        ("3,2\nann,bob\nbob,cy", {}, "--header", {"header": True}),
        ("3;2\nann;bob;1\nbob;cy;1", {"columns": "12"}, "--skip-lines 1", {"skip_lines": 1}),
        ("3\nann bob\nbob cy", {}, "--skip-lines 1", {"skip_lines": 1}),
        (
            "from to\n1 ann bob\n2 bob cy",
            {"columns": ["from", "to"]},
            "one cell short",
            {"columns": "23"},
        ),
    ],
    ids=range(16),
)
def test_each_rule_asks_and_its_advice_works(text, options, flag, answer):
    with pytest.raises(InputError, match=flag):
        read(text, **options)
    assert named(read(text, **options | answer)) == WORDS


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("u,v,label,sex\nann,bob,1,F\nbob,cy,1,M", {}),
        ("id,friend,index\nann,bob,0\nbob,cy,1", {}),
        ("ann bob {'year': 1999}\nbob cy {'year': 2001}", {}),
        ("column0,column1,column2\nann,bob,.9\nbob,cy,.8\nann,cy,.1", {"threshold": 0.5}),
        ("n,id_l,id_r\n5,ann,bob\n7,bob,cy\n1,ann,cy", {"threshold": 2}),
        ("u,v,score,evalue\nann,bob,9,1e-9\nbob,cy,1,0\nann,cy,9,.1", {"below": 1e-5}),
        ("u,v,score,evalue\nann,bob,9,1\nbob,cy,9,.5\nann,cy,1,0", {"threshold": 5}),
        ("u,v,p,q\nann,bob,0,9\nbob,cy,0,9\nann,cy,9,0", {"threshold": 5, "weight": "q"}),
        ("#score,from,to\n9,ann,bob\n9,bob,cy\n1,ann,cy", {"threshold": 5}),
        ("ann,bob,1\nbob,cy,1\nann,cy,NA", {"threshold": 0, "skip_unweighted": True}),
        ("ann,cy,NA\nann,bob,1\nbob,cy,1", {"threshold": 0, "skip_unweighted": True}),
    ],
)
def test_columns_whose_roles_are_clear(text, options):
    assert named(read(text, **options)) == WORDS


@pytest.mark.parametrize(
    ("header", "top", "last", "options"),
    [("ok", "t", "f", {}), ("ok", "", "0", {}), ("w,ok", "2,1", "2,0", {"threshold": 0})],
)
def test_a_column_that_first_says_no_far_down_is_not_dropped(header, top, last, options):
    with pytest.raises(InputError, match=r":1202: column . holds the weight"):
        read(f"from,to,{header}\n" + f"ann,bob,{top}\n" * 1200 + f"ann,cy,{last}", **options)


def test_attributes_are_no_numbered_header():
    assert read("0 1 {'weight': 2}\n1 2 {'weight': 0.5}", threshold=1) == Graph(3, [(0, 1)])


def test_too_many_columns_to_guess():
    text = (
        ",".join(f"{side}{i}" for i in range(2000) for side in "lr") + "\n" + "1,2," * 1999 + "1,2"
    )
    with pytest.raises(InputError, match=r"4,000 columns.*--columns"):
        read(text, header=True)


def test_an_edge_that_equals_a_header_is_kept():
    assert named(read("1,2\n1,2\n2,3", header=True)) == NUMBERS


def test_tables_keep_any_two_records_apart():
    graph = read("s,a,t,b\nx:y,z,x,y:z\nx,1,y,1", columns="ab", tables="st")
    assert named(graph) == expected((r"x\:y:z", "x:y:z"), ("x:1", "y:1"))
    with pytest.raises(InputError, match=":2: the table of '1' is empty"):
        read("s,a,t,b\n,1,y,1", columns="ab", tables="st")


def test_only_a_bare_na_among_quoted_names_is_missing():
    assert named(read('"from","to"\n"a","NA"\n"b",NA')) == expected(("a", "NA"), alone="b")
    read("from,to\na,NA\nb,NA", notes=(notes := []))
    assert "'NA' is a vertex" in notes[-1]
