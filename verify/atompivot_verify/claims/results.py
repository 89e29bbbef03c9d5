"""The outcome of a run, claim by claim."""

from dataclasses import dataclass

from atompivot_verify.claims.model import Claim
from atompivot_verify.claims.tally import Finding, Tally
from atompivot_verify.proofs.verdicts import ProofResult, Verdict


@dataclass(frozen=True)
class ClaimResult:
    """``finished`` is False if Ctrl-C came before all of the claim's work was done."""

    claim: Claim
    tally: Tally
    proofs: tuple[ProofResult, ...]
    finished: bool = True

    @property
    def id(self) -> str:
        return self.claim.id

    @property
    def expected(self) -> Verdict:
        return self.claim.expected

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
    def verdict(self) -> Verdict:
        attempts = {proof.verdict for proof in self.proofs}
        if self.counterexample or Verdict.REFUTED in attempts:
            return Verdict.REFUTED
        if not self.finished or self.tally.unsettled or Verdict.INCONCLUSIVE in attempts:
            return Verdict.INCONCLUSIVE
        if Verdict.VACUOUS in attempts:
            return Verdict.VACUOUS
        if self.nontrivial_cases == 0 and (self.claim.check or not self.proofs):
            return Verdict.VACUOUS
        return Verdict.PROVED if self.proofs else Verdict.HOLDS

    @property
    def passed(self) -> bool:
        return self.verdict == self.expected

    @property
    def standing(self) -> str:
        """This link of a chain, in a word: proved, tested, cited, or its failing verdict."""
        if self.verdict != Verdict.HOLDS:
            return self.verdict
        return "cited" if self.claim.cited_from else "tested"


@dataclass(frozen=True)
class Report:
    """``not_exercised`` names the claims left out because the given graphs do not bear on them."""

    claims: tuple[ClaimResult, ...]
    profile: str
    seed: int
    not_exercised: tuple[str, ...] = ()

    @property
    def passed(self) -> bool:
        """Whether every verdict is the expected one."""
        return bool(self.claims) and all(result.passed for result in self.claims)

    @property
    def inconclusive(self) -> bool:
        """Whether nothing but a lack of time or samples keeps the run from passing."""
        verdicts = {result.verdict for result in self.claims if not result.passed}
        return verdicts == {Verdict.INCONCLUSIVE}

    @property
    def error_probability(self) -> float:
        """A bound on the chance that sampling made any verdict wrong."""
        return sum(result.tally.error_probability for result in self.claims)

    def __getitem__(self, id: str) -> ClaimResult:
        return {result.id: result for result in self.claims}[id]

    def __str__(self) -> str:
        """The report as ``atompivot verify`` prints it."""
        from atompivot_verify.claims.text import render

        return render(self, {}).rstrip()
