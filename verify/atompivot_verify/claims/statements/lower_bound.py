"""Graphs on which atom-pivot's ratio is high, so that no analysis can prove much less."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random
from typing import NamedTuple

import numpy as np

from atompivot import PRESETS, InputError, Parameters, PivotStep, cluster
from atompivot_verify.claims.model import Case, Claim, Suite
from atompivot_verify.claims.quantities import pendant_clique
from atompivot_verify.claims.quantities.expectation import walked_cost
from atompivot_verify.claims.quantities.pendant_clique import PendantClique
from atompivot_verify.probability.comparison import Comparison, at_most, equal
from atompivot_verify.spec.definitions import cost


class _Bound(NamedTuple):
    """A lower bound: ``large`` has at least this ``ratio``. ``small`` is a model of it to run."""

    ratio: str
    large: PendantClique
    small: PendantClique


BOUNDS = {
    PRESETS["paper"]: _Bound(
        ratio="2.97",
        large=PendantClique(light=18780, heavy=1220, few=280, many=932),
        small=PendantClique(light=243, heavy=20, few=4, many=12),
    ),
    PRESETS["sharp"]: _Bound(
        ratio="2.962",
        large=PendantClique(light=3704, heavy=296, few=66, many=218),
        small=PendantClique(light=182, heavy=18, few=4, many=11),
    ),
    PRESETS["wide"]: _Bound(
        ratio="2.885",
        large=PendantClique(light=3402, heavy=600, few=203, many=533),
        small=PendantClique(light=82, heavy=18, few=6, many=13),
    ),
}
# Every branch of a run on these can be walked, and Clean tolerates no flaw in them.
_TINY = (
    PendantClique(light=2, heavy=1, few=1, many=2),
    PendantClique(light=3, heavy=1, few=1, many=1),
)
_ROUNDING = Fraction(1, 10**12)
_RUNS = 8


def check_lower_bound(case: Case) -> Iterator[Comparison]:
    parameters = case.parameters
    if parameters not in BOUNDS:
        raise InputError("a lower bound is known only at the presets paper, sharp and wide")
    ratio, large, small = BOUNDS[parameters]
    yield at_most(
        Fraction(ratio) * large.pendants,
        large.cost_at_least(parameters),
        what=f"{ratio} times the cost of one clustering ≤ the expected cost, on {large}",
    )
    for tiny in _TINY:
        exact = walked_cost(tiny.graph(), "atom-pivot", parameters, budget=10**5)
        gap = abs(exact - tiny.cost_at_least(parameters))
        what = f"the distance of the chain from the reference's expected cost on {tiny}"
        yield at_most(gap, _ROUNDING, what=what, nontrivial=False)
    size, graph = small.light + small.heavy, small.graph()
    whole = [range(size), *([v] for v in range(size, graph.n))]
    yield equal(cost(graph, whole), small.pendants, what="the cost of keeping the clique whole")
    for seed in range(case.seed, case.seed + _RUNS):
        yield from _follows_the_chain(small, parameters, seed)


def _follows_the_chain(
    shape: PendantClique, parameters: Parameters, seed: int
) -> Iterator[Comparison]:
    """While the chain says that Clean fails, a real run pivots, and pays what the chain says."""
    graph = shape.graph()
    members, remaining = set(range(shape.light + shape.heavy)), set(range(graph.n))
    for step in cluster(graph, seed=seed, preset=parameters).steps:
        size, heavy = len(members), sum(u >= shape.light for u in members)
        if not members or not shape.clean_fails(size, np.array([heavy]), parameters)[0]:
            return
        remaining -= step.cluster
        if not (taken := members & step.cluster):
            continue  # a pendant that had lost its owner
        where = f"under seed {seed}, with {size} members left"
        yield equal(int(isinstance(step, PivotStep)), 1, what=f"pivot steps {where}")
        (owner,) = graph.adjacent(max(step.cluster))
        own = shape.few if owner < shape.light else shape.many
        pendants = (size - heavy) * shape.few + heavy * shape.many
        due = (
            pendant_clique.cost_at_a_pendant(size, own)
            if len(taken) == 1
            else pendants + pendant_clique.cost_at_a_member(size, own)
        )
        around = {u: graph.neighbourhood(u) for u in step.cluster}
        cut = sum(len(near & remaining) for near in around.values())
        missing = sum(len(step.cluster - near) for near in around.values()) // 2
        yield equal(cut + missing, due, what=f"the step's cost {where}")
        members -= taken


def _cases(rng: Random, full: bool) -> Iterator[Case]:
    for parameters, bound in BOUNDS.items():
        yield Case(bound.small.graph(), parameters, rng.getrandbits(32), "pendant-clique")


CLAIMS = (
    Claim(
        id="ratio-lower-bound",
        title="How bad the ratio can be",
        section=1,
        statement="On some cliques with pendants, atom-pivot's expected cost is at least 2.97·OPT "
        "(2.962·OPT at preset sharp, and 2.885·OPT at wide), with any finder that reports only "
        "Clean's output. A Markov chain gives this in integers, and real runs on smaller such "
        "graphs follow the chain.",
        nontrivial="always",
        check=check_lower_bound,
        suites=(Suite("pendant-cliques", _cases, batch_size=1, keeps_parameters=True),),
        shrinks=False,
    ),
)
