"""The seeded source of choices. Exact expectations walk every branch, and so never meet it."""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction

from atompivot.base.randomness import Chooser, SeededChooser
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.claims.statements.reference.agreement import agrees
from atompivot_verify.probability.comparison import Comparison, Interval, at_most
from atompivot_verify.probability.confidence import SAMPLING_ERROR, frequency_radius
from atompivot_verify.spec.randomness import SpecifiedChooser

_COUNTS = (*range(1, 40), 2**30, 3 * 2**31, 2**64 + 1, 10**30)
_DRAWS = 10_000

# Events with their chances. Bias from a remainder shows in the low picks of a count like 3·2^k.
_EVENTS: dict[str, tuple[Callable[[Chooser], bool], Fraction]] = {
    "pick(3) is 0": (lambda chooser: chooser.pick(3) == 0, Fraction(1, 3)),
    "pick(5) is 4": (lambda chooser: chooser.pick(5) == 4, Fraction(1, 5)),
    "pick(14) is below 2": (lambda chooser: chooser.pick(14) < 2, Fraction(1, 7)),
    "pick(3·2⁴⁰) is below 2⁴⁰": (lambda chooser: chooser.pick(3 << 40) < 1 << 40, Fraction(1, 3)),
    "two picks of 4 match": (lambda chooser: chooser.pick(4) == chooser.pick(4), Fraction(1, 4)),
    "a coin of 2/5 is True": (lambda chooser: chooser.coin(Fraction(2, 5)), Fraction(2, 5)),
}


def draws_as_specified(seed: int, counts: Iterable[int]) -> Comparison:
    """Whether a seed gives the specified picks among each of ``counts``, and coins between them."""
    real, specified = SeededChooser(seed), SpecifiedChooser(seed)
    for count in counts:
        if (drawn := real.pick(count)) != (due := specified.pick(count)):
            return agrees(f"a pick among {count} under seed {seed}", drawn, due)
        bias = Fraction(drawn, count)
        if (heads := real.coin(bias)) != specified.coin(bias):
            return agrees(f"a coin of bias {bias} under seed {seed}", heads, not heads)
    return agrees("the seeded draws", True, True, nontrivial=False)


def check_randomness(case: Case) -> Iterator[Comparison]:
    chooser, radius = SeededChooser(case.seed), frequency_radius(_DRAWS, error=SAMPLING_ERROR)
    for name, (event, chance) in _EVENTS.items():
        hits = sum(event(chooser) for _ in range(_DRAWS))
        yield at_most(
            abs(Fraction(hits, _DRAWS) - chance),
            Interval(radius, radius, radius, SAMPLING_ERROR),
            what=f"{name} {hits} times in {_DRAWS}; that share's distance from {chance}",
        )
    for seed in (0, 1, case.seed, 2**70):
        yield draws_as_specified(seed, _COUNTS * 10)
    # Two honest draws of 128 bits agree too seldom to count among the sampling errors.
    unseeded = {SeededChooser(None).pick(2**128) for _ in range(2)}
    yield agrees("the number of different draws from two runs without a seed", len(unseeded), 2)


CLAIMS = (
    Claim(
        id="reference/randomness",
        title="Seeded choices are fair",
        statement="A pick is uniform and a coin has its bias, and both are the draws that "
        "their seed specifies.",
        nontrivial="always",
        check=check_randomness,
        suites=(suites.SEED_ONLY,),
        shrinks=False,
    ),
)
