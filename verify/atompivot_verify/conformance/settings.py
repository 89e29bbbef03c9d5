"""What an implementation claims to be, and how hard it is examined."""

import math
import os
from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction

from atompivot import PRESETS, InputError, Parameters
from atompivot.algorithm.inclusion import Inclusion
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.kinds import KINDS, Kind

# How many times the runs of the quick profile each profile makes.
EFFORT = {"quick": 1, "full": 10}
# The presets with a guarantee. At any other, a correct implementation may refuse to run.
PRESET_NAMES = tuple(name for name, it in PRESETS.items() if it.guarantee)


@dataclass(frozen=True, kw_only=True)
class Settings:
    """All the options of a validation, checked. Their names are those of ``validate``."""

    kind: Kind
    emits: str
    ratio: Fraction | None = None
    profile: str = "quick"
    preset: str = "paper"
    seed: int = 0
    max_vertices: int | None = None
    optimum_limit: float = 10
    min_vertices: int = 0
    inclusion: str = "paper"
    keep_going: bool = False
    only_graphs: bool = False
    runs: int | None = None
    timeout: float = 60
    terminate_after: float | None = None
    sorted_edges: bool = False
    many_graphs: bool = False
    fail_fast: bool = False
    shrink: bool = True
    failures: str | os.PathLike[str] | None = None

    def __post_init__(self) -> None:
        require_one_of("profile", self.profile, EFFORT)
        require_one_of("preset", self.preset, PRESET_NAMES)
        require_seconds("optimum_limit", self.optimum_limit)
        require_seconds("timeout", self.timeout)
        if self.terminate_after is not None:
            require_seconds("terminate_after", self.terminate_after)
            if self.many_graphs:
                raise InputError("terminate_after and many_graphs exclude each other")
        if self.fail_fast and self.keep_going:
            raise InputError("fail_fast and keep_going exclude each other")
        if self.kind.is_exact and self.ratio is not None:
            raise InputError("a ratio does not apply to an exact solver: use the kind any")
        if self.max_vertices is not None and self.max_vertices < 1:
            raise InputError(f"max_vertices={self.max_vertices} must be at least 1")
        if not 0 <= self.min_vertices <= (self.max_vertices or math.inf):
            raise InputError(f"min_vertices={self.min_vertices} must be from 0 to max_vertices")
        if self.runs is not None and self.runs < 1:
            raise InputError(f"runs={self.runs} must be at least 1")
        require_one_of("inclusion", self.inclusion, list(Inclusion))
        if self.inclusion != "paper" and not self.kind.takes_atom_steps:
            raise InputError(f"inclusion={self.inclusion!r} applies only to the kind atom-pivot")

    @property
    def parameters(self) -> Parameters:
        return PRESETS[self.preset]

    @property
    def effort(self) -> int:
        return EFFORT[self.profile]

    @property
    def traced(self) -> bool:
        """Whether steps are judged. The kinds exact and any promise nothing about theirs."""
        return self.emits == "trace" and self.kind.takes_pivot_steps

    @property
    def stopping_checks(self) -> Collection[Check]:
        """The checks whose failure ends the validation."""
        if self.keep_going:
            return []
        return list(Check) if self.fail_fast else [Check.RUNS]

    @property
    def checks(self) -> list[Check]:
        """The checks that apply, in the order in which they are reported."""
        kind = self.kind
        chosen = kind.checks
        chosen |= kind.checks_with_trace if self.traced else kind.checks_without_trace
        if self.ratio is not None:
            chosen |= {Check.RATIO}
        return [check for check in Check if check in chosen]


def kind_named(name: str, *, option: str = "kind") -> Kind:
    return KINDS[require_one_of(option, name, KINDS)]


def require_one_of(name: str, value: str, allowed: Collection[str]) -> str:
    if value not in allowed:
        raise InputError(f"{name}={value!r} is not one of {', '.join(allowed)}")
    return value


def require_seconds(name: str, value: float) -> None:
    if not (math.isfinite(value) and value > 0):
        raise InputError(f"{name}={value} must be a positive number of seconds")


def exact_ratio(ratio: Fraction | float | str | None) -> Fraction | None:
    """The ratio as a fraction. A float stands for the decimal that it prints as."""
    if ratio is None:
        return None
    try:
        # float() goes first because Fraction would spell out an exponent such as 1e999999999.
        plausible = "/" in str(ratio) or 1 <= float(ratio) <= 1e9
        if plausible and 1 <= (exact := Fraction(str(ratio))) <= 10**9:
            return exact
    except (ValueError, ZeroDivisionError):
        pass
    raise InputError(f"ratio={ratio} must be a number from 1 to 10⁹")
