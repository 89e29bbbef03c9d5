"""Running a check on cases, and adding up what it finds."""

from dataclasses import dataclass, field, replace

from atompivot import Graph, Parameters
from atompivot_verify.claims.model import HUNT_FAMILY, Case, CaseCheck, SkippedCaseError
from atompivot_verify.claims.quantities.context import Care, Context, within
from atompivot_verify.claims.results.coverage import MOST_NAMED, Coverage, Skipped, Spread
from atompivot_verify.failures.shrinking import shrink_graph
from atompivot_verify.probability.comparison import Comparison, UnsettledError

_SHRINK_ATTEMPTS = 400
# Each attempt checks a whole graph, which past this size can take minutes.
_MOST_VERTICES_SHRUNK = 1000


@dataclass(frozen=True)
class Finding:
    """One comparison, and the case that it was made on."""

    case: Case
    comparison: Comparison


@dataclass
class Tally:
    """What the cases of one claim have shown, in memory that does not grow with their number."""

    cases: int = 0
    nontrivial_cases: int = 0
    # Why each of the first cases without a verdict has none.
    unsettled: list[str] = field(default_factory=list)
    error_probability: float = 0.0
    violation: Finding | None = None  # the one on the smallest graph
    tightest: Finding | None = None  # the non-trivial comparison that came closest to failing
    highest: Finding | None = None  # the tightest of those with an exact measure
    # By family, and then by the measure's name.
    measures: dict[str, dict[str, Spread]] = field(default_factory=dict)
    # By family and parameters.
    coverage: dict[tuple[str, Parameters], Coverage] = field(default_factory=dict)
    # By reason.
    skipped: dict[str, Skipped] = field(default_factory=dict)
    # The first of a user's graphs that were judged on bounds, each with its name.
    intervals: list[tuple[str, Comparison]] = field(default_factory=list)

    def try_case(self, check: CaseCheck, case: Case, care: Care = Care.USUAL) -> None:
        self.try_within(check, Context(case, care))

    def try_within(self, check: CaseCheck, context: Context) -> None:
        """Check the context's case, up to the first comparison that is violated."""
        case = context.case
        nontrivial = False
        doubt = None
        try:
            with within(context):
                for comparison in check(case):
                    nontrivial = nontrivial or comparison.nontrivial
                    self._record(case, comparison)
                    if comparison.holds:
                        continue
                    if comparison.violated:
                        self.violation = _smaller(self.violation, Finding(case, comparison))
                        break
                    doubt = f"the intervals overlap in {comparison}"
        except UnsettledError as error:
            doubt = str(error)
        except SkippedCaseError as error:
            self.skip(case, str(error))
            return
        self.cases += 1
        self.nontrivial_cases += nontrivial
        covered = Coverage.of_case(case.graph.n, nontrivial=nontrivial)
        self._cover(case.family, case.parameters, covered)
        if doubt and len(self.unsettled) < MOST_NAMED:
            self.unsettled.append(f"{case.description}: {doubt}")

    def skip(self, case: Case, reason: str) -> None:
        self.skipped.setdefault(reason, Skipped()).add(Skipped(1, [case.name or case.description]))

    def add(self, other: "Tally") -> None:
        self.cases += other.cases
        self.nontrivial_cases += other.nontrivial_cases
        self.unsettled += other.unsettled[: MOST_NAMED - len(self.unsettled)]
        self.intervals += other.intervals[: MOST_NAMED - len(self.intervals)]
        self.error_probability += other.error_probability
        self.violation = _smaller(self.violation, other.violation)
        self.tightest = _tighter(self.tightest, other.tightest)
        self.highest = _tighter(self.highest, other.highest)
        for (family, parameters), covered in other.coverage.items():
            self._cover(family, parameters, covered)
        for reason, skipped in other.skipped.items():
            self.skipped.setdefault(reason, Skipped()).add(skipped)
        for family, measures in other.measures.items():
            for name, spread in measures.items():
                self._measure(family, name, spread)

    def _record(self, case: Case, comparison: Comparison) -> None:
        left, right = comparison.left, comparison.right
        self.error_probability += left.error + right.error
        if comparison.nontrivial and not comparison.violated:
            self.tightest = _tighter(self.tightest, Finding(case, comparison))
        if case.name and (left.error or not right.is_exact):
            self.intervals.append((case.name, replace(comparison, clusters=())))
        if comparison.measures and left.is_exact:
            self.highest = _tighter(self.highest, Finding(case, comparison))
        for name, value in comparison.measures.items():
            self._measure(case.family, name, Spread.of(value))

    def _cover(self, family: str, parameters: Parameters, covered: Coverage) -> None:
        self.coverage.setdefault((family, parameters), Coverage()).add(covered)

    def _measure(self, family: str, name: str, spread: Spread) -> None:
        self.measures.setdefault(family, {}).setdefault(name, Spread()).add(spread)


def _smaller(kept: Finding | None, new: Finding | None) -> Finding | None:
    found = [finding for finding in (kept, new) if finding]
    return min(found, key=lambda it: (it.case.graph.n, it.case.graph.m), default=None)


def _tighter(kept: Finding | None, new: Finding | None) -> Finding | None:
    if kept is None or new is None:
        return kept or new
    return new if new.comparison.slack < kept.comparison.slack else kept


def shrunk(check: CaseCheck, violation: Finding) -> Finding:
    """A violation on as small a subgraph as a bounded search finds."""
    smallest = violation
    is_hunted = violation.case.family == HUNT_FAMILY

    def found_on(graph: Graph, care: Care) -> Finding | None:
        trial = Tally()
        context = Context(replace(violation.case, graph=graph, origin=""), care)
        trial.try_within(check, context)
        return None if context.is_estimate else trial.violation

    def fails(graph: Graph) -> bool:
        nonlocal smallest
        found = found_on(graph, Care.HASTY if is_hunted else Care.USUAL)
        smallest = found or smallest
        return found is not None

    if violation.case.graph.n <= _MOST_VERTICES_SHRUNK:
        shrink_graph(violation.case.graph, fails, attempts=_SHRINK_ATTEMPTS)
    if is_hunted and smallest is not violation:
        return found_on(smallest.case.graph, Care.SECOND_LOOK) or violation
    return smallest
