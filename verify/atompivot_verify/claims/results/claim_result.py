"""What a run found of one claim."""

from collections.abc import Sequence
from dataclasses import dataclass

from atompivot_verify.claims.model import Claim
from atompivot_verify.claims.results.tally import Finding, Tally
from atompivot_verify.proofs.verdicts import ClaimVerdict, ProofResult


@dataclass(frozen=True)
class ClaimResult:
    """A claim's verdict, with the cases and proofs behind it.

    ``finished`` is False if the run stopped before all of the claim's work was done.
    """

    claim: Claim
    tally: Tally
    proofs: tuple[ProofResult, ...]
    finished: bool = True
    by_coq: bool = False  # whether the run was to prove the claim's theorems

    @property
    def id(self) -> str:
        return self.claim.id

    @property
    def expected(self) -> ClaimVerdict:
        return ClaimVerdict.PROVED if self.by_coq else self.claim.expected

    @property
    def cases(self) -> int:
        return self.tally.cases

    @property
    def nontrivial_cases(self) -> int:
        return self.tally.nontrivial_cases

    @property
    def counterexample(self) -> Finding | None:
        return self.tally.violation

    @property
    def verdict(self) -> ClaimVerdict:
        attempts = {proof.verdict for proof in self.proofs}
        if self.counterexample or ClaimVerdict.REFUTED in attempts:
            return ClaimVerdict.REFUTED
        if ClaimVerdict.UNPROVED in attempts:
            return ClaimVerdict.UNPROVED
        if not self.finished or self.tally.unsettled or ClaimVerdict.INCONCLUSIVE in attempts:
            return ClaimVerdict.INCONCLUSIVE
        if ClaimVerdict.VACUOUS in attempts:
            return ClaimVerdict.VACUOUS
        if self.nontrivial_cases == 0 and (self.claim.check or not self.proofs):
            return ClaimVerdict.VACUOUS
        return ClaimVerdict.PROVED if self.proofs else ClaimVerdict.HOLDS

    @property
    def passed(self) -> bool:
        return self.verdict == self.expected

    @property
    def standing(self) -> str:
        """How firm the claim is, in a word: proved, tested, cited, or its failing verdict."""
        if self.verdict != ClaimVerdict.HOLDS:
            return self.verdict
        return "cited" if self.claim.cited_from else "tested"


def all_passed(results: Sequence[ClaimResult]) -> bool:
    """Whether there are results, and every verdict is the expected one."""
    return bool(results) and all(result.passed for result in results)


def only_inconclusive(results: Sequence[ClaimResult]) -> bool:
    """Whether nothing but a lack of time or samples keeps the results from passing."""
    verdicts = {result.verdict for result in results if not result.passed}
    return verdicts == {ClaimVerdict.INCONCLUSIVE}


def sampling_error(results: Sequence[ClaimResult]) -> float:
    """A bound on the chance that sampling made any verdict wrong."""
    return sum(result.tally.error_probability for result in results)
