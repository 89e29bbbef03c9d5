"""The running times, as counted operations on graphs of growing size."""

import math
from collections.abc import Callable, Iterator, Mapping
from collections.abc import Set as AbstractSet
from fractions import Fraction
from functools import lru_cache, partial
from random import Random

from atompivot import Atom, AtomStep, Graph, InputError, SingletonStep
from atompivot.algorithm.atom_step import atom_step
from atompivot.algorithm.finder.paper_schedule import PaperSchedule
from atompivot.algorithm.finder.practical_schedule import PracticalSchedule
from atompivot.algorithm.loop import remove_clusters
from atompivot.algorithm.pivot_step import pivot_step
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.algorithm.steps import Step
from atompivot.base.randomness import SeededChooser
from atompivot_verify.claims.model import Case, CaseCheck, Claim, Suite
from atompivot_verify.instances import builders
from atompivot_verify.probability.comparison import Comparison, at_most

GROWTH = 16
# Work of m^1.5 would raise operations over m·log n about threefold.
ALLOWED_RISE = Fraction(3, 2)
# The atom step reads a neighbourhood up to three times, and its deletion once.
STEP_READS = 4

# Each family's graph with n vertices, and the factor on n that gives GROWTH times the edges.
# The lemma is about a mean, so these are families on which one run's count hardly varies.
_FAMILIES: dict[str, tuple[Callable[[int, int], Graph], int]] = {
    "dense": (lambda n, seed: builders.random_graph(n, 0.5, seed=seed), 4),
    "sparse": (
        lambda n, seed: Graph(n, [(v, (v + k) % n) for v in range(n) for k in (1, 2)]),
        GROWTH,
    ),
    "near-clique": (lambda n, seed: builders.clique_minus_matching(n), 4),
    "cliques": (lambda n, seed: _linked_cliques(n // 20), GROWTH),
    "hub": (lambda n, seed: _wheel(n), GROWTH),
}


def _linked_cliques(count: int) -> Graph:
    """Cliques of 20, each with an edge to the next."""
    cliques = builders.disjoint_union([builders.clique(20)] * count)
    return builders.flipped(cliques, [(20 * i - 1, 20 * i) for i in range(1, count)])


def _wheel(n: int) -> Graph:
    """A path and one vertex next to all of it."""
    path = Graph(n - 1, [(v, v + 1) for v in range(n - 2)])
    return builders.with_vertices(path, [range(n - 1)])


def _cases(sizes: Mapping[str, int], rng: Random, full: bool) -> Iterator[Case]:
    for family, n in sizes.items():
        for size in (n, 2 * n) if full else (n,):
            seed = rng.getrandbits(32)
            yield Case(_FAMILIES[family][0](size, seed), seed=seed, family=family)


def _larger(case: Case) -> Graph:
    if case.family not in _FAMILIES or case.graph.n < 10:
        raise InputError(f"growth is measured on the families {', '.join(_FAMILIES)}")
    build, factor = _FAMILIES[case.family]
    return build(factor * case.graph.n, case.seed)


def _stays_level(operations: Callable[[Graph, Case], Mapping[str, int]]) -> CaseCheck:
    def per_unit(graph: Graph, case: Case) -> dict[str, Fraction]:
        unit = math.ceil((graph.n + graph.m) * math.log(graph.n))
        return {kind: Fraction(count, unit) for kind, count in operations(graph, case).items()}

    def check(case: Case) -> Iterator[Comparison]:
        small, large = per_unit(case.graph, case), per_unit(_larger(case), case)
        for kind, before in small.items():
            # Below one operation for each unit of m·log n there is nothing to worry about.
            yield at_most(
                large[kind],
                max(Fraction(1), ALLOWED_RISE * before),
                what=f"{kind} over m·log n at {GROWTH} times the edges ≤ max(1, 1.5 times before)",
                nontrivial=large[kind] > 0,
            )

    return check


def _without_atom(remaining: RemainingGraph, case: Case, chooser: SeededChooser) -> Step:
    if case.family == "hub":
        # A pivot would take the hub at once; the hard case is to wear it down.
        return SingletonStep(frozenset({min(remaining.vertices)}))
    return pivot_step(remaining, chooser)


class _PricedSchedule(PaperSchedule):
    """The paper's schedule, which also adds up d² for each vertex that it sends to Clean."""

    cleaning_steps = 0

    def next_candidate(self) -> int | None:
        if (v := super().next_candidate()) is not None:
            self.cleaning_steps += self._graph.degree(v) ** 2
        return v


def _paper_operations(graph: Graph, case: Case) -> dict[str, int]:
    """The paper's own prices: η·η′ for each copy, and d² for each Clean."""
    remaining, chooser = RemainingGraph(graph), SeededChooser(case.seed)
    schedule = _PricedSchedule(remaining, case.parameters, chooser)
    for _ in remove_clusters(
        remaining,
        schedule,
        case.parameters,
        with_atom=lambda found: AtomStep(found.center, found.core, (), found.core),
        without_atom=partial(_without_atom, remaining, case, chooser),
    ):
        pass
    return {"Check's samples": schedule.samples, "Clean's steps": schedule.cleaning_steps}


class _CountingSet(set[int]):
    """A neighbourhood that charges ``meter[0]`` for each element read."""

    meter: list[int]

    def __contains__(self, item: object) -> bool:
        self.meter[0] += 1
        return set.__contains__(self, item)

    def __iter__(self) -> Iterator[int]:
        for item in set.__iter__(self):
            self.meter[0] += 1
            yield item

    def __and__(self, other: AbstractSet[object]) -> set[int]:
        self.meter[0] += min(len(self), len(other))
        return set.__and__(self, other)

    def __sub__(self, other: AbstractSet[object]) -> set[int]:
        self.meter[0] += len(self)
        return self.difference(other)

    def __le__(self, other: AbstractSet[object]) -> bool:
        self.meter[0] += len(self)
        return set.__le__(self, other)


@lru_cache(maxsize=2)
def _neighbours_read(graph: Graph, case: Case) -> tuple[int, int]:
    """What the real code reads in the default finder, and in building and deleting clusters."""
    remaining, chooser, meter = RemainingGraph(graph), SeededChooser(case.seed), [0]
    for v, near in enumerate(remaining.neighbourhoods):
        remaining.neighbourhoods[v] = counting = _CountingSet(near)
        counting.meter = meter
    step_began_at = in_steps = 0

    def take_step(found: Atom | None = None) -> Step:
        nonlocal step_began_at
        step_began_at = meter[0]
        if found:
            return atom_step(remaining, found, case.parameters.epsilon_prime, chooser)
        return _without_atom(remaining, case, chooser)

    schedule = PracticalSchedule(remaining, case.parameters, chooser)
    for _ in remove_clusters(
        remaining, schedule, case.parameters, with_atom=take_step, without_atom=take_step
    ):
        in_steps += meter[0] - step_began_at
    return meter[0] - in_steps, in_steps


def _finder_operations(graph: Graph, case: Case) -> dict[str, int]:
    return {"neighbours read": _neighbours_read(graph, case)[0]}


def check_steps(case: Case) -> Iterator[Comparison]:
    """Each vertex is in one cluster, so the steps' bounds of O(Σd(v)) add up to O(n + m)."""
    graph = _larger(case)
    read, degrees = _neighbours_read(graph, case)[1], graph.n + 2 * graph.m
    yield at_most(read, STEP_READS * degrees, what=f"neighbours read ≤ {STEP_READS}·Σd(v)")


_PAPER_SIZES = {"dense": 30, "sparse": 200, "near-clique": 40, "hub": 20}
_PRACTICAL_SIZES = {"dense": 280, "sparse": 200, "near-clique": 100, "cliques": 200, "hub": 300}
_PAPER_GROWTH = Suite("paper-growth", partial(_cases, _PAPER_SIZES), 1, keeps_parameters=True)
_PRACTICAL_GROWTH = Suite(
    "practical-growth", partial(_cases, _PRACTICAL_SIZES), 1, seconds=20, keeps_parameters=True
)

CLAIMS = (
    Claim(
        id="time-atom-finding",
        title="The time of the paper's finder",
        section=4,
        statement="The paper's finder takes O(m log n) expected time. On dense, sparse, clique "
        "and hub graphs, operations over m·log n stay below 1 or rise by at most half when m grows "
        "16-fold.",
        nontrivial="operations were counted",
        check=_stays_level(_paper_operations),
        suites=(_PAPER_GROWTH,),
        rests_on=("check-false",),
        shrinks=False,
    ),
    Claim(
        id="time-atom-finding/practical",
        title="The time of the default finder",
        section=4,
        statement="On dense, sparse, clique and hub graphs, the neighbours that the default finder "
        "reads, over m·log n, stay below 1 or rise by at most half when m grows 16-fold.",
        nontrivial="operations were counted",
        check=_stays_level(_finder_operations),
        suites=(_PRACTICAL_GROWTH,),
        shrinks=False,
    ),
    Claim(
        id="time-steps",
        title="The time of the steps",
        section=5,
        statement="Either step takes O(Σd(v)) over its cluster: on dense, sparse, clique "
        "and hub graphs, a whole run's steps read at most 4·Σd(v) neighbours.",
        nontrivial="operations were counted",
        check=check_steps,
        suites=(_PRACTICAL_GROWTH,),
        shrinks=False,
    ),
)
