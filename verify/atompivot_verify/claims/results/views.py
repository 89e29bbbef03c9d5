"""The views of a run that the text, the JSON and the page share."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from atompivot_verify.claims.registry import CLAIMS, MAIN_THEOREM, foundations
from atompivot_verify.claims.results.claim_result import ClaimResult


@dataclass(frozen=True)
class Link:
    """A claim in the main theorem's chain. ``standing`` is ``not run`` if it was left out."""

    id: str
    depth: int
    standing: str


def chain(results: Sequence[ClaimResult]) -> list[Link]:
    """The main theorem and what it rests on, each claim at its first mention."""
    standings = {result.id: str(result.standing) for result in results}
    links: dict[str, Link] = {}
    for depth, claim in foundations(CLAIMS[MAIN_THEOREM]):
        links.setdefault(claim.id, Link(claim.id, depth, standings.get(claim.id, "not run")))
    return list(links.values())


@dataclass(frozen=True)
class FamilyRatios:
    """Expected cost over the optimum on one family's graphs with OPT > 0."""

    family: str
    graphs: int
    worst: float
    mean: float
    pivot_worst: float
    pivot_mean: float


def family_ratios(result: ClaimResult) -> list[FamilyRatios]:
    rows = []
    for family, ratios in result.tally.measures.items():
        ours, pivots = ratios["atom-pivot"], ratios["pivot"]
        rows.append(
            FamilyRatios(family, len(ours), max(ours), fmean(ours), max(pivots), fmean(pivots))
        )
    return rows
