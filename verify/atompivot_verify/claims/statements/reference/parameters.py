"""``Parameters`` and the presets. The judges take their thresholds from that class."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from random import Random

from atompivot import PRESETS, Parameters
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.claims.statements.reference.agreement import agrees
from atompivot_verify.probability.comparison import Comparison

_PRESET_EPSILONS = {"paper": "0.0287", "sharp": "0.0334", "experiment": "0.09"}
_WIDE = {"alpha": "7/40", "beta": "3/20", "delta": "1/2000", "gamma": "1/2000", "margin": "0"}
_GUARANTEES = {"paper": "2.987", "sharp": "2.984", "wide": "2.946"}
_DRAWS = 20


def guarantee_of(parameters: Parameters) -> Fraction | None:
    """The constant that is proved for these parameters, if there is one."""
    known = (ratio for name, ratio in _GUARANTEES.items() if PRESETS[name] == parameters)
    return next(map(Fraction, known), None)


def check_parameters(case: Case) -> Iterator[Comparison]:
    yield agrees("the presets' names", list(PRESETS), [*_PRESET_EPSILONS, "wide"])
    yield from _given_directly(PRESETS["wide"], _WIDE)
    for name, decimal in _PRESET_EPSILONS.items():
        epsilon = Fraction(decimal)
        for made in (PRESETS[name], Parameters(decimal), Parameters(float(decimal))):
            yield from _follows(made, epsilon, epsilon / 100, epsilon / 100)
    rng = Random(case.seed)
    for _ in range(_DRAWS):
        epsilon = rng.choice([PRESETS["paper"].epsilon, Fraction(rng.randint(1, 100), 1000)])
        delta, gamma = (Fraction(rng.randint(1, 200), 1000) for _ in range(2))
        yield from _follows(Parameters(epsilon, delta=delta, gamma=gamma), epsilon, delta, gamma)
        yield from _follows(Parameters(epsilon, delta=delta), epsilon, delta, epsilon / 100)
        given = {name: f"{rng.randint(50, 400)}/1000" for name in ("alpha", "beta", "margin")}
        yield from _given_directly(Parameters(**given), given)


def _given_directly(made: Parameters, given: Mapping[str, str]) -> Iterator[Comparison]:
    for name, value in given.items():
        yield agrees(f"{name}, given {given}", getattr(made, name), Fraction(value))
    yield agrees(f"the guarantee, given {given}", made.guarantee, guarantee_of(made))
    least = Parameters(made.epsilon, delta=made.delta, gamma=made.gamma)
    room = min(made.alpha - least.alpha, made.beta - least.beta)
    yield agrees(f"the room that ε leaves in α and β, given {given}", room, 0)


def _follows(
    made: Parameters, epsilon: Fraction, delta: Fraction, gamma: Fraction
) -> Iterator[Comparison]:
    room = 1 - 2 * gamma
    alpha = 2 * (epsilon + delta) / (1 - epsilon) / room
    beta = (2 * epsilon + delta - epsilon * delta) / (1 - epsilon) / (1 + delta) / room
    expected = {
        "epsilon": epsilon,
        "delta": delta,
        "gamma": gamma,
        "alpha": alpha,
        "beta": beta,
        "epsilon_prime": (1 + alpha) / (1 - beta) - 1,
        "margin": 2 * (alpha + beta) / (1 - beta),
        "guarantee": guarantee_of(made),
    }
    for name, value in expected.items():
        what = f"{name} at ε = {epsilon}, δ = {delta}, γ = {gamma}"
        yield agrees(what, getattr(made, name), value)


CLAIMS = (
    Claim(
        id="reference/parameters",
        title="The parameters are the paper's",
        statement="Parameters and PRESETS have the paper's α, β, ε′ and margin, or those given, "
        "and a guarantee only where one is proved.",
        nontrivial="always",
        check=check_parameters,
        suites=(suites.SEED_ONLY,),
        shrinks=False,
    ),
)
