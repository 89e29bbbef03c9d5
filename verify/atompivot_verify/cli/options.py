"""Arguments and options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer


class Profile(StrEnum):
    QUICK = "quick"
    FULL = "full"


class Preset(StrEnum):
    PAPER = "paper"
    SHARP = "sharp"
    EXPERIMENT = "experiment"
    WIDE = "wide"


Json = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
Seed = Annotated[int, typer.Option(min=0, help="The same seed gives the same result.")]
Jobs = Annotated[
    int | None, typer.Option(min=1, help="Worker processes.  [default: one for each core]")
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Send the work to this Dask scheduler.")
]
Output = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write it here.")
]
ReportOption = Annotated[
    Path | None,
    typer.Option("--report", metavar="FILE.html", help="Also write a self-contained page."),
]
ProfileOption = Annotated[Profile, typer.Option("--profile", help="How much to check.")]
PresetOption = Annotated[Preset, typer.Option("--preset", help="The parameters.")]
