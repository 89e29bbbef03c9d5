"""From a failed run to what the user is told: a small graph, its cause, a file and a replay."""

import logging
import shlex
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path

from atompivot import Graph, InputError
from atompivot_verify.conformance.faults import FailedRun
from atompivot_verify.conformance.results import Failure, Verdict
from atompivot_verify.conformance.running.failure_records import save
from atompivot_verify.conformance.running.failure_shrinking import Attempt, shrunk
from atompivot_verify.conformance.running.finder_games import play_again
from atompivot_verify.conformance.running.single_run import run_again
from atompivot_verify.conformance.running.verdicts import failure_of
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.subjects import FinderSubject, Subject
from atompivot_verify.conformance.subjects.command import Command, Program
from atompivot_verify.conformance.subjects.function import Function
from atompivot_verify.conformance.subjects.lasting_command import LastingCommand

# If the order of edges does not matter, so many failures of one order alone come once in 256.
_TELLING_FAILURES = 8
_MOST_SEEDS = 200
_MOST_SECONDS = 20

_NEEDS_SORTED_EDGES = (
    "it fails on this graph only when the edges are not sorted, and the protocol allows any order;"
    " --sorted-edges sends sorted files"
)
_NEEDS_EARLIER_GRAPHS = (
    "a new process answers this graph rightly, so something is left over from earlier graphs;"
    " the replay repeats the whole validation"
)


def report(
    subject: Subject | FinderSubject, settings: Settings, failed_run: FailedRun, seconds: float
) -> Failure:
    """The failure as the user sees it: shrunk for at most ``seconds``, explained and saved."""
    attempt = _attempt(subject, settings, failed_run)
    smallest = shrunk(failed_run, attempt, seconds if settings.shrink else 0, settings.min_vertices)
    hint = None
    if isinstance(subject, LastingCommand) and not failed_run.fault.statistical:
        if alone := _in_a_new_process(subject, failed_run, smallest):
            smallest = alone
        else:
            smallest, hint = failed_run, _NEEDS_EARLIER_GRAPHS
    if isinstance(subject, Program) and not hint and _needs_sorted_edges(subject, smallest):
        hint = _NEEDS_SORTED_EDGES
    failure = replace(failure_of(smallest, subject.first_vertex), hint=hint)
    if settings.failures is not None:
        folder, is_leftover = Path(settings.failures), hint == _NEEDS_EARLIER_GRAPHS
        try:
            path = save(smallest, subject, settings, folder, after_other_graphs=is_leftover)
            failure = replace(failure, path=path)
        except InputError as error:
            # The verdict is worth more than the file.
            logging.getLogger(__name__).warning("the failure was not saved: %s", error)
    return replace(failure, replay=_replay(failure, subject))


@contextmanager
def closed_afterwards(subject: Subject | FinderSubject) -> Iterator[None]:
    """On leaving, kill the process that the subject may have kept."""
    try:
        yield
    finally:
        if isinstance(subject, LastingCommand):
            subject.close()


def _attempt(subject: Subject | FinderSubject, settings: Settings, like: FailedRun) -> Attempt:
    """One more run that keeps just the faults of the same check."""
    if isinstance(subject, Command | Function):
        run = partial(run_again, subject, settings, like.fault.check)
    else:
        assert like.adversary is not None
        run = partial(play_again, subject, settings, like.adversary)
    return lambda graph, seed: [it for it in run(graph, seed) if it.fault.check is like.fault.check]


def _in_a_new_process(
    subject: LastingCommand, failed_run: FailedRun, smallest: FailedRun
) -> FailedRun | None:
    """The failure with no graph before it. A process may also have broken on the previous one."""
    suspects = [(it.probe, it.seed) for it in (smallest, failed_run)]
    if previous := subject.before_fault.get(failed_run.seed):
        suspects.append((previous.probe, previous.seed))
    fresh = LastingCommand(subject.arguments, subject.settings, restarts=True)
    attempt = _attempt(fresh, subject.settings, failed_run)
    with closed_afterwards(fresh):
        for probe, seed in dict.fromkeys(suspects):
            if again := attempt(probe.graph, seed):
                return again[0]
    return None


def _needs_sorted_edges(subject: Subject | FinderSubject, failed_run: FailedRun) -> bool:
    """Whether the failure keeps coming back on shuffled files, and never on sorted ones."""
    assert isinstance(subject, Program)
    graph, settings = failed_run.probe.graph, subject.settings
    if settings.sorted_edges or failed_run.fault.statistical or not graph.m:
        return False
    twin = type(subject)(subject.arguments, replace(settings, sorted_edges=True))
    as_listed, as_sorted = (_attempt(it, it.settings, failed_run) for it in (subject, twin))
    failures, deadline = 0, time.monotonic() + _MOST_SECONDS
    with closed_afterwards(twin):
        for tries, seed in enumerate((failed_run.seed, *range(1, _MOST_SEEDS)), 1):
            if as_sorted(graph, seed):
                return False
            # It would take too long to see it hang again.
            if failed_run.fault.verdict is Verdict.TIMED_OUT or as_listed(graph, seed):
                failures += 1
            if failures == _TELLING_FAILURES:
                return True
            # A slow program gets more time only if it fails in most runs.
            if time.monotonic() > deadline and 2 * failures < tries:
                return False
    return False


def _replay(failure: Failure, subject: Subject | FinderSubject) -> str | None:
    """A shell command, or for a function a Python expression."""
    if isinstance(subject, Program) and failure.path:
        # A leading dash would read as an option.
        path = f"./{failure.path}" if str(failure.path).startswith("-") else str(failure.path)
        return shlex.join(["atompivot", "replay", path, "--", *subject.arguments])
    if not isinstance(subject, Function) or failure.statistical:
        return None
    return f"{subject.name}({_graph_expression(failure.graph)}, {failure.seed})"


def _graph_expression(graph: Graph) -> str:
    return f"Graph({graph.n}, {list(graph.edges())})" if graph.m <= 200 else "failure.graph"
