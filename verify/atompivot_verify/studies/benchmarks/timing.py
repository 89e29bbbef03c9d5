"""Measuring CPU time."""

import gc
import time
from collections.abc import Callable
from typing import TypeVar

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
