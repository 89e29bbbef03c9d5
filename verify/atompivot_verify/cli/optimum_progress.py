"""Runs for someone at a terminal: they show progress, and Ctrl-C ends them with a result."""

import math
import signal
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from atompivot import Graph
from atompivot_verify.cli.terminal import tell
from atompivot_verify.optimum.result import Optimum
from atompivot_verify.optimum.solver.components import optimum

_SECONDS_BETWEEN_LINES = 2


def optimum_with_progress(graph: Graph, time_limit: float | None, *, certify: bool) -> Optimum:
    with _catching_interrupt() as interrupted:
        return optimum(
            graph,
            time_limit=time_limit,
            certify=certify,
            on_progress=_gap_printer(),
            should_stop=interrupted,
        )


def integer_program_with_progress(graph: Graph, time_limit: float | None, solver: str) -> Optimum:
    deadline = math.inf if time_limit is None else time.monotonic() + time_limit
    show_gap = _gap_printer()
    with _catching_interrupt() as interrupted:
        from atompivot_verify.cli.pulp_process import results_from_process

        for result in results_from_process(graph, solver, deadline, interrupted):
            show_gap(result.cost, result.lower_bound)
    return result


@contextmanager
def _catching_interrupt() -> Iterator[Callable[[], bool]]:
    """Yield a test for Ctrl-C. The solvers ask it often, so a second one changes nothing."""
    caught: list[int] = []
    before = signal.signal(signal.SIGINT, lambda number, frame: caught.append(number))
    try:
        yield lambda: bool(caught)
    finally:
        signal.signal(signal.SIGINT, before)


def _gap_printer() -> Callable[[int, int], None]:
    started = last_time = time.monotonic()
    last_shown = None

    def show(cost: int, bound: int) -> None:
        nonlocal last_time, last_shown
        now = time.monotonic()
        if now - last_time >= _SECONDS_BETWEEN_LINES and (cost, bound) != last_shown:
            last_time, last_shown = now, (cost, bound)
            tell(f"{now - started:.0f} s: cost {cost}, lower bound {bound}, gap {cost - bound}")

    return show
