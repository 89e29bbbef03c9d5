"""What a run was asked for."""

from dataclasses import dataclass

from atompivot import Parameters
from atompivot_verify.claims.model import SOLVER_SECONDS


@dataclass(frozen=True, kw_only=True)
class VerifySettings:
    """The arguments of ``verify`` that decide its cases. None leaves a choice to each suite."""

    full: bool = False
    seed: int = 0
    time_limit: float = SOLVER_SECONDS
    solver: str | None = None
    parameters: Parameters | None = None
    examples: int | None = None
    effort: float | None = None
