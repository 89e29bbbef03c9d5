import os
import subprocess
import sys
from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from atompivot import AtomStep, Graph, Parameters, PivotStep, SingletonStep, cluster
from atompivot.algorithm import loop
from atompivot.algorithm.pivot_step import pivot_step
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.randomness import SeededChooser
from atompivot_verify import strategies
from atompivot_verify.claims import expected_cost
from atompivot_verify.instances.builders import (
    clique,
    clique_minus_matching,
    disjoint_union,
    flipped,
    with_vertices,
)
from atompivot_verify.instances.gadgets import star
from atompivot_verify.probability.branching import branches
from atompivot_verify.spec import definitions as judge

PATH = Graph(3, [(0, 1), (1, 2)])
ALGORITHMS = ["atom-pivot", "pivot", "atom"]


@pytest.mark.parametrize(
    ("n", "together", "pivot", "atom_pivot"), [(34, 17, 48, 48), (36, 18, 51, 18), (60, 30, 87, 30)]
)
def test_a_clique_minus_a_perfect_matching(n, together, pivot, atom_pivot):
    graph = clique_minus_matching(n)
    assert judge.cost(graph, [range(n)]) == together
    assert expected_cost(graph, algorithm="pivot") == pivot
    assert expected_cost(graph) == atom_pivot
    for seed in range(3):
        assert cluster(graph, seed=seed, algorithm="pivot").cost == pivot
        assert cluster(graph, seed=seed).cost == atom_pivot
    assert cluster(graph, seed=0, schedule="paper").cost == atom_pivot


def test_a_few_stars_hide_a_larger_clique_from_clean():
    stars = disjoint_union([star(4)] * 6 + [star(1)] * 27)
    graph = flipped(clique(stars.n), stars.edges())
    assert (graph.n, judge.cost(graph, [range(84)])) == (84, 51)
    assert expected_cost(graph) / 51 == F(685, 238)


def test_a_stray_neighbour_joins_with_the_papers_probability():
    assert expected_cost(with_vertices(clique(40), [[0]])) == F(40, 41) + F(1, 41) * 39


def test_the_pivot_is_uniform_over_what_remains():
    graph = RemainingGraph(disjoint_union([Graph(1), PATH]))
    graph.delete_vertices({0})
    outcomes = {step: chance for chance, step in branches(lambda c: pivot_step(graph, c), budget=9)}
    steps = [(1, {1, 2}), (2, {1, 2, 3}), (3, {2, 3})]
    assert outcomes == {PivotStep(v, frozenset(taken)): F(1, 3) for v, taken in steps}


def test_atom_pivot_takes_the_atoms_that_a_pivot_uncovers():
    steps = cluster(Graph(4, [(0, 1), (1, 2), (2, 3), (3, 0)]), seed=0).steps
    assert [type(step) for step in steps] == [PivotStep, AtomStep]


def test_atom_takes_cores_as_they_are_and_leaves_the_rest_alone():
    graph = disjoint_union([with_vertices(clique(40), [range(30)]), PATH])
    core, stray = frozenset(range(40)), frozenset({40})
    assert cluster(graph, algorithm="atom").steps == (
        AtomStep(0, core, (), core),
        AtomStep(40, stray, (), stray),
        *(SingletonStep(frozenset({v})) for v in (41, 42, 43)),
    )


def test_the_plain_layer_runs_by_itself():
    """Check draws every sample here, which a γ near 1/2 allows."""
    coarse = Parameters("0.001", delta="0.05", gamma="0.45")
    steps = loop.atom_pivot(disjoint_union([clique(3), clique(2)]), coarse, SeededChooser(0))
    assert [step.core for step in steps] == [{0, 1, 2}, {3, 4}]


def test_atom_runs_under_the_papers_schedule():
    assert cluster(clique_minus_matching(36), algorithm="atom", schedule="paper").cost == 18 + 33


def test_atom_looks_again_at_vertices_that_it_has_passed():
    graph = Graph(41, [(0, 1), *((u + 1, v + 1) for u, v in clique(40).edges())])
    assert [type(step) for step in cluster(graph, algorithm="atom").steps] == [AtomStep] * 2


@given(
    st.one_of(
        strategies.graphs(),
        strategies.near_cliques(preset="experiment"),
        strategies.cliques_with_hangers_on(preset="experiment"),
        strategies.late_blooming_clusters(preset="experiment"),
        strategies.planted_partitions(preset="experiment"),
    ),
    st.sampled_from(ALGORITHMS),
)
def test_the_result_is_a_clustering_at_the_reported_cost(graph, algorithm):
    result = cluster(graph, seed=1, algorithm=algorithm, preset="experiment")
    assert judge.cost(graph, result.clusters) == result.cost


PROGRAM = """
import zlib, atompivot
from atompivot_verify.instances.builders import planted_partition
for graph in planted_partition(200, 5, 0.01, seed=1)[0], planted_partition(620, 2, 0.02, seed=1)[0]:
    named = atompivot.Graph(graph.n, graph.edges(), names=[f"v{v}" for v in range(graph.n)])
    print(zlib.crc32(bytes(atompivot.cluster(named, seed=7).labels.tolist())))
"""


@pytest.mark.solver
@pytest.mark.parametrize("hash_seed", ["0", "123"])
def test_a_seed_fixes_the_result_on_every_version_and_hash_seed(hash_seed):
    environment = {**os.environ, "PYTHONHASHSEED": hash_seed}
    output = subprocess.check_output([sys.executable, "-c", PROGRAM], env=environment, text=True)
    assert output.split() == ["3809798426", "1289520804"]
