"""That the reference's runs are runs of ``alg:atom-pivot``, so that the lemmas speak of them."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from atompivot import AtomStep, Parameters, PivotStep
from atompivot.base.randomness import SeededChooser
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.claims.quantities import expectation
from atompivot_verify.probability.comparison import Comparison, at_most, equal, less_than
from atompivot_verify.spec.atom_rule import GrowingAtom
from atompivot_verify.spec.definitions import (
    Neighbourhoods,
    neighbourhoods_of,
    without,
)
from atompivot_verify.spec.finder_game import missed_cluster, review_core

_RUNS = 2


class _Recorder:
    """Keeps what the current step asked of a seeded chooser."""

    def __init__(self, seed: int) -> None:
        self._chooser = SeededChooser(seed)
        self.picks: list[int] = []
        self.coins: list[tuple[Fraction, bool]] = []

    def pick(self, count: int) -> int:
        self.picks.append(count)
        return self._chooser.pick(count)

    def coin(self, bias: Fraction) -> bool:
        self.coins.append((bias, self._chooser.coin(bias)))
        return self.coins[-1][1]


def check_runs(case: Case) -> Iterator[Comparison]:
    for seed in range(case.seed, case.seed + _RUNS):
        around, recorder = neighbourhoods_of(case.graph), _Recorder(seed)
        steps = expectation.stream_steps(case.graph, "atom-pivot", case.parameters, recorder)
        for number, step in enumerate(steps, 1):
            if isinstance(step, AtomStep):
                found = _atom_step(around, step, recorder, case.parameters)
            elif isinstance(step, PivotStep):
                found = _pivot_step(around, step, recorder, case.parameters)
            else:
                found = iter([_wrong(True, "a step of neither kind")])
            yield from (replace(each, what=f"step {number}: {each.what}") for each in found)
            around = without(around, step.cluster)
            recorder.picks, recorder.coins = [], []
        yield _wrong(bool(around), "vertices left over")


def _wrong(fault: bool, what: str, *clusters: frozenset[int]) -> Comparison:
    return equal(int(fault), 0, what=what, nontrivial=False, clusters=clusters)


def _pivot_step(
    around: Neighbourhoods, step: PivotStep, recorder: _Recorder, parameters: Parameters
) -> Iterator[Comparison]:
    missed = missed_cluster(around, parameters) or frozenset()
    yield _wrong(bool(missed), "a pivot beside a very good cluster", missed)
    yield _wrong(step.cluster != around.get(step.pivot), "not the pivot's N", step.cluster)
    yield _wrong(recorder.picks[-1:] != [len(around)], "not one pick among all vertices")


def _atom_step(
    around: Neighbourhoods, step: AtomStep, recorder: _Recorder, parameters: Parameters
) -> Iterator[Comparison]:
    review = review_core(around, step.center, step.core, parameters)
    is_clean = review is not None and review.cleaned == step.core
    yield _wrong(not is_clean, "the core is not Clean(N(center))", step.core)
    atom = GrowingAtom(around, step.core, parameters.epsilon_prime)
    for v in step.absorbed:
        is_free = v in around and v not in atom.members
        yield _wrong(not is_free, f"vertex {v + 1} is not free to absorb", atom.members)
        what = f"1 + α_v + 2ε′ < 2β_v at absorbed vertex {v + 1}"
        yield less_than(*atom.expansion_sides(v), what=what, clusters=(atom.members,))
        atom.absorb(v)
    for v in sorted(atom.links):
        needed, held = atom.expansion_sides(v)
        what = f"2β_v ≤ 1 + α_v + 2ε′ at vertex {v + 1}, left outside"
        yield at_most(held, needed, what=what, clusters=(atom.members,))
    coins = [(atom.chance(v), v in step.cluster) for v in atom.links]
    yield _wrong(
        sorted(coins) != sorted(recorder.coins), "not a coin of bias p_v each", atom.members
    )
    is_between = atom.members <= step.cluster <= atom.members.union(atom.links)
    yield _wrong(not is_between, "a stray member", step.cluster)


CLAIMS = (
    Claim(
        id="atom-pivot",
        title="The reference is the algorithm",
        section=1,
        statement="The reference follows the algorithm: it pivots only when no "
        "ε²-good-on-average cluster exists, and its cores, expansions and coins are the paper's.",
        nontrivial="an atom step absorbs a vertex or tosses a coin",
        check=check_runs,
        after_deletions=True,
        suites=(suites.GAMES,),
    ),
)
