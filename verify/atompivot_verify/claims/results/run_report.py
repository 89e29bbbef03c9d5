"""What a whole run found."""

from collections.abc import Mapping
from dataclasses import dataclass

from atompivot_verify.claims.results.claim_result import (
    ClaimResult,
    all_passed,
    only_inconclusive,
    sampling_error,
)
from atompivot_verify.claims.results.text import render
from atompivot_verify.claims.results.views import Skip


@dataclass(frozen=True)
class Report:
    """The result of each claim of a run.

    ``not_exercised`` names the claims left out because the given graphs do not bear on them.
    ``skipped`` names the graphs that a claim was not tried on. ``stopped`` says why the run ended
    early, if it did.
    """

    claims: tuple[ClaimResult, ...]
    profile: str
    seed: int
    not_exercised: tuple[str, ...] = ()
    coq: bool = False  # whether the Coq proofs were checked
    skipped: tuple[Skip, ...] = ()
    stopped: str | None = None

    @property
    def passed(self) -> bool:
        """Whether every verdict is the expected one."""
        return all_passed(self.claims)

    @property
    def inconclusive(self) -> bool:
        """Whether nothing but a lack of time or samples keeps the run from passing."""
        return only_inconclusive(self.claims)

    @property
    def error_probability(self) -> float:
        """A bound on the chance that sampling made any verdict wrong."""
        return sampling_error(self.claims)

    def __getitem__(self, id: str) -> ClaimResult:
        return {result.id: result for result in self.claims}[id]

    def __str__(self) -> str:
        """The report as ``atompivot verify --table`` prints it."""
        return self.text({}).rstrip()

    def text(self, replays: Mapping[str, str]) -> str:
        """The same, with the command that replays each claim's counterexample."""
        return render(
            self.claims,
            not_exercised=self.not_exercised,
            skipped=self.skipped,
            stopped=self.stopped,
            replays=replays,
        )
