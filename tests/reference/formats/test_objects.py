import igraph
import networkx as nx
import numpy as np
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
    with pytest.warns(UserWarning, match="threshold="):
        assert as_graph(nx.karate_club_graph()).m == 78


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
