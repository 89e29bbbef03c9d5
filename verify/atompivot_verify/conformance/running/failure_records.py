"""A failure as a file, with the settings that it takes to run its check again."""

from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from atompivot import InputError
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import FailedRun
from atompivot_verify.conformance.kinds import FINDER
from atompivot_verify.conformance.settings import Settings, exact_ratio, kind_named, require_one_of
from atompivot_verify.conformance.subjects import FinderSubject, Subject
from atompivot_verify.conformance.subjects.command import Program
from atompivot_verify.conformance.workloads.games import DEGREE_ADVERSARIES
from atompivot_verify.failures.files import SavedFailure, save_failure
from atompivot_verify.instances.adversaries import ADVERSARIES
from atompivot_verify.solutions.program_output import PARSERS

Field = TypeVar("Field")


@dataclass(frozen=True)
class FailureRecord:
    """What a saved failure says of its check. If it ``needs_many_runs``, one run cannot show it."""

    settings: Settings
    check: Check
    seed: int
    needs_many_runs: bool
    adversary: str | None


def save(
    failed_run: FailedRun,
    subject: Subject | FinderSubject,
    settings: Settings,
    folder: Path,
    *,
    after_other_graphs: bool,
) -> Path:
    """Write the failure, without the command: a replay runs only the one that its user gives."""
    fault, probe, listing = failed_run.fault, failed_run.probe, None
    record: dict[str, object] = {
        "check": fault.check.value,
        "seed": failed_run.seed,
        "expected": fault.expected,
        "actual": fault.actual,
        "statistical": fault.statistical,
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
        "adversary": failed_run.adversary,
    }
    if isinstance(subject, Program):
        listing = subject.input_for(probe, failed_run.seed).decode()
        record |= {
            "timeout": float(settings.timeout),
            "terminate_after": settings.terminate_after and float(settings.terminate_after),
            "sorted_edges": settings.sorted_edges,
            "many_graphs": settings.many_graphs,
            "after_other_graphs": after_other_graphs,
        }
    failure = SavedFailure("validate", probe.graph, record)
    return save_failure(failure, folder, fault.check, listing=listing)


def read_record(saved: SavedFailure) -> FailureRecord:
    def optional(name: str, expected: type[Field]) -> Field | None:
        return None if saved.record.get(name) is None else saved.field(name, expected)

    if "timeout" not in saved.record:
        cause = "this is the failure of a Python function: replay it from Python"
        raise InputError(cause, source=saved.source, line=1)
    kind, emits, check = (saved.field(name, str) for name in ("as", "emits", "check"))
    adversary = optional("adversary", str)
    try:
        settings = Settings(
            kind=kind_named(kind, option="as") if adversary is None else FINDER,
            emits=require_one_of("emits", emits, PARSERS) if adversary is None else emits,
            ratio=exact_ratio(optional("ratio", str)),
            profile=saved.field("profile", str),
            preset=saved.field("preset", str),
            seed=saved.field("validation_seed", int),
            max_vertices=optional("max_vertices", int),
            optimum_limit=saved.field("optimum_limit", float),
            min_vertices=optional("min_vertices", int) or 0,
            inclusion=optional("inclusion", str) or "paper",
            keep_going=bool(optional("keep_going", bool)),
            only_graphs=bool(optional("only_graphs", bool)),
            runs=optional("runs", int),
            timeout=saved.field("timeout", float),
            terminate_after=optional("terminate_after", float),
            # A file without this key is from a release that always sorted them.
            sorted_edges=optional("sorted_edges", bool) is not False,
            many_graphs=bool(optional("many_graphs", bool)),
        )
        if adversary is not None:
            require_one_of("adversary", adversary, [*ADVERSARIES, *DEGREE_ADVERSARIES])
        require_one_of("check", check, settings.checks)
    except InputError as error:
        # An error in a field's type names the file already, and one in its value does not.
        if error.source:
            raise
        raise InputError(str(error), source=saved.source, line=1) from None
    needs_many_runs = saved.field("statistical", bool) or optional("after_other_graphs", bool)
    return FailureRecord(
        settings, Check(check), saved.field("seed", int), bool(needs_many_runs), adversary
    )
