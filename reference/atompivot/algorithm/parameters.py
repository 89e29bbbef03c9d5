"""The parameters, what follows from them, and the presets."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from types import MappingProxyType

from atompivot.algorithm import formulas
from atompivot.base.errors import InputError

Number = Fraction | float | str

_HALF, _MOST = Fraction(1, 2), Fraction(100)
_DELTA_WITHOUT_EPSILON = Fraction(1, 2000)


@dataclass(frozen=True, init=False)
class Parameters:
    """Exact ε, δ and γ, Clean's α and β, and the margin of expansion.

    Given ε, the rest default to the paper's choice: δ = γ = ε/100, and its formulas for α and β.
    Departure: α and β may be larger, or be given without ε. Then δ and γ default to 1/2000, and ε
    is the largest that the formulas allow. The margin defaults to the paper's 2ε′.
    A float stands for the decimal it prints as.

    >>> round(float(Parameters("0.0287").epsilon_prime), 6)
    0.126644
    >>> round(float(Parameters(alpha="7/40", beta="3/20", margin=0).epsilon), 4)
    0.0695
    """

    epsilon: Fraction
    delta: Fraction
    gamma: Fraction
    # dataclasses.replace works these out anew, from the three above.
    alpha: Fraction = field(init=False)
    beta: Fraction = field(init=False)
    margin: Fraction = field(init=False)

    def __init__(
        self,
        epsilon: Number | None = None,
        *,
        delta: Number | None = None,
        gamma: Number | None = None,
        alpha: Number | None = None,
        beta: Number | None = None,
        margin: Number | None = None,
    ) -> None:
        usual = _DELTA_WITHOUT_EPSILON if epsilon is None else _small("epsilon", epsilon) / 100
        delta = usual if delta is None else _small("delta", delta)
        gamma = usual if gamma is None else _small("gamma", gamma)
        if beta is not None and _exact("beta", beta) >= 1:
            raise InputError(f"beta={beta} must be below 1")
        if epsilon is None:
            epsilon = _largest_epsilon(alpha, beta, delta, gamma)
        epsilon = _small("epsilon", epsilon)
        alpha = _at_least("alpha", alpha, formulas.alpha(epsilon, delta, gamma))
        beta = _at_least("beta", beta, formulas.beta(epsilon, delta, gamma))
        if beta >= 1:
            raise InputError(
                f"epsilon={epsilon}, delta={delta} and gamma={gamma} "
                f"give β = {float(beta):.4g}, and Clean needs β < 1"
            )
        papers_margin = 2 * formulas.clean_goodness(alpha, beta)
        margin = papers_margin if margin is None else _at_least("margin", margin, Fraction(0))
        vars(self).update(
            epsilon=epsilon, delta=delta, gamma=gamma, alpha=alpha, beta=beta, margin=margin
        )

    @cached_property
    def epsilon_prime(self) -> Fraction:
        """ε′: every atom that is found is ε′-good."""
        return formulas.clean_goodness(self.alpha, self.beta)

    @property
    def guarantee(self) -> Fraction | None:
        """The proved bound on expected cost over the optimum, with the default finder, if any."""
        return _GUARANTEES.get(self)


def _largest_epsilon(
    alpha: Number | None, beta: Number | None, delta: Fraction, gamma: Fraction
) -> Fraction:
    if alpha is None or beta is None:
        raise InputError("give epsilon, or both alpha and beta")
    exact_alpha = _at_least("alpha", alpha, Fraction(0))
    exact_beta = _at_least("beta", beta, Fraction(0))
    epsilon = min(formulas.largest_epsilons(exact_alpha, exact_beta, delta, gamma))
    if epsilon <= 0:
        raise InputError(f"alpha={alpha} and beta={beta} are too small for delta={delta}")
    return epsilon


def _exact(name: str, value: Number) -> Fraction:
    try:
        # Fraction would spend minutes on an exponent such as 1e-999999999.
        if re.search(r"e[-+]?[\d_]{4}", str(value), re.IGNORECASE):
            raise ValueError
        return Fraction(str(value))
    except (ValueError, ZeroDivisionError):
        raise InputError(f"{name}={value!r} is not a number in range") from None


def _small(name: str, value: Number) -> Fraction:
    if not 0 < (exact := _exact(name, value)) < _HALF:
        raise InputError(f"{name}={value} must lie strictly between 0 and 1/2")
    return exact


def _at_least(name: str, value: Number | None, least: Fraction) -> Fraction:
    """``value``, or by default ``least``."""
    exact = least if value is None else _exact(name, value)
    if exact < least:
        raise InputError(f"{name}={value} must be at least {float(least):.6g}")
    if exact > max(least, _MOST):
        raise InputError(f"{name}={value} must be at most {_MOST}")
    return exact


PRESETS: Mapping[str, Parameters] = MappingProxyType(
    {
        "paper": Parameters("0.0287"),
        # About the largest ε whose ε′ is below 0.15, where the atom step is within 2.82.
        "sharp": Parameters("0.0334"),
        # α and β near 0.2, which is about where the paper's experiment must have run.
        "experiment": Parameters("0.09"),
        # Without a margin, far worse cores will do. Here the two steps' bounds meet.
        "wide": Parameters(alpha="7/40", beta="3/20", delta="1/2000", margin=0),
    }
)

# The claims alg-approx-ratio/… check these numbers, and prove them in Coq.
_GUARANTEES = {
    PRESETS["paper"]: Fraction("2.987"),
    PRESETS["sharp"]: Fraction("2.984"),
    PRESETS["wide"]: Fraction("2.946"),
}


def resolve(preset: str | Parameters) -> Parameters:
    """The parameters that ``preset`` names, or is."""
    if isinstance(preset, Parameters):
        return preset
    if preset not in PRESETS:
        raise InputError(f"preset={preset!r} is not one of {', '.join(PRESETS)}")
    return PRESETS[preset]
