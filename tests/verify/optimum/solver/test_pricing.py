import math

import numpy as np
from scipy.sparse import csr_array

from atompivot_verify.instances.builders import random_graph
from atompivot_verify.optimum.solver import pricing
from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.duals import DENOMINATOR
from atompivot_verify.optimum.solver.groups import Groups


def test_every_pair_with_a_positive_residual_is_listed_with_its_weight(monkeypatch):
    monkeypatch.setattr(pricing, "_ENTRIES_AT_ONCE", 50)
    rng = np.random.default_rng(0)
    for seed in range(30):
        graph = random_graph(30, 0.3, seed=seed)
        groups = Groups.of_component(graph, range(30)).merged(np.arange(30) % 24)
        b = rng.choice([-2, -1, 0, 1, 2], (15, 24), p=[0.02, 0.08, 0.7, 0.17, 0.03])
        y = rng.choice([0, 1, DENOMINATOR // 2, DENOMINATOR, DENOMINATOR + 1], 15)
        weight = 2 * groups.edges.toarray() - np.outer(groups.sizes, groups.sizes)
        residual = DENOMINATOR * weight + b.T @ (y[:, None] * b)

        vectors, clock = csr_array(b.astype(np.int32)), Clock(math.inf, lambda: False)
        problem = pricing.priced(groups, vectors, y, clock)
        u, v = problem.pairs.T
        assert (problem.weight == weight[u, v]).all()
        assert len(u) < math.comb(24, 2)
        residual[u, v] = 0
        assert (np.triu(residual, 1) <= 0).all()
