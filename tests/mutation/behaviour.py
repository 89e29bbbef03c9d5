"""Prints a digest of what the reference does on graphs that ``verify`` does not use.

A mutant with another digest has changed behaviour. One with the same must still be read.
"""

import hashlib
from random import Random

import atompivot
from atompivot import PRESETS, Parameters
from atompivot_verify.instances import adversaries, builders, families

LOOSE = (Parameters("0.11", delta="0.07"), Parameters("0.06", delta="0.2", gamma="0.15"))


def observations():
    rng = Random("behaviour")
    for parameters in (PRESETS["paper"], *LOOSE):
        for family in families.FAMILIES:
            seed = rng.getrandbits(32)
            graph = families.draw(family, parameters, seed)
            yield from clusterings(graph, parameters, seed)
            for schedule in ("practical", "paper") if graph.n <= 30 else ():
                finder = atompivot.AtomFinder(
                    graph, preset=parameters, schedule=schedule, seed=seed
                )
                rounds = adversaries.play(graph, finder, adversaries.at_random, 0, seed)
                yield [turn.answer and sorted(turn.answer.core) for turn in rounds]
    for seed in range(16):
        graph = builders.random_graph(rng.randint(0, 70), rng.random() ** 2, seed=seed)
        yield atompivot.cluster(graph, seed=seed, refine=True).labels.tolist()
    for n, noise in ((256, 0.02), (262, 0.012), (300, 0.018), (330, 0.1)):
        graph = builders.planted_partition(n, 1, noise, seed=n)[0]
        yield atompivot.cluster(graph, seed=n).labels.tolist()
    yield atompivot.cluster(builders.hubs(2000, 8, seed=0), seed=0).labels.tolist()


def clusterings(graph, parameters, seed):
    for options in ({}, {"algorithm": "pivot"}, {"algorithm": "atom"}, {"inclusion": "majority"}):
        result = atompivot.cluster(graph, seed=seed, preset=parameters, **options)
        yield result.labels.tolist(), result.cost, result.guarantee
        yield [(type(step), sorted(step.cluster)) for step in result.steps]


if __name__ == "__main__":
    print(hashlib.sha256(repr(list(observations())).encode()).hexdigest())
