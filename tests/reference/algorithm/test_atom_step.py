from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from atompivot import Atom, AtomStep, InputError, cluster
from atompivot.algorithm.atom_step import atom_step, expand, inclusion_probabilities
from atompivot.algorithm.inclusion import Inclusion
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot_verify.instances.builders import clique, planted_partition, with_vertices
from atompivot_verify.spec.definitions import cost, neighbourhoods_of, shares
from atompivot_verify.strategies import graphs
from scripted import Scripted

CORE = frozenset(range(10))


def around_a_clique(*attachments):
    return RemainingGraph(with_vertices(clique(10), attachments))


@pytest.mark.parametrize(("margin", "absorbed"), [(F(3, 10), ()), (F(299, 1000), (10,))])
def test_expansion_needs_a_strict_margin(margin, absorbed):
    # β = 7/10 and α = 1/10, for the vertex counts itself.
    assert expand(around_a_clique(range(7)), CORE, margin) == absorbed


def test_one_insertion_can_enable_the_next():
    graph = around_a_clique([*range(5), 11], range(10))
    assert expand(graph, CORE, F(0)) == (11,)
    graph = around_a_clique([*range(5), 11, 12], range(10), range(10))
    assert expand(graph, CORE, F(0)) == (11, 12, 10)


@given(graphs(min_vertices=2), st.integers(1, 6), st.sampled_from([F(0), F(1, 10), F(2, 7)]))
def test_expansion_is_the_papers_loop(graph, size, margin):
    around = neighbourhoods_of(graph)
    atom = core = frozenset(range(min(size, graph.n)))
    absorbed = []
    while qualified := [
        v
        for v in sorted(around.keys() - atom)
        for alpha, beta in [shares(around, atom, v)]
        if beta > 1 - beta + alpha + margin
    ]:
        absorbed.append(qualified[0])
        atom |= {qualified[0]}
    assert expand(RemainingGraph(graph), core, margin) == tuple(absorbed)


def test_inclusion_probabilities():
    graph = around_a_clique(range(3), [0, 10], [11])
    assert inclusion_probabilities(graph, CORE) == {10: F(3, 12), 11: F(1, 13)}


@pytest.mark.parametrize(("heads", "size"), [(True, 12), (False, 11)])
def test_coins_are_tossed_against_the_expanded_atom(heads, size):
    chooser = Scripted(heads=heads)
    step = atom_step(around_a_clique(range(9), [9, 10]), Atom(3, CORE), F(1, 4), chooser)
    assert step == AtomStep(3, CORE, (10,), frozenset(range(size)))
    assert chooser.biases == [F(2, 12)]


def test_an_isolated_atom_is_its_own_cluster():
    step = atom_step(around_a_clique([]), Atom(3, CORE), F(1, 4), Scripted())
    assert step == AtomStep(3, CORE, (), CORE)


def test_the_majority_rule_gives_a_coin_only_above_one_half():
    graph = around_a_clique(range(1), range(5), range(6))
    assert inclusion_probabilities(graph, CORE) == {10: F(1, 11), 11: F(5, 11), 12: F(6, 11)}
    assert inclusion_probabilities(graph, CORE, Inclusion.MAJORITY) == {12: F(6, 11)}


def test_the_majority_rule_finds_the_planted_clusters_at_low_noise():
    graph, planted = planted_partition(400, 4, 0.001, seed=0)
    results = [cluster(graph, seed=seed, inclusion="majority") for seed in range(5)]
    assert {(result.cost, result.guarantee) for result in results} == {
        (cost(graph, planted), F("2.987"))
    }
    assert max(cluster(graph, seed=seed).cost for seed in range(5)) > cost(graph, planted)


def test_an_unknown_rule_is_refused():
    with pytest.raises(InputError, match="inclusion='most' is not one of paper, majority"):
        cluster([(1, 2)], inclusion="most")


def test_wide_finds_the_planted_clusters_where_the_paper_preset_sees_none():
    graph, planted = planted_partition(600, 6, 0.015, seed=0)
    wide = cluster(graph, seed=0, preset="wide", inclusion="majority")
    assert (wide.cost, wide.guarantee) == (cost(graph, planted), F("2.946"))
    assert cluster(graph, seed=0, inclusion="majority").cost > 2 * wide.cost
