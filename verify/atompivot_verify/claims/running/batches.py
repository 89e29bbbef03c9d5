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
    """Some cases, and the claims to try on them. It is the last work of those that it ``finishes``.

    A claim is named by its id, and made by its maker in the worker. With a ``search`` by
    Hypothesis or a ``hunt``, the one case is a pattern into which the graphs are put.
    """

    makers: dict[str, Callable[[], Claim]]
    cases: tuple[Case, ...]
    suite: Suite | None = None
    search: HypothesisSearch | None = None
    hunt: Scope | None = None
    finishes: tuple[str, ...] = ()


def run_batch(batch: Batch) -> list[Tally]:
    claims = [make() for make in batch.makers.values()]
    checks = [claim.check for claim in claims]
    if hunt := batch.hunt:
        return [hunted(it.check, it.steered_by, hunt, batch.cases[0]) for it in claims if it.check]
    if batch.search:
        # Imported late, because Hypothesis takes as long to load as many a run takes in all.
        from atompivot_verify.claims.running.searching import searched

        return [searched(check, batch.search, batch.cases[0]) for check in checks if check]
    tallies = [Tally() for _ in checks]
    if batch.suite and batch.suite.prefetch:
        batch.suite.prefetch(batch.cases)
    for case in batch.cases:
        excess = batch.suite and case.name and batch.suite.excess(case.graph)
        for check, tally in zip(checks, tallies, strict=True):
            if excess:
                tally.skip(case, excess)
            elif check:
                tally.try_case(check, case)
    return tallies


def maker_for_workers(claim: Claim) -> Callable[[], Claim] | None:
    return partial(claim_named, claim.id) if CLAIMS.get(claim.id) is claim else claim.rebuild


def makers_of(claims: Iterable[Claim]) -> dict[str, Callable[[], Claim]]:
    """Some of them may work only in this process."""
    return {it.id: maker_for_workers(it) or partial(_itself, it) for it in claims}


def _itself(claim: Claim) -> Claim:
    return claim
