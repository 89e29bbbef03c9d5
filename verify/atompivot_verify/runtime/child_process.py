"""Running a program without a shell, learning how it ended, and leaving none of it behind."""

import contextlib
import os
import selectors
import signal
import subprocess
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from atompivot import InputError

STDERR_BYTES_KEPT = 4000
POLL_SECONDS = 0.05
CHUNK_BYTES = 1 << 16


@dataclass(frozen=True)
class Limits:
    """With ``terminate_after``, SIGTERM is sent at that time and ``timeout`` counts from there."""

    timeout: float
    terminate_after: float | None
    output_bytes: int


@dataclass
class ProcessResult:
    """``status`` is None if the program had to be killed; ``stderr`` is only the end of it."""

    stdout: bytearray
    stderr: bytearray
    status: int | None = None
    terminated: bool = False


def run_process(
    arguments: Sequence[str], stdin: bytes, environment: Mapping[str, str], limits: Limits
) -> ProcessResult:
    # A file, as in PACE: it cannot fill up, and the program may seek in it or map it.
    with pipe_selector() as selector, tempfile.TemporaryFile() as graph_file:
        graph_file.write(stdin)
        graph_file.seek(0)
        with started(arguments, graph_file.fileno(), environment) as process:
            return _watch(process, selector, limits)


def run_tool(arguments: Sequence[str], folder: Path) -> ProcessResult:
    """Run a program that we trust to end, with no limits. All of its ``stderr`` is kept."""
    with started(arguments, subprocess.DEVNULL, {}, folder) as process:
        stdout, stderr = process.communicate()
        return ProcessResult(bytearray(stdout), bytearray(stderr), process.returncode)


def ending(status: int) -> str:
    """How a program ended, in words."""
    if status < 0:
        return f"killed by signal {-status} ({signal.strsignal(-status)})"
    return f"exit status {status}"


def pipe_selector() -> selectors.BaseSelector:
    if os.name != "posix":
        raise InputError("running a command needs Linux, macOS or WSL")
    return selectors.DefaultSelector()


@contextlib.contextmanager
def started(
    arguments: Sequence[str], stdin: int, environment: Mapping[str, str], folder: Path | None = None
) -> Iterator[subprocess.Popen[bytes]]:
    """The running program, in a process group of its own that is killed afterwards."""
    keep_exit_statuses()
    try:
        process = subprocess.Popen(
            arguments,
            stdin=stdin,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env={**os.environ, **environment},
            cwd=folder,
            start_new_session=True,
        )
    except (OSError, ValueError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise InputError(f"cannot run: {cause}", source=arguments[0]) from None
    with process:
        try:
            yield process
        finally:
            if os.name == "posix":
                _signal_group(process, signal.SIGKILL)
            else:
                process.kill()


def keep_exit_statuses() -> None:
    """While SIGCHLD is ignored, which a parent can hand down, every child seems to exit with 0."""
    if os.name == "posix" and signal.getsignal(signal.SIGCHLD) == signal.SIG_IGN:
        try:
            signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        except ValueError:
            cause = (
                "SIGCHLD is ignored, so exit statuses are lost; only the main thread can undo that"
            )
            raise InputError(cause) from None


def _watch(
    process: subprocess.Popen[bytes], selector: selectors.BaseSelector, limits: Limits
) -> ProcessResult:
    outcome = ProcessResult(bytearray(), bytearray())
    start = time.monotonic()
    deadline = start + (limits.terminate_after or 0) + limits.timeout
    terminate_at = deadline if limits.terminate_after is None else start + limits.terminate_after
    for pipe, text in ((process.stdout, outcome.stdout), (process.stderr, outcome.stderr)):
        assert pipe is not None
        selector.register(pipe, selectors.EVENT_READ, text)
    while (now := time.monotonic()) < deadline and len(outcome.stdout) <= limits.output_bytes:
        if now >= terminate_at and not outcome.terminated:
            outcome.terminated = True
            _signal_group(process, signal.SIGTERM)
        if selector.get_map():
            heard = _read_ready(selector)
            del outcome.stderr[:-STDERR_BYTES_KEPT]
            # After SIGTERM a wrapper script may die before its child has written the answer.
            if not outcome.terminated and process.poll() is not None:
                _signal_group(process, signal.SIGKILL)
                if not heard and not selector.select(0):
                    outcome.status = process.returncode
                    break
        else:
            with contextlib.suppress(subprocess.TimeoutExpired):
                outcome.status = process.wait(POLL_SECONDS)
                break
    return outcome


def _read_ready(selector: selectors.BaseSelector) -> bool:
    ready = selector.select(POLL_SECONDS)
    for key, _ in ready:
        if chunk := os.read(key.fd, CHUNK_BYTES):
            key.data.extend(chunk)
        else:
            selector.unregister(key.fileobj)
    return bool(ready)


def _signal_group(process: subprocess.Popen[bytes], number: signal.Signals) -> None:
    # macOS answers "not permitted" for a group that holds only zombies.
    with contextlib.suppress(ProcessLookupError, PermissionError):
        os.killpg(process.pid, number)
