"""A report as plain data: the JSON document, and the views that the text and the page share."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from statistics import fmean

from atompivot import __version__
from atompivot_verify.claims.registry import CLAIMS, MAIN_THEOREM, foundations
from atompivot_verify.claims.results import ClaimResult, Report
from atompivot_verify.claims.tally import Finding
from atompivot_verify.probability.comparison import Interval

JSON_VERSION = 1


@dataclass(frozen=True)
class Link:
    """A claim in the main theorem's chain. ``standing`` is ``not run`` if it was left out."""

    id: str
    depth: int
    standing: str


def chain(report: Report) -> list[Link]:
    """The main theorem and what it rests on, each claim at its first mention."""
    standings = {result.id: str(result.standing) for result in report.claims}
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


def as_json(report: Report, replays: Mapping[str, str]) -> dict[str, object]:
    return {
        "version": JSON_VERSION,
        "atompivot": __version__,
        "passed": report.passed,
        "profile": report.profile,
        "seed": report.seed,
        "error_probability": report.error_probability,
        "claims": [result_as_json(result, replays.get(result.id)) for result in report.claims],
        "not_exercised": list(report.not_exercised),
        "chain": [asdict(link) for link in chain(report)],
    }


def result_as_json(result: ClaimResult, replay: str | None) -> dict[str, object]:
    tally = result.tally
    document: dict[str, object] = {
        "id": result.id,
        "verdict": result.verdict,
        "expected": result.expected,
        "cases": result.cases,
        "nontrivial_cases": result.nontrivial_cases,
        "statement": result.claim.statement,
        "rests_on": list(result.claim.rests_on),
        "finished": result.finished,
        "unsettled": tally.unsettled,
        "proofs": [asdict(proof) for proof in result.proofs],
        "tightest": _finding(tally.tightest, with_edges=False),
        "counterexample": _finding(result.counterexample, with_edges=True),
        "replay": replay,
    }
    if tally.measures:
        document["families"] = [asdict(row) for row in family_ratios(result)]
        document["highest_exact_ratio"] = _finding(tally.highest, with_edges=True)
    return document


def _finding(found: Finding | None, *, with_edges: bool) -> dict[str, object] | None:
    """Vertices are numbered from 1, as in the saved file."""
    if found is None:
        return None
    case, comparison = found.case, found.comparison
    document: dict[str, object] = {
        "family": case.family,
        "n": case.graph.n,
        "m": case.graph.m,
        "epsilon": str(case.parameters.epsilon),
        "seed": case.seed,
        "what": comparison.what,
        "left": _bounds(comparison.left),
        "relation": comparison.relation,
        "right": _bounds(comparison.right),
        "ratios": dict(comparison.measures),
    }
    if with_edges:
        document["edges"] = [[u + 1, v + 1] for u, v in case.graph.edges()]
        document["clusters"] = [sorted(v + 1 for v in cluster) for cluster in comparison.clusters]
    return document


def _bounds(value: Interval) -> list[str]:
    return [str(value.low), str(value.high)]


def registry_as_json() -> dict[str, object]:
    claims = [
        {"id": c.id, "expected": c.expected, "statement": c.statement, "rests_on": list(c.rests_on)}
        for c in CLAIMS.values()
    ]
    return {"version": JSON_VERSION, "claims": claims}
