"""The approximation ratio (Section 1): expected costs against optima, and the theorems in Coq."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from fractions import Fraction
from functools import lru_cache, partial
from itertools import count, product
from math import ceil, floor
from typing import NamedTuple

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
from atompivot_verify.claims.quantities.optima import optimal_cost, optimum_bounds, program_bounds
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
    is_partition,
    neighbourhoods_of,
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
        """The statement that the expected cost is at most bound·OPT."""
        mean, best = self.mean, self.best
        what += f" ≤ {float(bound)}·OPT"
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


class _Guarantees(NamedTuple):
    sharper: Fraction  # of alg-approx-ratio/sharper: 2.987 at the paper's parameters
    headline: Fraction  # of alg-approx-ratio: 2.9991 there


def _guarantees(case: Case) -> _Guarantees:
    if case.parameters.guarantee is None:
        raise SkippedCaseError("there is no guarantee to check at these parameters")
    return _Guarantees(case.parameters.guarantee, VERY_GOOD_GUARANTEES[case.parameters])


def _is_for_pulp(case: Case) -> bool:
    return case.family != GIVEN_FAMILY and case.graph.n <= _MOST_VERTICES_FOR_PULP


def _optimum(case: Case) -> Interval:
    if _is_for_pulp(case):
        return program_bounds(case.graph, case.time_limit)
    return optimum_bounds(case.graph, case.time_limit, certified=case.family == GIVEN_FAMILY)


def _costs(case: Case, run: Callable[[Chooser], list[Step]]) -> _Costs:
    """The costs of ``run``, precise enough to settle both guarantees at once."""
    sharper, headline = _guarantees(case)
    best, runs = _optimum(case), _ObservedRuns(case, run)
    target = Interval(sharper * best.low, headline * best.high, sharper * best.estimate)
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
    bound = _guarantees(case).headline
    if _is_for_pulp(case):
        what = "OPT by PuLP's integer program = OPT by brute force"
        yield equal(_optimum(case), brute_force_cost(case.graph), what=what, nontrivial=False)
    yield from _cluster_is_the_measured_loop(case)
    costs = _default_costs(case)
    comparison, best = costs.within(bound), costs.best
    if best.is_exact and best.low > 0:
        means = {"atom-pivot": costs.mean.estimate, "pivot": _pivot_cost(case)}
        ratios = {algorithm: float(mean / best.low) for algorithm, mean in means.items()}
        comparison = replace(comparison, measures=ratios)
    yield comparison


def _cluster_is_the_measured_loop(case: Case) -> Iterator[Comparison]:
    """That ``cluster`` with a seed is the loop under fair choices, whose mean cost is measured."""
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
    guarantee = _guarantees(case).sharper
    yield _default_costs(case).within(guarantee)
    # Where no atom has a flaw, no coin is tossed and the two rules are one.
    if _default_costs(case).nontrivial:
        run = partial(run_steps, case.graph, "atom-pivot", case.parameters)
        majority = _costs(case, partial(run, inclusion=Inclusion.MAJORITY))
        yield majority.within(guarantee, "the majority rule's expected cost")


@_on_partitions
def check_screened(case: Case) -> Iterator[Comparison]:
    run = partial(run_steps, case.graph, "atom-pivot", case.parameters, screen_above=0)
    yield _costs(case, run).within(_guarantees(case).sharper, "with screens, the expected cost")


def _ratio_by_symmetry(case: Case) -> Iterator[Comparison]:
    """A quick form of the claims here, which steers the search."""
    best = optimal_cost(case.graph)
    yield at_most(expectation.expected_cost(case.graph), _guarantees(case).sharper * best)


def _main_theorem(preset: str) -> CoqTheorem:
    """Coq's main theorem, restated with the preset and the guarantee that the reference has."""
    parameters = PRESETS[preset]
    ratio = coq_fraction(parameters.guarantee or Fraction(0))
    algorithm = f"atom_pivot {preset} screen_above rule G V"
    statement = f"forall screen_above rule G V, NoDup V -> approximates {ratio} G V ({algorithm})"
    constants = tuple((f"{name} {preset}", value) for name, value in asdict(parameters).items())
    return CoqTheorem(f"main_{preset}", statement, constants)


def _for_any_finder(
    name: str, *, cores: str, presets: Sequence[str], promises: Sequence[str]
) -> CoqTheorem:
    """Coq's theorem for other finders, restated with the ratios that ``validate`` awards.

    Such a finder reports only ``cores``, and each of ``promises`` is a kind that it never misses.
    """
    ratios = {"mostly_good": MOSTLY_GOOD_GUARANTEES, "very_good": VERY_GOOD_GUARANTEES}
    parts = (
        f"every_run_approximates {coq_fraction(ratios[kind][PRESETS[preset]])} {preset} "
        f"{cores} {kind}_clusters"
        for preset, kind in product(presets, promises)
    )
    return CoqTheorem(name, spelled_out=" /\\ ".join(parts))


def _mean_cost(case: Case, runs: _ObservedRuns, least: int, target: Interval) -> Interval:
    """The exact mean if every branch can be walked, and else bounds from samples."""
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
            _for_any_finder(
                "any_finder_mostly_good",
                cores="good_cores",
                presets=("paper", "sharp"),
                promises=("mostly_good",),
            ),
            _for_any_finder(
                "any_finder_very_good",
                cores="good_cores",
                presets=("paper", "sharp"),
                promises=("very_good",),
            ),
            CoqTheorem("any_finder_tight"),
            CoqTheorem("any_finder_that_misses"),
            CoqTheorem("default_is_legal"),
            CoqTheorem("presets_are_valid"),
            CoqTheorem("plain_pivot"),
            CoqTheorem("k34"),
        ),
        rests_on=(
            "expected-step",
            "good-enough",
            "very-good/unscreened",
            "very-good/tight",
            "pivot-without-good-clusters/mostly",
            "pivot-with-good-cluster",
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
                "any_finder_wide",
                cores="cleaned_cores",
                presets=("wide",),
                promises=("mostly_good", "very_good"),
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
)
