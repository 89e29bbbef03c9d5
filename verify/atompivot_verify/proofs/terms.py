"""Rational expressions in named real variables, which a solver and exact arithmetic both read."""

import operator
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from atompivot_verify.probability.comparison import Comparison, Interval, Relation

OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


@dataclass(frozen=True)
class Term:
    """A variable's name, a constant, or ``(left, operation, right)``."""

    node: "str | Fraction | tuple[Term, str, Term]"

    def at(self, values: Mapping[str, Fraction]) -> Fraction:
        if not isinstance(self.node, tuple):
            return values[self.node] if isinstance(self.node, str) else self.node
        left, operation, right = self.node
        return Fraction(OPERATIONS[operation](left.at(values), right.at(values)))

    def divisors(self) -> Iterator["Term"]:
        if isinstance(self.node, tuple):
            left, operation, right = self.node
            yield from left.divisors()
            yield from right.divisors()
            if operation == "/":
                yield right

    def __add__(self, other: "Operand") -> "Term":
        return Term((self, "+", term(other)))

    def __radd__(self, other: int | Fraction) -> "Term":
        return term(other) + self

    def __sub__(self, other: "Operand") -> "Term":
        return Term((self, "-", term(other)))

    def __rsub__(self, other: int | Fraction) -> "Term":
        return term(other) - self

    def __mul__(self, other: "Operand") -> "Term":
        return Term((self, "*", term(other)))

    def __rmul__(self, other: int | Fraction) -> "Term":
        return term(other) * self

    def __truediv__(self, other: "Operand") -> "Term":
        return Term((self, "/", term(other)))

    def __le__(self, other: "Operand") -> "Constraint":
        return Constraint(self, "≤", term(other))

    def __lt__(self, other: "Operand") -> "Constraint":
        return Constraint(self, "<", term(other))

    def __ge__(self, other: "Operand") -> "Constraint":
        return term(other) <= self

    def __gt__(self, other: "Operand") -> "Constraint":
        return term(other) < self

    def equals(self, other: "Operand") -> "Constraint":
        return Constraint(self, "=", term(other))


Operand = Term | int | Fraction


def term(value: Operand) -> Term:
    if isinstance(value, float):
        raise TypeError(f"{value} is a float; a proof needs exact constants")
    return value if isinstance(value, Term) else Term(Fraction(value))


@dataclass(frozen=True)
class Constraint:
    left: Term
    relation: Relation
    right: Term

    def at(self, values: Mapping[str, Fraction]) -> Comparison:
        """Both sides, in exact arithmetic."""
        left, right = Interval.of(self.left.at(values)), Interval.of(self.right.at(values))
        return Comparison(left, self.relation, right)

    def divisors(self) -> list[Term]:
        return list(dict.fromkeys([*self.left.divisors(), *self.right.divisors()]))

    def __bool__(self) -> bool:
        # Python would silently drop the first half of ``0 <= x <= 1``.
        raise TypeError("a constraint has no truth value; write each inequality on its own")
