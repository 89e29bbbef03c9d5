"""However a command ends, short of SIGKILL, it leaves no process and no temporary file behind.

A signal raises an exception, so that ``finally`` blocks run. Whatever they miss is then swept up.
"""

import os
import shutil
import signal
import socket
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from types import FrameType

from atompivot.formats.atomic import unfinished_drafts
from atompivot_verify.runtime.process_tree import NewDescendants

# What users, terminals and batch systems send to end a program. Ctrl-C is treated apart.
_SIGNAL_NAMES = ("SIGTERM", "SIGHUP", "SIGQUIT", "SIGXCPU", "SIGALRM", "SIGUSR1", "SIGUSR2")
_SECONDS_TO_UNWIND = 3

# As in a shell, the exit status is 128 plus the signal's number.
_SIGNALLED = 128
_SIGPIPE = 13


class _Stopped(BaseException):
    """Not a ``SystemExit``, which is caught and blamed on the code under test."""


@contextmanager
def leaving_nothing_behind() -> Iterator[None]:
    """Enclose all the work of this process, which can make no temporary file afterwards."""
    # A shell can hand us children, as in "-o >(gzip > out.gz)". Those must live to finish.
    started = NewDescendants()
    folders: list[str] = []

    def sweep() -> None:
        started.kill()
        for draft in list(unfinished_drafts):
            draft.unlink(missing_ok=True)
        for folder in folders:
            shutil.rmtree(folder, ignore_errors=True)

    with _stopping_on_signals(started.note, sweep), _stopping_at_a_closed_pipe():
        # Most commands need no temporary file, and must work on a read-only machine.
        with suppress(OSError):
            folders.append(tempfile.mkdtemp(prefix="atompivot-"))
            _send_temporary_files_to(folders[0])
        yield


def _send_temporary_files_to(folder: str) -> None:
    """Those of libraries and of child processes too."""
    tempfile.tempdir = folder
    os.environ.update(TMPDIR=folder, TMP=folder, TEMP=folder)


@contextmanager
def _stopping_on_signals(
    before_unwinding: Callable[[], None], sweep: Callable[[], None]
) -> Iterator[None]:
    """Unwind at the first signal, and ``sweep`` at any end, undisturbed by further signals."""
    known = [getattr(signal, name) for name in _SIGNAL_NAMES if hasattr(signal, name)]
    # One that is ignored, as under nohup, stays so.
    numbers = [number for number in known if signal.getsignal(number) == signal.SIG_DFL]
    received: list[int] = []
    running = True

    def stop(number: int, frame: FrameType | None) -> None:
        first = not received
        received.append(number)
        if signal.Signals(number).name == "SIGHUP":
            _discard_output()
        if running and first:
            before_unwinding()
            raise _Stopped

    def interrupt(number: int, frame: FrameType | None) -> None:
        """A command may catch Ctrl-C, and go on to report what it has."""
        if running:
            before_unwinding()
            raise KeyboardInterrupt

    handlers = dict.fromkeys(numbers, stop)
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        handlers[signal.SIGINT] = interrupt
    with ExitStack() as restoring:
        try:
            restoring.enter_context(_watchdog(numbers, sweep))
            for number, handler in handlers.items():
                restoring.callback(signal.signal, number, signal.signal(number, handler))
            yield
        except KeyboardInterrupt:
            received.append(signal.SIGINT)
        finally:
            running = False
            sweep()
            # This replaces any error, since libraries turn the exception into errors of their own.
            if received:
                sys.exit(_SIGNALLED + received[0])


@contextmanager
def _watchdog(numbers: list[int], sweep: Callable[[], None]) -> Iterator[None]:
    """Sweep and exit from a thread, if one of these signals does not soon end the process.

    Python runs no handler while a solver's C code works, and drops an exception in a ``__del__``.
    """
    reader, writer = socket.socketpair()

    def watch() -> None:
        with reader:
            while number := reader.recv(1):
                if number[0] in numbers:
                    time.sleep(_SECONDS_TO_UNWIND)
                    sweep()
                    os._exit(_SIGNALLED + number[0])

    with writer:
        threading.Thread(target=watch, daemon=True).start()
        writer.setblocking(False)
        before = signal.set_wakeup_fd(writer.fileno(), warn_on_full_buffer=False)
        try:
            yield
        finally:
            signal.set_wakeup_fd(before)


@contextmanager
def _stopping_at_a_closed_pipe() -> Iterator[None]:
    """End quietly, as SIGPIPE would. typer exits with 1, which here means that a check failed."""
    try:
        try:
            yield
        finally:
            if sys.stdout is not None:
                sys.stdout.flush()
    except (BrokenPipeError, SystemExit) as error:
        if not any(isinstance(each, BrokenPipeError) for each in (error, error.__context__)):
            raise
        _discard_output()
        sys.exit(_SIGNALLED + _SIGPIPE)


def _discard_output() -> None:
    """With the terminal or the reader gone, a write would raise an error in the clean-up."""
    with suppress(OSError), Path(os.devnull).open("wb") as nowhere:
        for descriptor in (1, 2):
            os.dup2(nowhere.fileno(), descriptor)
