from random import Random

from atompivot import Parameters
from atompivot_verify.conformance.judges.missed_atoms import VeryGoodSearch
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.instances.builders import planted_partition
from atompivot_verify.spec.definitions import neighbourhoods_of, without
from atompivot_verify.spec.very_good import find_good_on_average


def test_the_running_search_agrees_with_a_fresh_search_after_each_deletion():
    parameters, answers = Parameters("0.25"), []
    for seed in range(30):
        graph, rng = planted_partition(40, 3, 0.03, seed=seed)[0], Random(seed)
        around = neighbourhoods_of(graph)
        search = VeryGoodSearch(Probe("", graph), around, parameters)
        while around:
            linked = {v: near for v, near in around.items() if len(near) > 1}
            answers.append(bool(search.find()))
            assert answers[-1] == bool(find_good_on_average(linked, parameters.epsilon**2))
            if answers[-1]:
                break
            gone = rng.choice(list(around))
            search.touch(around[gone])
            around.update(without(around, {gone}))
            del around[gone]
    assert answers.count(True) > 20
    assert answers.count(False) > 100
