"""A run, and the registry, as JSON."""

from collections.abc import Mapping
from dataclasses import asdict

from atompivot import __version__
from atompivot_verify.claims.model import HUNT_FAMILY
from atompivot_verify.claims.registry import CLAIMS, assumptions
from atompivot_verify.claims.results.claim_result import ClaimResult
from atompivot_verify.claims.results.run_report import Report
from atompivot_verify.claims.results.tally import Finding
from atompivot_verify.claims.results.views import Skip, by_family, chain, family_ratios, skips
from atompivot_verify.probability.comparison import Comparison, Interval

JSON_VERSION = 1

_PARAMETERS = ("epsilon", "delta", "gamma", "alpha", "beta", "margin")


def as_json(report: Report, replays: Mapping[str, str]) -> dict[str, object]:
    return {
        "version": JSON_VERSION,
        "atompivot": __version__,
        "passed": report.passed,
        "profile": report.profile,
        "seed": report.seed,
        "coq": report.coq,
        "error_probability": report.error_probability,
        "claims": [result_as_json(result, replays.get(result.id)) for result in report.claims],
        "not_exercised": list(report.not_exercised),
        "skipped": [_skip(skip) for skip in report.skipped],
        "stopped": report.stopped,
        "chain": [asdict(link) for link in chain(report.claims)],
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
        "assumes": assumptions(result.claim),
        "erratum": result.claim.erratum,
        "coverage": _coverage(result),
        "skipped": [_skip(skip) for skip in skips([result])],
        "intervals": [{"graph": name, **_sides(it)} for name, it in tally.intervals],
        "finished": result.finished,
        "unsettled": tally.unsettled,
        "proofs": [asdict(proof) for proof in result.proofs],
        "tightest": _finding(tally.tightest, with_edges=HUNT_FAMILY in by_family(result)),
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
        **_sides(comparison),
        "slack": str(comparison.right.estimate - comparison.left.estimate),
        "origin": case.origin,
        "ratios": dict(comparison.measures),
    }
    if with_edges:
        document["edges"] = [[u + 1, v + 1] for u, v in case.graph.edges()]
        document["clusters"] = [sorted(v + 1 for v in cluster) for cluster in comparison.clusters]
    return document


def _sides(comparison: Comparison) -> dict[str, object]:
    return {
        "what": comparison.what,
        "left": _bounds(comparison.left),
        "relation": comparison.relation,
        "right": _bounds(comparison.right),
    }


def _coverage(result: ClaimResult) -> list[dict[str, object]]:
    return [
        {
            "family": family,
            **{name: str(getattr(parameters, name)) for name in _PARAMETERS},
            **asdict(covered),
        }
        for (family, parameters), covered in result.tally.coverage.items()
    ]


def _skip(skip: Skip) -> dict[str, object]:
    return {**asdict(skip), "claims": list(skip.claims), "graphs": list(skip.graphs)}


def _bounds(value: Interval) -> list[str]:
    return [str(value.low), str(value.high)]


def registry_as_json() -> dict[str, object]:
    claims = [
        {
            "id": claim.id,
            "title": claim.title,
            "section": claim.section,
            "expected": claim.expected,
            "erratum": claim.erratum,
            "statement": claim.statement,
            "coq_theorems": [theorem.name for theorem in claim.theorems],
            "rests_on": list(claim.rests_on),
        }
        for claim in CLAIMS.values()
    ]
    return {"version": JSON_VERSION, "claims": claims}
