"""Comparing a value of the reference with the one that the judge expects."""

from collections.abc import Iterator
from dataclasses import replace

from atompivot.base.randomness import Chooser
from atompivot_verify.claims.model import Case, Claim, SkippedCaseError
from atompivot_verify.probability.comparison import Comparison, UnsettledError, equal
from atompivot_verify.spec.definitions import Partition

_MOST_CHARACTERS_SHOWN = 200


def agrees(
    what: str,
    actual: object,
    expected: object,
    *,
    nontrivial: bool = True,
    clusters: Partition = (),
) -> Comparison:
    """The statement ``actual == expected`` for any values, as a count of faults that must be 0."""
    if actual == expected:
        return equal(0, 0, what=f"faults in {what}", nontrivial=nontrivial, clusters=clusters)
    fault = f"faults in {what}, which is {_shown(actual)} and should be {_shown(expected)}"
    return equal(1, 0, what=fault, clusters=clusters)


def next_draw(chooser: Chooser) -> int:
    """A large draw. Two choosers of one seed that agree on it made the same draws before it."""
    return chooser.pick(2**64)


def refuted_by_a_crash(claim: Claim) -> Claim:
    """``claim``, with an exception as a counterexample too. It must make only valid calls."""

    def check(case: Case) -> Iterator[Comparison]:
        try:
            yield from claim.check(case) if claim.check else ()
        except (UnsettledError, SkippedCaseError, MemoryError, OSError):
            raise
        except Exception as error:
            yield equal(1, 0, what=f"exceptions, here {type(error).__name__}: {error}")

    return replace(claim, check=check)


def _shown(value: object) -> str:
    text = repr(value)
    return text if len(text) <= _MOST_CHARACTERS_SHOWN else f"{text[:_MOST_CHARACTERS_SHOWN]}…"
