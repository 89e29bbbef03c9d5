"""A batch: one task of a run, which any worker can do at any time."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

from atompivot_verify.claims.model import Case, Claim, HypothesisSearch, Suite
from atompivot_verify.claims.registry import CLAIMS, claim_named
from atompivot_verify.claims.results.tally import Tally
from atompivot_verify.claims.running.hunting import hunted
from atompivot_verify.search.evolution import Scope


@dataclass(frozen=True)
class Batch:
    """Some cases, and the claims to try on them.

    With a ``search`` by Hypothesis or a ``hunt`` of our own, the one case is a pattern into which
    their graphs are put.
    """

    makers: dict[str, Callable[[], Claim]]  # by id: how a worker gets each claim
    cases: tuple[Case, ...]
    suite: Suite | None = None
    search: HypothesisSearch | None = None
    hunt: Scope | None = None
    finishes: tuple[str, ...] = ()  # the claims whose last batch this is


def run_batch(batch: Batch) -> list[Tally]:
    claims = [make() for make in batch.makers.values()]
    checks = [claim.check for claim in claims]
    if batch.hunt:
        return [
            hunted(claim.check, claim.steered_by, batch.hunt, batch.cases[0])
            for claim in claims
            if claim.check
        ]
    if batch.search:
        # Imported late, because Hypothesis takes as long to load as many a run takes in all.
        from atompivot_verify.claims.running.searching import searched

        return [searched(check, batch.search, batch.cases[0]) for check in checks if check]
    tallies = [Tally() for _ in checks]
    if batch.suite and batch.suite.prefetch:
        batch.suite.prefetch(batch.cases)
    for case in batch.cases:
        # The limits are for users' graphs, and only those have a name.
        excess = batch.suite.excess(case.graph) if batch.suite and case.name else None
        for check, tally in zip(checks, tallies, strict=True):
            if excess:
                tally.skip(case, excess)
            elif check:
                tally.try_case(check, case)
    return tallies


def maker_for_workers(claim: Claim) -> Callable[[], Claim] | None:
    return partial(claim_named, claim.id) if CLAIMS.get(claim.id) is claim else claim.rebuild


def makers_of(claims: Iterable[Claim]) -> dict[str, Callable[[], Claim]]:
    """A maker for each claim. Where workers can have none, it works only in this process."""
    return {claim.id: maker_for_workers(claim) or partial(_itself, claim) for claim in claims}


def _itself(claim: Claim) -> Claim:
    return claim
