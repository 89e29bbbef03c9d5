"""A failure as a file, with the settings that it takes to run its check again."""

from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from atompivot import InputError
from atompivot_verify.conformance.checks import Check, checks_for
from atompivot_verify.conformance.parsing import PARSERS
from atompivot_verify.conformance.results import Failure
from atompivot_verify.conformance.settings import (
    KINDS,
    Settings,
    exact_ratio,
    require_one_of,
    require_seconds,
)
from atompivot_verify.conformance.subjects import Command, Subject
from atompivot_verify.failures.files import SavedFailure, save_failure

Field = TypeVar("Field")


@dataclass(frozen=True)
class Record:
    settings: Settings
    check: Check
    seed: int
    statistical: bool
    timeout: float
    terminate_after: float | None


def save(failure: Failure, subject: Subject, settings: Settings, folder: Path) -> Path:
    """The command is left out: a replay runs only the one that its user gives."""
    record: dict[str, object] = {
        "check": failure.check,
        "seed": failure.seed,
        "expected": failure.expected,
        "actual": failure.actual,
        "statistical": failure.statistical,
        "as": settings.kind,
        "emits": settings.emits,
        "ratio": None if settings.ratio is None else str(settings.ratio),
        "profile": settings.profile,
        "preset": settings.preset,
        "validation_seed": settings.seed,
        "max_vertices": settings.max_vertices,
        "optimum_limit": float(settings.optimum_limit),
    }
    if isinstance(subject, Command):
        record["timeout"] = float(subject.timeout)
        record["terminate_after"] = subject.terminate_after and float(subject.terminate_after)
    return save_failure(SavedFailure("validate", failure.graph, record), folder, failure.check)


def read_record(saved: SavedFailure) -> Record:
    try:
        return _read(SavedFailure(saved.kind, saved.graph, saved.record))
    except InputError as error:
        cause = str(error).removeprefix("1: ")
        raise InputError(cause, source=saved.source, line=1) from None


def _read(saved: SavedFailure) -> Record:
    def optional(name: str, expected: type[Field]) -> Field | None:
        return None if saved.record.get(name) is None else saved.field(name, expected)

    if "timeout" not in saved.record:
        raise InputError("this is the failure of a Python function: replay it from Python")
    settings = Settings(
        kind=require_one_of("as", saved.field("as", str), KINDS),
        emits=require_one_of("emits", saved.field("emits", str), PARSERS),
        ratio=exact_ratio(optional("ratio", str)),
        profile=saved.field("profile", str),
        preset=saved.field("preset", str),
        seed=saved.field("validation_seed", int),
        max_vertices=optional("max_vertices", int),
        optimum_limit=saved.field("optimum_limit", float),
    )
    require_seconds("timeout", timeout := saved.field("timeout", float))
    return Record(
        settings,
        Check(require_one_of("check", saved.field("check", str), checks_for(settings))),
        saved.field("seed", int),
        saved.field("statistical", bool),
        timeout,
        optional("terminate_after", float),
    )
