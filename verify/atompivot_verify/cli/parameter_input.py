"""The parameters that flags, a preset and the environment add up to."""

import os

from atompivot import Parameters
from atompivot.algorithm.parameters import Number, resolve

# The protocol's α, β and margin may be rounded, so ATOMPIVOT_PRESET stands for them.
_FROM_THE_ENVIRONMENT = ("epsilon", "delta", "gamma")


def chosen_parameters(preset: str | None, **flags: str | None) -> Parameters:
    """A flag for one value beats --preset, which beats the environment."""
    given: dict[str, Number] = {name: it for name, it in flags.items() if it is not None}
    if preset is None:
        if not given and (named := os.environ.get("ATOMPIVOT_PRESET")):
            return resolve(named)
        for name in _FROM_THE_ENVIRONMENT:
            if value := os.environ.get(f"ATOMPIVOT_{name.upper()}"):
                given.setdefault(name, value)
    base = resolve(preset or "paper")
    is_the_papers_choice = base == Parameters(base.epsilon)
    if not is_the_papers_choice:
        given.setdefault("margin", base.margin)
    if "epsilon" in given or given.keys() >= {"alpha", "beta"}:
        return Parameters(**given)
    if is_the_papers_choice:
        return Parameters(base.epsilon, **given)
    return Parameters(**{"alpha": base.alpha, "beta": base.beta, "delta": base.delta, **given})
