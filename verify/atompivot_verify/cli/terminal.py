"""Results go to standard output or a file; progress and summaries go to standard error."""

import codecs
import json
import shlex
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import IntEnum
from pathlib import Path

from atompivot import InputError
from atompivot.formats.atomic import write_atomically
from atompivot.formats.printable import printable
from atompivot_verify.cli.symbols import legible

_SECONDS_BETWEEN_LOG_LINES = 10


class ExitStatus(IntEnum):
    FINE = 0
    FAILED = 1
    BAD_INPUT = 2
    INCONCLUSIVE = 3


def tell(message: str) -> None:
    """Print to standard error, with control characters from users' text made visible."""
    print(legible(printable(message), sys.stderr), file=sys.stderr, flush=True)


def show(text: str) -> None:
    """Print a result that is for reading, in the encoding of standard output."""
    shown = legible(text, sys.stdout)
    if shown != text:
        # A user's own names may be among the characters changed, so this must not be silent.
        tell(
            f"note: characters that {sys.stdout.encoding} lacks are spelled out or escaped; "
            "PYTHONIOENCODING=utf-8 keeps them"
        )
    print(shown, end="", flush=True)


def emit(text: str, output: Path | None = None) -> None:
    """Write data, such as labels or a graph, as UTF-8 whatever the locale: no name may change."""
    if output is None or str(output) == "-":
        sys.stdout.flush()
        sys.stdout.buffer.write(text.encode(errors="backslashreplace"))
        sys.stdout.flush()
    else:
        write_atomically(output, text)


def emit_json(document: object, output: Path | None = None) -> None:
    # JSON's escapes lose nothing, and whoever reads standard output may not expect UTF-8.
    is_printed = output is None or str(output) == "-"
    escapes = is_printed and codecs.lookup(sys.stdout.encoding).name != "utf-8"
    emit(json.dumps(document, ensure_ascii=escapes, allow_nan=False) + "\n", output)


def command_line() -> str:
    """How this process was called, quoted for a shell."""
    return shlex.join(["atompivot", *sys.argv[1:]])


def require_writable(output: Path | None) -> None:
    """Refuse a hopeless output path before the long work, not after it."""
    if output is not None and output.is_dir():
        raise InputError("cannot write: it is a folder", source=str(output))
    if output is not None and not output.parent.is_dir():
        raise InputError("cannot write: its folder does not exist", source=str(output))


@contextmanager
def progress(description: str) -> Iterator[Callable[[int, int], None]]:
    """Yield ``update(done, total)``: a bar on a terminal, and an occasional line in a log."""
    if not sys.stderr.isatty():
        last_line = time.monotonic()

        def log(done: int, total: int) -> None:
            nonlocal last_line
            if time.monotonic() - last_line >= _SECONDS_BETWEEN_LOG_LINES:
                last_line = time.monotonic()
                tell(f"{description}: {done} of {total}")

        yield log
        return

    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
