"""Before work starts on a cluster: whether its scheduler and each of its workers can do it."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor

from atompivot import InputError
from atompivot_verify.runtime.lost_workers import WorkersLostError, naming_lost_workers
from atompivot_verify.runtime.same_code import require_the_same_code, source_digest
from atompivot_verify.runtime.watched_executor import ClusterClient, WatchedExecutor

Need = Callable[[], object]


def shake_hands(executor: Executor | None, work: object, needs: Sequence[Need]) -> None:
    """Raise ``WorkersLostError``, with the machine and the cause, unless the cluster is fit.

    All must have this code and be able to load ``work``, the scheduler too, because it unpacks
    each task and packs it again. Each of the ``needs`` raises on a worker that lacks something.
    """
    if not isinstance(executor, WatchedExecutor) or (client := executor.client) is None:
        return
    # The code comes first, since the rest can only be unpacked by the same code.
    with naming_lost_workers():
        _check_scheduler(client, require_the_same_code, source_digest())
        _check_workers(client, require_the_same_code, source_digest())
        _check_scheduler(client, _meet, work, ())
        _check_workers(client, _meet, work, needs)


def _check_scheduler(client: ClusterClient, check: object, *arguments: object) -> None:
    try:
        client.run_on_scheduler(check, *arguments)
    except OSError:
        raise
    except Exception as error:
        raise _refusal("the scheduler", error) from None


def _check_workers(client: ClusterClient, check: object, *arguments: object) -> None:
    answers = client.run(check, *arguments, on_error="return")
    for address, answer in sorted(answers.items()):
        # A worker that has just left does no harm.
        if isinstance(answer, Exception) and not isinstance(answer, OSError):
            raise _refusal(f"the worker at {address}", answer)


def _meet(work: object, needs: Sequence[Need]) -> None:
    """Check the ``needs``. Merely receiving ``work`` shows that its modules load here."""
    for need in needs:
        need()


def _refusal(who: str, error: Exception) -> WorkersLostError:
    cause = str(error)
    if not isinstance(error, WorkersLostError | InputError):
        cause = f"{type(error).__name__}: {error}; install this atompivot there, and restart it"
    return WorkersLostError(f"{who} cannot do the work: {cause}")
