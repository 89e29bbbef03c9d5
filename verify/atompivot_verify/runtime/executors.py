"""Standard executors: this process, local processes, or a Dask cluster."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor, as_completed
from contextlib import contextmanager
from typing import TypeVar

from atompivot import InputError
from atompivot_verify.runtime.process_tree import kill_tree

Task = TypeVar("Task")
Result = TypeVar("Result")

_CONNECT_SECONDS = 10


def results_as_completed(
    work: Callable[[Task], Result], tasks: Sequence[Task], executor: Executor | None
) -> Iterator[tuple[int, Result]]:
    """Each task's position and result, in any order. Without an executor, work is done here."""
    if executor is None:
        yield from enumerate(map(work, tasks))
        return
    positions = {executor.submit(work, task): i for i, task in enumerate(tasks)}
    try:
        for future in as_completed(positions):
            yield positions[future], future.result()
    finally:
        for future in positions:
            future.cancel()


@contextmanager
def open_executor(jobs: int | None, scheduler: str | None = None) -> Iterator[Executor | None]:
    """The Dask cluster at ``scheduler`` if given, or ``jobs`` processes, by default one a core."""
    if scheduler is not None:
        with _dask_executor(scheduler) as executor:
            yield executor
    elif (workers := jobs or _usable_cores()) == 1:
        yield None
    else:
        with process_pool(workers) as executor:
            yield executor


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def process_pool(workers: int) -> Iterator[Executor]:
    """New processes, which are killed on leaving, with all that they started."""
    others = set(multiprocessing.active_children())
    # Forking a process that has solver threads can deadlock. Ctrl-C is the parent's to handle.
    pool = ProcessPoolExecutor(
        workers,
        mp_context=multiprocessing.get_context("spawn"),
        initializer=signal.signal,
        initargs=(signal.SIGINT, signal.SIG_IGN),
    )
    try:
        yield pool
    finally:
        # After Ctrl-C a worker may be minutes from finishing a task that nobody awaits.
        for worker in set(multiprocessing.active_children()) - others:
            kill_tree(worker.pid)
        pool.shutdown(cancel_futures=True)


@contextmanager
def _dask_executor(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs the extra 'dask': pip install '.[dask]'") from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler at {address!r}: {error}") from None
    with client:
        yield client.get_executor(pure=False)
