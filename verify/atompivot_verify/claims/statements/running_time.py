"""The running times, as counted work on graphs of growing size. ``quantities/work`` counts it."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict
from fractions import Fraction
from functools import lru_cache, partial
from random import Random
from typing import cast

from atompivot import AtomFinder, Graph, InputError, Parameters
from atompivot.algorithm import checking
from atompivot.algorithm.loop import Finder
from atompivot.algorithm.pivot_step import pivot_step
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.randomness import Chooser, SeededChooser
from atompivot.practical.batched_queue import pass_probability
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, CaseCheck, Claim, Suite
from atompivot_verify.claims.quantities.work.meter import Work
from atompivot_verify.claims.quantities.work.metered_reference import MeteredReference
from atompivot_verify.claims.quantities.work.prices import UnpricedError
from atompivot_verify.instances import builders, gadgets, growth_families
from atompivot_verify.instances.growth_families import Family
from atompivot_verify.probability.comparison import Comparison, at_most, equal

GROWTH = 16
# Work of m^1.5 would raise steps over (n + m)·ln n about threefold.
ALLOWED_RISE = Fraction(3, 2)
# In steps for each unit of (n + m)·ln n: a part that takes fewer may rise, and none may take more.
NEGLIGIBLE, MOST_STEPS = Fraction(5, 2), 20
# For each unit of Σd(v)², and of Σd(v).
MOST_ARRAY_ENTRIES, MOST_STEP_WORK = 3, 25

_STEP_MODULES = ("pivot_step", "atom_step", "remaining_graph")
# Its work rises until the allowance is spent, and only then gives way to tables.
_MODULE_WITH_AN_ALLOWANCE = "early_exits"
# A pivot would take a wheel's hub at once; the hard case is to wear it down from the rim.
_WHEEL = "wheel"
# About the paper's α and β, but a hit adds 35 times fewer copies.
_FEWER_COPIES = Parameters("0.019", delta="0.01", gamma="0.0003")


def _wheel(edges: int, seed: int) -> Graph:
    path = Graph(edges // 2, [(v, v + 1) for v in range(edges // 2 - 1)])
    return builders.with_vertices(path, [range(path.n)])


def _near_clique(edges: int, seed: int) -> Graph:
    return builders.clique_minus_matching(math.isqrt(2 * edges))


def _diluted(edges: int, seed: int) -> Graph:
    """Many vertices before a hard cluster, for work that depends on all that came earlier."""
    cluster = growth_families.build(Family.OUTSIDERS, edges * 4 // 5, seed)
    return builders.disjoint_union([gadgets.path(edges // 5), cluster])


_FAMILIES: dict[str, Callable[[int, int], Graph]] = {
    **{family.value: partial(growth_families.build, family) for family in Family},
    "near-clique": _near_clique,
    "diluted": _diluted,
    _WHEEL: _wheel,
}


def _cases(
    edges: Mapping[str, int], parameters: Parameters, rng: Random, full: bool
) -> Iterator[Case]:
    for family, count in edges.items():
        for size in (count, 3 * count) if full else (count,):
            seed = rng.getrandbits(32)
            yield Case(_FAMILIES[family](size, seed), parameters, seed, str(family))


@lru_cache(maxsize=1)
def _larger(case: Case) -> Graph:
    if case.family not in _FAMILIES or case.graph.n < 10:
        raise InputError(f"growth is measured on the families {', '.join(_FAMILIES)}")
    return _FAMILIES[case.family](GROWTH * case.graph.m, case.seed)


def _copies_for(reference: MeteredReference, graph: Graph, case: Case) -> tuple[object, object]:
    """The graph and the parameters, as objects of the metered reference."""
    rows = map(graph.adjacent, range(graph.n))
    return (
        reference.function("base.graph.graph_of_rows")(rows),
        reference.function("Parameters")(**asdict(case.parameters)),
    )


@lru_cache(maxsize=2)
def _default_work(graph: Graph, case: Case) -> dict[str, Work]:
    reference = MeteredReference()
    copy, preset = _copies_for(reference, graph, case)
    reference.collect()
    if case.family == _WHEEL:
        finder = cast(AtomFinder, reference.function("AtomFinder")(copy, preset=preset, seed=0))
        for v in range(graph.n):
            finder.find()
            finder.delete_vertices([v])
    else:
        reference.function("cluster")(copy, preset=preset, seed=case.seed)
    return reference.collect()


def _paper_work(graph: Graph, case: Case) -> dict[str, Work]:
    """``AtomFinding``, with a coin for Check that pays for the η·η′ samples of the printed one."""
    reference, chooser, samples = MeteredReference(), SeededChooser(case.seed), 0
    copy, preset = _copies_for(reference, graph, case)
    # The harness keeps a graph of its own, so that what it reads is not charged.
    remaining = RemainingGraph(graph)

    @lru_cache(maxsize=1)
    def price_and_chance(v: int, vertices_left: int) -> tuple[int, Fraction]:
        price = math.prod(checking.sample_counts(remaining.degree(v), case.parameters))
        return price, pass_probability(remaining, v, case.parameters)

    @reference.prepaid
    def check(_: object, v: int, __: object, ___: Chooser) -> bool:
        nonlocal samples
        price, chance = price_and_chance(v, len(remaining.vertices))
        samples += price
        return chooser.coin(chance)

    reference.collect()
    metered_graph = reference.function("algorithm.remaining_graph.RemainingGraph")(copy)
    new_finder = reference.function("algorithm.atom_finding.AtomFinding")
    finder = cast(Finder, new_finder(metered_graph, preset, chooser, check=check))
    while remaining.vertices:
        if found := finder.find():
            cluster = found.core
        elif case.family == _WHEEL:
            cluster = frozenset({min(remaining.vertices)})
        else:
            cluster = pivot_step(remaining, chooser).cluster
        finder.delete_vertices(cluster)
        remaining.delete_vertices(cluster)
    return {**reference.collect(), "Check's samples": Work(samples)}


def _per_unit(graph: Graph, work: Mapping[str, Work]) -> dict[str, Fraction]:
    unit = math.ceil((graph.n + graph.m) * math.log(graph.n))
    return {part: Fraction(done.steps, unit) for part, done in work.items()}


def _stays_level(
    work_on: Callable[[Graph, Case], Mapping[str, Work]], case: Case, exempt: str = ""
) -> Iterator[Comparison]:
    """That no part's steps over (n + m)·ln n rise much from the case's graph to a larger one."""
    small, large = (_per_unit(graph, work_on(graph, case)) for graph in (case.graph, _larger(case)))
    for part in sorted(large.keys() - {exempt}):
        yield at_most(
            large[part],
            max(NEGLIGIBLE, ALLOWED_RISE * small.get(part, 0)),
            what=f"steps in {part} over (n + m)·ln n, at {GROWTH} times the edges, "
            f"≤ max({float(NEGLIGIBLE)}, {float(ALLOWED_RISE)} times before)",
            nontrivial=large[part] > 0,
        )


def _refusing_the_unpriced(check: CaseCheck) -> CaseCheck:
    def guarded(case: Case) -> Iterator[Comparison]:
        try:
            yield from check(case)
        except UnpricedError as error:
            yield equal(1, 0, what=f"operations that cannot be counted: {error}")

    return guarded


@_refusing_the_unpriced
def check_paper_finder(case: Case) -> Iterator[Comparison]:
    yield from _stays_level(_paper_work, case)


@_refusing_the_unpriced
def check_default_run(case: Case) -> Iterator[Comparison]:
    graph = _larger(case)
    work = _default_work(graph, case)
    total = sum(_per_unit(graph, work).values())
    yield at_most(total, MOST_STEPS, what=f"all steps over (n + m)·ln n ≤ {MOST_STEPS}")
    yield at_most(
        sum(done.array_entries for done in work.values()),
        MOST_ARRAY_ENTRIES * sum((len(graph.adjacent(v)) + 1) ** 2 for v in range(graph.n)),
        what=f"array entries ≤ {MOST_ARRAY_ENTRIES}·Σd(v)²",
    )
    yield from _stays_level(_default_work, case, exempt=_MODULE_WITH_AN_ALLOWANCE)


@_refusing_the_unpriced
def check_steps(case: Case) -> Iterator[Comparison]:
    """Each vertex is in one cluster, so the steps' bounds of O(Σd(v)) add up to O(n + m)."""
    graph = _larger(case)
    work = sum((_default_work(graph, case)[module] for module in _STEP_MODULES), Work())
    yield at_most(
        work.steps + work.array_entries,
        MOST_STEP_WORK * (graph.n + 2 * graph.m),
        what=f"the work of taking and removing clusters ≤ {MOST_STEP_WORK}·Σd(v)",
    )


# The edges of the smaller graph. At 3,600 the larger one has degrees that are screened.
_PAPER_EDGES = {"dense": 200, "near-clique": 400, _WHEEL: 40, "outsiders": 1200, "eroded": 1200}
_DEFAULT_EDGES = {
    "outsiders": 4200,
    "eroded": 4200,
    "hidden": 4200,
    "tangled": 2000,
    "besieged": 2000,
    "scattered": 3000,
    "diluted": 5400,
    "dense": 4500,
    "near-clique": 2500,
    "noisy": 2000,
    "planted": 1000,
    "hubs": 500,
    "stars": 300,
    _WHEEL: 600,
}
_GROWTH_SUITE = partial(Suite, batch_size=1, seconds=20, keeps_parameters=True)
_PAPER_GROWTH = _GROWTH_SUITE("paper-growth", partial(_cases, _PAPER_EDGES, _FEWER_COPIES))
_DEFAULT_GROWTH = _GROWTH_SUITE("practical-growth", partial(_cases, _DEFAULT_EDGES, suites.PAPER))

CLAIMS = (
    Claim(
        id="time-atom-finding",
        title="The time of the paper's finder",
        section=4,
        statement="The paper's finder takes O(m log n) expected time. On ordinary and hostile "
        "graphs, Check's samples and all its other steps, over (n + m)·ln n, stay below 2.5 or "
        "rise by at most half when m grows 16-fold.",
        nontrivial="steps were counted",
        check=check_paper_finder,
        suites=(_PAPER_GROWTH,),
        rests_on=("check-false",),
        shrinks=False,
    ),
    Claim(
        id="time-atom-finding/practical",
        title="The time of a default run",
        section=4,
        statement="On ordinary and hostile graphs, a default run takes at most 20(n + m)·ln n "
        "steps, and touches at most 3·Σd(v)² entries of arrays. In each module but the early "
        "exits, steps over (n + m)·ln n stay below 2.5 or rise by at most half when m grows "
        "16-fold.",
        nontrivial="steps were counted",
        check=check_default_run,
        suites=(_DEFAULT_GROWTH,),
        shrinks=False,
    ),
    Claim(
        id="time-steps",
        title="The time of the steps",
        section=5,
        statement="Either step takes O(Σd(v)) over its cluster: on ordinary and hostile graphs, "
        "taking and removing all of a run's clusters is at most 25·Σd(v) of work.",
        nontrivial="steps were counted",
        check=check_steps,
        suites=(_DEFAULT_GROWTH,),
        shrinks=False,
    ),
)
