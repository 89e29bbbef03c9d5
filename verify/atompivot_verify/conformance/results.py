"""What a validation found: everything that a report needs, as plain data."""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from pathlib import Path

from atompivot import Graph
from atompivot_verify.spec.definitions import Partition


class Verdict(StrEnum):
    """The outcome of one check.

    ``passed`` means on the cases tried. ``skipped`` means that the validation ended early.
    """

    PASSED = "passed"
    FAILED = "failed"
    CRASHED = "crashed"
    TIMED_OUT = "timed-out"
    FLOODED = "flooded"
    UNPARSABLE = "unparsable"
    VACUOUS = "vacuous"
    INCONCLUSIVE = "inconclusive"
    SKIPPED = "skipped"

    @property
    def is_failure(self) -> bool:
        """Whether the implementation was shown to be wrong."""
        return self not in (Verdict.PASSED, Verdict.VACUOUS, Verdict.INCONCLUSIVE, Verdict.SKIPPED)


@dataclass(frozen=True, kw_only=True)
class Failure:
    """A graph on which a check failed.

    ``clusters`` is the implementation's answer on ``graph``, if it gave one, with vertices from 0.
    ``expected`` and ``actual`` number vertices as the implementation does, from ``first_vertex``.
    A ``statistical`` failure rests on many runs: ``graph`` is then one of the components counted,
    and ``seed`` that of the last run. ``path`` is the saved file, if there is one.
    In a saved trace, which has no seed, ``uses_names`` is set: the texts use the graph's own names.
    ``hint`` suggests options that may suit the implementation better.
    """

    check: str
    graph: Graph
    clusters: Partition | None
    seed: int
    expected: str
    actual: str
    first_vertex: int = 1
    stderr: str = ""
    statistical: bool = False
    path: Path | None = None
    replay: str | None = None
    hint: str | None = None
    uses_names: bool = False


@dataclass(frozen=True, kw_only=True)
class CheckResult:
    """One check. ``nontrivial_cases`` are the cases that would have exposed a fault of its kind.

    A statistical check has a ``detectable_bias``: the error in a probability that its
    best-sampled test would have caught about 99 times in 100. ``coverage`` gives each situation
    in which a fault could show, with the largest size at which it arose, or 0. In the
    ``undecided_cases`` a search was cut off; they are not among the ``cases``.
    """

    id: str
    statement: str
    verdict: Verdict
    cases: int
    nontrivial_cases: int
    detail: str = ""
    detectable_bias: float | None = None
    failure: Failure | None = None
    coverage: tuple[tuple[str, int], ...] = ()
    undecided_cases: int = 0


@dataclass(frozen=True, kw_only=True)
class Ratio:
    """The mean cost of one family's graphs together. Their optimum lies between the two bounds."""

    family: str
    runs: int
    mean_cost: Fraction
    lower_bound: int
    upper_bound: int

    @property
    def low(self) -> Fraction | None:
        """The least that the mean cost over the optimum can be; None if that is infinite."""
        return self._over(self.upper_bound)

    @property
    def high(self) -> Fraction | None:
        """The most that it can be; None if there is no finite bound."""
        return self._over(self.lower_bound)

    def _over(self, optimum: int) -> Fraction | None:
        if optimum == 0:
            return None if self.mean_cost else Fraction(1)
        return self.mean_cost / optimum


@dataclass(frozen=True, kw_only=True)
class Validation:
    """The result of one validation.

    ``implementation`` is the shell-quoted command or the function's name; ``command`` is empty
    for a function. A correct implementation fails with probability at most ``false_alarm_budget``.
    ``only_graphs`` says that nothing but the user's graphs was tried. After a whole validation
    that saw the finder's work and passed, ``guarantee`` is the bound on atom-pivot's expected cost
    over the optimum that the promises kept give, and ``guarantee_reason`` says why.
    """

    implementation: str
    command: tuple[str, ...]
    kind: str
    emits: str
    profile: str
    preset: str
    seed: int
    runs: int
    checks: tuple[CheckResult, ...]
    ratios: tuple[Ratio, ...]
    unchecked: tuple[str, ...]
    false_alarm_budget: float
    inclusion: str = "paper"
    only_graphs: bool = False
    guarantee: Fraction | None = None
    guarantee_reason: str = ""

    @property
    def passed(self) -> bool:
        """Whether every check passed. If not, and there are no failures, it is inconclusive."""
        return all(check.verdict is Verdict.PASSED for check in self.checks)

    @property
    def failures(self) -> tuple[Failure, ...]:
        """The failure of each check that has one."""
        return tuple(check.failure for check in self.checks if check.failure)

    @property
    def detectable_bias(self) -> float | None:
        """The smallest bias that every statistical check detects; None if there are none."""
        biases = (check.detectable_bias for check in self.checks)
        return max((bias for bias in biases if bias is not None), default=None)
