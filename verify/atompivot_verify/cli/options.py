"""Arguments and options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from atompivot_verify.cli.help_page import output_option, running_option


class Profile(StrEnum):
    QUICK = "quick"
    FULL = "full"


class Preset(StrEnum):
    PAPER = "paper"
    SHARP = "sharp"
    EXPERIMENT = "experiment"
    WIDE = "wide"


Json = Annotated[bool, output_option("--json", help="Print the result as JSON.")]
Seed = Annotated[
    int, running_option(min=0, metavar="N", help="The same seed gives the same result.")
]
Jobs = Annotated[
    int | None,
    running_option(min=1, metavar="N", help="Worker processes.  [default: one for each core]"),
]
Scheduler = Annotated[
    str | None, running_option(metavar="ADDRESS", help="Send the work to this Dask scheduler.")
]
Output = Annotated[
    Path | None, output_option("--output", "-o", metavar="FILE", help="Write the result here.")
]
ReportOption = Annotated[
    Path | None,
    output_option("--report", metavar="FILE.html", help="Also write a self-contained page."),
]
ProfileOption = Annotated[Profile, typer.Option("--profile", help="How much to check.")]
PresetOption = Annotated[Preset, typer.Option("--preset", help="The parameters.")]
