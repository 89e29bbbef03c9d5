"""Measuring time, and laying figures out."""

import gc
import time
from collections.abc import Callable, Sequence
from typing import TypeVar

from atompivot_verify.cli.terminal import printable

T = TypeVar("T")


def timed(run: Callable[[], T], repeats: int) -> tuple[T, float]:
    """The last result of ``run``, and its least CPU time in seconds."""
    # Each earlier result is dropped at once, so that it adds nothing to the peak of memory.
    earlier = [_once(run)[1] for _ in range(repeats - 1)]
    result, seconds = _once(run)
    return result, min([*earlier, seconds])


def _once(run: Callable[[], T]) -> tuple[T, float]:
    gc.collect()
    start = time.process_time()
    result = run()
    # A coarse clock may not tick at all, and the time is a divisor.
    return result, max(time.process_time() - start, 1e-6)


def format_table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """A Markdown table that also lines up in a terminal, with figures to the right."""
    cells = [[printable(" ".join(c.split())).replace("|", r"\|") for c in row] for row in rows]
    widths = [max(3, *map(len, column)) for column in zip(headings, *cells, strict=True)]
    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]

    def line(row: Sequence[str]) -> str:
        figures = map(str.rjust, row[1:], widths[1:])
        return "| " + " | ".join([row[0].ljust(widths[0]), *figures]) + " |\n"

    return "".join(map(line, [headings, rule, *cells]))
