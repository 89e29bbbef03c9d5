from fractions import Fraction as F

import pytest

from atompivot import PRESETS, InputError, Parameters
from atompivot.algorithm import formulas
from atompivot.algorithm.parameters import resolve


def test_the_paper_preset():
    paper = PRESETS["paper"]
    assert (paper.epsilon, paper.delta, paper.gamma) == (F("0.0287"), *[F("0.000287")] * 2)
    derived = (paper.alpha, paper.beta, paper.epsilon_prime)
    assert [round(float(x), 6) for x in derived] == [0.059721, 0.0594, 0.126644]


def test_derivation_is_exact():
    chosen = Parameters(F(1, 10), delta=F(1, 20), gamma=F(1, 8))
    assert (chosen.alpha, chosen.beta, chosen.epsilon_prime) == (F(4, 9), F(28, 81), F(64, 53))


def test_alpha_and_beta_give_the_largest_epsilon_that_they_serve():
    wide = PRESETS["wide"]
    plain = Parameters(wide.epsilon, delta=wide.delta, gamma=wide.gamma)
    assert (wide.alpha, wide.beta, wide.margin) == (F(7, 40), F(3, 20), 0)
    assert (plain.alpha < wide.alpha, plain.beta) == (True, wide.beta)
    assert plain.margin == 2 * plain.epsilon_prime


def test_only_checked_parameters_have_a_guarantee():
    guarantees = {name: preset.guarantee for name, preset in PRESETS.items()}
    proved = {"paper": F("2.987"), "sharp": F("2.984"), "wide": F("2.946")}
    assert guarantees == proved | {"experiment": None}
    assert Parameters(0.0287).guarantee == F("2.987")
    assert Parameters(0.0287, margin=0).guarantee is None
    assert Parameters(0.0287, gamma=0.1).guarantee is None


def test_the_experiment_preset_is_near_a_fifth():
    preset = PRESETS["experiment"]
    assert (round(float(preset.alpha), 2), round(float(preset.beta), 2)) == (0.2, 0.2)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"epsilon": "much"}, "epsilon='much' is not a number"),
        ({"epsilon": "1/0"}, "not a number"),
        ({"epsilon": float("nan")}, "not a number"),
        ({"epsilon": "1e-999999999"}, "not a number"),
        ({"epsilon": "1E-9999"}, "not a number"),
        ({"alpha": 0.1}, "give epsilon, or both alpha and beta"),
        ({"alpha": 0.1, "beta": 1}, "beta=1 must be below 1"),
        ({"alpha": 0.0001, "beta": 0.1}, "too small for delta"),
        ({"epsilon": 0.1, "alpha": 0.01}, "alpha=0.01 must be at least 0.22"),
        ({"epsilon": 0.1, "margin": -1}, "margin=-1 must be at least 0"),
        ({"epsilon": 0}, "epsilon=0 must lie strictly between"),
        ({"epsilon": 0.1, "delta": -1}, "delta=-1"),
        ({"epsilon": 0.1, "gamma": 0.5}, "gamma=0.5"),
        ({"epsilon": F(1, 3)}, "Clean needs β < 1"),
        ({"epsilon": F(1, 5), "delta": F(1, 4), "gamma": F(1, 5)}, "β = 1,"),
    ],
)
def test_bad_parameters_are_named(arguments, message):
    with pytest.raises(InputError, match=message):
        Parameters(**arguments)


def test_presets_resolve_by_name_or_value():
    assert resolve("sharp") is resolve(PRESETS["sharp"]) is PRESETS["sharp"]
    with pytest.raises(InputError, match="preset='best' is not one of paper, sharp, experiment"):
        resolve("best")


def test_the_atom_steps_formulas():
    assert formulas.inclusion_probability(F(1, 4), F(1, 2)) == F(2, 5)
    assert formulas.expansion_surplus(F(1, 10), F(4, 5), F(1, 4)) == F(1, 4)
