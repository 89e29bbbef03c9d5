"""The parameters ε, δ and γ, what follows from them, and the presets."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from types import MappingProxyType

from atompivot.algorithm import formulas
from atompivot.base.errors import InputError


@dataclass(frozen=True, init=False)
class Parameters:
    """Exact ε, δ and γ. A float stands for the decimal it prints as; δ and γ default to ε/100.

    >>> round(float(Parameters("0.0287").epsilon_prime), 6)
    0.126644
    """

    epsilon: Fraction
    delta: Fraction
    gamma: Fraction

    def __init__(
        self,
        epsilon: Fraction | float | str,
        *,
        delta: Fraction | float | str | None = None,
        gamma: Fraction | float | str | None = None,
    ) -> None:
        default = _exact("epsilon", epsilon) / 100
        for name, value in (("epsilon", epsilon), ("delta", delta), ("gamma", gamma)):
            object.__setattr__(self, name, default if value is None else _exact(name, value))
        if self.beta >= 1:
            raise InputError(
                f"epsilon={self.epsilon}, delta={self.delta} and gamma={self.gamma} "
                f"give β = {float(self.beta):.4g}, and Clean needs β < 1"
            )

    @cached_property
    def alpha(self) -> Fraction:
        """α, the first argument of Clean."""
        return formulas.alpha(self.epsilon, self.delta, self.gamma)

    @cached_property
    def beta(self) -> Fraction:
        """β, the second argument of Clean."""
        return formulas.beta(self.epsilon, self.delta, self.gamma)

    @cached_property
    def epsilon_prime(self) -> Fraction:
        """ε′: every atom that is found is ε′-good."""
        return formulas.clean_goodness(self.alpha, self.beta)

    @property
    def guarantee(self) -> Fraction | None:
        """The bound on atom-pivot's expected cost over the optimum, if one is established."""
        return _GUARANTEES.get(self)


def _exact(name: str, value: Fraction | float | str) -> Fraction:
    try:
        # Fraction would spend minutes on an exponent such as 1e-999999999.
        if re.search(r"e[-+]?[\d_]{4}", str(value), re.IGNORECASE):
            raise ValueError
        exact = Fraction(str(value))
    except (ValueError, ZeroDivisionError):
        raise InputError(f"{name}={value!r} is not a number in range") from None
    if not 0 < exact < Fraction(1, 2):
        raise InputError(f"{name}={value} must lie strictly between 0 and 1/2")
    return exact


PRESETS: Mapping[str, Parameters] = MappingProxyType(
    {
        "paper": Parameters("0.0287"),
        # About the largest ε whose ε′ is below 0.15, where the atom step is within 2.82.
        "sharp": Parameters("0.0334"),
        # α and β near 0.2, which is about where the paper's experiment must have run.
        "experiment": Parameters("0.09"),
    }
)

# The claim alg-approx-ratio/sharper checks these two numbers, and proves them in Coq.
_GUARANTEES = {PRESETS["paper"]: Fraction("2.99"), PRESETS["sharp"]: Fraction("2.987")}


def resolve(preset: str | Parameters) -> Parameters:
    """The parameters that ``preset`` names, or is."""
    if isinstance(preset, Parameters):
        return preset
    if preset not in PRESETS:
        raise InputError(f"preset={preset!r} is not one of {', '.join(PRESETS)}")
    return PRESETS[preset]
