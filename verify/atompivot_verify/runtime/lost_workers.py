"""One error for all the ways in which executors report that their workers are gone."""

import traceback
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, CancelledError
from contextlib import contextmanager


class WorkersLostError(Exception):
    """The work cannot go on, through no fault of a task. The message is the cause."""


@contextmanager
def naming_lost_workers() -> Iterator[None]:
    try:
        yield
    except BrokenExecutor:
        raise WorkersLostError("a worker process was killed, perhaps for lack of memory") from None
    except CancelledError:
        raise WorkersLostError("the cluster closed, or cancelled the work") from None
    except Exception as error:
        if not _comes_from_dask(error):
            raise
        if type(error).__name__ == "KilledWorker":
            raise WorkersLostError("a task's workers died until its retries ran out") from None
        raise WorkersLostError("the cluster closed, or cancelled the work") from None


def _comes_from_dask(error: Exception) -> bool:
    # Dask is an extra, so its errors are known by where they come from. Its executor raises a
    # plain ValueError for a result that was lost with its worker.
    frame, _ = list(traceback.walk_tb(error.__traceback__))[-1]
    return (
        type(error).__module__.partition(".")[0] == "distributed"
        or frame.f_globals.get("__name__") == "distributed.cfexecutor"
    )
