from fractions import Fraction as F
from itertools import combinations
from random import Random

import pytest

from atompivot_verify.instances import builders
from atompivot_verify.spec import mostly_good
from atompivot_verify.spec.definitions import average_goodness, neighbourhoods_of
from atompivot_verify.spec.mostly_good import find_mostly_good, is_mostly_good


def by_the_definition(around, cluster, epsilon):
    limit = epsilon * len(cluster)
    return sum(len(around[u] ^ cluster) > limit for u in cluster) <= limit


@pytest.mark.parametrize("epsilon", [F(1, 5), F(1, 4), F(3, 10)])
def test_the_search_agrees_with_trying_every_subset(epsilon):
    rng, answers = Random(0), []
    for _ in range(120):
        n = rng.randint(6, 9)
        graph = builders.random_graph(n, rng.choice([0.5, 0.6, 0.7, 0.8]), seed=rng.getrandbits(32))
        around = neighbourhoods_of(graph)
        subsets = (frozenset(c) for k in range(1, n + 1) for c in combinations(range(n), k))
        every = [c for c in subsets if by_the_definition(around, c, epsilon)]
        found = find_mostly_good(around, epsilon)
        assert found in every if every else found is None
        answers.append("none" if not every else "N(v)" if found in around.values() else "other")
    assert {"none", "N(v)", "other"} == set(answers)


def test_a_clique_less_a_matching_is_mostly_good_long_before_it_is_very_good():
    epsilon = F("0.0287")
    for n, expected in ((34, False), (36, True)):
        around = neighbourhoods_of(builders.clique_minus_matching(n))
        assert (find_mostly_good(around, epsilon) is not None) == expected
    assert is_mostly_good(around, frozenset(around), epsilon)
    assert average_goodness(around, frozenset(around)) > epsilon**2


def test_a_search_past_its_budget_gives_no_answer():
    around = neighbourhoods_of(builders.clique_minus_matching(36))
    with pytest.raises(mostly_good.SearchTooLongError):
        find_mostly_good(around, F("0.0287"), most_nodes=1)
