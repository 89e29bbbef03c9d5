import json
import random

import networkx as nx
import numpy as np
import pytest

from atompivot import Graph
from atompivot_verify.instances import builders
from atompivot_verify.instances.small_graphs import graphs_up_to
from atompivot_verify.optimum import RejectedCertificateError, certified_bound, optimum
from atompivot_verify.optimum.baselines.brute_force import brute_force_cost
from atompivot_verify.optimum.solver import components, exact, peeling, sparse_bound
from textbook_graphs import shuffled, with_triangles


@pytest.fixture
def tolls_only(monkeypatch):
    """Give every graph the bound with tolls, and neither stars before it nor a search after it."""
    monkeypatch.setattr(components, "_is_sparse", lambda *_: True)
    monkeypatch.setattr(components, "pack_stars", lambda *_: [])
    monkeypatch.setattr(
        exact,
        "_searched_pieces",
        lambda groups, start, *_: exact.unsearched(exact.Problem.of(groups), start),
    )


def checked(graph):
    result = optimum(graph, certify=True)
    assert result.lower_bound == certified_bound(graph, result.certificate)
    return result


TEXTBOOK = {
    "star": nx.star_graph(1200),
    "even cycle": nx.cycle_graph(400),
    "odd cycle": nx.cycle_graph(401),
    "tree": nx.barabasi_albert_graph(500, 1, seed=0),
    "biclique": nx.complete_bipartite_graph(30, 110),
    "grid": nx.grid_2d_graph(21, 21),
    "torus with odd sides": nx.grid_2d_graph(15, 15, periodic=True),
    "star of pentagons": nx.compose_all(
        nx.Graph([("hub", i), *nx.cycle_graph(range(i, i + 5)).edges]) for i in range(0, 200, 5)
    ),
}


@pytest.mark.parametrize("name", TEXTBOOK)
def test_textbook_graphs_close_with_and_without_triangles(name, tolls_only):
    graph, rng = TEXTBOOK[name], random.Random(0)
    plain = checked(shuffled(graph, rng))
    assert plain.lower_bound == plain.cost == graph.size() - len(nx.max_weight_matching(graph))
    assert checked(shuffled(with_triangles(graph, rng), rng)).status == "optimal"


def test_version_3_is_written_only_with_its_steps():
    star = checked(Graph(1500, [(0, v) for v in range(1, 1500)]))
    assert (star.status, star.certificate["version"]) == ("optimal", 3)
    assert checked(builders.random_graph(12, 0.5, seed=0)).certificate["version"] == 1


def test_the_bound_is_sound_and_mostly_tight_on_every_small_graph(tolls_only):
    results = [(checked(graph), brute_force_cost(graph)) for graph in graphs_up_to(6)]
    assert all(result.lower_bound <= best <= result.cost for result, best in results)
    assert sum(result.lower_bound == best for result, best in results) > 0.9 * len(results)


def test_any_tolls_give_a_bound_that_the_checker_confirms(tolls_only, monkeypatch):
    rng, proofs = np.random.default_rng(0), ""
    monkeypatch.setattr(sparse_bound, "_ROUNDS_OF_STAGES", (1, 1, 3))
    monkeypatch.setattr(sparse_bound, "first_tolls", lambda _, each: rng.poisson(0.3, len(each)))
    monkeypatch.setattr(
        sparse_bound, "raised_tolls", lambda old, *_: old + rng.poisson(0.1, len(old))
    )
    for seed in range(60):
        sizes = rng.integers(1, 3, 7).tolist()
        graph = builders.blow_up(builders.random_graph(7, 0.55, seed=seed), sizes)
        result = checked(graph)
        assert result.lower_bound <= brute_force_cost(graph)
        proofs += json.dumps(result.certificate)
    assert proofs.count('"tolls"') > 30


def test_tolls_close_most_of_the_gap_at_hubs(tolls_only):
    result = checked(shuffled(nx.powerlaw_cluster_graph(600, 4, 0.5, seed=0), random.Random(0)))
    assert '"bound"' in json.dumps(result.certificate)
    assert result.lower_bound >= 0.99 * result.cost


def test_peeling_too_much_is_caught(tolls_only, monkeypatch):
    peeled = peeling.Triangles.peeled
    monkeypatch.setattr(
        peeling.Triangles, "peeled", lambda self, tolls, clock: peeled(self, tolls + 1, clock)
    )
    with pytest.raises((RejectedCertificateError, AssertionError), match=r"proves|value|above"):
        checked(builders.random_graph(30, 0.3, seed=0))
