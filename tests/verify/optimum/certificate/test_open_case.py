import random
from itertools import combinations

from atompivot_verify.instances.small_graphs import graphs_up_to
from atompivot_verify.optimum.certificate.open_case import OpenCase


def best_gain(case, groups):
    """By trying every cluster for the first of ``groups``."""
    if not groups:
        return 0
    first, *others = groups
    gains = [case.tolls.get(first, 0) + best_gain(case, others)]
    for size in range(1, len(groups)):
        for company in combinations(others, size):
            pairs = list(combinations((first, *company), 2))
            if all(case.may_join(*pair) for pair in pairs):
                rest = [u for u in others if u not in company]
                gains.append(sum(case.weight(*pair) for pair in pairs) + best_gain(case, rest))
    return max(gains)


def test_dropping_edges_and_far_pairs_keeps_the_best_gain_with_tolls_on_every_small_graph():
    rng, dropped = random.Random(0), 0
    for graph in graphs_up_to(6):
        for merges in 0, 0, 1, 2:
            case = OpenCase.of(graph)
            for _ in range(merges):
                case.merge(rng.randint(1, graph.n), rng.randint(1, graph.n))
            groups = list(case.members)
            case.tolls = {u: rng.choice([0, 0, 0, 1, 1, 2, 3]) for u in groups}
            before, edges = best_gain(case, groups), sum(map(len, case.edges.values()))
            case.drop_edges_of_far_pairs()
            case.set_far_pairs_apart()
            assert best_gain(case, groups) == before
            dropped += 0 < sum(map(len, case.edges.values())) < edges
    assert dropped > 200
