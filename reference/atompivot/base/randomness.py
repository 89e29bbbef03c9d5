"""The one door through which the algorithm's random choices pass."""

import operator
import random
from fractions import Fraction
from typing import Protocol

from atompivot.base.errors import InputError


class Chooser(Protocol):
    """A source of choices. The harness has one that walks every branch in turn."""

    def pick(self, count: int) -> int:
        """One of ``0 … count − 1``, uniformly."""
        ...

    def coin(self, bias: Fraction) -> bool:
        """True with probability ``bias``."""
        ...


class SeededChooser:
    """Choices without rounding bias, from the raw bits of a Mersenne Twister.

    Python may change how ``randrange`` spends bits; using the bits directly keeps a seed's
    result the same on every version.
    """

    def __init__(self, seed: int | None) -> None:
        if seed is not None and (seed := operator.index(seed)) < 0:
            raise InputError(f"seed={seed} must not be negative")
        self._source = random.Random(seed)
        self._bits = self._source.getrandbits

    def pick(self, count: int) -> int:
        width = (count - 1).bit_length()
        while (drawn := self._bits(width)) >= count:
            pass
        return drawn

    def coin(self, bias: Fraction) -> bool:
        return self.pick(bias.denominator) < bias.numerator

    def peek_words(self, count: int) -> bytes:
        """The next ``count`` 32-bit words, little-endian, without using them up."""
        state = self._source.getstate()
        words = self._bits(32 * count).to_bytes(4 * count, "little")
        self._source.setstate(state)
        return words

    def skip_words(self, count: int) -> None:
        self._bits(32 * count)
