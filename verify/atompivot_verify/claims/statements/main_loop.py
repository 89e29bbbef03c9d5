"""That the reference's runs are runs of ``alg:atom-pivot``, so that the lemmas speak of them."""

from collections.abc import Generator, Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from atompivot import AtomStep, Parameters, PivotStep, SingletonStep
from atompivot.algorithm.inclusion import Inclusion
from atompivot.algorithm.loop import ALGORITHMS
from atompivot.algorithm.steps import Step
from atompivot.practical.finders import SCHEDULES
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.claims.quantities.layers import PLAIN
from atompivot_verify.probability.comparison import Comparison, at_most, equal, less_than
from atompivot_verify.spec.atom_rule import GrowingAtom
from atompivot_verify.spec.definitions import Neighbourhoods, neighbourhoods_of, without
from atompivot_verify.spec.finder_game import missed_cluster, review_core
from atompivot_verify.spec.randomness import SpecifiedChooser

_RUNS = 2


class RunOptions(NamedTuple):
    """The options of ``cluster`` that choose its rules. The schedule may also be "plain"."""

    algorithm: str = "atom-pivot"
    schedule: str = "practical"
    inclusion: str = "paper"


class _Recorder:
    """A chooser that notes the picks and coins of one step. The finder uses ``source`` directly."""

    def __init__(self, seed: int) -> None:
        self.source = SpecifiedChooser(seed)
        self.picks: list[int] = []
        self.coins: list[tuple[Fraction, bool]] = []

    def pick(self, count: int) -> int:
        self.picks.append(count)
        return self.source.pick(count)

    def coin(self, bias: Fraction) -> bool:
        self.coins.append((bias, self.source.coin(bias)))
        return self.coins[-1][1]


def check_runs(case: Case) -> Iterator[Comparison]:
    for seed in range(case.seed, case.seed + _RUNS):
        yield from judged_run(replace(case, seed=seed), RunOptions())


def check_plain_runs(case: Case) -> Iterator[Comparison]:
    for inclusion in Inclusion:
        yield from judged_run(case, RunOptions(schedule="plain", inclusion=inclusion))


def judged_run(case: Case, options: RunOptions) -> Generator[Comparison, None, list[Step]]:
    """Yields the judgement of each step of one seeded run, and returns the steps."""
    around, recorder = neighbourhoods_of(case.graph), _Recorder(case.seed)
    taken: list[Step] = []
    for step in _steps(case, options, recorder):
        found: list[Comparison] = []
        # Once the algorithm "atom" has given up, it does not look again.
        has_given_up = taken and isinstance(taken[-1], SingletonStep)
        has_looked = options.algorithm != "pivot" and not has_given_up
        # The paper's finder may miss a cluster once in n³ runs; very-good/repaired judges that.
        if has_looked and not isinstance(step, AtomStep) and options.schedule == "practical":
            missed = missed_cluster(around, case.parameters) or frozenset()
            found.append(_fault_if(bool(missed), "no atom step beside a very good cluster", missed))
        found += _judged_step(around, step, recorder, case.parameters, options)
        taken.append(step)
        yield from (replace(each, what=f"step {len(taken)}: {each.what}") for each in found)
        around = without(around, step.cluster)
        recorder.picks, recorder.coins = [], []
    yield _fault_if(bool(around), "vertices left over")
    return taken


def _steps(case: Case, options: RunOptions, recorder: _Recorder) -> Iterable[Step]:
    layer = PLAIN if options.schedule == "plain" else SCHEDULES[options.schedule]
    subroutines = replace(
        layer, new_finder=lambda graph, given, _: layer.new_finder(graph, given, recorder.source)
    )
    run = ALGORITHMS[options.algorithm]
    return run(case.graph, case.parameters, recorder, subroutines, Inclusion(options.inclusion))


def _judged_step(
    around: Neighbourhoods,
    step: Step,
    recorder: _Recorder,
    parameters: Parameters,
    options: RunOptions,
) -> Iterator[Comparison]:
    algorithm = options.algorithm
    if isinstance(step, AtomStep) and algorithm != "pivot":
        review = review_core(around, step.center, step.core, parameters)
        is_clean = review is not None and review.cleaned == step.core
        yield _fault_if(not is_clean, "the core is not Clean(N(center))", step.core)
        if algorithm == "atom":
            yield _fault_if((step.absorbed, step.cluster) != ((), step.core), "more than the core")
        elif is_clean:
            yield from _judged_atom_step(around, step, recorder, parameters, options.inclusion)
    elif isinstance(step, PivotStep) and algorithm != "atom":
        yield _fault_if(step.cluster != around.get(step.pivot), "not the pivot's N", step.cluster)
        yield _fault_if(recorder.picks != [len(around)], "not one pick among all vertices")
    elif isinstance(step, SingletonStep) and algorithm == "atom":
        is_single = len(step.cluster) == 1 and around.keys() >= step.cluster
        yield _fault_if(not is_single, "not one remaining vertex", step.cluster)
    else:
        yield _fault_if(True, f"not a step of {algorithm}")


def _fault_if(fault: bool, what: str, *clusters: frozenset[int]) -> Comparison:
    """A comparison that is violated if there is a ``fault``, which ``what`` describes."""
    return equal(int(fault), 0, what=what, nontrivial=False, clusters=clusters)


def _judged_atom_step(
    around: Neighbourhoods,
    step: AtomStep,
    recorder: _Recorder,
    parameters: Parameters,
    inclusion: str,
) -> Iterator[Comparison]:
    atom = GrowingAtom(around, step.core, parameters.margin)
    for v in step.absorbed:
        is_free = v in around and v not in atom.members
        yield _fault_if(not is_free, f"vertex {v + 1} is not free to absorb", atom.members)
        if not is_free:
            return
        what = f"1 + α_v + margin < 2β_v at absorbed vertex {v + 1}"
        yield less_than(*atom.expansion_sides(v), what=what, clusters=(atom.members,))
        atom.absorb(v)
    for v in sorted(atom.links):
        needed, held = atom.expansion_sides(v)
        what = f"2β_v ≤ 1 + α_v + margin at vertex {v + 1}, left outside"
        yield at_most(held, needed, what=what, clusters=(atom.members,))
    chances = {v: p for v in sorted(atom.links) if (p := atom.chance(v, inclusion))}
    coins = [(p, v in step.cluster) for v, p in chances.items()]
    yield _fault_if(coins != recorder.coins, "not a coin of bias p_v each", atom.members)
    is_between = atom.members <= step.cluster <= atom.members.union(chances)
    yield _fault_if(not is_between, "a stray member", step.cluster)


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
    Claim(
        id="atom-pivot/plain",
        title="The plain layer is the algorithm",
        section=1,
        statement="Without any shortcut but a coin for Check, and at a δ of 0.01 or more, the "
        "cores, expansions, coins and pivots are the paper's.",
        nontrivial="an atom step absorbs a vertex or tosses a coin",
        check=check_plain_runs,
        after_deletions=True,
        suites=(suites.PLAIN_GAMES,),
    ),
)
