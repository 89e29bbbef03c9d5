"""What a seed means: the draws that it must give, on every platform and in every release."""

from fractions import Fraction
from random import Random


class SpecifiedChooser:
    """The random choices that a seed stands for."""

    def __init__(self, seed: int) -> None:
        self._twister = Random(seed)

    def pick(self, count: int) -> int:
        """The first block of Mersenne Twister bits, as short as will do, that is in range."""
        bits = (count - 1).bit_length()
        while True:
            if (block := self._twister.getrandbits(bits)) < count:
                return block

    def coin(self, bias: Fraction) -> bool:
        return Fraction(self.pick(bias.denominator), bias.denominator) < bias
