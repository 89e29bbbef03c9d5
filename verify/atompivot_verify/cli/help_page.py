"""A command's help: options in groups, and no Python types."""

import re
import sys
from functools import partial
from typing import TYPE_CHECKING

import typer
from typer.core import TyperArgument, TyperCommand, TyperOption

from atompivot_verify.cli.symbols import legible

if TYPE_CHECKING:
    from typer._click import Context, HelpFormatter

_ARGUMENTS, _UNGROUPED = "Arguments", "Options"
_RUNNING, _OUTPUT, _READING = "Running", "Output", "Reading graphs"
# A command's own groups come between these.
_PLACES = {_ARGUMENTS: -2, _UNGROUPED: -1, _RUNNING: 1, _OUTPUT: 2, _READING: 3}

# How Typer's own help gives choices and ranges. Its classes for them change between versions.
_CHOICES = re.compile(r"[\w-]+(?:\|[\w-]+)+")
_RANGE = re.compile(r"([\d.]+)<=x<=([\d.]+)")
_LOWER_LIMIT = re.compile(r"; x>=[\d.]+|\s*\[x>=[\d.]+\]")


def option_group(heading: str) -> partial[object]:
    """A stand-in for ``typer.Option`` whose options are listed under ``heading``."""
    return partial(typer.Option, rich_help_panel=heading)


running_option = option_group(_RUNNING)
output_option = option_group(_OUTPUT)
reading_option = option_group(_READING)


class GroupedCommand(TyperCommand):
    """A command whose help lists each ``option_group`` apart, in any encoding."""

    def get_help(self, ctx: "Context") -> str:
        return legible(super().get_help(ctx), sys.stdout)

    def collect_usage_pieces(self, ctx: "Context") -> list[str]:
        arguments = [it for it in self.params if isinstance(it, TyperArgument)]
        names = (str(it.metavar) if it.required else f"[{it.metavar}]" for it in arguments)
        return ["[OPTIONS]", *names]

    def format_options(self, ctx: "Context", formatter: "HelpFormatter") -> None:
        groups: dict[str, list[tuple[str, str]]] = {}
        for parameter in self.get_params(ctx):
            if record := parameter.get_help_record(ctx):
                spelling, description = record
                row = _spelling(parameter, spelling), _without_inequalities(description)
                groups.setdefault(_heading(parameter), []).append(row)
        for heading in sorted(groups, key=lambda heading: _PLACES.get(heading, 0)):
            with formatter.section(heading):
                formatter.write_dl(groups[heading], col_max=24)


def _heading(parameter: object) -> str:
    if isinstance(parameter, TyperArgument):
        return _ARGUMENTS
    return getattr(parameter, "rich_help_panel", None) or _UNGROUPED


def _spelling(parameter: object, typers_spelling: str) -> str:
    """What to type, where Typer would also name the value's type."""
    choices = _CHOICES.search(typers_spelling)
    if isinstance(parameter, TyperArgument):
        return str(parameter.metavar)
    if isinstance(parameter, TyperOption) and choices:
        return f"{', '.join(parameter.opts)} {choices[0]}"
    return typers_spelling


def _without_inequalities(description: str) -> str:
    return _LOWER_LIMIT.sub("", _RANGE.sub(r"from \1 to \2", description))
