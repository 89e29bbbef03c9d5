"""A failure as a file, with the settings that it takes to run its check again."""

from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from atompivot import InputError
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.kinds import FINDER
from atompivot_verify.conformance.results import Failure
from atompivot_verify.conformance.settings import (
    Settings,
    exact_ratio,
    kind_named,
    require_one_of,
    require_seconds,
)
from atompivot_verify.conformance.subjects import FinderSubject, Subject
from atompivot_verify.conformance.subjects.command import Command, Program
from atompivot_verify.conformance.workloads.games import DEGREE_ADVERSARIES
from atompivot_verify.failures.files import SavedFailure, save_failure
from atompivot_verify.instances.adversaries import ADVERSARIES
from atompivot_verify.solutions.program_output import PARSERS

Field = TypeVar("Field")


@dataclass(frozen=True)
class FailureRecord:
    """What a saved failure says of its check."""

    settings: Settings
    check: Check
    seed: int
    statistical: bool
    timeout: float
    terminate_after: float | None
    adversary: str | None


def save(
    failure: Failure,
    subject: Subject | FinderSubject,
    settings: Settings,
    adversary: str | None,
    folder: Path,
) -> Path:
    """Write the failure, without the command: a replay runs only the one that its user gives."""
    record: dict[str, object] = {
        "check": failure.check,
        "seed": failure.seed,
        "expected": failure.expected,
        "actual": failure.actual,
        "statistical": failure.statistical,
        "as": settings.kind.name,
        "emits": settings.emits,
        "ratio": None if settings.ratio is None else str(settings.ratio),
        "profile": settings.profile,
        "preset": settings.preset,
        "validation_seed": settings.seed,
        "max_vertices": settings.max_vertices,
        "optimum_limit": float(settings.optimum_limit),
        "min_vertices": settings.min_vertices,
        "inclusion": settings.inclusion,
        "keep_going": settings.keep_going,
        "only_graphs": settings.only_graphs,
        "runs": settings.runs,
        "adversary": adversary,
    }
    if isinstance(subject, Program):
        record["timeout"] = float(subject.timeout)
    if isinstance(subject, Command):
        record["terminate_after"] = subject.terminate_after and float(subject.terminate_after)
    return save_failure(SavedFailure("validate", failure.graph, record), folder, failure.check)


def read_record(saved: SavedFailure) -> FailureRecord:
    def optional(name: str, expected: type[Field]) -> Field | None:
        return None if saved.record.get(name) is None else saved.field(name, expected)

    if "timeout" not in saved.record:
        cause = "this is the failure of a Python function: replay it from Python"
        raise InputError(cause, source=saved.source, line=1)
    kind, emits, profile, preset, check = (
        saved.field(name, str) for name in ("as", "emits", "profile", "preset", "check")
    )
    validation_seed, seed = saved.field("validation_seed", int), saved.field("seed", int)
    optimum_limit, timeout = saved.field("optimum_limit", float), saved.field("timeout", float)
    ratio, max_vertices = optional("ratio", str), optional("max_vertices", int)
    statistical = saved.field("statistical", bool)
    terminate_after = optional("terminate_after", float)
    min_vertices, runs = optional("min_vertices", int), optional("runs", int)
    inclusion, adversary = optional("inclusion", str), optional("adversary", str)
    keep_going, only_graphs = optional("keep_going", bool), optional("only_graphs", bool)
    # The fields have the right types. An error in their values has yet to name the file.
    try:
        settings = Settings(
            kind=kind_named(kind, option="as") if adversary is None else FINDER,
            emits=require_one_of("emits", emits, PARSERS) if adversary is None else emits,
            ratio=exact_ratio(ratio),
            profile=profile,
            preset=preset,
            seed=validation_seed,
            max_vertices=max_vertices,
            optimum_limit=optimum_limit,
            min_vertices=min_vertices or 0,
            inclusion=inclusion or "paper",
            keep_going=bool(keep_going),
            only_graphs=bool(only_graphs),
            runs=runs,
        )
        if adversary is not None:
            require_one_of("adversary", adversary, [*ADVERSARIES, *DEGREE_ADVERSARIES])
        require_seconds("timeout", timeout)
        require_one_of("check", check, settings.checks)
    except InputError as error:
        raise InputError(str(error), source=saved.source, line=1) from None
    return FailureRecord(
        settings, Check(check), seed, statistical, timeout, terminate_after, adversary
    )
