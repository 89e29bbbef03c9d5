"""Running a check on cases, and adding up what it finds."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from atompivot import Graph
from atompivot_verify.claims.model import Case, CaseCheck
from atompivot_verify.failures.shrinking import shrink_graph
from atompivot_verify.probability.comparison import Comparison, UnsettledError

_SHRINK_ATTEMPTS = 400


@dataclass(frozen=True)
class Finding:
    """One comparison, and the case that it was made on."""

    case: Case
    comparison: Comparison


@dataclass
class Tally:
    """What the cases of one claim have shown.

    ``measures[family][name]`` has a value for each case; ``highest`` is the top exact one.
    """

    cases: int = 0
    nontrivial_cases: int = 0
    unsettled: list[str] = field(default_factory=list)
    error_probability: float = 0.0
    violation: Finding | None = None
    tightest: Finding | None = None
    highest: Finding | None = None
    measures: dict[str, dict[str, list[float]]] = field(default_factory=dict)

    def try_case(self, check: CaseCheck, case: Case) -> None:
        self.cases += 1
        nontrivial, doubt = False, None
        try:
            for comparison in check(case):
                self._record(Finding(case, comparison))
                nontrivial = nontrivial or comparison.nontrivial
                if comparison.violated:
                    break
                if not comparison.holds:
                    doubt = f"the intervals overlap in {comparison}"
        except UnsettledError as error:
            doubt = str(error)
        self.nontrivial_cases += nontrivial
        if doubt:
            self.unsettled.append(f"{case.family} graph with {case.graph.n} vertices: {doubt}")

    def add(self, other: "Tally") -> None:
        self.cases += other.cases
        self.nontrivial_cases += other.nontrivial_cases
        self.unsettled += other.unsettled
        self.error_probability += other.error_probability
        self.violation = _smaller(self.violation, other.violation)
        self.tightest = _tighter(self.tightest, other.tightest)
        self.highest = _tighter(self.highest, other.highest)
        for family, measures in other.measures.items():
            for name, values in measures.items():
                self._measure(family, name, values)

    def _record(self, finding: Finding) -> None:
        comparison = finding.comparison
        self.error_probability += comparison.left.error + comparison.right.error
        if comparison.violated:
            self.violation = _smaller(self.violation, finding)
        elif comparison.nontrivial:
            self.tightest = _tighter(self.tightest, finding)
        if comparison.measures and comparison.left.is_exact:
            self.highest = _tighter(self.highest, finding)
        for name, value in comparison.measures.items():
            self._measure(finding.case.family, name, [value])

    def _measure(self, family: str, name: str, values: Iterable[float]) -> None:
        self.measures.setdefault(family, {}).setdefault(name, []).extend(values)


def _smaller(kept: Finding | None, new: Finding | None) -> Finding | None:
    found = [finding for finding in (kept, new) if finding]
    return min(found, key=lambda f: (f.case.graph.n, f.case.graph.m), default=None)


def _tighter(kept: Finding | None, new: Finding | None) -> Finding | None:
    if kept is None or new is None:
        return kept or new
    return new if new.comparison.tightness > kept.comparison.tightness else kept


def shrunk(check: CaseCheck, violation: Finding) -> Finding:
    """A violation on as small a subgraph as a bounded search finds."""
    smallest = violation

    def fails(graph: Graph) -> bool:
        nonlocal smallest
        trial = Tally()
        trial.try_case(check, replace(violation.case, graph=graph))
        smallest = trial.violation or smallest
        return trial.violation is not None

    shrink_graph(violation.case.graph, fails, attempts=_SHRINK_ATTEMPTS)
    return smallest
