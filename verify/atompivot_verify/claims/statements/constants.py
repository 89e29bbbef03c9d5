"""Whether the two steps' bounds add up to the advertised constants."""

from fractions import Fraction

from atompivot import PRESETS, Parameters
from atompivot.algorithm import formulas
from atompivot_verify.claims.model import Claim, Erratum
from atompivot_verify.claims.statements import bounds
from atompivot_verify.probability.comparison import Comparison, at_most, less_than
from atompivot_verify.proofs.algebra import Algebra, Implication
from atompivot_verify.proofs.arithmetic import Arithmetic
from atompivot_verify.proofs.terms import Term
from atompivot_verify.spec.guarantees import MOSTLY_GOOD_GUARANTEES, VERY_GOOD_GUARANTEES

# On fewer vertices every run of either step is optimal.
_FEWEST_VERTICES = 4
_REPAIRS = ("pivot-without-good-clusters/sharper", "atom-ratio-1", "atom-ratio-2/repaired")


def _printed() -> list[Comparison]:
    paper, target = PRESETS["paper"], Fraction("2.9991")
    return [
        at_most(bounds.atom_bound(paper.epsilon_prime), target, what="atom step"),
        at_most(bounds.pivot_bound(paper.epsilon**2), target, what="pivot step"),
    ]


def _within(parameters: Parameters, pivot: Fraction, target: Fraction) -> list[Comparison]:
    """Whether the atom step, a pivot step of ratio ``pivot``, and a whole run meet ``target``."""
    epsilon_prime = parameters.epsilon_prime
    atom = bounds.atom_bound(epsilon_prime)
    if epsilon_prime <= bounds.SHARP_GOODNESS:
        atom = min(atom, bounds.SHARP_ATOM_BOUND)
    step = max(atom, pivot)
    # With chance 1/n³ the finder misses a cluster, and pivot steps are then only within 3.
    with_misses = step + (3 - step) / _FEWEST_VERTICES**3
    return [
        less_than(epsilon_prime, Fraction(1, 6), what="ε′"),
        at_most(atom, target, what="atom step"),
        at_most(pivot, target, what="pivot step"),
        at_most(with_misses, target, what="allowing for the finder's failures"),
    ]


def _repaired_proof(preset: str) -> Arithmetic:
    """The constant for a finder that misses no ε²-good-on-average cluster."""
    parameters = PRESETS[preset]
    pivot = bounds.sharper_pivot_bound(parameters.epsilon**2)
    target = VERY_GOOD_GUARANTEES[parameters]
    return Arithmetic(
        f"the repaired bounds at preset {preset}",
        facts=lambda: _within(parameters, pivot, target),
        stronger=lambda: _within(parameters, pivot, target - Fraction("0.0003")),
    )


def _guarantee_proof(preset: str) -> Arithmetic:
    """The constant for a finder that misses no mostly ε-good cluster."""
    parameters = PRESETS[preset]
    pivot = bounds.mostly_good_pivot_bound(bounds.largest_lambda(parameters.epsilon))
    target = MOSTLY_GOOD_GUARANTEES[parameters]
    return Arithmetic(
        f"the guarantee at preset {preset}",
        facts=lambda: _within(parameters, pivot, target),
        stronger=lambda: _within(parameters, pivot, target - Fraction("0.001")),
    )


@Algebra
def _smallest_goodness(epsilon: Term, delta: Term, gamma: Term) -> Implication:
    """ε′ is at least 4ε/(1 − 3ε), whatever δ and γ"""
    alpha, beta = formulas.alpha(epsilon, delta, gamma), formulas.beta(epsilon, delta, gamma)
    return Implication(
        given=[epsilon > 0, 3 * epsilon < 1, delta >= 0, gamma >= 0, 2 * gamma < 1, beta < 1],
        then=4 * epsilon / (1 - 3 * epsilon) <= formulas.clean_goodness(alpha, beta),
    )


@Algebra
def _one_bound_is_too_high(epsilon: Term, epsilon_prime: Term) -> Implication:
    """where the printed atom bound is below 2.99916, the printed pivot bound is above it"""
    least, pivot = Fraction("2.99916"), bounds.pivot_bound(epsilon * epsilon)
    return Implication(
        given=[
            epsilon > 0,
            3 * epsilon < 1,
            6 * epsilon_prime < 1,
            epsilon_prime >= 4 * epsilon / (1 - 3 * epsilon),
            bounds.atom_bound(epsilon_prime) <= least,
        ],
        then=pivot > least,
        stronger=pivot > Fraction("2.99917"),
    )


CLAIMS = (
    Claim(
        id="headline-constant",
        title="The constant, from the printed bounds",
        section=1,
        statement="At ε = 0.0287 and δ = γ = ε/100, both printed bounds are at most 2.9991.",
        proofs=(Arithmetic("the printed bounds at preset paper", _printed),),
        erratum=Erratum.ERROR,
    ),
    Claim(
        id="headline-constant/unreachable",
        title="The printed bounds cannot reach it",
        section=1,
        statement="No ε, δ and γ bring both printed bounds down to 2.99916.",
        proofs=(_smallest_goodness, _one_bound_is_too_high),
    ),
    Claim(
        id="headline-constant/repaired",
        title="The constant, from the repaired bounds",
        section=1,
        statement="At ε = 0.0287 and δ = γ = ε/100, the repaired bounds are at most 2.9991, "
        "even with the finder failing 1 time in n³.",
        proofs=(_repaired_proof("paper"),),
        rests_on=_REPAIRS,
    ),
    Claim(
        id="headline-constant/sharp",
        title="A better constant at another ε",
        section=1,
        statement="At ε = 0.0334 and δ = γ = ε/100, the repaired bounds are at most 2.9985.",
        proofs=(_repaired_proof("sharp"),),
        rests_on=_REPAIRS,
    ),
    Claim(
        id="headline-constant/sharper",
        title="The constant, from a stronger promise",
        section=1,
        statement="If no mostly ε-good cluster is missed, both steps' bounds are at most 2.99 "
        "(2.987 at preset sharp), even with the finder failing 1 time in n³.",
        proofs=(_guarantee_proof("paper"), _guarantee_proof("sharp")),
        rests_on=("pivot-without-good-clusters/mostly", "atom-ratio-1", "atom-ratio-2/repaired"),
    ),
)
