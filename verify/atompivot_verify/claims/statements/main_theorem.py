"""The approximation ratio (Section 1), and the step-by-step accounting behind it (Section 2)."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from fractions import Fraction
from functools import lru_cache, partial
from itertools import count
from math import ceil, floor

from atompivot import PRESETS, AtomStep, cluster
from atompivot.algorithm.inclusion import Inclusion
from atompivot.algorithm.loop import atom_pivot
from atompivot.algorithm.steps import Step
from atompivot.base.randomness import Chooser, SeededChooser
from atompivot.practical.finders import SCHEDULES
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import GIVEN_FAMILY, Case, CaseCheck, Claim, SkippedCaseError
from atompivot_verify.claims.quantities import expectation
from atompivot_verify.claims.quantities.expectation import cost_of, run_steps
from atompivot_verify.claims.quantities.optima import least_cost, optimum_bounds, program_bounds
from atompivot_verify.claims.quantities.sampled_cost import sampled_atom_pivot
from atompivot_verify.claims.statements.reference.agreement import agrees
from atompivot_verify.claims.statements.reference.randomness import draws_as_specified
from atompivot_verify.optimum.baselines.brute_force import brute_force_cost
from atompivot_verify.probability.comparison import (
    Comparison,
    Interval,
    UnsettledError,
    at_most,
    equal,
)
from atompivot_verify.proofs.coq.model import coq_fraction
from atompivot_verify.proofs.coq.theorems import CoqTheorem
from atompivot_verify.spec.definitions import (
    Neighbourhoods,
    Partition,
    induced,
    is_partition,
    neighbourhoods_of,
    step_cost,
    without,
)
from atompivot_verify.spec.guarantees import MOSTLY_GOOD_GUARANTEES, VERY_GOOD_GUARANTEES
from atompivot_verify.spec.randomness import SpecifiedChooser

_PIVOT_BRANCHES = 200
_PIVOT_SAMPLES = 200
_MOST_PIVOT_EDGES_SAMPLED = 10**6
_MOST_VERTICES_FOR_PULP = 12
_DRAWS_COMPARED = 64
_FLAWED_ATOM = "some run takes an atom with a flaw; on a given graph, OPT > 0"


class _NotAClusteringError(Exception):
    def __init__(self, steps: list[Step]) -> None:
        self.clusters = tuple(step.cluster for step in steps)


class _ObservedRuns:
    """Runs atom-pivot for its cost, and notes whether any run took an atom with a flaw."""

    def __init__(self, case: Case, run: Callable[[Chooser], list[Step]]) -> None:
        self._graph, self._around, self._run = case.graph, neighbourhoods_of(case.graph), run
        self.flawed_atom = False
        self.latest: list[Step] = []

    def __call__(self, chooser: Chooser) -> int:
        self.latest = self._run(chooser)
        if not is_partition(self._graph, [step.cluster for step in self.latest]):
            raise _NotAClusteringError(self.latest)
        self.flawed_atom = self.flawed_atom or _has_flawed_atom(self._around, self.latest)
        return cost_of(self._graph, self.latest)


def _has_flawed_atom(around: Neighbourhoods, steps: list[Step]) -> bool:
    gone: set[int] = set()
    for step in steps:
        if isinstance(step, AtomStep) and any(around[u] - gone != step.core for u in step.core):
            return True
        gone |= step.cluster
    return False


@dataclass(frozen=True)
class _Costs:
    """A case's expected cost and optimum, with the clusters of one run."""

    mean: Interval
    best: Interval
    nontrivial: bool
    clusters: Partition

    def within(self, bound: Fraction, what: str = "expected cost") -> Comparison:
        mean, best, what = self.mean, self.best, f"{what} ≤ {float(bound)}·OPT"
        if best.low > 0 and not (mean.is_exact and best.is_exact):
            low, high = floor(1000 * mean.low / best.high), ceil(1000 * mean.high / best.low)
            ratio = f"[{low / 1000:.3f}, {high / 1000:.3f}]"
            what += f" (OPT {'=' if best.is_exact else 'in'} {best}; ratio in {ratio})"
        return at_most(
            mean,
            best.times(bound),
            what=what,
            nontrivial=self.nontrivial,
            clusters=self.clusters,
        )


def _guarantees(case: Case) -> tuple[Fraction, Fraction]:
    """The bounds of alg-approx-ratio/sharper and of alg-approx-ratio."""
    if case.parameters.guarantee is None:
        raise SkippedCaseError("there is no guarantee to check at these parameters")
    return case.parameters.guarantee, VERY_GOOD_GUARANTEES[case.parameters]


def _is_for_pulp(case: Case) -> bool:
    return case.family != GIVEN_FAMILY and case.graph.n <= _MOST_VERTICES_FOR_PULP


def _optimum(case: Case) -> Interval:
    if _is_for_pulp(case):
        return program_bounds(case.graph, case.time_limit)
    return optimum_bounds(case.graph, case.time_limit, certified=case.family == GIVEN_FAMILY)


def _costs(case: Case, run: Callable[[Chooser], list[Step]]) -> _Costs:
    """Precise enough to settle both guarantees, so that the two claims can share it."""
    lower, higher = _guarantees(case)
    best, runs = _optimum(case), _ObservedRuns(case, run)
    target = Interval(lower * best.low, higher * best.high, lower * best.estimate)
    mean = _mean_cost(case, runs, int(best.low), target)
    nontrivial = best.low > 0 and (runs.flawed_atom or case.family == GIVEN_FAMILY)
    return _Costs(mean, best, nontrivial, tuple(step.cluster for step in runs.latest))


@lru_cache(maxsize=1)
def _default_costs(case: Case) -> _Costs:
    return _costs(case, partial(run_steps, case.graph, "atom-pivot", case.parameters))


def _on_partitions(check: CaseCheck) -> CaseCheck:
    """``check``, or a violation if some run's output is no clustering."""

    def guarded(case: Case) -> Iterator[Comparison]:
        try:
            yield from check(case)
        except _NotAClusteringError as error:
            yield equal(0, 1, what="the output is a partition", clusters=error.clusters)

    return guarded


@_on_partitions
def check_ratio(case: Case) -> Iterator[Comparison]:
    _, bound = _guarantees(case)
    if _is_for_pulp(case):
        what = "OPT by PuLP's integer program = OPT by brute force"
        yield equal(_optimum(case), brute_force_cost(case.graph), what=what, nontrivial=False)
    yield from _speaks_of_seeded_runs(case)
    costs = _default_costs(case)
    comparison, best = costs.within(bound), costs.best
    if best.is_exact and best.low > 0:
        means = {"atom-pivot": costs.mean.estimate, "pivot": _pivot_cost(case)}
        comparison = replace(
            comparison, measures={k: float(m / best.low) for k, m in means.items()}
        )
    yield comparison


def _speaks_of_seeded_runs(case: Case) -> Iterator[Comparison]:
    """The expectation is of the main loop under fair choices. Users get ``cluster`` and a seed."""
    graph, seed = case.graph, case.seed
    yield draws_as_specified(seed, (max(1, graph.n - i % 4) for i in range(_DRAWS_COMPARED)))
    yield agrees(
        f"the steps of cluster() under seed {seed}",
        list(cluster(graph, seed=seed, preset=case.parameters).steps),
        list(atom_pivot(graph, case.parameters, SpecifiedChooser(seed), SCHEDULES["practical"])),
        nontrivial=False,
    )


@_on_partitions
def check_guarantee(case: Case) -> Iterator[Comparison]:
    guarantee, _ = _guarantees(case)
    yield _default_costs(case).within(guarantee)
    # Where no atom has a flaw, no coin is tossed and the two rules are one.
    if _default_costs(case).nontrivial:
        run = partial(run_steps, case.graph, "atom-pivot", case.parameters)
        majority = _costs(case, partial(run, inclusion=Inclusion.MAJORITY))
        yield majority.within(guarantee, "the majority rule's expected cost")


@_on_partitions
def check_screened(case: Case) -> Iterator[Comparison]:
    run = partial(run_steps, case.graph, "atom-pivot", case.parameters, screen_above=0)
    yield _costs(case, run).within(_guarantees(case)[0], "with screens, the expected cost")


def _ratio_by_symmetry(case: Case) -> Iterator[Comparison]:
    best = least_cost(case.graph, case.time_limit)
    yield at_most(expectation.expected_cost(case.graph), _guarantees(case)[0] * best)


def _main_theorem(preset: str) -> CoqTheorem:
    """Spelled out with the preset and the guarantee that the reference really has."""
    parameters = PRESETS[preset]
    ratio = coq_fraction(parameters.guarantee or Fraction(0))
    algorithm = f"atom_pivot {preset} screen_above rule G V"
    statement = f"forall screen_above rule G V, NoDup V -> approximates {ratio} G V ({algorithm})"
    constants = tuple((f"{name} {preset}", value) for name, value in asdict(parameters).items())
    return CoqTheorem(f"main_{preset}", statement, constants)


def _for_any_finder(name: str, cores: str, *promises: tuple[str, str]) -> CoqTheorem:
    """Spelled out with the ratios that ``validate`` awards, for each preset and kind of cluster."""
    ratios = {"mostly_good": MOSTLY_GOOD_GUARANTEES, "very_good": VERY_GOOD_GUARANTEES}
    parts = (
        f"every_run_approximates {coq_fraction(ratios[kind][PRESETS[preset]])} {preset} "
        f"{cores} {kind}_clusters"
        for preset, kind in promises
    )
    return CoqTheorem(name, " /\\ ".join(parts))


def _mean_cost(case: Case, runs: _ObservedRuns, least: int, target: Interval) -> Interval:
    try:
        return Interval.of(expectation.weighted_sum(expectation.all_branches(runs)))
    except UnsettledError:
        chooser = SeededChooser(case.seed)
        samples = ((runs(chooser), runs.latest) for _ in count())
        return sampled_atom_pivot(case.graph, samples, least, target)


def _pivot_cost(case: Case) -> Fraction:
    """Pivot's mean cost, for comparison only: no verdict rests on it."""
    graph, chooser = case.graph, SeededChooser(case.seed)
    if graph.n <= 3 * _PIVOT_BRANCHES:
        with suppress(UnsettledError):
            return expectation.expected_cost(graph, algorithm="pivot", budget=_PIVOT_BRANCHES)
    samples = min(_PIVOT_SAMPLES, 1 + _MOST_PIVOT_EDGES_SAMPLED // (graph.n + graph.m))
    runs = (run_steps(graph, "pivot", case.parameters, chooser) for _ in range(samples))
    return Fraction(sum(cost_of(graph, steps) for steps in runs), samples)


def check_expected_step(case: Case) -> Iterator[Comparison]:
    graph = case.graph
    paid, fallen = defaultdict[int, Fraction](Fraction), defaultdict[int, Fraction](Fraction)
    mean = Fraction(0)
    for chance, steps in expectation.all_branches(
        partial(run_steps, graph, "atom-pivot", case.parameters)
    ):
        mean += chance * cost_of(graph, steps)
        around, before = neighbourhoods_of(graph), least_cost(graph, case.time_limit)
        for t, step in enumerate(steps):
            paid[t] += chance * step_cost(around, step.cluster)
            around = without(around, step.cluster)
            now = least_cost(induced(graph, around), case.time_limit)
            fallen[t] += chance * (before - now)
            before = now
    if all(fallen[t] > 0 for t in paid if paid[t] > 0):
        worst = max((paid[t] / fallen[t] for t in paid if paid[t] > 0), default=Fraction(0))
        yield at_most(
            mean,
            worst * least_cost(graph, case.time_limit),
            what="expected cost ≤ (worst step's ratio)·OPT",
            nontrivial=sum(value > 0 for value in paid.values()) > 1,
        )


CLAIMS = (
    Claim(
        id="alg-approx-ratio",
        title="The main theorem",
        section=1,
        statement="Atom-pivot's expected cost is at most 2.9991·OPT (2.9985·OPT at preset sharp, "
        "and 2.994·OPT at wide).",
        nontrivial=_FLAWED_ATOM,
        check=check_ratio,
        suites=(suites.STRUCTURED, suites.SMALL_BUILT_IN),
        steered_by=_ratio_by_symmetry,
        searches=suites.RATIO_SEARCHES,
        rests_on=(
            "atom-pivot",
            "expected-step",
            "locating-good-clusters",
            "pivot-without-good-clusters/sharper",
            "pivot-with-good-cluster",
            "headline-constant/repaired",
            "headline-constant/sharp",
            "time-steps",
            "alg-approx-ratio/sharper",
            "very-good/sharper",
            "reference/cluster",
            "reference/randomness",
        ),
    ),
    Claim(
        id="alg-approx-ratio/sharper",
        title="The main theorem, at 2.987",
        section=1,
        statement="Atom-pivot's expected cost is at most 2.987·OPT (2.984·OPT at preset sharp), "
        "under either inclusion rule, with the default finder.",
        nontrivial=_FLAWED_ATOM,
        check=check_guarantee,
        suites=(suites.STRUCTURED, suites.SMALL_BUILT_IN, suites.BEYOND_PIVOT),
        steered_by=_ratio_by_symmetry,
        theorems=(
            _main_theorem("paper"),
            _main_theorem("sharp"),
            *(
                _for_any_finder(
                    f"any_finder_{kind}", "good_cores", ("paper", kind), ("sharp", kind)
                )
                for kind in ("mostly_good", "very_good")
            ),
            *map(CoqTheorem, ("any_finder_tight", "any_finder_that_misses", "default_is_legal")),
            *map(CoqTheorem, ("presets_are_valid", "plain_pivot", "k34")),
        ),
        rests_on=(
            *("expected-step", "good-enough", "very-good/unscreened", "very-good/tight"),
            *("pivot-without-good-clusters/mostly", "pivot-with-good-cluster"),
            "headline-constant/sharper",
        ),
    ),
    Claim(
        id="alg-approx-ratio/wide",
        title="The main theorem, at 2.946",
        section=1,
        statement="At preset wide, atom-pivot's expected cost is at most 2.946·OPT, under either "
        "inclusion rule, with the default finder.",
        nontrivial="some run takes an atom with a flaw",
        check=check_guarantee,
        suites=(suites.WIDE_RATIOS,),
        steered_by=_ratio_by_symmetry,
        theorems=(
            _main_theorem("wide"),
            _for_any_finder(
                "any_finder_wide", "cleaned_cores", ("wide", "mostly_good"), ("wide", "very_good")
            ),
        ),
        rests_on=("expected-step", "very-good/tight", "pivot-with-good-cluster/wide"),
    ),
    Claim(
        id="alg-approx-ratio/screened",
        title="The main theorem, with the screens",
        section=1,
        statement="Each preset's guarantee holds whatever the degree at which the default finder "
        "starts to screen. There is no error term, as no answer of the finder rests on chance.",
        nontrivial="some run takes an atom with a flaw",
        check=check_screened,
        suites=(suites.SCREENED_RATIOS,),
        steered_by=_ratio_by_symmetry,
        theorems=tuple(map(_main_theorem, ("paper", "sharp", "wide"))),
        rests_on=("very-good/sharper", "reference/screens"),
    ),
    Claim(
        id="expected-step",
        title="From steps to the whole run",
        section=2,
        statement="If E[alg_t] ≤ α·E[opt_t] at every step t, the expected cost is at most α·OPT.",
        nontrivial="two or more steps have a cost",
        check=check_expected_step,
        suites=(suites.SMALL_RUNS,),
        cited_from="Chawla, Makarychev, Schramm and Yaroslavtsev",
        theorems=(
            CoqTheorem("expected_step"),
            CoqTheorem("expected_step_given_history"),
            CoqTheorem("optimum_exists"),
        ),
    ),
)
