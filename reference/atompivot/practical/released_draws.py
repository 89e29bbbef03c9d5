"""Random draws that decide nothing, made so that released seeds keep their clusterings.

Pivots and coins come from the same stream, and earlier releases sampled N(v) here. The draws are
independent of all later ones, so with or without them a run has the same distribution. The rule is
to pick members of N(v), counted from the lowest, until there are too many misfits or d/4 picks.
"""

import math
import sys
from array import array
from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING

from atompivot.algorithm.parameters import Parameters
from atompivot.base.randomness import Chooser, SeededChooser

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_WORD = 32
_SPARE_WORDS = 48


class ReleasedDraws:
    """The draws of one finder on a graph that began with ``n`` vertices."""

    def __init__(self, n: int, parameters: Parameters, chooser: Chooser) -> None:
        self._n, self._chooser = n, chooser
        rate = float(parameters.beta) * (1 - 2 * float(parameters.gamma))
        self._rate = max(rate, sys.float_info.min)
        enough = Fraction(12 * math.log(max(n, 1))) / (parameters.beta * parameters.gamma**2)
        self._most_samples = math.ceil(enough)
        self._too_many = array("q")  # the fewest misfits that end the draws, after 1, 2, … picks

    def make(self, degree: int, is_misfit: Callable[[int], bool]) -> int:
        """Draw by the rule, and return the number of picks."""
        limit, misfits = self._limit(degree), 0
        pick, too_many = self._chooser.pick, self._too_many
        for earlier in range(limit):
            misfits += is_misfit(pick(degree))
            if misfits >= too_many[earlier]:
                return earlier + 1
        return limit

    def make_in_bulk(self, is_misfit: "NDArray[np.bool_]") -> None:
        """As ``make``. A pick takes the top bits of 32-bit words until they are small enough."""
        import numpy as np

        degree, limit = len(is_misfit), self._limit(len(is_misfit))
        if isinstance(self._chooser, SeededChooser) and limit:
            width = (degree - 1).bit_length()
            ahead = self._chooser.peek_words(limit * 2**width // degree * 9 // 8 + _SPARE_WORDS)
            drawn = np.frombuffer(ahead, "<u4") >> (_WORD - width)
            accepted = (drawn < degree).nonzero()[0][:limit]
            if len(accepted) == limit:
                misfits = is_misfit.take(drawn.take(accepted)).cumsum()
                is_last = misfits >= np.frombuffer(self._too_many, np.int64, limit)
                is_last[-1] = True
                self._chooser.skip_words(accepted.item(is_last.argmax()) + 1)
                return
        self.make(degree, is_misfit.item)

    def _limit(self, degree: int) -> int:
        """The most picks at this degree. It extends ``_too_many``, which never falls, that far."""
        limit = min(degree // 4, self._most_samples)
        for samples in range(len(self._too_many) + 1, limit + 1):
            misfits = self._too_many[-1] if self._too_many else 1
            while misfits <= samples and not self._are_too_many(misfits, samples):
                misfits += 1
            self._too_many.append(misfits)
        return limit

    def _are_too_many(self, misfits: int, samples: int) -> bool:
        """Whether Chernoff's bound at the rate β(1 − 2γ) is below 1/(n⁴·t(t + 1)) at t samples."""
        fits, expected = samples - misfits, self._rate * samples
        if misfits <= expected:
            return False
        surprise = misfits * math.log(misfits / expected)
        if fits:
            surprise += fits * math.log(fits / (samples - expected))
        return surprise >= math.log(self._n**4 * samples * (samples + 1))
