from fractions import Fraction

import pytest

from atompivot import InputError
from atompivot.base.randomness import SeededChooser


def fed_with(*draws):
    chooser, stream, widths = SeededChooser(0), iter(draws), []
    chooser._bits = lambda width: widths.append(width) or next(stream)
    return chooser, widths


def test_a_pick_redraws_rather_than_fold_large_values():
    chooser, widths = fed_with(5, 7, 4)
    assert chooser.pick(5) == 4
    assert widths == [3, 3, 3]


@pytest.mark.parametrize(("count", "width"), [(1, 0), (2, 1), (3, 2), (4, 2), (8, 3), (9, 4)])
def test_a_pick_draws_just_enough_bits(count, width):
    chooser, widths = fed_with(0)
    assert (chooser.pick(count), widths) == (0, [width])


def test_a_coin_is_heads_on_exactly_its_share_of_draws():
    chooser, _ = fed_with(*range(5))
    assert [chooser.coin(Fraction(2, 5)) for _ in range(5)] == [True, True, False, False, False]


def test_a_seed_gives_the_same_choices_on_every_version():
    chooser = SeededChooser(0)
    assert [chooser.pick(1000) for _ in range(4)] == [864, 394, 776, 911]


def test_a_negative_seed_is_refused():
    with pytest.raises(InputError, match="seed=-1 must not be negative"):
        SeededChooser(-1)
