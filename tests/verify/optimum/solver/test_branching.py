import math

import numpy as np
import pytest

from atompivot import Graph
from atompivot_verify.instances import builders
from atompivot_verify.optimum.solver import branching
from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.duals import DENOMINATOR, exact_dual, integral
from atompivot_verify.optimum.solver.groups import Groups
from atompivot_verify.optimum.solver.inequalities import left_sides, star_vectors
from atompivot_verify.optimum.solver.reductions import with_far_pairs_apart


def relaxed(graph, stars, multipliers):
    groups = Groups.of_component(graph, range(graph.n))
    problem = with_far_pairs_apart(groups, Clock(math.inf, lambda: False))
    vectors = star_vectors(range(graph.n), stars)
    y = integral(np.float32(multipliers))
    return problem, exact_dual(problem, vectors, left_sides(vectors, problem), y)


@pytest.mark.parametrize("seed", range(5))
def test_the_shares_add_up_to_the_gap(seed):
    rng = np.random.default_rng(seed)
    graph = builders.clique_minus_matching(8)
    orders = [rng.permutation(graph.n).tolist() for _ in range(6)]
    problem, dual = relaxed(graph, [(order[0], order[1:4]) for order in orders], rng.random(6))
    best = rng.integers(3, size=graph.n)
    gap = dual.value / DENOMINATOR - problem.groups.gain(best)
    assert branching._gap_by_group(problem, dual, best).sum() == pytest.approx(gap)


def test_a_tie_between_optima_is_passed_over_for_a_pair_in_the_gap():
    # x is 1/2 on every edge. The bound is tight on the path, and half a unit loose on the cycle.
    path, cycle = [(0, 1), (1, 2)], [(3, 4), (4, 5), (5, 6), (6, 7), (3, 7)]
    corners = [(1, [0, 2]), (3, [4, 7]), (4, [3, 5]), (5, [4, 6]), (6, [5, 7]), (7, [3, 6])]
    problem, dual = relaxed(Graph(8, path + cycle), corners, [1] + [0.5] * 5)
    x = np.full(len(problem.pairs), 0.5, np.float32)
    place = branching.doubtful_pair(problem, x, dual, np.array([0, 0, 1, 2, 2, 3, 3, 4]))
    assert tuple(problem.pairs[place]) in cycle
