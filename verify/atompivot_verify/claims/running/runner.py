"""Judging a set of claims."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import closing, suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import chain

from atompivot import Graph, InputError, Parameters
from atompivot.algorithm.parameters import resolve
from atompivot_verify.claims.model import SOLVER_SECONDS, Case, Claim
from atompivot_verify.claims.quantities.optima import solver_named
from atompivot_verify.claims.registry import (
    AT_THE_PAPERS_MARGIN,
    CLAIMS,
    MAIN_THEOREM,
    claim_named,
    foundations,
)
from atompivot_verify.claims.results.claim_result import ClaimResult
from atompivot_verify.claims.results.run_report import Report
from atompivot_verify.claims.results.tally import Tally, shrunk
from atompivot_verify.claims.results.views import skips
from atompivot_verify.claims.running.batches import Batch, maker_for_workers, run_batch
from atompivot_verify.claims.running.planning import NamedGraph, plan
from atompivot_verify.claims.running.settings import VerifySettings
from atompivot_verify.proofs.coq.theorems import CoqTheorem, audit
from atompivot_verify.proofs.coq.toolchain import require_coq
from atompivot_verify.proofs.verdicts import ClaimVerdict, Proof, ProofResult
from atompivot_verify.runtime.executors import results_in_order
from atompivot_verify.runtime.handshake import Need, shake_hands
from atompivot_verify.runtime.lost_workers import WorkersLostError

Progress = Callable[[int, int], None]

_MOST_EFFORT = 100_000


def verify(
    claims: Iterable[str | Claim] | None = None,
    *,
    profile: str = "quick",
    graphs: Iterable[Graph | NamedGraph] | None = None,
    seed: int = 0,
    time_limit: float = SOLVER_SECONDS,
    executor: Executor | None = None,
    progress: Progress | None = None,
    coq: bool = False,
    preset: str | Parameters | None = None,
    epsilon: Fraction | float | str | None = None,
    examples: int | None = None,
    solver: str | None = None,
    fail_fast: bool = False,
    shrink: bool = True,
    effort: float | None = None,
) -> Report:
    """Judge ``claims``, by default all, on the profile's cases or else on ``graphs``.

    ``graphs`` may be a stream of any length, of graphs or of pairs (name, graph). ``preset`` or
    ``epsilon`` replaces the parameters of the cases. ``effort`` is about how many minutes to search
    for each claim's tightest graph, and ``examples`` the number of graphs of each shape from
    Hypothesis. ``solver`` names PuLP's solver for all optima, and ``time_limit`` is in seconds for
    each. ``coq`` also checks the Coq proofs, and the model's tie to the reference; it raises
    ``InputError`` if Coq is not installed.

    The result does not depend on ``executor``, and ``progress`` is told the batches done and
    planned so far. Ctrl-C, lost workers and, with ``fail_fast``, the first failure end the run
    early, and leave the unfinished claims inconclusive.

    >>> verify(["g-ge-r3"])["g-ge-r3"].counterexample.case.graph
    Graph(3, [(0, 1), (0, 2)])
    """
    if profile not in ("quick", "full"):
        raise InputError(f"profile={profile!r} is not one of quick, full")
    if examples is not None and examples < 0:
        raise InputError(f"examples={examples} must not be negative")
    if effort is not None and not 0 <= effort <= _MOST_EFFORT:
        raise InputError(f"effort={effort} must be from 0 to {_MOST_EFFORT:,}")
    parameters = _parameters(preset, epsilon)
    solver = None if solver is None else solver_named(solver)
    settings = VerifySettings(
        full=profile == "full",
        seed=seed,
        time_limit=time_limit,
        solver=solver,
        parameters=parameters,
        examples=examples,
        effort=effort,
    )
    chosen = _chosen(claims, on_given_graphs=graphs is not None, coq=coq)
    if coq or any(claim.needs_coq for claim in chosen):
        require_coq()
    beside_the_point = _beside_the_point(chosen, parameters)
    chosen = [claim for claim in chosen if claim.id not in {it.id for it in beside_the_point}]
    run = _Run(chosen, coq=coq, fail_fast=fail_fast, progress=progress)
    executor = executor if all(map(maker_for_workers, chosen)) else None
    try:
        shake_hands(executor, run_batch, _needs_of_workers(chosen, solver))
        batches: Iterable[Batch] = plan(
            chosen, None if graphs is None else _named(graphs), settings
        )
        # A whole plan gives the progress its total, but takes seconds to make.
        if graphs is None and not fail_fast:
            batches = list(batches)
        run.work_through(batches, executor)
    except KeyboardInterrupt:
        run.stopped = "it was interrupted"
    except WorkersLostError as error:
        run.stopped = str(error)
    except Exception as error:
        # A reference that is known to be wrong may well crash, and that must not hide the verdict.
        if not any(result.counterexample and not result.passed for result in run.results()):
            raise
        run.stopped = f"a later check raised {type(error).__name__}: {error}"
    results = run.results() + beside_the_point
    with suppress(KeyboardInterrupt):
        for result in results if shrink else ():
            _shrink_counterexample(result)
    report = Report(
        tuple(results), profile, seed, coq=coq, skipped=skips(results), stopped=run.stopped
    )
    is_narrowed = graphs is not None or parameters is not None
    return _without_unexercised(report) if claims is None and is_narrowed else report


class _Run:
    """What has been finished so far. ``stopped`` says why the rest was not."""

    def __init__(
        self, claims: Sequence[Claim], *, coq: bool, fail_fast: bool, progress: Progress | None
    ) -> None:
        self._claims = {claim.id: claim for claim in claims}
        self._theorems = {claim.id: claim.theorems if coq else () for claim in claims}
        self._fail_fast, self._progress = fail_fast, progress
        self._tallies = {id: Tally() for id in self._claims}
        self._tried_in_full: set[str] = set()
        self._proofs: dict[Proof | CoqTheorem, ProofResult] = {}
        self._proofs_due = deque(
            (claim, proof) for claim in claims for proof in _whole_proof(claim)
        )
        self._planned = 0
        self.stopped: str | None = None

    def work_through(self, batches: Iterable[Batch], executor: Executor | None) -> None:
        known_total = len(batches) if isinstance(batches, list) else 0
        # Adding up in the planned order makes the result independent of the workers.
        with closing(results_in_order(run_batch, self._counted(batches), executor)) as results:
            for done, (batch, tallies) in enumerate(results, 1):
                self._add(batch, tallies)
                # Proofs are attempted here, between results, while the workers go on.
                self._attempt_next_proof()
                if self._progress:
                    self._progress(done, max(known_total, self._planned))
                if self.stopped:
                    return
                if self._is_needless(batch, self._claims):
                    self._tried_in_full.update(self._claims)
                    break
        while self._proofs_due and not self.stopped:
            self._attempt_next_proof()
        if not self.stopped:
            self._proofs.update(audit(chain.from_iterable(self._theorems.values())).items())

    def results(self) -> list[ClaimResult]:
        results = []
        for id, claim in self._claims.items():
            theorems = self._theorems[id]
            proofs: list[Proof | CoqTheorem] = [*_whole_proof(claim), *theorems]
            done = tuple(self._proofs[proof] for proof in proofs if proof in self._proofs)
            finished = id in self._tried_in_full and len(done) == len(proofs)
            results.append(
                ClaimResult(
                    claim, self._tallies[id], done, finished=finished, by_coq=bool(theorems)
                )
            )
        return results

    def _counted(self, batches: Iterable[Batch]) -> Iterator[Batch]:
        """The batches, counted as they are handed out. A search that is not needed is emptied."""
        for batch in batches:
            self._planned += 1
            is_idle = self._is_needless(batch, batch.makers)
            yield replace(batch, cases=(), hunt=None, search=None) if is_idle else batch

    def _is_needless(self, batch: Batch, ids: Iterable[str]) -> bool:
        """Whether ``batch`` is a search, and these claims are all conjectures already refuted."""
        if not (batch.hunt or batch.search):
            return False
        return all(
            self._claims[id].is_conjecture and self._tallies[id].violation is not None for id in ids
        )

    def _add(self, batch: Batch, tallies: list[Tally]) -> None:
        for id, tally in zip(batch.makers, tallies, strict=True):
            # Workers may be ahead of a refutation, which must not change the result.
            if not self._is_needless(batch, [id]):
                self._tallies[id].add(tally)
            if tally.violation:
                self._note_refutation(self._claims[id])
        self._tried_in_full.update(batch.finishes)

    def _attempt_next_proof(self) -> None:
        while self._proofs_due:
            claim, proof = self._proofs_due.popleft()
            if proof not in self._proofs:
                self._proofs[proof] = proof.attempt()
                if self._proofs[proof].verdict == ClaimVerdict.REFUTED:
                    self._note_refutation(claim)
                return

    def _note_refutation(self, claim: Claim) -> None:
        if self._fail_fast and not claim.false:
            self.stopped = self.stopped or f"{claim.id} failed"


def _needs_of_workers(claims: Sequence[Claim], solver: str | None) -> list[Need]:
    needs: list[Need] = [] if solver is None else [partial(solver_named, solver)]
    return [*needs, require_coq] if any(claim.needs_coq for claim in claims) else needs


def _whole_proof(claim: Claim) -> list[Proof]:
    """The proofs of a claim and of all that it rests on. It is proved only if they all succeed."""
    links = foundations(claim) if claim.proofs else ()
    return list(dict.fromkeys(proof for _, link in links for proof in link.proofs))


def _shrink_counterexample(result: ClaimResult) -> None:
    claim, violation = result.claim, result.counterexample
    if violation and claim.check and claim.shrinks and not claim.false:
        result.tally.violation = shrunk(claim.check, violation)


def _parameters(
    preset: str | Parameters | None, epsilon: Fraction | float | str | None
) -> Parameters | None:
    if preset is not None and epsilon is not None:
        raise InputError("give a preset or an epsilon, not both")
    if epsilon is not None:
        return Parameters(epsilon)
    return None if preset is None else resolve(preset)


def _chosen(
    claims: Iterable[str | Claim] | None, *, on_given_graphs: bool, coq: bool
) -> list[Claim]:
    if claims is None:
        return [
            claim
            for claim in CLAIMS.values()
            if coq or not claim.needs_coq
            if not on_given_graphs or any(suite.given_at for suite in claim.suites)
        ]
    named = [claims] if isinstance(claims, str) else claims
    resolved = (claim_named(claim) if isinstance(claim, str) else claim for claim in named)
    chosen = list(dict.fromkeys(resolved))
    if len({claim.id for claim in chosen}) < len(chosen):
        raise InputError("two different claims have the same id")
    return chosen


def _beside_the_point(claims: Sequence[Claim], parameters: Parameters | None) -> list[ClaimResult]:
    """The lemmas whose hypothesis fails at the parameters asked for. Not even their proofs pass."""
    if parameters is None or parameters.margin == 2 * parameters.epsilon_prime:
        return []
    tally = Tally()
    reason = "the lemma needs ε′ < 1/6 and the paper's margin 2ε′"
    tally.skip(Case(Graph(0), name="every case"), reason)
    return [ClaimResult(claim, tally, ()) for claim in claims if claim in AT_THE_PAPERS_MARGIN]


def _named(graphs: Iterable[Graph | NamedGraph]) -> Iterator[NamedGraph]:
    for number, given in enumerate(graphs, 1):
        match given:
            case Graph():
                yield f"graph {number}", given
            case (name, Graph() as graph):
                yield str(name) or f"graph {number}", graph
            case _:
                raise InputError(f"item {number} of graphs is not a Graph, or a name with one")


def _without_unexercised(report: Report) -> Report:
    """The report without the lemmas whose hypothesis no case met. Nobody asked for those."""

    def is_idle(result: ClaimResult) -> bool:
        is_owed = result.id == MAIN_THEOREM and (result.cases or not result.tally.skipped)
        proofs_stand = all(proof.verdict == ClaimVerdict.PROVED for proof in result.proofs)
        return result.verdict == ClaimVerdict.VACUOUS and proofs_stand and not is_owed

    idle = tuple(result.id for result in report.claims if is_idle(result))
    kept = tuple(result for result in report.claims if result.id not in idle)
    return replace(report, claims=kept, not_exercised=idle)
