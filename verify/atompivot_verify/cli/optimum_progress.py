"""Runs for someone at a terminal: they show progress, and Ctrl-C ends them with a result."""

import signal
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from atompivot import Graph
from atompivot_verify.cli.terminal import tell
from atompivot_verify.optimum.result import Optimum
from atompivot_verify.optimum.solver.components import optimum

_SECONDS_BETWEEN_LINES = 2
_SECONDS_FOR_A_SOLVER_TO_STOP = 1.5


def optimum_with_progress(graph: Graph, time_limit: float | None, certify: bool) -> Optimum:
    with _catching_interrupt() as interrupted:
        return optimum(
            graph,
            time_limit=time_limit,
            certify=certify,
            on_progress=_gap_printer(),
            should_stop=interrupted,
        )


def interruptible_integer_program(graph: Graph, time_limit: float | None, solver: str) -> Optimum:
    """Run a PuLP solver in a process of its own, since few can be stopped in any other way."""
    from atompivot_verify.optimum.baselines.integer_program import (
        integer_program_optimum,
        usable_solver,
    )
    from atompivot_verify.runtime.executors import open_executor

    name, started = usable_solver(graph, solver), time.monotonic()
    patience = float("inf") if time_limit is None else time_limit + _SECONDS_FOR_A_SOLVER_TO_STOP
    with _catching_interrupt() as interrupted, open_executor(2) as executor:
        assert executor is not None
        future = executor.submit(integer_program_optimum, graph, solver=name, time_limit=time_limit)
        while not (future.done() or interrupted() or time.monotonic() - started > patience):
            time.sleep(0.02)
        if future.done() and not interrupted():
            return future.result()
    singletons = tuple(frozenset({v}) for v in range(graph.n))
    return Optimum("bounded" if graph.m else "optimal", graph.m, 0, singletons)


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
