from fractions import Fraction
from itertools import permutations

from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.judges.pivot_outputs import judge_producible, pivot_distribution
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.instances.small_graphs import graphs_up_to


def labelings(n):
    """Each partition of n vertices, as the least vertex of each vertex's cluster."""
    if n == 0:
        return [()]
    return [(*rest, label) for rest in labelings(n - 1) for label in {*rest, n - 1}]


def by_every_order(graph):
    law, orders = {}, list(permutations(range(graph.n)))
    for order in orders:
        label = {}
        for pivot in order:
            if pivot not in label:
                cluster = graph.neighbourhood(pivot) - label.keys()
                label.update(dict.fromkeys(cluster, min(cluster)))
        outcome = tuple(label[v] for v in range(graph.n))
        law[outcome] = law.get(outcome, 0) + Fraction(1, len(orders))
    return law


def is_producible(graph, labels):
    clusters = tuple(frozenset(v for v in range(graph.n) if labels[v] == it) for it in set(labels))
    try:
        judge_producible(Probe("", graph), clusters, Observations(0))
    except Fault:
        return False
    return True


def test_pivots_outputs_and_their_law_agree_with_trying_every_order():
    for graph in graphs_up_to(5):
        law = by_every_order(graph)
        assert pivot_distribution(graph) == law
        assert {it for it in labelings(graph.n) if is_producible(graph, it)} == law.keys()
