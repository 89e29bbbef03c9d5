import random
from fractions import Fraction as F
from itertools import permutations

import pytest
from hypothesis import given

from atompivot import Graph, InputError
from atompivot_verify.claims import UnsettledError, expected_cost, first_pivot_step
from atompivot_verify.claims.quantities.enumeration import optima_costing
from atompivot_verify.instances.builders import random_graph
from atompivot_verify.optimum.baselines.brute_force import brute_force_cost, optimal_clusterings
from atompivot_verify.probability.branching import TooManyBranchesError, branches
from atompivot_verify.probability.confidence import mean_interval
from atompivot_verify.spec.definitions import cost
from atompivot_verify.strategies import graphs

STAR = Graph(4, [(0, 3), (1, 3), (2, 3)])


def test_the_walk_follows_choices_that_depend_on_earlier_ones():
    def run(chooser):
        first = chooser.pick(3)
        return first, chooser.coin(F(first, 2))

    expected = {(0, False): F(1, 3), (1, True): F(1, 6), (1, False): F(1, 6), (2, True): F(1, 3)}
    assert {result: chance for chance, result in branches(run, budget=4)} == expected
    with pytest.raises(TooManyBranchesError):
        list(branches(run, budget=3))


def test_the_walk_notices_hidden_state():
    counts = iter([3, 2])
    with pytest.raises(RuntimeError, match="outside its chooser"):
        list(branches(lambda chooser: chooser.pick(next(counts)), budget=9))


@given(graphs(max_vertices=6))
def test_pivots_expected_cost_is_its_mean_over_all_orders(graph):
    costs = []
    for order in permutations(range(graph.n)):
        left, clusters = set(order), []
        for v in order:
            if v in left:
                clusters.append(graph.neighbourhood(v) & left)
                left -= clusters[-1]
        costs.append(cost(graph, clusters))
    mean = F(sum(costs), len(costs))
    # Below 8 vertices the only atoms are isolated cliques, which pivot takes whole too.
    assert expected_cost(graph, algorithm="pivot") == expected_cost(graph) == mean


@pytest.mark.parametrize("algorithm", ["pivot", "atom-pivot"])
def test_an_expectation_out_of_reach_says_so(algorithm):
    with pytest.raises(UnsettledError, match="more than 50 branches"):
        expected_cost(random_graph(30, 0.2, seed=0), algorithm=algorithm, budget=50)


def test_an_unknown_algorithm_is_named():
    with pytest.raises(InputError, match="algorithm='best'"):
        expected_cost(STAR, algorithm="best")


def test_one_pivot_step():
    step = first_pivot_step(STAR)
    assert (step.cost, step.decrease) == (F(9, 4), 2)


@given(graphs(max_vertices=8))
def test_the_search_for_all_optima_agrees_with_brute_force(graph):
    found = [frozenset(c) for c in optima_costing(graph, brute_force_cost(graph))[0]]
    assert len(found) == len(set(found))
    assert set(found) == set(map(frozenset, optimal_clusterings(graph)))


def test_the_confidence_interval_covers_a_heavy_tailed_mean():
    # At most 10% of intervals may miss; 50 of 200 would have probability below 10⁻⁸.
    rng, misses = random.Random(0), 0
    for _ in range(200):
        samples = [1000 * (rng.random() < 0.01) for _ in range(150)]
        low, high = mean_interval(samples, 0, 1000, error=0.1)
        misses += not low <= 10 <= high
    assert misses < 50


def test_samples_without_variance_do_not_rule_out_a_rare_large_cost():
    low, high = mean_interval([0] * 1000, 0, 1000, error=1e-9)
    assert low == 0
    assert 20 < high < 25


def test_samples_must_be_in_range():
    with pytest.raises(ValueError, match="must lie in"):
        mean_interval([2], 0, 1, error=0.1)
