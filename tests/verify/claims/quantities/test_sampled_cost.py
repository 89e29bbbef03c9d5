from fractions import Fraction
from functools import partial
from itertools import repeat

import pytest
from hypothesis import given

from atompivot import Graph, Parameters, PivotStep
from atompivot_verify import strategies
from atompivot_verify.claims.quantities.expectation import all_branches, cost_of, run_steps
from atompivot_verify.claims.quantities.sampled_cost import evened_cost, sampled_atom_pivot
from atompivot_verify.instances.builders import clique, with_vertices
from atompivot_verify.probability.comparison import Interval


def means(graph, algorithm):
    runs = all_branches(partial(run_steps, graph, algorithm, Parameters("0.0334")), 10_000)
    assert all(evened_cost(graph, steps) <= 9 * graph.m / 4 for _, steps in runs)
    return [sum(p * cost(graph, steps) for p, steps in runs) for cost in (cost_of, evened_cost)]


@given(strategies.graphs(max_vertices=6))
def test_evening_keeps_the_mean_of_pivot_steps(graph):
    real, evened = means(graph, "pivot")
    assert evened == pytest.approx(float(real))


def test_evening_does_not_lower_the_mean_of_an_atom_step():
    real, evened = means(with_vertices(clique(36), [range(20), range(18, 36), [0]]), "atom-pivot")
    assert real <= evened <= real + 1


def test_runs_that_always_pivot_at_a_hub_are_not_evened_away():
    star = with_vertices(Graph(1), [[0]] * 200)
    at_the_hub = [PivotStep(0, frozenset(range(201)))]
    runs = repeat((cost_of(star, at_the_hub), at_the_hub))
    assert sampled_atom_pivot(star, runs, 199, Interval.of(Fraction(3 * 199))).low > 3 * 199
