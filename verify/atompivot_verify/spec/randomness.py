"""What a seed means: the draws that it must give, on every platform and in every release."""

from fractions import Fraction
from random import Random


class SpecifiedChooser:
    """A pick is the first block of Mersenne Twister bits, as short as will do, that is in range."""

    def __init__(self, seed: int) -> None:
        self._twister = Random(seed)

    def pick(self, count: int) -> int:
        blocks = iter(lambda: self._twister.getrandbits((count - 1).bit_length()), None)
        return next(block for block in blocks if block < count)

    def coin(self, bias: Fraction) -> bool:
        return Fraction(self.pick(bias.denominator), bias.denominator) < bias
