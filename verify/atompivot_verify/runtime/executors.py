"""Standard executors: this process, local processes, or a Dask cluster."""

import logging
import multiprocessing
import os
import signal
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import Executor, Future, ProcessPoolExecutor, as_completed
from contextlib import contextmanager
from typing import TypeVar

from atompivot import InputError
from atompivot_verify.runtime.lost_workers import naming_lost_workers
from atompivot_verify.runtime.process_tree import kill_tree
from atompivot_verify.runtime.same_code import source_digest, with_the_same_code
from atompivot_verify.runtime.watched_executor import WatchedExecutor

Task = TypeVar("Task")
Result = TypeVar("Result")

_CONNECT_SECONDS = 10
_TASKS_IN_FLIGHT = 256


class _OwnPool(ProcessPoolExecutor):
    """The pool of ``open_executor``."""


def results_as_completed(
    work: Callable[[Task], Result], tasks: Sequence[Task], executor: Executor | None
) -> Iterator[tuple[int, Result]]:
    """Each task's position and result, in any order. Without an executor, work is done here."""
    if executor is None:
        yield from enumerate(map(work, tasks))
        return
    with naming_lost_workers():
        positions = {_submit(executor, work, task): i for i, task in enumerate(tasks)}
        try:
            for future in as_completed(positions):
                yield positions[future], future.result()
        finally:
            _abandon(positions, executor)


def results_in_order(
    work: Callable[[Task], Result], tasks: Iterable[Task], executor: Executor | None
) -> Generator[tuple[Task, Result], None, None]:
    """Each task with its result. It reads only a little ahead, so ``tasks`` may have any length."""
    if executor is None:
        yield from ((task, work(task)) for task in tasks)
        return
    waiting = deque[tuple[Task, Future[Result]]]()

    def oldest() -> tuple[Task, Result]:
        task, future = waiting.popleft()
        return task, future.result()

    try:
        with naming_lost_workers():
            for task in tasks:
                waiting.append((task, _submit(executor, work, task)))
                while waiting and (len(waiting) >= _TASKS_IN_FLIGHT or waiting[0][1].done()):
                    yield oldest()
            while waiting:
                yield oldest()
    finally:
        _abandon((future for _, future in waiting), executor)


def _submit(executor: Executor, work: Callable[[Task], Result], task: Task) -> Future[Result]:
    if isinstance(executor, _OwnPool):
        return executor.submit(work, task)
    return executor.submit(with_the_same_code, source_digest(), work, task)


def _abandon(futures: Iterable[Future[Result]], executor: Executor) -> None:
    # Python 3.11's pool hangs at exit if a worker dies while it holds a cancelled future. Our own
    # pool needs no cancelling, since its workers are about to be ended.
    if not isinstance(executor, _OwnPool):
        for future in futures:
            future.cancel()


@contextmanager
def open_executor(
    jobs: int | None, scheduler: str | None = None, on_note: Callable[[str], None] | None = None
) -> Iterator[Executor | None]:
    """The Dask cluster at ``scheduler`` if given, or ``jobs`` processes, by default one a core.

    ``on_note`` is told whenever the cluster is left without workers.
    """
    if scheduler is not None:
        with _dask_executor(scheduler, on_note) as executor:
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
    pool = _OwnPool(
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
def _dask_executor(address: str, on_note: Callable[[str], None] | None) -> Iterator[Executor]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs the extra 'dask': pip install '.[dask]'") from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler at {address!r}: {error}") from None
    # Dask logs pages about a lost cluster, of which the run reports the cause in one line.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    note = f"The scheduler at {address} has no workers; waiting for one. Ctrl-C stops."
    executor = WatchedExecutor(client.get_executor(pure=False), client)
    with client, executor.watching(client.nthreads, lambda: on_note and on_note(note)):
        yield executor
