import subprocess
import sys

import networkx as nx
import pytest

from atompivot import Graph, InputError
from atompivot.formats import limits
from graph_files import expected, named, read

PATH = expected(("a", "b"), ("b", "Zoë"), alone=["d"])
NODES = "".join(f'<node id="{name}"/>' for name in ("a", "b", "Zoë", "d"))
GML_NODES = "".join(f'node [ id {i} label "{v}" ]\n' for i, v in enumerate(("a", "b", "Zoë", "d")))
PAJEK = '*Vertices 4\n1 "a"\n2 b 0.1 0.2\n3 "Zoë"\n4 "d"\n'


def graphml(body, keys=""):
    opening = '<?xml version="1.0"?>\n<!-- a > b -->\n'
    opening += '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    return f'{opening}{keys}\n<graph edgedefault="directed">{body}</graph></graphml>'


def edge(u, v, weight=None):
    data = "" if weight is None else f'<data key="w">{weight}</data>'
    return f'<edge id="e" source="{u}" target="{v}">{data}</edge>'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        graphml(NODES + edge("a", "b") + edge("b", "a") + edge("b", "Zoë")),
        f'Creator "x"\ngraph\n[\n{GML_NODES}'
        + "edge [ source 1 target 0 ]\n" * 2
        + "edge [ source 1 target 2 ] ]",
        f'% note\n*Network x\n{PAJEK}\n*Arcs :1 "knows"\n1 2\n*Edges\n2 3 1 c Red\n',
        "# note\na 1\nb {}\nb 1\nZoë {'colour': 'red'}\nZoë 0\nd 0\n",
    ],
    ids=["graphml", "gml", "pajek", "multiline"],
)
def test_each_format_is_detected_by_its_content(text, encoding):
    assert named(read(text.replace("\n", "\r\n").encode(encoding))) == PATH


@pytest.mark.parametrize(
    "text",
    [
        graphml(
            NODES + edge("a", "b") + edge("a", "b", 0) + edge("b", "Zoë", 2) + edge("a", "d", 0.1),
            '<key id="w" for="edge" attr.name="score" attr.type="double">'
            "<default>1</default></key>",
        ),
        f"graph [\n{GML_NODES}edge [ source 0 target 1 value 2 ]\n"
        "edge [ source 1 target 2 value 1e+3 ]\nedge [ source 0 target 3 value 1e-05 ]\n]",
        f"{PAJEK}*Edges\n1 2\n2 3 2.5\n1 4 1e-05",
        "a 2\nb {'weight': np.float64(0.9)}\nd {'weight': 0.1}\nb 1\nZoë {'weight': 1}\n",
    ],
    ids=["graphml", "gml", "pajek", "multiline"],
)
def test_weights_are_used_or_asked_about(text):
    with pytest.raises(InputError, match=r"--threshold T.*--weight ''"):
        read(text)
    assert named(read(text, threshold=0.5)) == PATH
    assert read(text, weight="").m == 3


@pytest.mark.parametrize(
    ("text", "options", "graph"),
    [
        ("*Vertices 3\n*Edges\n1 2", {}, expected("12", alone="3")),
        ('*Vertices 3\n1 "x"\n2 "x"\n3 y\n*Edges\n1 3', {}, expected("13", alone="2")),
        (
            '*Vertices 3\n1 O\'Neil\n3 "a\\b c"\n*Edges\n1 3',
            {},
            expected(("O'Neil", "a\\b c"), alone="2"),
        ),
        ('graph [ node [ id 4 label "x" ] node [ id 5 label "x" ] ]', {}, expected(alone="45")),
        ("C# F# x\nx", {"format": "adjlist"}, expected(("C#", "F#"), ("C#", "x"))),
        ("a,b c,\nb c", {"name": "g.adjlist", "delimiter": ","}, expected(("a", "b c"))),
    ],
)
def test_awkward_names(text, options, graph):
    assert named(read(text, **options)) == graph


@pytest.mark.parametrize("n", [0, 1, 2, 4, 16, 70])
def test_sparse6(n):
    other = nx.gnp_random_graph(n, 0.3, seed=n)
    for header in (True, False):
        assert read(nx.to_sparse6_bytes(other, header=header)) == Graph(n, other.edges)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (graphml(NODES)[:-5], ":4: it is not XML"),
        (graphml(f"{NODES}</graph><graph>"), "several graphs"),
        (graphml('<edge source="a"/>'), "no source or no target"),
        ('<!DOCTYPE x [<!ENTITY a "b">]><graphml/>', "entities|not read"),
        ("graph [ " + "a [ " * 5000, "is not closed"),
        ("*Vertices 2\n*Events\n1 2", ":2: expected one"),
        ("*Vertices 2\n1 a\n1 b", "listed twice"),
        ("*Vertices 2\n*Matrix\n0 1\n1", ":2: expected 2 × 2 entries"),
        ("*Vertices 2\n*Edges\n1 3", "outside the header's 1 … 2"),
        ("*Vertices 2\n*Edges\n1 2 0,5", ":3: expected a weight"),
        (f"*Vertices {10**12}\n", "more than the limit"),
        (":~~~~~~~~", "more than the limit"),
        ("a 2\nb {}\n", "fewer neighbours"),
    ],
    ids=range(13),
)
def test_malformed_files(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_the_limit_on_a_file_that_is_held_whole(monkeypatch):
    monkeypatch.setattr(limits, "MAX_HELD_CHARACTERS", 20)
    with pytest.raises(InputError, match="limit of 20 characters"):
        read(PAJEK)


def test_only_sparse6_needs_networkx(monkeypatch):
    monkeypatch.setitem(sys.modules, "networkx", None)
    with pytest.raises(InputError, match=r"pip install 'atompivot\[networkx\]'"):
        read(":Fa@x^")
    assert read(PAJEK).n == read(graphml(NODES)).n == read(f"graph [ {GML_NODES} ]").n == 4


def test_importing_the_package_loads_no_other_library():
    code = "import atompivot, sys; print({'networkx', 'pandas', 'scipy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"
