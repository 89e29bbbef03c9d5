"""The textbook program in a process of its own, since few solvers can be stopped otherwise."""

import multiprocessing
import signal
import time
from collections.abc import Callable, Iterator
from multiprocessing.connection import Connection

from atompivot import Graph
from atompivot_verify.cli.terminal import tell
from atompivot_verify.optimum.baselines.integer_program import results_by_round
from atompivot_verify.optimum.result import Optimum
from atompivot_verify.runtime.process_tree import kill_tree

_SECONDS_FOR_A_SOLVER_TO_STOP = 1.5
_POLL_SECONDS = 0.05


def results_from_process(
    graph: Graph, solver: str, deadline: float, should_stop: Callable[[], bool]
) -> Iterator[Optimum]:
    """Like ``results_by_round``, but it ends in time whatever the solver does.

    ``time.monotonic()`` is the same in every process, so a slow start does not move ``deadline``.
    """
    # This one needs no solving, so there is a result even if the process never gives one.
    yield next(results_by_round(graph, solver, deadline))
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_send_results, args=(sender, graph, solver, deadline))
    # Ctrl-C is this process's to handle. The child inherits "ignore" from its first moment.
    on_ctrl_c = signal.signal(signal.SIGINT, signal.SIG_IGN)
    process.start()
    signal.signal(signal.SIGINT, on_ctrl_c)
    sender.close()
    try:
        while True:
            ending = should_stop() or time.monotonic() > deadline + _SECONDS_FOR_A_SOLVER_TO_STOP
            if not receiver.poll(0 if ending else _POLL_SECONDS):
                if ending:
                    return
            elif isinstance(message := receiver.recv(), Optimum):
                yield message
            # Where Ctrl-C does reach an outside solver, it can make it fail.
            elif message is None or should_stop():
                return
            else:
                raise message
    except EOFError:
        tell(f"The process of {solver} died before it had finished.")
    finally:
        kill_tree(process.pid)
        process.join()
        receiver.close()


def _send_results(sender: Connection, graph: Graph, solver: str, deadline: float) -> None:
    """Send each result, and then None, or the error that ended the work."""
    # An outside solver may set its own handler, and then call any solution optimal at Ctrl-C.
    # It inherits this mask, so the signal never reaches it.
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        for result in results_by_round(graph, solver, deadline):
            sender.send(result)
    except Exception as error:
        sender.send(error)
    else:
        sender.send(None)
