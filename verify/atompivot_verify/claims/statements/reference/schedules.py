"""Which vertices each finder examines, and how often (Section 4)."""

import math
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from random import Random

import atompivot
from atompivot import Parameters
from atompivot.algorithm import checking
from atompivot.algorithm.finder.paper_schedule import PaperSchedule
from atompivot.algorithm.finder.practical_schedule import PracticalSchedule
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim, SkippedCaseError
from atompivot_verify.claims.statements.reference.agreement import agrees
from atompivot_verify.instances import adversaries
from atompivot_verify.probability.comparison import Comparison
from atompivot_verify.spec import check_rule
from atompivot_verify.spec.definitions import Neighbourhoods, clean, neighbourhoods_of

_ROUNDS = 3
_MOST_TRIALS = 10**12
_MOST_COPIES_PASSED = 40


class _Loaded:
    """Every coin falls the same way. Neither schedule picks, below the degree of screening."""

    def __init__(self, heads: bool) -> None:
        self._heads = heads

    def pick(self, count: int) -> int:
        raise TypeError("the schedule has no pick to make")

    def coin(self, bias: Fraction) -> bool:
        return self._heads


def _deletions(case: Case, graph: RemainingGraph) -> Iterator[tuple[Neighbourhoods, list[int]]]:
    """Delete from ``graph`` a few times. Yields what remains, and who was hit on the way."""
    rng = Random(case.seed)
    around: Neighbourhoods = neighbourhoods_of(case.graph)
    yield around, []
    for _ in range(_ROUNDS if around else 0):
        (deletion,) = adversaries.at_random(around, Fraction(0), rng)
        if isinstance(deletion, tuple):
            graph.delete_edge(*deletion)
        touched = list(deletion) if isinstance(deletion, tuple) else graph.delete_vertices(deletion)
        if not (around := adversaries.after(around, deletion)):
            return
        yield around, touched


def _examined(schedule: PaperSchedule | PracticalSchedule) -> Counter[int]:
    """How often each vertex is offered to Clean, if Clean always fails."""
    offered = Counter[int]()
    while (v := schedule.next_candidate()) is not None:
        offered[v] += 1
        schedule.record_failure(v)
    return offered


def is_check_in_reach(case: Case) -> bool:
    return max(check_rule.sample_counts(case.graph.n + 1, case.parameters)) <= _MOST_TRIALS


def check_copies(case: Case) -> Iterator[Comparison]:
    """Copies that all fail Check are counted by their samples, and those that pass by Clean."""
    if not is_check_in_reach(case):
        raise SkippedCaseError("Check has too many trials at these parameters")
    graph, parameters = RemainingGraph(case.graph), case.parameters
    failing, passing = (PaperSchedule(graph, parameters, _Loaded(it)) for it in (False, True))
    before: Neighbourhoods = {}
    samples, are_few = 0, True
    for around, touched in _deletions(case, graph):
        copies = {v: _copies_due(case, before.get(v), near) for v, near in around.items()}
        for v, count in copies.items():
            samples += count * math.prod(check_rule.sample_counts(len(around[v]), parameters))
        failing.record_hits(touched)
        found = dict(_examined(failing)), failing.samples
        yield agrees("what passes Check, and its samples", found, ({}, samples), nontrivial=False)
        if are_few := are_few and sum(copies.values()) <= _MOST_COPIES_PASSED:
            passing.record_hits(touched)
            # A copy that cannot pass Check needs no coin, and never comes to Clean.
            due = {
                v: count
                for v, count in copies.items()
                if count and checking.pass_probability(graph, v, parameters)
            }
            found = dict(_examined(passing)), passing.samples
            many = any(count > 1 for count in due.values())
            yield agrees("the copies, and their samples", found, (due, samples), nontrivial=many)
        before = around


def _copies_due(case: Case, before: frozenset[int] | None, now: frozenset[int]) -> int:
    """The first copies of a vertex, or those for the hits since ``before``; at least one each."""
    n, delta = case.graph.n, case.parameters.delta
    if before is None:
        return max(1, check_rule.initial_copies(len(now), n, delta))
    return sum(max(1, check_rule.copies_per_hit(d, n, delta)) for d in range(len(now), len(before)))


def check_default_finder(case: Case) -> Iterator[Comparison]:
    yield from _wakes_on_time(case)
    yield from _answers(case)


def _wakes_on_time(case: Case) -> Iterator[Comparison]:
    graph, growth = RemainingGraph(case.graph), 1 + case.parameters.delta
    schedule = PracticalSchedule(graph, case.parameters, _Loaded(False))
    examined_at: dict[int, int] = {}
    for around, touched in _deletions(case, graph):
        schedule.record_hits(touched)
        due = {
            v: len(near)
            for v, near in around.items()
            if v not in examined_at or growth * len(near) <= examined_at[v]
        }
        woken = bool(due and examined_at)
        yield agrees(
            "the vertices examined", _examined(schedule), Counter(set(due)), nontrivial=woken
        )
        examined_at |= due


def _answers(case: Case) -> Iterator[Comparison]:
    """The first answer is Clean at the lowest vertex where it succeeds, and it is repeated."""
    around = neighbourhoods_of(case.graph)
    for parameters, finder in (
        (suites.PAPER, atompivot.AtomFinder(case.graph)),
        (case.parameters, atompivot.AtomFinder(case.graph, preset=case.parameters)),
    ):
        first = _lowest_atom(around, parameters)
        yield agrees("find(), twice", [finder.find(), finder.find()], [first] * 2, nontrivial=False)


def _lowest_atom(around: Neighbourhoods, parameters: Parameters) -> atompivot.Atom | None:
    cores = (
        (v, clean(around, near, parameters.alpha, parameters.beta)) for v, near in around.items()
    )
    return next((atompivot.Atom(v, core) for v, core in cores if core), None)


CLAIMS = (
    Claim(
        id="reference/copies",
        title="The paper's queue has the printed copies",
        section=4,
        statement="The paper's schedule runs Check on the printed number of copies of each "
        "vertex, at the start and for each hit, and on at least one.",
        nontrivial="a vertex that can pass Check has several copies",
        check=check_copies,
        suites=(suites.QUEUES,),
    ),
    Claim(
        id="reference/finder",
        title="The default finder examines vertices on time",
        section=4,
        statement="Up to degree 256, the default finder tries Clean at each vertex at the start, "
        "lowest first, and again exactly when its degree has fallen by a factor 1 + δ.",
        nontrivial="a vertex is examined again",
        check=check_default_finder,
        suites=(suites.QUEUES,),
    ),
)
