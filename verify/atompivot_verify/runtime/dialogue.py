"""Talking to a running program line by line, within limits."""

import contextlib
import os
import re
import selectors
import subprocess
import time
from collections.abc import Iterator, Mapping, Sequence

from atompivot_verify.runtime.child_process import (
    CHUNK_BYTES,
    POLL_SECONDS,
    STDERR_BYTES_KEPT,
    Limits,
    ProcessResult,
    pipe_selector,
    started,
)

_END_OF_LINE = re.compile(b"\n")


class Dialogue:
    """The pipes of a program. Only the ``seconds`` spent waiting for it count against its limit.

    ``result.stdout`` is all that it has printed in this turn.
    """

    def __init__(
        self, process: subprocess.Popen[bytes], selector: selectors.BaseSelector, limits: Limits
    ) -> None:
        assert process.stdin and process.stdout and process.stderr
        self.result = ProcessResult(bytearray(), bytearray())
        self._process, self._selector, self._limits = process, selector, limits
        self._stdin, self.seconds = process.stdin, 0.0
        self._unsent, self._read_up_to = bytearray(), 0
        os.set_blocking(self._stdin.fileno(), False)
        selector.register(process.stdout, selectors.EVENT_READ, self.result.stdout)
        selector.register(process.stderr, selectors.EVENT_READ, self.result.stderr)

    def send(self, text: bytes) -> None:
        """Queue ``text``. It is written while an answer is awaited."""
        self._unsent += text

    def begin_turn(self, limits: Limits) -> None:
        """Forget what has been read, and count time and output from now."""
        del self.result.stdout[: self._read_up_to]
        self._limits, self.seconds, self._read_up_to = limits, 0.0, 0

    def read_line(self) -> bytes | None:
        """The next line, or None if the program has ended, flooded or run out of time."""
        return self.read_up_to(_END_OF_LINE)

    def read_up_to(self, ending: re.Pattern[bytes]) -> bytes | None:
        """Likewise what comes before ``ending``, which matches within a line and to its end."""
        output, searched = self.result.stdout, self._read_up_to
        while not (found := ending.search(output, searched)):
            searched = max(searched, output.rfind(b"\n", searched) + 1)
            if not self._exchange():
                return None
        text, self._read_up_to = bytes(output[self._read_up_to : found.start()]), found.end()
        return text

    def finish(self) -> ProcessResult:
        """Send what is left, close the program's input, and wait for its end."""
        while self._unsent and self._exchange():
            pass
        self._stdin.close()
        while self._exchange():
            pass
        return self.result

    def _exchange(self) -> bool:
        """Move some bytes each way. Returns whether there may be more to come."""
        limits = self._limits
        if self.seconds >= limits.timeout or len(self.result.stdout) > limits.output_bytes:
            return False
        start, status = time.monotonic(), self._process.poll()
        if is_sending := bool(self._unsent) and not self._stdin.closed:
            self._selector.register(self._stdin, selectors.EVENT_WRITE)
        if self._selector.get_map():
            ready = self._selector.select(POLL_SECONDS if status is None else 0)
        else:
            ready = []
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._process.wait(POLL_SECONDS)
        if is_sending:
            self._selector.unregister(self._stdin)
        for key, _ in ready:
            if key.fileobj is self._stdin:
                self._write()
            elif chunk := os.read(key.fd, CHUNK_BYTES):
                key.data.extend(chunk)
            else:
                self._selector.unregister(key.fileobj)
        del self.result.stderr[:-STDERR_BYTES_KEPT]
        self.seconds += time.monotonic() - start
        if status is not None and not ready:
            self.result.status = status
            return False
        return True

    def _write(self) -> None:
        try:
            del self._unsent[: os.write(self._stdin.fileno(), self._unsent[:CHUNK_BYTES])]
        except BrokenPipeError:
            self._unsent.clear()


@contextlib.contextmanager
def dialogue_with(
    arguments: Sequence[str], environment: Mapping[str, str], limits: Limits
) -> Iterator[Dialogue]:
    with pipe_selector() as selector, started(arguments, subprocess.PIPE, environment) as process:
        yield Dialogue(process, selector, limits)
