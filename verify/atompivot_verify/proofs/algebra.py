"""Implications between real inequalities, decided for all values by Z3."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from atompivot_verify.proofs.terms import Constraint, Term
from atompivot_verify.proofs.verdicts import ClaimVerdict, ProofResult


@dataclass(frozen=True)
class Implication:
    """The statement that ``given`` implies ``then``.

    Against a statement that is true by a slip, ``given`` must not imply ``stronger``. By default
    that is ``then`` with 0.1% more on its left.
    """

    given: Sequence[Constraint]
    then: Constraint
    stronger: Constraint | None = None


class Algebra:
    """A decorator for a function from variables to an implication; its docstring is the name."""

    def __init__(self, statement: Callable[..., Implication]) -> None:
        self.name = " ".join((statement.__doc__ or statement.__name__).split())
        self.implication = statement(*map(Term, inspect.signature(statement).parameters))

    def attempt(self) -> ProofResult:
        return ProofResult(self.name, *self._decide())

    def _decide(self) -> tuple[ClaimVerdict, str]:
        from atompivot_verify.proofs.smt import solve

        given, then = self.implication.given, self.implication.then
        if (example := solve(given)).status != "sat":
            verdict = (
                ClaimVerdict.VACUOUS if example.status == "unsat" else ClaimVerdict.INCONCLUSIVE
            )
            return verdict, f"Z3 says {example.status} of the hypotheses alone"
        for divisor in then.divisors():
            if solve([*given, divisor.equals(0)]).status != "unsat":
                return ClaimVerdict.INCONCLUSIVE, "the hypotheses may allow a division by zero"
        exception = solve(given, false=[then])
        if exception.status == "sat":
            return ClaimVerdict.REFUTED, f"false at {exception.model}"
        if exception.status == "unknown":
            return ClaimVerdict.INCONCLUSIVE, "Z3 says unknown"
        stronger = self.implication.stronger
        if stronger is None:
            stronger = Constraint(then.left * Fraction(1001, 1000), then.relation, then.right)
        if solve(given, false=[stronger]).status != "sat":
            return ClaimVerdict.INCONCLUSIVE, "a slightly stronger form was not refuted"
        return (
            ClaimVerdict.PROVED,
            "by Z3; the hypotheses can be met, and a stronger form is refuted",
        )


@dataclass(frozen=True, eq=False)
class Refutation:
    """Values at which ``statement`` is claimed to fail, evaluated in exact arithmetic."""

    statement: Algebra
    values: Mapping[str, Fraction]

    def attempt(self) -> ProofResult:
        implication = self.statement.implication
        conclusion = implication.then.at(self.values)
        where = ", ".join(f"{name} = {value}" for name, value in self.values.items())
        if all(c.at(self.values).holds for c in implication.given) and conclusion.violated:
            detail = f"at {where} it reads {conclusion}"
            return ProofResult(self.statement.name, ClaimVerdict.REFUTED, detail)
        detail = f"{where} is no counterexample"
        return ProofResult(self.statement.name, ClaimVerdict.INCONCLUSIVE, detail)
