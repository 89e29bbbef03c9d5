from random import Random

from atompivot import Parameters
from atompivot_verify.conformance.judges.remaining import Remaining
from atompivot_verify.conformance.judges.standing_clusters import StandingClusters
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.instances.builders import planted_partition
from atompivot_verify.spec.mostly_good import find_mostly_good
from atompivot_verify.spec.very_good import find_good_on_average

PARAMETERS = Parameters("0.09")


def answers(seed, size, running_search, fresh_search):
    """Both searches' answers after each deletion of a vertex or an edge, up to the first yes."""
    rng = Random(seed)
    remaining = Remaining(Probe("", planted_partition(size, 2, 0.035, seed=seed)[0]).around)
    around = remaining.around
    clusters = StandingClusters(around, PARAMETERS)
    while linked := {v: frozenset(near) for v, near in around.items() if len(near) > 1}:
        found = any(running_search(clusters, group) for group in clusters.changed_groups())
        yield found, bool(fresh_search(linked))
        if found:
            return
        u = rng.choice(list(linked))
        v = min(sorted(around[u] - {u}), key=lambda w: len(around[w] & around[u]))
        if rng.random() < 0.8:
            remaining.delete_edge(u, v)
            clusters.touch((u, v))
        else:
            clusters.touch(remaining.delete_vertices({u}) | {u})


def assert_agreement(running_search, fresh_search, *, size):
    pairs = [
        pair for seed in range(10) for pair in answers(seed, size, running_search, fresh_search)
    ]
    assert all(running == fresh for running, fresh in pairs)
    assert pairs.count((True, True)) >= 5
    assert pairs.count((False, False)) >= 30


def test_very_good_clusters_are_found_as_by_a_fresh_search():
    bound = PARAMETERS.epsilon**2
    assert_agreement(
        StandingClusters.very_good_in, lambda it: find_good_on_average(it, bound), size=50
    )


def test_mostly_good_clusters_are_found_as_by_a_fresh_search():
    epsilon = PARAMETERS.epsilon
    assert_agreement(
        StandingClusters.mostly_good_in, lambda it: find_mostly_good(it, epsilon), size=30
    )
