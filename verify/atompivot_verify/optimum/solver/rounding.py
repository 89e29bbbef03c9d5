"""Good clusterings of groups, from a fractional x. They may join pairs that are set apart."""

import random

import numpy as np
from scipy.sparse import csr_array

from atompivot_verify.optimum.solver.arrays import Ints, entry_rows, linked, membership, renumbered
from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.groups import Groups
from atompivot_verify.optimum.solver.point import Point

_SIDEWAYS_SWEEPS = 3
_LOWEST_THRESHOLD, _HIGHEST_THRESHOLD = 0.3, 0.7


def improved(
    groups: Groups, labels: Ints, point: Point, rng: np.random.Generator, clock: Clock
) -> Ints:
    """Labels that gain no less than ``labels``, from rounding the x of ``point``."""
    rounded = descended(groups, _pivot(groups.n, point, rng), rng, clock)
    return _best_of_both(groups, labels, rounded)


def _pivot(n: int, point: Point, rng: np.random.Generator) -> Ints:
    """Each free group in turn takes the free groups whose x to it is above its own threshold."""
    threshold = rng.uniform(_LOWEST_THRESHOLD, _HIGHEST_THRESHOLD, n)
    pairs = np.concatenate([point.pairs, point.pairs[:, ::-1]])
    pairs = pairs[np.tile(point.x, 2) > threshold[pairs[:, 0]]]
    wanted = csr_array((np.ones(len(pairs), np.int8), (pairs[:, 0], pairs[:, 1])), shape=(n, n))
    starts, labels = wanted.indptr.tolist(), [-1] * n
    for v in rng.permutation(n).tolist():
        if labels[v] < 0:
            for u in (v, *wanted.indices[starts[v] : starts[v + 1]].tolist()):
                if labels[u] < 0:
                    labels[u] = v
    return renumbered(np.array(labels))


def descended(groups: Groups, labels: Ints, rng: np.random.Generator, clock: Clock) -> Ints:
    """Move single groups while that gains, with a few sweeps of moves that lose nothing."""
    sideways = _SIDEWAYS_SWEEPS
    while not clock.expired():
        gain = best_weights_elsewhere(groups, labels) - groups.shares(labels)
        movers = np.flatnonzero(gain > 0)
        if not len(movers):
            movers, sideways = np.flatnonzero(gain == 0), sideways - 1
            if sideways < 0 or not len(movers):
                break
        labels = _moved(groups, labels, rng.permutation(movers), rng)
    return labels


def best_weights_elsewhere(groups: Groups, labels: Ints) -> Ints:
    """Each group's most weight to another cluster, or a new one; −1 if it has nowhere to go."""
    links, filled = groups.edges @ membership(labels), groups.cluster_sizes(labels)
    v, cluster = entry_rows(links.indptr), links.indices
    other = cluster != labels[v]
    elsewhere = np.where(filled[labels] > groups.sizes, 0, -1)
    pull = 2 * links.data - groups.sizes[v] * filled[cluster]
    np.maximum.at(elsewhere, v[other], pull[other])
    return elsewhere


def _moved(groups: Groups, labels: Ints, movers: Ints, rng: np.random.Generator) -> Ints:
    """Put each of ``movers`` in turn where it gains most, with ties broken at random."""
    label, filled = labels.tolist(), groups.cluster_sizes(labels).tolist()
    edges, draw = groups.edges, random.Random(int(rng.integers(1 << 60))).random
    for v, size in zip(movers.tolist(), groups.sizes[movers].tolist(), strict=True):
        row = slice(edges.indptr[v], edges.indptr[v + 1])
        links: dict[int, int] = {}
        for u, count in zip(edges.indices[row].tolist(), edges.data[row].tolist(), strict=True):
            links[label[u]] = links.get(label[u], 0) + count
        filled[label[v]] -= size
        filled.append(0)
        links[len(filled) - 1] = 0
        label[v] = max(links, key=lambda c: 2 * links[c] - size * filled[c] + draw() / 2)
        filled[label[v]] += size
    return renumbered(np.array(label))


def _best_of_both(groups: Groups, old: Ints, new: Ints) -> Ints:
    """The better of two clusterings on each set that is a union of clusters in both."""
    lead = groups.shares(new) - groups.shares(old)
    new = new + groups.n
    block = linked(2 * groups.n, np.column_stack([old, new]).astype(np.int32))[old]
    return renumbered(np.where(np.bincount(block, weights=lead)[block] >= 0, new, old))
