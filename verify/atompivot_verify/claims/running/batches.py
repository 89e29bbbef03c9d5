"""Cutting a run into batches of cases, which any worker can do in any order."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from random import Random

from atompivot import Graph
from atompivot_verify.claims.model import Case, Claim, Suite
from atompivot_verify.claims.registry import CLAIMS
from atompivot_verify.claims.results.tally import Tally

_GIVEN_VERTICES_A_BATCH = 100


@dataclass(frozen=True)
class Batch:
    """One task: some cases, and the claims to try on them.

    Registered claims travel to workers by id; a user's own stay in this process.
    """

    claims: tuple[Claim | str, ...]
    cases: tuple[Case, ...]
    suite: Suite | None = None

    @property
    def ids(self) -> list[str]:
        return [claim if isinstance(claim, str) else claim.id for claim in self.claims]


def run_batch(batch: Batch) -> list[Tally]:
    checks = [(CLAIMS[c] if isinstance(c, str) else c).check for c in batch.claims]
    tallies = [Tally() for _ in checks]
    if batch.suite and batch.suite.prefetch:
        batch.suite.prefetch(batch.cases)
    for case in batch.cases:
        if batch.suite and batch.suite.prepare:
            case = batch.suite.prepare(case)
        for check, tally in zip(checks, tallies, strict=True):
            if check:
                tally.try_case(check, case)
    return tallies


def is_registered(claim: Claim) -> bool:
    return CLAIMS.get(claim.id) is claim


def plan(
    claims: Sequence[Claim],
    graphs: Sequence[Graph] | None,
    full: bool,
    seed: int,
    time_limit: float,
) -> Iterator[Batch]:
    """The cases depend on the seed and the suite alone, not on which claims were chosen."""
    for claim in claims:
        if claim.counterexample:
            yield Batch(_portable([claim]), (replace(claim.counterexample),))
    users: dict[object, tuple[Suite, list[Claim]]] = {}
    for claim in claims:
        for suite in claim.suites:
            # Suites that differ only in the graphs that they accept share their built-in cases.
            key = suite.name if graphs is None else suite
            users.setdefault(key, (suite, []))[1].append(claim)
    for suite, sharing in users.values():
        if graphs is None:
            cases, size = list(suite.generate(Random(f"{seed} {suite.name}"), full)), suite.batch
        else:
            cases = _given_cases(suite, graphs, seed)
            size = max(1, _GIVEN_VERTICES_A_BATCH // max((c.graph.n + 1 for c in cases), default=1))
        cases = [replace(case, time_limit=time_limit) for case in cases]
        for start in range(0, len(cases), size):
            yield Batch(_portable(sharing), tuple(cases[start : start + size]), suite)


def _given_cases(suite: Suite, graphs: Sequence[Graph], seed: int) -> list[Case]:
    return [
        Case(graph, parameters, seed)
        for graph in graphs
        if graph.n <= suite.max_vertices
        for parameters in suite.given_at
    ]


def _portable(claims: Sequence[Claim]) -> tuple[Claim | str, ...]:
    return tuple(claim.id if is_registered(claim) else claim for claim in claims)
