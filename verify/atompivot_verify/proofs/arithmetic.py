"""Finitely many statements about constants, decided in exact arithmetic."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from atompivot_verify.probability.comparison import Comparison
from atompivot_verify.proofs.verdicts import ClaimVerdict, ProofResult


@dataclass(frozen=True)
class Arithmetic:
    """A proof that all ``facts`` are true, and that their ``stronger`` form, if any, is false."""

    name: str
    facts: Callable[[], Sequence[Comparison]]
    stronger: Callable[[], Sequence[Comparison]] | None = None

    def attempt(self) -> ProofResult:
        facts = self.facts()
        if not facts:
            return ProofResult(self.name, ClaimVerdict.VACUOUS, "there was nothing to compare")
        for fact in facts:
            if not fact.holds:
                return ProofResult(self.name, ClaimVerdict.REFUTED, f"false: {fact}")
        if self.stronger and not any(fact.violated for fact in self.stronger()):
            detail = "a slightly stronger form was not refuted"
            return ProofResult(self.name, ClaimVerdict.INCONCLUSIVE, detail)
        shown = "; ".join(map(str, facts)) if len(facts) <= 4 else f"{len(facts)} comparisons"
        return ProofResult(self.name, ClaimVerdict.PROVED, f"in exact arithmetic: {shown}")
