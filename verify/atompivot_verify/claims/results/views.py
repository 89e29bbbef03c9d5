"""The views of a run that the text, the JSON and the page share."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from atompivot_verify.claims.registry import CLAIMS, MAIN_THEOREM, PROVED_THEOREM, foundations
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


def coq_note(results: Sequence[ClaimResult]) -> str | None:
    """What Coq's proofs leave out, or that a run of the main theorem left them out."""
    ids = {result.id for result in results}
    if not any(result.by_coq for result in results):
        skipped = "Not checked without --coq: the Coq proofs, and coq-model."
        return skipped if PROVED_THEOREM in ids else None
    ties = [id for id, claim in CLAIMS.items() if claim.needs_coq]
    return (
        "Coq's proofs leave out the finder's screening and sampling (above degree 256, and the "
        f"paper's Check), and running time. Its model is tied to the code by {' and '.join(ties)}"
        + ("." if ids.issuperset(ties) else ", which this run left out.")
    )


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
