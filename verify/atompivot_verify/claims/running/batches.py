"""A batch: one task of a run, which any worker can do at any time."""

from dataclasses import dataclass

from atompivot_verify.claims.model import Case, Claim, Search, Suite
from atompivot_verify.claims.registry import CLAIMS
from atompivot_verify.claims.results.tally import Tally


@dataclass(frozen=True)
class Batch:
    """Some cases, and the claims to try on them. It is the last work of those that it ``finishes``.

    Registered claims travel to workers by id; a user's own stay in this process. With a
    ``search``, the one case is a pattern, into which Hypothesis puts its graphs.
    """

    claims: tuple[Claim | str, ...]
    cases: tuple[Case, ...]
    suite: Suite | None = None
    search: Search | None = None
    finishes: tuple[str, ...] = ()

    @property
    def ids(self) -> list[str]:
        return [claim if isinstance(claim, str) else claim.id for claim in self.claims]


def run_batch(batch: Batch) -> list[Tally]:
    checks = [(CLAIMS[c] if isinstance(c, str) else c).check for c in batch.claims]
    if batch.search:
        # Imported late, because Hypothesis takes as long to load as many a run takes in all.
        from atompivot_verify.claims.running.searching import searched

        return [searched(check, batch.search, batch.cases[0]) for check in checks if check]
    tallies = [Tally() for _ in checks]
    if batch.suite and batch.suite.prefetch:
        batch.suite.prefetch(batch.cases)
    for case in batch.cases:
        excess = batch.suite and case.name and batch.suite.excess(case.graph)
        if batch.suite and batch.suite.prepare:
            case = batch.suite.prepare(case)
        for check, tally in zip(checks, tallies, strict=True):
            if excess:
                tally.skip(case, excess)
            elif check:
                tally.try_case(check, case)
    return tallies


def is_registered(claim: Claim) -> bool:
    return CLAIMS.get(claim.id) is claim
