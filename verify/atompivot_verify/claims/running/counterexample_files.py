"""A claim's counterexample as a file, and that file judged again."""

import shlex
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from atompivot import Graph, InputError, Parameters
from atompivot_verify.claims.model import HUNT_FAMILY, Case, Claim
from atompivot_verify.claims.quantities.context import Care
from atompivot_verify.claims.registry import claim_named
from atompivot_verify.claims.results.claim_result import ClaimResult
from atompivot_verify.claims.results.run_report import Report
from atompivot_verify.claims.results.tally import Finding, Tally
from atompivot_verify.failures.files import SavedFailure, save_failure

KIND = "claim"
_MOST_BUILT_IN_VERTICES = 1000
_PARAMETERS = ("epsilon", "delta", "gamma")
# Older files lack these, which then follow from the others.
_THRESHOLDS = ("alpha", "beta", "margin")


def save_counterexamples(report: Report, folder: Path) -> dict[str, str]:
    """Save each unexpected counterexample, and return its replay command by claim."""
    replays = {}
    for result in report.claims:
        if result.counterexample and not result.passed:
            path = _save(result.claim, result.counterexample, folder)
            users_file = [result.claim.file] if result.claim.file else []
            replays[result.id] = shlex.join(["atompivot", "replay", str(path), *users_file])
    return replays


def _save(claim: Claim, found: Finding, folder: Path) -> Path:
    case = found.case
    record = {
        "claim": claim.id,
        **({"conjecture": True} if claim.is_conjecture else {}),
        **{name: str(getattr(case.parameters, name)) for name in _PARAMETERS + _THRESHOLDS},
        "seed": case.seed,
        "family": case.family,
        "false": str(found.comparison),
    }
    return save_failure(SavedFailure(KIND, case.graph, record), folder, claim.id)


def _is_too_large(claim: Claim, graph: Graph) -> bool:
    """Whether it is past both the claim's limits on given graphs and any built-in case."""
    taken = any(suite.given_at and not suite.excess(graph) for suite in claim.suites)
    return graph.n > _MOST_BUILT_IN_VERTICES and not taken


def _conjecture_named(name: str, conjectures: Sequence[Claim]) -> Claim:
    """Code is never taken from a saved failure, so the user names its file again."""
    for claim in conjectures:
        if claim.id == name:
            return claim
    raise InputError(f"give, after this file, the Python file with the conjecture {name!r}")


def replay_claim(failure: SavedFailure, conjectures: Sequence[Claim] = ()) -> ClaimResult:
    """The saved claim's check on the saved case alone, without its proofs."""
    name = failure.field("claim", str)
    seed = failure.field("seed", int)
    family = failure.field("family", str)
    keys = (*_PARAMETERS, *(key for key in _THRESHOLDS if key in failure.record))
    values = {key: failure.field(key, str) for key in keys}
    tally = Tally()
    try:
        is_conjecture = conjectures or "conjecture" in failure.record
        claim = _conjecture_named(name, conjectures) if is_conjecture else claim_named(name)
        if claim.check is None or _is_too_large(claim, failure.graph):
            raise InputError(f"{name} cannot be checked on this graph")
        parameters = Parameters(**values)
        care = Care.SECOND_LOOK if family == HUNT_FAMILY else Care.USUAL
        tally.try_case(claim.check, Case(failure.graph, parameters, seed, family), care)
        if tally.skipped:
            reason = next(iter(tally.skipped))
            raise InputError(f"{name} cannot be checked on this graph: {reason}")
    except InputError as error:
        raise InputError(str(error), source=failure.source, line=1) from None
    return ClaimResult(replace(claim, proofs=(), erratum=None), tally, ())
