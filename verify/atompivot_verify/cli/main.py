"""The entry point: finds the commands and turns bad input into a message and exit status 2."""

import importlib
import inspect
import pkgutil
import sys
from typing import Annotated

import typer

from atompivot import InputError, __version__
from atompivot_verify.cli import commands
from atompivot_verify.cli.help_page import GroupedCommand
from atompivot_verify.cli.stopping import leaving_nothing_behind
from atompivot_verify.cli.terminal import ExitStatus, tell
from atompivot_verify.cli.unexpected_errors import no_stray_exit, no_verdict_on_error
from atompivot_verify.runtime.child_process import keep_exit_statuses
from atompivot_verify.runtime.lost_workers import WorkersLostError


def _show_version(asked: bool) -> None:
    if asked:
        print(f"atompivot {__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Atom-pivot correlation clustering, and the harness that verifies it.

    Exit status: 0 fine, 1 a check failed, 2 bad usage or input, 3 inconclusive.
    """


def _epilog(example: str) -> str:
    # \b stops the paragraph from being rewrapped, so that an example can be copied.
    return "\b\nExample:\n" + "\n".join(f"  {line}" for line in example.splitlines())


def build_app(chosen: str | None = None) -> typer.Typer:
    """All the commands or, since loading them takes time, only the ``chosen`` one."""
    app = typer.Typer(
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback(epilog=_epilog("atompivot verify"))(_options)
    names = [found.name for found in pkgutil.iter_modules(commands.__path__)]
    for name in [chosen] if chosen in names else names:
        module = importlib.import_module(f"{commands.__name__}.{name}")
        register = app.command(
            name,
            cls=getattr(module, "COMMAND_CLASS", GroupedCommand),
            # Without this, a summary that is longer than a line is cut off.
            short_help=(inspect.getdoc(module.command) or "").partition("\n")[0],
            epilog=_epilog(module.EXAMPLE),
        )
        register(no_stray_exit()(module.command))
    return app


def main() -> None:
    with no_verdict_on_error(), leaving_nothing_behind():
        keep_exit_statuses()
        _run()


def _run() -> None:
    try:
        build_app(sys.argv[1] if len(sys.argv) > 1 else None)(prog_name="atompivot")
    except InputError as error:
        tell(f"atompivot: {error}")
        sys.exit(ExitStatus.BAD_INPUT)
    except WorkersLostError as error:
        tell(f"atompivot: stopped, because {error}")
        sys.exit(ExitStatus.INCONCLUSIVE)
    except MemoryError:
        tell("atompivot: out of memory: the input is too large for this machine")
        sys.exit(ExitStatus.BAD_INPUT)
