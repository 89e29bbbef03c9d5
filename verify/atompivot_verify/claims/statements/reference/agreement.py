"""What these claims ask: that the reference gives a value, and that it is the judge's."""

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
    if actual == expected:
        return equal(0, 0, what=f"faults in {what}", nontrivial=nontrivial, clusters=clusters)
    fault = f"faults in {what}, which is {_shown(actual)} and should be {_shown(expected)}"
    return equal(1, 0, what=fault, clusters=clusters)


def next_draw(chooser: Chooser) -> int:
    """Two choosers of one seed that agree on this have made the same draws before it."""
    return chooser.pick(2**64)


def refuted_by_a_crash(claim: Claim) -> Claim:
    """These claims make only valid calls, so an exception is a counterexample too."""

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
