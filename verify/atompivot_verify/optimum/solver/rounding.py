"""Good clusterings of a weighted problem. They may join pairs that are set apart."""

import numpy as np

from atompivot_verify.optimum.solver.problem import Floats, Ints, Problem, linked, renumbered

_SIDEWAYS_SWEEPS = 3


def improved(problem: Problem, labels: Ints, together: Floats, rng: np.random.Generator) -> Ints:
    """Labels that gain no less than ``labels``, from rounding the fractional ``together``."""
    rounded = _descend(problem.weight, _pivot(together, rng), rng)
    return _best_of_both(problem, labels, rounded)


def _pivot(together: Floats, rng: np.random.Generator) -> Ints:
    n = len(together)
    labels = np.full(n, -1)
    for v, threshold in zip(rng.permutation(n), rng.uniform(0.3, 0.7, n), strict=True):
        if labels[v] < 0:
            labels[(labels < 0) & (together[v] > threshold)] = v
    return renumbered(labels)


def _descend(weight: Ints, labels: Ints, rng: np.random.Generator) -> Ints:
    """Move single groups while that gains, with a few sweeps of moves that lose nothing."""
    everyone = np.arange(len(labels))
    # pull[c, v] is the weight from v to cluster c; the spare rows are empty clusters.
    pull = np.zeros((labels.max() + 9, len(labels)), dtype=np.int64)
    for v in everyone:
        pull[labels[v]] += weight[v]
    sideways = _SIDEWAYS_SWEEPS
    while True:
        own = pull[labels, everyone]
        pull[labels, everyone] -= 1
        best = pull.max(axis=0)
        pull[labels, everyone] += 1
        movers = np.flatnonzero(best > own)
        if not len(movers):
            movers, sideways = np.flatnonzero(best == own), sideways - 1
            if sideways < 0 or not len(movers):
                return renumbered(labels)
        for v in rng.permutation(movers):
            target = (pull[:, v] + rng.random(len(pull)) / 2).argmax()
            pull[labels[v]] -= weight[v]
            pull[target] += weight[v]
            labels[v] = target


def _best_of_both(problem: Problem, old: Ints, new: Ints) -> Ints:
    """The better of two clusterings on each set that is a union of clusters in both."""
    new = new + problem.n
    block = linked(2 * problem.n, np.column_stack([old, new]))[old]
    change = (new[:, None] == new).astype(np.int8) - (old[:, None] == old)
    advantage = np.bincount(block, weights=(problem.weight * change).sum(axis=1))
    return renumbered(np.where(advantage[block] >= 0, new, old))
