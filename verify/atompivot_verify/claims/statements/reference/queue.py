"""The paper's queue (Section 4): its copies, and that taking them in batches changes nothing."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from random import Random

from atompivot import Parameters
from atompivot.algorithm.atom_finding import AtomFinding
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.randomness import Chooser
from atompivot.practical.finders import SCHEDULES
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim, SkippedCaseError
from atompivot_verify.claims.quantities.layers import PLAIN
from atompivot_verify.claims.statements.reference.agreement import agrees, next_draw
from atompivot_verify.instances.adversaries import delete, random_deletions
from atompivot_verify.probability.comparison import Comparison
from atompivot_verify.spec import check_rule
from atompivot_verify.spec.definitions import Neighbourhoods
from atompivot_verify.spec.randomness import SpecifiedChooser

_ROUNDS = 4
_MOST_TRIALS, _MOST_COPIES = 10**12, 2 * 10**6
# Below this δ a hit adds thousands of copies, and algorithm/ takes them one by one.
_LEAST_DELTA = Fraction(1, 100)


def is_check_in_reach(case: Case) -> bool:
    return max(check_rule.sample_counts(case.graph.n + 1, case.parameters)) <= _MOST_TRIALS


def check_copies(case: Case) -> Iterator[Comparison]:
    checked = Counter[int]()

    def failing_check(graph: RemainingGraph, v: int, _: Parameters, chooser: Chooser) -> bool:
        checked[v] += 1
        return False

    graph, chooser = RemainingGraph(case.graph), SpecifiedChooser(case.seed)
    finder = AtomFinding(graph, case.parameters, chooser, check=failing_check)
    before: Neighbourhoods = {}
    for around, deletion in random_deletions(case.graph, _ROUNDS, Random(case.seed)):
        due = Counter({v: _copies_due(case, before.get(v), near) for v, near in around.items()})
        if due.total() > _MOST_COPIES:
            raise SkippedCaseError(f"its queue has more than {_MOST_COPIES:,} copies")
        checked.clear()
        finder.find()
        yield agrees("the calls of Check", checked, due, nontrivial=max(due.values()) > 1)
        delete(finder, deletion)
        before = around


def _copies_due(case: Case, before: frozenset[int] | None, now: frozenset[int]) -> int:
    """The first copies of a vertex, or those for the hits since ``before``; at least one each."""
    n, delta = case.graph.n, case.parameters.delta
    if before is None:
        return max(1, check_rule.initial_copies(len(now), n, delta))
    return sum(max(1, check_rule.copies_per_hit(d, n, delta)) for d in range(len(now), len(before)))


def check_batches(case: Case) -> Iterator[Comparison]:
    if case.parameters.delta < _LEAST_DELTA or not is_check_in_reach(case):
        raise SkippedCaseError("the queue as printed is too slow at these parameters")
    batched_chooser, plain_chooser = SpecifiedChooser(case.seed), SpecifiedChooser(case.seed)
    graph, parameters = case.graph, case.parameters
    batched = SCHEDULES["paper"].new_finder(RemainingGraph(graph), parameters, batched_chooser)
    plain = PLAIN.new_finder(RemainingGraph(graph), parameters, plain_chooser)
    for _, deletion in random_deletions(graph, _ROUNDS, Random(case.seed)):
        answer, due = batched.find(), plain.find()
        yield agrees(
            "the answer, and the draw after it",
            (answer, next_draw(batched_chooser)),
            (due, next_draw(plain_chooser)),
            nontrivial=bool(due),
        )
        delete(batched, deletion)
        delete(plain, deletion)


CLAIMS = (
    Claim(
        id="reference/copies",
        title="The paper's queue has the printed copies",
        section=4,
        statement="The paper's finder runs Check on the printed number of copies of each "
        "vertex, at the start and for each hit, and on at least one.",
        nontrivial="a vertex has several copies",
        check=check_copies,
        suites=(suites.QUEUES,),
    ),
    Claim(
        id="reference/batches",
        title="Batches of copies change nothing",
        section=4,
        statement="On the same coins, the schedule 'paper' answers as the printed queue does.",
        nontrivial="a cluster is reported",
        check=check_batches,
        suites=(suites.PLAIN_GAMES,),
    ),
)
