"""Trying a claim on the graphs of the search, which seeks its tightest comparison."""

from collections.abc import Iterator
from dataclasses import replace

from atompivot import Graph
from atompivot_verify.claims.model import Case, CaseCheck
from atompivot_verify.claims.quantities.context import Care, Context
from atompivot_verify.claims.results.coverage import Skipped
from atompivot_verify.claims.results.tally import Tally
from atompivot_verify.probability.comparison import Comparison
from atompivot_verify.search.evolution import WORK_OF_A_CLOSE_LOOK, Evolution, Scope, Trial

# At graphs that look like counterexamples, by an estimate or by some of their optima.
_MOST_SECOND_LOOKS, _SECONDS_OF_A_SECOND_LOOK = 2, 5
# What a check does by itself is not counted, so it pays by the size of its graph.
_WORK_OF_A_CHECK, _WORK_OF_AN_EDGE = 200, 3
_OUT_OF_REACH = "the search met a graph whose optimum or expected cost takes too long to find"
_OUT_OF_TIME = "the check is slow, and the search ran out of time"


def hunted(check: CaseCheck, steering: CaseCheck | None, scope: Scope, pattern: Case) -> Tally:
    """The tally of one search. If there is a ``steering`` check, ``check`` sees only its result."""
    hunter = _Hunter(steering or check, pattern)
    evolution = Evolution(hunter.measure, scope)
    best = evolution.run()
    tally = Tally() if steering else hunter.tally
    if best:
        looks_violated = best.slack < 0
        case = replace(pattern, graph=best.graph, origin=str(best.description))
        found = Tally()
        found.try_case(check, case, Care.SECOND_LOOK if looks_violated else Care.USUAL)
        if steering:
            if looks_violated or not found.unsettled:
                tally = found
        elif looks_violated and not found.violation:
            tally.unsettled.append(f"{case.description}: a violation did not show a second time")
        tally.violation = found.violation
        tally.tightest = found.tightest
        tally.highest = found.highest
    if evolution.ran_out_of_time:
        tally.skipped[_OUT_OF_TIME] = Skipped(1, ["the rest of a search"])
    return tally


class _Hunter:
    """Measures graphs for the search. ``tally`` only counts them, as the best is judged again."""

    def __init__(self, check: CaseCheck, pattern: Case) -> None:
        self._check, self._pattern = check, pattern
        self._second_looks_left = _MOST_SECOND_LOOKS
        self.tally = Tally()

    def measure(self, graph: Graph, allowance: int) -> Trial:
        case = replace(self._pattern, graph=graph)
        found = Tally()
        made: list[Comparison] = []

        def recorded(case: Case) -> Iterator[Comparison]:
            for comparison in self._check(case):
                made.append(comparison)
                yield comparison

        context = Context(case, Care.HASTY, allowance)
        try:
            found.try_within(recorded, context)
        except (ArithmeticError, AssertionError, LookupError):
            # A wrong guess at an optimum may break what the check takes for granted.
            if not context.is_estimate:
                raise
        work = context.work + _WORK_OF_A_CHECK
        if made:
            work += _WORK_OF_AN_EDGE * (graph.n + graph.m)
        slack = -1 if found.violation or context.needs_all_optima else _least_slack(made)
        is_settled = not (context.is_estimate or found.unsettled)
        is_suspect = not is_settled and slack is not None and slack < 0
        if is_suspect and allowance == WORK_OF_A_CLOSE_LOOK and self._second_looks_left:
            self._second_looks_left -= 1
            found = Tally()
            found.try_case(self._check, _with_little_time(case), Care.SECOND_LOOK)
            is_settled = found.violation is not None
        elif found.skipped or not is_settled:
            self._skip(case, next(iter(found.skipped), _OUT_OF_REACH))
            found = Tally(error_probability=found.error_probability)
        self.tally.add(replace(found, violation=None, tightest=None, highest=None))
        return Trial(slack, work, is_settled)

    def _skip(self, case: Case, reason: str) -> None:
        """There may be thousands, so only the first is named."""
        self.tally.skipped.setdefault(reason, Skipped(0, [case.description])).count += 1


def _with_little_time(case: Case) -> Case:
    return replace(case, time_limit=min(case.time_limit, _SECONDS_OF_A_SECOND_LOOK))


def _least_slack(comparisons: list[Comparison]) -> float | None:
    """The slack that steers the search: the least of any comparison.

    One that is trivial or exactly tight would hide how the others move, so those come last.
    """
    if not comparisons:
        return None
    chosen = min(comparisons, key=lambda it: (not it.nontrivial, it.slack == 0, float(it.slack)))
    slack = float(chosen.slack)
    # No slack is above 2, so a trivial comparison then ranks behind every other.
    return slack + 2 if slack >= 0 and not chosen.nontrivial else slack
