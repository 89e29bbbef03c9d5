"""A cluster's executor whose futures all end, even if the cluster vanishes.

Dask leaves a future pending for ever if its task was submitted just as the cluster closed.
"""

import asyncio
import threading
from collections.abc import Callable, Iterator, Mapping, Sized
from concurrent.futures import CancelledError, Executor, Future, InvalidStateError
from contextlib import contextmanager, suppress
from functools import partial
from typing import ParamSpec, Protocol, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

_SECONDS_BETWEEN_HEAD_COUNTS = 2.0
_FAILED_COUNTS_OF_A_LOST_CLUSTER = 3


class ClusterClient(Protocol):
    """The calls of Dask's client that reach its scheduler, and each of its workers."""

    def run_on_scheduler(self, function: object, /, *args: object) -> object: ...

    def run(self, function: object, /, *args: object, on_error: str) -> Mapping[str, object]: ...


def _run(task: Callable[[], Result]) -> Result:
    # This frame in a traceback tells a task's own error from the cluster's, even for a built-in.
    return task()


class WatchedExecutor(Executor):
    """Passes tasks on to ``cluster``, and ends those that are left once it stops answering."""

    def __init__(self, cluster: Executor, client: ClusterClient | None = None) -> None:
        self._cluster, self.client = cluster, client
        self._unfinished: set[Callable[[], None]] = set()
        self._lost = threading.Event()

    def submit(
        self, fn: Callable[Arguments, Result], /, *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> Future[Result]:
        theirs = self._cluster.submit(_run, partial(fn, *args, **kwargs))
        ours = Future[Result]()

        def give_up() -> None:
            with suppress(InvalidStateError):
                ours.set_exception(CancelledError())

        def pass_on(_: Future[Result]) -> None:
            with suppress(InvalidStateError):
                if theirs.cancelled():
                    give_up()
                elif (error := theirs.exception()) is not None:
                    ours.set_exception(error)
                else:
                    ours.set_result(theirs.result())

        def forget(_: Future[Result]) -> None:
            self._unfinished.discard(give_up)
            if ours.cancelled():
                theirs.cancel()

        self._unfinished.add(give_up)
        ours.add_done_callback(forget)
        theirs.add_done_callback(pass_on)
        if self._lost.is_set():
            give_up()
        return ours

    @contextmanager
    def watching(
        self, list_workers: Callable[[], Sized], on_no_workers: Callable[[], object]
    ) -> Iterator[None]:
        """Count the workers now and then, and say each time that there come to be none."""
        finished = threading.Event()

        def watch() -> None:
            had_workers, failed_counts = True, 0
            while failed_counts < _FAILED_COUNTS_OF_A_LOST_CLUSTER:
                try:
                    has_workers = len(list_workers()) > 0
                except (Exception, asyncio.CancelledError):
                    failed_counts += 1
                else:
                    if had_workers and not has_workers:
                        on_no_workers()
                    had_workers, failed_counts = has_workers, 0
                if finished.wait(_SECONDS_BETWEEN_HEAD_COUNTS):
                    return
            self._lost.set()
            for give_up in self._unfinished.copy():
                give_up()

        threading.Thread(target=watch, daemon=True).start()
        try:
            yield
        finally:
            finished.set()
