"""The adapter to Z3, which has no type annotations."""

import operator
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

import z3

from atompivot_verify.proofs.terms import OPERATIONS, Constraint, Term

TIMEOUT_SECONDS = 120

_RELATIONS = {"≤": operator.le, "<": operator.lt, "=": operator.eq}


@dataclass(frozen=True)
class SmtAnswer:
    status: Literal["sat", "unsat", "unknown"]
    model: str = ""


def solve(true: Iterable[Constraint], *, false: Iterable[Constraint] = ()) -> SmtAnswer:
    """Whether some real values make all of ``true`` true and all of ``false`` false.

    Values at which a constraint of ``true`` divides by zero are left out.
    """
    # A context of its own keeps the search, and so its time, independent of earlier queries.
    context = z3.Context()
    solver = z3.SolverFor("QF_NRA", ctx=context)
    solver.set(timeout=TIMEOUT_SECONDS * 1000, ctrl_c=False)
    for constraint in true:
        solver.add(_polynomial_form(constraint, context))
        solver.add(*(_quotient(divisor, context)[0] != 0 for divisor in constraint.divisors()))
    solver.add(*(z3.Not(_polynomial_form(constraint, context)) for constraint in false))
    result = solver.check()
    if result != z3.sat:
        return SmtAnswer("unsat" if result == z3.unsat else "unknown")
    model = solver.model()
    values = sorted(f"{v.name()} = {model[v]}" for v in model.decls() if v.arity() == 0)
    return SmtAnswer("sat", ", ".join(values))


def _polynomial_form(constraint: Constraint, context: Any) -> Any:
    """The constraint with no division, which Z3 decides far sooner: a/b has the sign of a·b."""
    above, below = _quotient(constraint.left - constraint.right, context)
    return _RELATIONS[constraint.relation](z3.simplify(above * below), 0)


def _quotient(term: Term, context: Any) -> tuple[Any, Any]:
    """The term's numerator and denominator, as polynomials."""
    if isinstance(term.node, str):
        return z3.Real(term.node, context), z3.RealVal(1, context)
    if isinstance(term.node, Fraction):
        return z3.RealVal(str(term.node), context), z3.RealVal(1, context)
    left, operation, right = term.node
    (a, b), (c, d) = _quotient(left, context), _quotient(right, context)
    if operation in "+-":
        return OPERATIONS[operation](a * d, c * b), b * d
    return (a * c, b * d) if operation == "*" else (a * d, b * c)
