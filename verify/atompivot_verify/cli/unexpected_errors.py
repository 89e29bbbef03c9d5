"""An error that nothing expected gives no verdict. Python's own status, 1, would be one.

This imports only the standard library, because it also guards the loading of all the rest.
"""

import os
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress

_NO_VERDICT = 3
_CHARACTERS_QUOTED = 600


class _StrayExitError(Exception):
    """It carries its ``__cause__`` past typer, which would turn that into status 0 or 1."""


@contextmanager
def no_stray_exit() -> Iterator[None]:
    """A command ends by ``typer.Exit``, so a ``SystemExit`` comes from code that it called."""
    try:
        yield
    except (EOFError, SystemExit) as error:
        raise _StrayExitError from error


@contextmanager
def no_verdict_on_error() -> Iterator[None]:
    try:
        yield
    except (SystemExit, KeyboardInterrupt):
        raise
    except BaseException as error:
        with suppress(OSError, ValueError):
            if sys.flags.dev_mode:
                traceback.print_exc()
            print(_line_for(error), file=sys.stderr, flush=True)
        # If the error was a full disk, Python would fail again at exit, and change the status.
        for stream in filter(None, (sys.stdout, sys.stderr)):
            try:
                stream.flush()
            except OSError:
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        sys.exit(_NO_VERDICT)


def _line_for(error: BaseException) -> str:
    if isinstance(error, _StrayExitError) and error.__cause__:
        error = error.__cause__
    cause = f"{type(error).__name__}: {error}".removesuffix(": ")[:_CHARACTERS_QUOTED]
    cause = "".join(each if each.isprintable() else " " for each in cause)
    hint = "PYTHONDEVMODE=1 shows the traceback"
    return f"atompivot: no verdict, because of an unexpected {cause} ({hint})"
