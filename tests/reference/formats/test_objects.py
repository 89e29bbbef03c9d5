import warnings

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

from atompivot import Graph, InputError, as_graph, cluster

EDGES = [(0, 1), (1, 2), (2, 3)]
PATH = Graph(4, EDGES)
MATRIX = nx.to_numpy_array(nx.path_graph(4))
WEIGHTED = [(0, 1, 2.0), (1, 2, 1), (2, 3, 0.7), (0, 3, 0.5), (0, 2, -1)]


def weighted_networkx():
    graph = nx.Graph()
    graph.add_weighted_edges_from(WEIGHTED)
    return graph


@pytest.mark.parametrize(
    "data",
    [
        PATH,
        [[3, 2], [1, 2], [2, 1], [1, 1], [0, 1]],
        {frozenset(edge) for edge in EDGES},
        np.array(EDGES),
        nx.path_graph(4).edges(data=True),
        nx.path_graph(4),
        nx.MultiDiGraph([*EDGES, (1, 0), (0, 1), (3, 3)]),
        igraph.Graph(EDGES),
        MATRIX,
        np.triu(MATRIX).astype(bool),
        MATRIX + 5 * np.eye(4),
        scipy.sparse.csr_array(MATRIX),
        scipy.sparse.lil_matrix(MATRIX),
        scipy.sparse.coo_array(([1, 1, 1, 0], ([0, 1, 2, 0], [1, 2, 3, 3])), shape=(4, 4)),
    ],
    ids=lambda data: type(data).__name__,
)
def test_every_kind_of_input(data):
    graph = as_graph(data)
    assert (graph, list(graph.names)) == (PATH, [0, 1, 2, 3])


def test_names_and_isolated_vertices_are_kept():
    named = nx.Graph([("z", (1, 2))])
    named.add_node("alone")
    assert cluster(named).clusters == [{"z", (1, 2)}, {"alone"}]
    other = igraph.Graph(3, [(0, 2)], vertex_attrs={"name": ["c", "b", "a"]})
    assert cluster(other).clusters == [{"c", "a"}, {"b"}]
    assert as_graph(iter([("b", "a"), ("7", 7)])).names == ("b", "a", "7", 7)


def test_the_order_of_a_set_does_not_matter():
    assert as_graph({("d", "c"), ("b", "a"), ("e", "f")}).names == tuple("abcdef")


@pytest.mark.parametrize(
    "data",
    [
        WEIGHTED,
        weighted_networkx(),
        igraph.Graph.from_networkx(weighted_networkx()),
        nx.to_numpy_array(weighted_networkx()),
        nx.to_scipy_sparse_array(weighted_networkx()),
    ],
    ids=lambda data: type(data).__name__,
)
def test_weights_need_a_threshold(data):
    with pytest.raises(InputError, match="threshold="):
        as_graph(data)
    assert as_graph(data, threshold=0.5) == PATH


def test_positive_weights_on_a_library_graph_give_a_warning():
    with pytest.warns(UserWarning, match="threshold=") as caught:
        assert as_graph(nx.karate_club_graph()).m == 78
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("graph.gr", "read_graph"),
        (7, "not a graph"),
        ({(0, 1): -1}, "not a graph"),
        (["ab"], "is not"),
        ([(0, [1])], "hashable"),
        ([(0, float("nan"))], "is not"),
        (np.zeros((3, 4)), "square"),
        (np.array([[0, 1], [1, 2]]), "2 × 2"),
        (np.full((3, 3), np.nan), "nan"),
    ],
)
def test_what_is_not_a_graph(data, message):
    with pytest.raises(InputError, match=message):
        as_graph(data)


SCORED = [(0, 1, 0.9), (1, 2, 0.8), (2, 3, 0.7), (0, 3, 0.1)]
FRAME = pd.DataFrame(SCORED, columns=["left_id", "right_id", "score"])
SERIES = FRAME.set_index(["left_id", "right_id"])["score"]


def attributed(**attributes):
    return [(u, v, {key: f(score) for key, f in attributes.items()}) for u, v, score in SCORED]


def in_each_library(**attributes):
    edges = attributed(**attributes)
    return [edges, nx.Graph(edges), igraph.Graph.from_networkx(nx.Graph(edges))]


@pytest.mark.parametrize(
    "data",
    [
        *in_each_library(score=float),
        *in_each_library(label=lambda score: int(score > 0.5), colour=lambda _: "red"),
        SERIES,
        SERIES.rename(None),
        list(SERIES.items()),
        SERIES.to_frame(),
        FRAME,
        FRAME[["score", "left_id", "right_id"]].assign(note="seen"),
        FRAME.assign(score=FRAME.score > 0.5).convert_dtypes(),
        pd.DataFrame(SCORED),
        pd.DataFrame(np.array(SCORED)),
        pd.DataFrame(nx.to_numpy_array(nx.Graph(attributed(weight=float)))),
        np.array(SCORED),
        np.array(SCORED, dtype=object),
    ],
    ids=lambda data: type(data).__name__,
)
def test_scores_decide_under_any_name_and_in_any_container(data):
    graph = as_graph(data, threshold=0.5)
    assert (graph, list(map(repr, graph.names))) == (PATH, ["0", "1", "2", "3"])
    # With no threshold they are not dropped without a word.
    told = pytest.raises((InputError, UserWarning), match="threshold=")
    with told, warnings.catch_warnings(action="error"):
        as_graph(data)


@pytest.mark.parametrize(
    "data",
    [
        *in_each_library(weight=lambda _: 1, sign=lambda score: 1 if score > 0.5 else -1),
        *in_each_library(weight=float, sign=lambda score: 1 if score > 0.5 else -1),
        FRAME.assign(sign=[1, 1, 1, -1]),
    ],
    ids=lambda data: type(data).__name__,
)
def test_two_possible_weights_need_a_choice(data):
    with pytest.raises(InputError, match="weight='sign'"):
        as_graph(data, threshold=0)
    assert as_graph(data, threshold=0, weight="sign") == PATH
    assert cluster(data, threshold=0, weight="sign", seed=0).cost == cluster(PATH, seed=0).cost
    assert as_graph(data, weight="").m == 4
    with pytest.raises(InputError, match="no pair has the attribute 'Sign'"):
        as_graph(data, threshold=0, weight="Sign")


@pytest.mark.parametrize("data", in_each_library(year=lambda score: 2000 + int(10 * score)))
def test_a_threshold_that_would_do_nothing_is_refused(data):
    with pytest.raises(InputError, match=r"no effect.*'year'"):
        as_graph(data, threshold=2005)
    assert as_graph(data, threshold=2005, weight="year") == PATH
    assert as_graph(data).m == 4


def test_distances():
    far = [(u, v, 1 - score) for u, v, score in SCORED]
    frame = pd.DataFrame(far, columns=["u", "v", "distance"])
    matrix = nx.to_numpy_array(
        graph := nx.from_pandas_edgelist(frame, "u", "v", True), weight="distance", nonedge=1.0
    )
    for data in (far, frame, graph, matrix, nx.to_scipy_sparse_array(graph, weight="distance")):
        assert as_graph(data, below=0.5) == PATH
    assert cluster(frame, below=0.5, seed=0).clusters == cluster(PATH, seed=0).clusters
    with pytest.raises(InputError, match="below=T"):
        as_graph(frame, threshold=0.5)
    assert as_graph(frame, threshold=0.5, weight="distance") == Graph(4, [(0, 3)])
    with pytest.raises(InputError, match="not both"):
        as_graph(far, threshold=0, below=1)


@pytest.mark.parametrize(
    "data",
    [
        [*SCORED, (0, 2, None)],
        np.array([*SCORED, (0, 2, np.nan)]),
        pd.DataFrame([*SCORED, (0, 2, None)]).convert_dtypes(),
        nx.Graph([*attributed(weight=float), (0, 2, {})]),
        nx.to_numpy_array(nx.Graph(attributed(weight=float)), nonedge=np.nan),
    ],
    ids=lambda data: type(data).__name__,
)
def test_missing_weights_are_skipped_only_when_asked(data):
    with pytest.raises(InputError, match="skip_unweighted=True"):
        as_graph(data, threshold=0.5)
    assert as_graph(data, threshold=0.5, skip_unweighted=True) == PATH


def test_a_named_frame_is_a_matrix_whatever_the_order_of_its_columns():
    frame = pd.DataFrame(MATRIX, list("abcd"), list("abcd"))
    graph = as_graph(frame[list("cadb")])
    assert (graph, graph.names) == (PATH, tuple("abcd"))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (np.array([[0.15, 0.2], [0.3, 0.15], [1, 2]]), "points"),
        (np.array([[0.15, 0.2, 1]] * 4), "points"),
        (np.array(SCORED[:3]), "3 × 3"),
        (pd.DataFrame(SCORED[:3]), "edges or a matrix"),
        (pd.DataFrame({"x": [0.15, 0.2, 1], "y": [1, 2, 3]}), "looks like scores"),
        (pd.DataFrame({"who": ["a"], "how": ["likes"], "whom": ["b"]}), "ends are not clear"),
        (pd.DataFrame({"table_l": ["a"], "table_r": ["b"], "id_l": [1], "id_r": [1]}), "tables"),
        (pd.DataFrame({"u": [1, 2], "v": [2, None]}), "is not"),
        *(([("a", "b"), ("c", gap)], "is not") for gap in (pd.NA, pd.NaT, None)),
        ([((0, [1]), 2)], "hashable"),
    ],
)
def test_what_only_resembles_edges(data, message):
    with pytest.raises(InputError, match=message):
        as_graph(data, threshold=0.5)
