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
    """``large`` has at least this ``ratio``. ``small`` is of the same kind, and can be built."""

    ratio: str
    large: PendantClique
    small: PendantClique


BOUNDS = {
    PRESETS["paper"]: _Bound(
        "2.97", PendantClique(18780, 1220, 280, 932), PendantClique(243, 20, 4, 12)
    ),
    PRESETS["sharp"]: _Bound(
        "2.962", PendantClique(3704, 296, 66, 218), PendantClique(182, 18, 4, 11)
    ),
    PRESETS["wide"]: _Bound(
        "2.885", PendantClique(3402, 600, 203, 533), PendantClique(82, 18, 6, 13)
    ),
}
# Every branch of a run on these can be walked, and Clean tolerates no flaw in them.
_TINY = (PendantClique(2, 1, 1, 2), PendantClique(3, 1, 1, 1))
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
        suites=(Suite("pendant-cliques", _cases, 1, keeps_parameters=True),),
        shrinks=False,
    ),
)
