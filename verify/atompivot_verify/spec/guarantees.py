"""The ratio that any finder earns at each preset, by the clusters that it never misses."""

from fractions import Fraction

from atompivot.algorithm.parameters import PRESETS, Parameters


def _by_preset(**ratios: str) -> dict[Parameters, Fraction]:
    return {PRESETS[name]: Fraction(ratio) for name, ratio in ratios.items()}


# For a finder that misses no ε²-good-on-average cluster, which is all that the paper asks.
VERY_GOOD_GUARANTEES = _by_preset(paper="2.9991", sharp="2.9985", wide="2.994")
# For one that misses no mostly ε-good cluster.
MOSTLY_GOOD_GUARANTEES = _by_preset(paper="2.99", sharp="2.987", wide="2.963")
