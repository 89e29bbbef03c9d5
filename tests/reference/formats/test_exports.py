"""Small files as real tools write them, each of which is easy to read as the wrong graph."""

import pytest

from advice import read_as_advised
from atompivot import InputError
from graph_files import expected, named, read

FILES = {
    "counts-line-signed.txt": "3 2\n1 2 1\n2 3 -1\n",
    "counts-line.tsv": "5\t4\n0\t1\n0\t2\n1\t2\n3\t4\n",
    "distances.csv": "source,target,distance\na,b,0.01\na,c,0.30\nb,c,0.30\n",
    "fortran-exponents.mtx": (
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 1.0D+00\n3 2 2.5d-01\n"
    ),
    "hash-header.tsv": (
        "#node1\tnode2\tcombined_score\nAAA\tBBB\t0.9\nAAA\tCCC\t0.8\nBBB\tCCC\t0.2\n"
    ),
    "konect-bipartite.txt": "% bip unweighted\n% 4 2 3\n1 1\n1 2\n2 2\n2 3\n",
    "labelled-pairs.csv": "left_id,right_id,label\n1,2,1\n1,3,1\n2,3,1\n3,4,0\n4,5,0\n",
    "missing-sign.csv": "id1,id2,sign\n1,2,1.0\n1,3,\n2,3,-1.0\n",
    "names-with-pipes.txt": "eco|b01 sty|s01\neco|b01 ype|y01\nsty|s01 ype|y01\n",
    "networkx-attribute.edgelist": (
        "ash elm {'match_probability': 0.9}\n"
        "ash oak {'match_probability': 0.8}\n"
        "elm oak {'match_probability': 0.95}\n"
        "oak fir {'match_probability': 0.1}\n"
        "fir yew {'match_probability': 0.85}\n"
    ),
    "networkx-multiline.adjlist": "0 2\n1 {'weight': 4}\n2 {'weight': 5}\n1 0\n2 0\n",
    "networkx.adjlist": "0 1 2\n1 2\n2\n3 4 5\n4 5\n5\n",
    "no-banner.mtx": "4 4 3\n2 1\n3 1\n3 2\n",
    "pandas-numbered-header.csv": (
        "0,1,2\nash,elm,0.9\nash,oak,0.8\nelm,oak,0.95\noak,fir,0.1\nfir,yew,0.85\n"
    ),
    "pandas-series.csv": (
        ",,score\nash,elm,0.9\nash,oak,0.8\nelm,oak,0.95\noak,fir,0.1\nfir,yew,0.85\n"
    ),
    "pipe-delimited.txt": "alice|bob\nbob|carol\n",
    "r-missing-end.csv": '"from","to"\n"ash","elm"\n"oak",NA\n"fir",NA\n"yew",NA\n',
    "r-row-names.txt": (
        '"from" "to" "weight"\n"1" 11 12 0.9\n"2" 11 13 0.8\n"3" 12 13 0.9\n"4" 13 14 0.1\n'
    ),
    "repeated-entry.mtx": (
        "%%MatrixMarket matrix coordinate integer general\n3 3 3\n1 2 1\n1 2 -1\n2 3 1\n"
    ),
    "score-first.csv": (
        "match_probability,unique_id_l,unique_id_r\n0.97,1,2\n0.94,1,3\n0.9,2,3\n0.06,3,4\n"
    ),
    "similarity-matrix.tsv": (
        "a\tb\tc\td\n100\t99\t80\t81\n99\t100\t79\t80\n80\t79\t100\t98\n81\t80\t98\t100\n"
    ),
    "size-in-comment.mtx": (
        "%%MatrixMarket matrix coordinate pattern symmetric\n% 4 4 3\n2 1\n3 1\n3 2\n"
    ),
    "two-tables.csv": (
        "match_weight,match_probability,source_dataset_l,source_dataset_r,unique_id_l,unique_id_r\n"
        "5.1,0.97,crm,shop,1,2\n"
        "4.0,0.94,crm,shop,2,3\n"
        "3.2,0.9,crm,shop,3,1\n"
    ),
    "unequal-weights.metis": "2 1 1\n2 1\n1 9\n",
    "weighted.lgl": "# a\nb 0.9\nc 0.9\n# b\nc 0.9\n# d\ne 0.9\nf 0.9\n# e\nf 0.9\n",
    "zero-constraints.metis": "3 2 10 0\n5 2\n5 1 3\n5 2\n",
}
HALF, ZERO = {"threshold": 0.5}, {"threshold": 0}
TREES = "ash-elm ash-oak elm-oak fir-yew"
LINKAGE = {"columns": ["unique_id_l", "unique_id_r", "match_probability"], **HALF}


def graph_of(words):
    parts = [word.split("-") for word in words.split()]
    return expected(*(p for p in parts if len(p) == 2), alone=[p[0] for p in parts if len(p) == 1])


def as_text(graph):
    names, edges = named(graph)
    return set(map(str, names)), {frozenset(map(str, edge)) for edge in edges}


@pytest.mark.parametrize(
    ("name", "options", "advised", "right"),
    [
        ("labelled-pairs.csv", HALF, {}, "1-2 1-3 2-3 4 5"),
        ("labelled-pairs.csv", {}, HALF, "1-2 1-3 2-3 4 5"),
        (
            "r-row-names.txt",
            {"columns": ["from", "to", "weight"], **HALF},
            {},
            "11-12 11-13 12-13 14",
        ),
        ("r-row-names.txt", HALF, {}, "11-12 11-13 12-13 14"),
        ("pandas-numbered-header.csv", HALF, {"header": True}, TREES),
        ("counts-line.tsv", {}, {"format": "counted"}, "0-1 0-2 1-2 3-4"),
        (
            "konect-bipartite.txt",
            {},
            {},
            "left:1-right:1 left:1-right:2 left:2-right:2 left:2-right:3",
        ),
        ("score-first.csv", HALF, {}, "1-2 1-3 2-3 4"),
        (
            "two-tables.csv",
            {**LINKAGE, "tables": ["source_dataset_l", "source_dataset_r"]},
            {},
            "crm:1-shop:2 crm:2-shop:3 crm:3-shop:1",
        ),
        (
            "two-tables.csv",
            HALF,
            {"columns": [5, 6, 2], "tables": [3, 4]},
            "crm:1-shop:2 crm:2-shop:3 crm:3-shop:1",
        ),
        ("distances.csv", {}, {"below": 0.05}, "a-b c"),
        (
            "names-with-pipes.txt",
            {},
            {"delimiter": " "},
            "eco|b01-sty|s01 eco|b01-ype|y01 sty|s01-ype|y01",
        ),
        (
            "names-with-pipes.txt",
            {"columns": [1, 2]},
            {"delimiter": " "},
            "eco|b01-sty|s01 eco|b01-ype|y01 sty|s01-ype|y01",
        ),
        ("r-missing-end.csv", {}, {}, "ash-elm oak fir yew"),
        ("networkx-attribute.edgelist", HALF, {}, TREES),
        ("networkx-attribute.edgelist", {}, HALF, TREES),
        ("networkx-multiline.adjlist", {}, ZERO, "0-1 0-2"),
        ("missing-sign.csv", ZERO, {"skip_unweighted": True}, "1-2 3"),
        ("size-in-comment.mtx", {}, {}, "1-2 1-3 2-3 4"),
        ("no-banner.mtx", {}, {}, "1-2 1-3 2-3 4"),
        (
            "hash-header.tsv",
            {"columns": ["node1", "node2", "combined_score"], **HALF},
            {},
            "AAA-BBB AAA-CCC",
        ),
        ("pandas-series.csv", HALF, {}, TREES),
        ("similarity-matrix.tsv", {"threshold": 95}, {}, "a-b c-d"),
        ("networkx.adjlist", {}, {}, "0-1 0-2 1-2 3-4 3-5 4-5"),
        ("counts-line-signed.txt", ZERO, {}, "1-2 3"),
        ("counts-line-signed.txt", {**ZERO, "skip_unweighted": True}, {}, "1-2 3"),
        ("zero-constraints.metis", {}, {}, "1-2 2-3"),
        ("pipe-delimited.txt", {}, {}, "alice-bob bob-carol"),
        ("fortran-exponents.mtx", HALF, {}, "1-2 3"),
    ],
    ids=lambda value: value if isinstance(value, str) and "." in value else "",
)
def test_the_right_graph_at_once_or_as_advised(name, options, advised, right):
    graph, needed = read_as_advised(FILES[name], advised, name=name, **options)
    assert (as_text(graph), needed) == (graph_of(right), advised)


@pytest.mark.parametrize(
    ("name", "advised", "right"),
    [
        ("networkx.adjlist", {"format": "adjlist"}, "0-1 0-2 1-2 3-4 3-5 4-5"),
        ("networkx-multiline.adjlist", ZERO, "0-1 0-2"),
        ("no-banner.mtx", {}, "1-2 1-3 2-3 4"),
        ("counts-line.tsv", {"format": "counted"}, "0-1 0-2 1-2 3-4"),
    ],
)
def test_without_the_suffix(name, advised, right):
    graph, needed = read_as_advised(FILES[name], advised)
    assert (as_text(graph), needed) == (graph_of(right), advised)


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("weighted.lgl", {}, "LGL"),
        ("two-tables.csv", LINKAGE, "in two tables; give --tables 3,4 .*--sides shared"),
        ("unequal-weights.metis", {"threshold": 5}, ":3: the METIS edge 2–1 has another weight"),
        ("distances.csv", {"threshold": 0.05}, "give --below T"),
        ("distances.csv", {}, "^(?!.*--threshold).*give --below T"),
    ],
)
def test_refusals(name, options, message):
    for saved_as in (name, "graph.metis" if "metis" in name else "graph"):
        with pytest.raises(InputError, match=message):
            read(FILES[name], name=saved_as, **options)


@pytest.mark.parametrize(
    ("name", "options", "note"),
    [
        ("labelled-pairs.csv", HALF, "equal ids in the two columns are one vertex"),
        ("repeated-entry.mtx", ZERO, "1 repeated position: each value is judged alone"),
        ("konect-bipartite.txt", {}, "bipartite"),
        ("no-banner.mtx", {}, "no banner"),
    ],
)
def test_notes(name, options, note):
    read(FILES[name], name=name, notes=(notes := []), **options)
    assert note in "\n".join(notes)
