"""What a proof attempt, or a whole claim, comes to."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Protocol


class ClaimVerdict(StrEnum):
    """``proved`` is for all values; ``holds`` is on every case tried."""

    PROVED = "proved"
    HOLDS = "holds"
    REFUTED = "refuted"
    UNPROVED = "unproved"  # Coq rejected a proof
    VACUOUS = "vacuous"
    INCONCLUSIVE = "inconclusive"


@dataclass(frozen=True)
class ProofResult:
    name: str
    verdict: ClaimVerdict
    detail: str


class Proof(Protocol):
    def attempt(self) -> ProofResult: ...
