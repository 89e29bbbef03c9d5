"""Judging a set of claims."""

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import replace
from itertools import chain, islice

from atompivot import Graph, InputError
from atompivot_verify.claims.model import SOLVER_SECONDS, Claim
from atompivot_verify.claims.registry import CLAIMS, MAIN_THEOREM, claim_named, foundations
from atompivot_verify.claims.results.claim_result import ClaimResult
from atompivot_verify.claims.results.run_report import Report
from atompivot_verify.claims.results.tally import Tally, shrunk
from atompivot_verify.claims.running.batches import Batch, is_registered, plan, run_batch
from atompivot_verify.proofs.coq.theorems import CoqTheorem, audit
from atompivot_verify.proofs.coq.toolchain import require_coq
from atompivot_verify.proofs.verdicts import ClaimVerdict, Proof, ProofResult
from atompivot_verify.runtime.executors import results_as_completed

MAX_GRAPHS = 300_000
MAX_VERTICES = 1000


def verify(
    claims: Iterable[str | Claim] | None = None,
    *,
    profile: str = "quick",
    graphs: Iterable[Graph] | None = None,
    seed: int = 0,
    time_limit: float = SOLVER_SECONDS,
    executor: Executor | None = None,
    progress: Callable[[int, int], None] | None = None,
    coq: bool = False,
) -> Report:
    """Judge ``claims``, by default all, on the profile's cases or else on ``graphs``.

    The result does not depend on ``executor``. ``time_limit`` is in seconds for each optimum, and
    ``progress`` is told the batches done and planned. Ctrl-C ends the run early, and leaves the
    unfinished claims inconclusive. ``coq`` also checks the Coq proofs, and the model's tie to the
    reference; it raises ``InputError`` if Coq is not installed.

    >>> verify(["g-ge-r3"])["g-ge-r3"].counterexample.case.graph
    Graph(3, [(0, 1), (0, 2)])
    """
    if profile not in ("quick", "full"):
        raise InputError(f"profile={profile!r} is not one of quick, full")
    given = None if graphs is None else _within_limits(graphs)
    chosen = _chosen(claims, given, coq)
    if coq or any(claim.needs_coq for claim in chosen):
        require_coq()
    run = _Run(chosen, coq)
    with suppress(KeyboardInterrupt):
        run.batches = list(plan(chosen, given, profile == "full", seed, time_limit))
        run.attempt_proofs()
        run.audit_theorems()
        run.try_cases(executor if all(map(is_registered, chosen)) else None, progress)
    results = run.results()
    with suppress(KeyboardInterrupt):
        for result in results:
            _shrink_counterexample(result)
    report = Report(tuple(results), profile, seed, coq=coq)
    return _without_unexercised(report) if claims is None and given is not None else report


class _Run:
    """What has been finished so far."""

    def __init__(self, claims: Sequence[Claim], coq: bool) -> None:
        self._claims = claims
        self._theorems = {claim: claim.theorems if coq else () for claim in claims}
        self.batches: list[Batch] | None = None
        self._proofs: dict[Proof | CoqTheorem, ProofResult] = {}
        self._tallies: dict[int, list[Tally]] = {}

    def attempt_proofs(self) -> None:
        for proof in dict.fromkeys(p for claim in self._claims for p in _whole_proof(claim)):
            self._proofs[proof] = proof.attempt()

    def audit_theorems(self) -> None:
        self._proofs.update(audit(chain.from_iterable(self._theorems.values())).items())

    def try_cases(
        self, executor: Executor | None, progress: Callable[[int, int], None] | None
    ) -> None:
        batches = self.batches or []
        for position, tallies in results_as_completed(run_batch, batches, executor):
            self._tallies[position] = tallies
            if progress:
                progress(len(self._tallies), len(batches))

    def results(self) -> list[ClaimResult]:
        totals = {claim.id: Tally() for claim in self._claims}
        unfinished = set(totals) if self.batches is None else set()
        # Adding up in the planned order makes the result independent of the workers.
        for position, batch in enumerate(self.batches or []):
            if position not in self._tallies:
                unfinished.update(batch.ids)
                continue
            for id, tally in zip(batch.ids, self._tallies[position], strict=True):
                totals[id].add(tally)
        results = []
        for claim in self._claims:
            theorems = self._theorems[claim]
            proofs: list[Proof | CoqTheorem] = [*_whole_proof(claim), *theorems]
            done = tuple(self._proofs[proof] for proof in proofs if proof in self._proofs)
            finished = claim.id not in unfinished and len(done) == len(proofs)
            results.append(ClaimResult(claim, totals[claim.id], done, finished, bool(theorems)))
        return results


def _whole_proof(claim: Claim) -> list[Proof]:
    """A claim is proved only in a run that also proves all that it rests on."""
    links = foundations(claim) if claim.proofs else ()
    return list(dict.fromkeys(proof for _, link in links for proof in link.proofs))


def _shrink_counterexample(result: ClaimResult) -> None:
    claim, violation = result.claim, result.counterexample
    if violation and claim.check and claim.shrinks and not claim.false:
        result.tally.violation = shrunk(claim.check, violation)


def _chosen(
    claims: Iterable[str | Claim] | None, given: list[Graph] | None, coq: bool
) -> list[Claim]:
    if claims is None:
        return [
            claim
            for claim in CLAIMS.values()
            if coq or not claim.needs_coq
            if given is None or any(suite.given_at for suite in claim.suites)
        ]
    named = [claims] if isinstance(claims, str) else claims
    chosen = list(dict.fromkeys(claim_named(c) if isinstance(c, str) else c for c in named))
    if len({claim.id for claim in chosen}) < len(chosen):
        raise InputError("two different claims have the same id")
    return chosen


def _within_limits(graphs: Iterable[Graph]) -> list[Graph]:
    given = list(islice(graphs, MAX_GRAPHS + 1))
    if len(given) > MAX_GRAPHS:
        raise InputError(f"one run takes at most {MAX_GRAPHS:,} graphs; split the stream")
    for graph in given:
        if graph.n > MAX_VERTICES:
            raise InputError(
                f"claims take graphs of at most {MAX_VERTICES} vertices, not {graph.n}"
            )
    return given


def _without_unexercised(report: Report) -> Report:
    """Nobody asked for a lemma whose hypothesis the given graphs never meet; name it and go on."""
    idle = [
        r.id for r in report.claims if r.verdict == ClaimVerdict.VACUOUS and r.id != MAIN_THEOREM
    ]
    kept = tuple(result for result in report.claims if result.id not in idle)
    return replace(report, claims=kept, not_exercised=tuple(idle))
