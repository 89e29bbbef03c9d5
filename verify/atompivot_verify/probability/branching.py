"""The exact distribution of a randomised function, by running it down every branch."""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import TypeVar

from atompivot.base.randomness import Chooser

Result = TypeVar("Result")


class TooManyBranchesError(Exception):
    """The walk would pass its budget."""


def branches(run: Callable[[Chooser], Result], *, budget: int) -> Iterator[tuple[Fraction, Result]]:
    """Each way that ``run`` can go, with its probability. ``run`` must use only its chooser.

    >>> [(str(p), x) for p, x in branches(lambda c: c.coin(Fraction(1, 3)), budget=9)]
    [('1/3', True), ('2/3', False)]
    """
    script: list[int] = []
    total = Fraction(0)
    for _ in range(budget):
        chooser = _ScriptedChooser(script)
        result = run(chooser)
        # One branch's fan-out estimates the whole tree, so a hopeless walk ends at once.
        if math.prod(chooser.options) > 4 * budget:
            break
        total += (probability := chooser.probability)
        yield probability, result
        script = chooser.taken
        while script and script[-1] + 1 == chooser.options[len(script) - 1]:
            script.pop()
        if not script:
            if total != 1:
                raise RuntimeError("the function has randomness or state outside its chooser")
            return
        script[-1] += 1
    raise TooManyBranchesError(f"more than {budget} branches")


class _ScriptedChooser:
    """Follows a script of option numbers, and then always takes the first option."""

    def __init__(self, script: Sequence[int]) -> None:
        self._script = iter(script)
        self.taken: list[int] = []
        self.options: list[int] = []
        self._numerator = self._denominator = 1

    @property
    def probability(self) -> Fraction:
        return Fraction(self._numerator, self._denominator)

    def pick(self, count: int) -> int:
        self._denominator *= count
        return self._take(count)

    def coin(self, bias: Fraction) -> bool:
        if not 0 < bias < 1:
            return bias > 0
        heads = self._take(2) == 0
        self._numerator *= bias.numerator if heads else bias.denominator - bias.numerator
        self._denominator *= bias.denominator
        return heads

    def _take(self, count: int) -> int:
        self.options.append(count)
        self.taken.append(next(self._script, 0))
        return self.taken[-1]
