"""What ``atompivot bench --scaling -- COMMAND`` prints: tables, or a JSON document."""

from collections.abc import Sequence
from dataclasses import asdict

from atompivot_verify.cli.tables import format_table
from atompivot_verify.cli.terminal import emit_json, show
from atompivot_verify.studies.benchmarks.program_scaling import ProgramGrowth, ProgramSize


def print_program_growth(
    command: Sequence[str], growths: Sequence[ProgramGrowth], seed: int, *, as_json: bool
) -> None:
    if as_json:
        families = list(map(_document, growths))
        emit_json({"version": 1, "seed": seed, "command": command, "families": families})
        return
    sizes = [[it.family, *_cells(size)] for it in growths for size in (it.small, it.large)]
    own, reference = ["CPU s", "peak MB"], ["reference s", "reference MB", "times as fast"]
    show(
        format_table(["family", "vertices", "edges", *own, *reference], sizes)
        + "\n"
        + format_table(["growth", "time past start-up", ""], list(map(_growth_row, growths)))
    )


def _document(growth: ProgramGrowth) -> dict[str, object]:
    return {
        "family": growth.family,
        "start_up_seconds": growth.start_up,
        "small": asdict(growth.small) | {"speed": growth.small.speed},
        "large": asdict(growth.large) | {"speed": growth.large.speed},
        "exponent": growth.exponent,
        "steep": growth.is_steep,
    }


def _cells(size: ProgramSize) -> list[str]:
    own = ["timed out", ""]
    if size.usage:
        own = [f"{size.usage.seconds:.3f}", f"{size.usage.peak_bytes / 10**6:.0f}"]
    reference = [f"{size.reference.seconds:.3f}", f"{size.reference.peak_bytes / 10**6:.0f}"]
    speed = "" if size.speed is None else f"{size.speed:.2f}"
    return [f"{size.vertices:,}", f"{size.edges:,}", *own, *reference, speed]


def _growth_row(growth: ProgramGrowth) -> list[str]:
    if growth.exponent is not None:
        law = f"edges^{growth.exponent:.2f}"
    else:
        law = "timed out" if growth.is_steep else "too quick to tell"
    return [growth.family, law, "FAR FROM LINEAR" if growth.is_steep else ""]
