"""Random graphs, written as pandas, NetworkX, igraph, scipy and R write them, read back equal.

Each writer gives the content, a file name, and the options that are true of the file. The reader
gets one of those only when its refusal names it.
"""

import io
import random
import tempfile
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

from advice import read_as_advised
from graph_files import named

SEEDS = range(40)
WORDS = ["ash", "elm", "oak", "fir", "yew", "box", "bay", "lime", "pine", "teak"]


@dataclass
class Case:
    """Scored pairs, of which those that pass ``bound`` are edges. Unscored pairs all are."""

    random: random.Random
    pairs: list
    scores: list | None
    attribute: str
    bound: dict

    @property
    def names(self):
        return list(dict.fromkeys(name for pair in self.pairs for name in pair))

    @property
    def rows(self):
        if self.scores is None:
            return self.pairs
        return [(*pair, score) for pair, score in zip(self.pairs, self.scores, strict=True)]

    @property
    def edges(self):
        low, high = self.bound.get("threshold", -np.inf), self.bound.get("below", np.inf)
        return [row[:2] for row in self.rows if len(row) == 2 or low < row[2] < high]

    def headings(self):
        ends = self.random.choice(
            [("source", "target"), ("from", "to"), ("id_l", "id_r"), ("Kunde", "Lieferant")]
        )
        return [*ends, self.attribute][: len(self.rows[0])]

    def columns(self, start=1):
        return list(range(start, start + len(self.rows[0])))

    def networkx(self):
        graph = nx.Graph()
        for u, v, *score in self.rows:
            graph.add_edge(u, v, **dict(zip([self.attribute], score, strict=False)))
        return graph

    def igraph(self):
        attributes = [] if self.scores is None else [self.attribute]
        rows = [(str(u), str(v), *score) for u, v, *score in self.rows]
        return igraph.Graph.TupleList(rows, edge_attrs=attributes)

    def matrix(self):
        """Pairs that are not listed get a value that makes no edge."""
        absent = self.bound["below"] + 1 if "below" in self.bound else 0.0
        matrix = nx.to_numpy_array(self.networkx(), weight=self.attribute, nonedge=absent)
        np.fill_diagonal(matrix, self.random.choice([0, 1]))
        is_whole = (matrix == matrix.round()).all() and self.random.random() < 0.5
        return matrix.astype(int) if is_whole else matrix


def random_case(seed):
    rng = random.Random(seed)
    n = rng.randint(3, 9)
    names = rng.choice(
        [
            range(n),
            range(1, n + 1),
            rng.sample(range(1000), n),
            WORDS[:n],
            [f"g{i}" for i in range(n)],
        ]
    )
    pairs = list(combinations(names, 2))
    pairs = rng.sample(pairs, rng.randint(2, len(pairs)))
    pairs = sorted(pairs) if rng.random() < 0.5 else [tuple(rng.sample(p, 2)) for p in pairs]
    attribute, score, bound = rng.choice(
        [
            ("weight", None, {}),
            ("weight", None, {}),
            ("weight", lambda: round(rng.random(), 3), {"threshold": 0.5}),
            ("weight", lambda: rng.randint(1, 5), {"threshold": 2}),
            ("probability", rng.random, {"threshold": 0.5}),
            ("sign", lambda: rng.choice([-1, 1]), {"threshold": 0}),
            ("match", lambda: rng.randint(0, 1), {"threshold": 0}),
            ("evalue", lambda: 10.0 ** -rng.randint(1, 9), {"below": 3e-5}),
        ]
    )
    return Case(rng, pairs, score and [score() for _ in pairs], attribute, bound)


def saved(write):
    with tempfile.TemporaryDirectory() as folder:
        write(path := str(Path(folder, "file")))
        return Path(path).read_bytes()


def pandas_frame(case):
    rng = case.random
    index, header = rng.random() < 0.5, rng.random() < 0.8
    separator, decimal = rng.choice([(",", "."), ("\t", "."), (";", ","), (" ", ".")])
    # Row numbers under no heading at all cannot be told from vertices.
    index = index and header and separator != " "
    frame = pd.DataFrame(case.rows, columns=case.headings())
    truth = {"header": header, "delimiter": separator, "columns": case.columns(1 + index)}
    return frame.to_csv(index=index, header=header, sep=separator, decimal=decimal), "g.txt", truth


def pandas_score_first(case):
    frame = pd.DataFrame(case.rows, columns=case.headings())
    frame = frame[[*frame.columns[2:], *frame.columns[:2]]]
    truth = {
        "header": True,
        "format": "edgelist",
        "columns": [1, 2] if case.scores is None else [2, 3, 1],
    }
    return frame.to_csv(index=False), "g.csv", truth


def pandas_unnamed(case):
    index = case.random.random() < 0.5
    truth = {"header": True, "format": "edgelist", "columns": case.columns(1 + index)}
    return pd.DataFrame(case.rows).to_csv(index=index), "g.csv", truth


def pandas_series(case):
    if case.scores is None:
        return pandas_frame(case)
    name = case.random.choice([case.attribute, None])
    series = pd.Series(case.scores, pd.MultiIndex.from_tuples(case.pairs), name=name)
    return series.to_csv(), "g.csv", {"header": True}


def pandas_matrix(case):
    index, header = case.random.choice([(True, True), (True, False), (False, True)])
    frame = pd.DataFrame(case.matrix(), case.names, case.names)
    text = frame.to_csv(index=index, header=header, sep=case.random.choice(",\t"))
    return text, "g.txt", {"format": "matrix"}


def r_text(case, headings, rows, row_names):
    """What write.csv, write.csv2 and write.table give, with or without row names and quotes."""
    rng = case.random
    separator, decimal = rng.choice([(",", "."), (";", ","), (" ", "."), ("\t", ".")])
    quote = '"' if rng.random() < 0.7 else ""

    def cell(value):
        return (
            quote + value + quote
            if isinstance(value, str)
            else f"{value:.15g}".replace(".", decimal)
        )

    if row_names:
        rows = [(str(name), *row) for name, row in zip(row_names, rows, strict=True)]
        headings = ["", *headings] if separator in ",;" else headings
    return "".join(separator.join(map(cell, row)) + "\n" for row in [headings, *rows]), separator


def r_frame(case):
    has_names = case.random.random() < 0.6
    headings = case.random.choice([case.headings(), [f"V{i}" for i in case.columns()]])
    text, separator = r_text(case, headings, case.rows, has_names and range(1, len(case.rows) + 1))
    truth = {"header": True, "delimiter": separator, "columns": case.columns(1 + has_names)}
    return text, "g.txt", truth | {"format": "edgelist"}


def r_matrix(case):
    names = list(map(str, case.names))
    text, separator = r_text(case, names, case.matrix().tolist(), names)
    return text, "g.txt", {"format": "matrix", "delimiter": separator}


def networkx_edge_list(case):
    separator = case.random.choice(" ,\t")
    data = case.random.choice([True, [case.attribute]])
    text = "\n".join(nx.generate_edgelist(case.networkx(), separator, data))
    return text, "g.edgelist", {"header": False, "weight": case.attribute, "format": "edgelist"}


def networkx_file(case):
    writers = [nx.write_graphml, nx.write_gml, nx.write_multiline_adjlist]
    writers += [nx.write_pajek] * (case.attribute == "weight") + [nx.write_adjlist] * (
        not case.bound
    )
    write = case.random.choice(writers)
    truth = {"format": "adjlist", "weight": case.attribute}
    return saved(lambda path: write(case.networkx(), path)), "g", truth


def igraph_file(case):
    graph = case.igraph()
    graph.vs["id"] = graph.vs["name"]
    formats = ["graphml", "gml"] + ["ncol", "pajek"] * (case.attribute == "weight")
    if (format := case.random.choice(formats)) != "pajek":
        del graph.vs["id"]
    options = {"weights": "weight" if case.bound else None} if format == "ncol" else {}
    truth = {"header": False, "weight": case.attribute, "format": "edgelist"}
    return saved(lambda path: graph.write(path, format, **options)), "g", truth


def numbered(case):
    """Rename the vertices as a format without names does."""
    number = {name: i for i, name in enumerate(case.names, 1)}
    case.pairs = [(number[u], number[v]) for u, v in case.pairs]


def scipy_matrix_market(case):
    numbered(case)
    sparse = nx.to_scipy_sparse_array(case.networkx(), weight=case.attribute)
    matrix = case.random.choice([sparse, scipy.sparse.triu(sparse), case.matrix()])
    scipy.io.mmwrite(file := io.BytesIO(), matrix)
    return file.getvalue(), "g", {}


def numpy_matrix(case):
    numbered(case)
    np.savetxt(file := io.BytesIO(), case.matrix(), delimiter=case.random.choice(" ,"))
    return file.getvalue(), "g.txt", {"format": "matrix"}


WRITERS = [
    *(pandas_frame, pandas_score_first, pandas_unnamed, pandas_series, pandas_matrix),
    *(r_frame, r_matrix, networkx_edge_list, networkx_file, igraph_file),
    *(scipy_matrix_market, numpy_matrix),
]


def check(write, seed):
    case = random_case(f"{write.__name__} {seed}")
    content, name, truth = write(case)
    notes = []
    graph, _ = read_as_advised(content, truth, name=name, notes=notes, **case.bound)
    if write is pandas_unnamed and any("give --header" in note for note in notes):
        # The header 0,1 above numbers is, byte for byte, an edge. A note is all there can be.
        graph, _ = read_as_advised(content, truth, name=name, header=True, **case.bound)
    names, edges = named(graph)
    assert set(map(str, names)) == set(map(str, case.names)), content
    assert {frozenset(map(str, e)) for e in edges} == {frozenset(map(str, e)) for e in case.edges}


@pytest.mark.parametrize("write", WRITERS)
def test_a_file_reads_back_equal_or_is_refused_with_advice_that_works(write):
    for seed in SEEDS:
        check(write, seed)
