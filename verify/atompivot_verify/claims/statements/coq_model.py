"""That Coq's model and the reference are one algorithm, so that the theorems speak of the code."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import combinations, compress, islice, product
from random import Random
from weakref import WeakKeyDictionary

from atompivot import PRESETS, AtomStep, Graph, Parameters
from atompivot.algorithm.inclusion import Inclusion
from atompivot.algorithm.steps import Step
from atompivot.practical.default_finder import SCREEN_ABOVE_DEGREE
from atompivot_verify.claims.model import Case, Claim, Suite
from atompivot_verify.claims.quantities.expectation import BRANCH_BUDGET, all_branches, run_steps
from atompivot_verify.instances import builders, families, gadgets
from atompivot_verify.probability.comparison import Comparison, UnsettledError, equal
from atompivot_verify.proofs.coq.model import Distribution, ModelRun, model_distributions
from atompivot_verify.proofs.coq.toolchain import CoqError
from atompivot_verify.spec.definitions import clean, goodness, neighbourhoods_of, without

# Coq walks every branch too, and far more slowly.
_MOST_BRANCHES, _MOST_VERTICES = 150, 48
_MOST_DRAWS = 30
_LOW_DEGREE = 2
_LOOSE = (Parameters("0.1"), Parameters("0.1", delta="0.1"), Parameters("0.06", gamma="0.1"))

_FROM_COQ: WeakKeyDictionary[Case, list[Distribution]] = WeakKeyDictionary()

Runs = list[tuple[Fraction, list[Step]]]


def reference_runs(case: Case, inclusion: Inclusion, budget: int = BRANCH_BUDGET) -> Runs:
    """Every run of the reference with its default finder, and its probability."""
    run = partial(run_steps, case.graph, "atom-pivot", case.parameters)
    return all_branches(partial(run, inclusion=inclusion, screen_above=_screen_above(case)), budget)


def _screen_above(case: Case) -> int:
    """On about half of the graphs, screening starts so low that it happens."""
    return _LOW_DEGREE if case.graph.m % 2 else SCREEN_ABOVE_DEGREE


def situations(case: Case, runs: Runs) -> set[str]:
    """Which of the things that tell atom-pivot from simpler algorithms happen in ``runs``."""
    found, initial = set[str](), neighbourhoods_of(case.graph)
    alpha, beta = case.parameters.alpha, case.parameters.beta
    for _, steps in runs:
        around, has_pivoted = initial, False
        for step in steps:
            if not isinstance(step, AtomStep):
                has_pivoted = True
            elif goodness(around, step.core) > 0:
                found.add("flawed atom")
                # A pivot step comes only when every vertex is asleep.
                if has_pivoted and not clean(initial, initial[step.center], alpha, beta):
                    found.add("wake-up")
                if step.absorbed:
                    found.add("expansion")
                if step.cluster != step.core.union(step.absorbed):
                    found.add("coin")
            around = without(around, step.cluster)
    return found


def check_same_distribution(case: Case) -> Iterator[Comparison]:
    by_rule = [reference_runs(case, inclusion) for inclusion in Inclusion]
    try:
        if case not in _FROM_COQ:
            _ask_coq([case])
    except CoqError as error:
        raise UnsettledError(str(error)) from None
    for inclusion, runs, model in zip(Inclusion, by_rule, _FROM_COQ[case], strict=True):
        reference: Distribution = defaultdict(Fraction)
        for chance, steps in runs:
            reference[frozenset(step.cluster for step in steps)] += chance
        nontrivial = bool(situations(case, runs))
        for clusters in sorted(reference.keys() | model.keys(), key=_as_lists):
            yield equal(
                reference[clusters],
                model.get(clusters, 0),
                what=f"a clustering's chance in the reference = in Coq, under the {inclusion} rule",
                nontrivial=nontrivial,
                clusters=tuple(sorted(clusters, key=min)),
            )


def _as_lists(clusters: frozenset[frozenset[int]]) -> list[list[int]]:
    return sorted(map(sorted, clusters))


def _ask_coq(cases: Sequence[Case]) -> None:
    runs = [
        ModelRun(case.graph, case.parameters, _screen_above(case), inclusion)
        for case in cases
        for inclusion in Inclusion
    ]
    answers = iter(model_distributions(runs))
    for case in cases:
        _FROM_COQ[case] = [next(answers) for _ in Inclusion]


def _prefetch(cases: Sequence[Case]) -> None:
    # If Coq fails, each case asks again and reports why.
    with suppress(CoqError):
        _ask_coq(cases)


def _labelled_graphs(rng: Random, full: bool) -> Iterator[Case]:
    """The order of the vertices matters to the finder, so isomorphic graphs are all tried."""
    for n in range(6):
        pairs = list(combinations(range(n), 2))
        for kept in product((False, True), repeat=len(pairs)):
            # At the paper's ε no atom this small has a flaw.
            for parameters in (PRESETS["paper"], Parameters("0.12")):
                yield Case(Graph(n, compress(pairs, kept)), parameters, family="all-labelled")


def _structured(
    rng: Random, full: bool, *, chosen: Sequence[str], at: Sequence[Parameters], count: int
) -> Iterator[Case]:
    """Up to ``count`` members of each family, or five times that in full, that Coq can run."""
    for family, parameters in product(chosen, at):
        seeds = (rng.getrandbits(32) for _ in range(_MOST_DRAWS))
        drawn = (
            Case(families.draw(family, parameters, seed), parameters, seed, family)
            for seed in seeds
        )
        yield from islice(filter(_is_small_enough, drawn), count * (5 if full else 1))


def _is_small_enough(case: Case) -> bool:
    if case.graph.n > _MOST_VERTICES:
        return False
    try:
        return len(reference_runs(case, Inclusion.PAPER, _MOST_BRANCHES)) <= _MOST_BRANCHES
    except UnsettledError:
        return False


def _at_the_papers_epsilon(rng: Random, full: bool) -> Iterator[Case]:
    """Graphs that bring every situation, whatever the seed."""
    # Six decoys hide a clique until a pivot at the last vertex takes them away.
    decoys = [[*range(i % 2, 36, 2), *range(36, 36 + i)] for i in range(6)]
    clique = builders.clique_minus_matching(36, missing=1)
    yield Case(builders.with_vertices(clique, [*decoys, range(36, 42)]), family="late-bloomer")
    # Outsiders on either side of a majority, and one that qualifies only until K grows.
    for first, second in ((30, 26), (26, 30), (20, 21), (36, 1)):
        # Outsiders attach at different ends, so that no member has too many flaws.
        attachments = [range(first), range(40 - second, 40)]
        yield Case(builders.with_vertices(builders.clique(40), attachments), family="hangers-on")


def _at_wide(rng: Random, full: bool) -> Iterator[Case]:
    """Either side of the expansion rule, which any margin would move, and then the families."""
    wide = PRESETS["wide"]
    for size, surplus in product((7, 8, 20), (0, 1)):
        yield Case(gadgets.at_expansion_threshold(size, surplus, wide), wide, family="thresholds")
    yield from _structured(rng, full, chosen=(*_FAMILIES, "late-bloomer"), at=(wide,), count=2)


_FAMILIES = ("hangers-on", "clean-threshold", "average-threshold")
_AT_LOOSE = partial(_structured, chosen=(*_FAMILIES, "late-bloomer"), at=_LOOSE, count=4)
_AT_PRESETS = partial(
    _structured, chosen=_FAMILIES, at=(PRESETS["paper"], PRESETS["sharp"]), count=1
)
_SUITE = partial(Suite, prefetch=_prefetch, keeps_parameters=True)
SUITES = (
    _SUITE("coq-paper", _at_the_papers_epsilon, batch_size=5),
    _SUITE("coq-loose", _AT_LOOSE, batch_size=24),
    _SUITE("coq-presets", _AT_PRESETS, batch_size=6),
    _SUITE("coq-wide", _at_wide, batch_size=14),
    _SUITE("coq-labelled", _labelled_graphs, batch_size=550),
)

CLAIMS = (
    Claim(
        id="coq-model",
        title="Coq's model is the reference",
        section=1,
        statement="Coq's model and the reference give the same exact distribution of clusterings, "
        "under both inclusion rules, at each preset, with screening and without.",
        nontrivial="some run takes an atom with a flaw",
        check=check_same_distribution,
        suites=SUITES,
        needs_coq=True,
        shrinks=False,
    ),
)
