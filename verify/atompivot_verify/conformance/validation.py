"""Validating a command, a Python function, a saved trace or a dynamic atom finder."""

import logging
import os
import shlex
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from pathlib import Path

from atompivot import Graph, InputError
from atompivot.formats.text import OnNote, source_name, warn
from atompivot_verify.conformance.faults import FailedRun
from atompivot_verify.conformance.kinds import FINDER
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.results import Failure, Validation
from atompivot_verify.conformance.running.failure_records import save
from atompivot_verify.conformance.running.failure_shrinking import Attempt, shrunk
from atompivot_verify.conformance.running.finder_games import play_again, play_games
from atompivot_verify.conformance.running.saved_runs import judge_saved_trace
from atompivot_verify.conformance.running.single_run import run_again
from atompivot_verify.conformance.running.stage_runner import Progress, run_stages
from atompivot_verify.conformance.running.verdicts import Describe, failure_of, validation_of
from atompivot_verify.conformance.settings import Settings, exact_ratio, kind_named, require_seconds
from atompivot_verify.conformance.subjects import FinderSubject, Subject
from atompivot_verify.conformance.subjects.command import Command, Program
from atompivot_verify.conformance.subjects.finder import FinderFactory, PythonFinder
from atompivot_verify.conformance.subjects.finder_command import FinderCommand
from atompivot_verify.conformance.subjects.function import Function, Implementation
from atompivot_verify.conformance.subjects.saved_trace import SavedTrace
from atompivot_verify.conformance.workloads.plan import own_stages, plan

Target = Implementation | Sequence[str | os.PathLike[str]]


def validate(
    implementation: Target,
    *,
    kind: str,
    emits: str | None = None,
    ratio: Fraction | float | str | None = None,
    profile: str = "quick",
    preset: str = "paper",
    seed: int = 0,
    graphs: Mapping[str, Graph] | None = None,
    max_vertices: int | None = None,
    timeout: float = 60,
    terminate_after: float | None = None,
    optimum_limit: float = 10,
    fail_fast: bool = False,
    shrink: bool = True,
    failures: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
    min_vertices: int = 0,
    inclusion: str = "paper",
    keep_going: bool = False,
    only_graphs: bool = False,
    runs: int | None = None,
) -> Validation:
    """Judge an implementation. A correct one fails with probability at most 10⁻⁶.

    ``implementation`` is a command, as a list of arguments, or a function ``(graph, seed)``.
    ``kind`` is what it claims to be: ``pivot``, ``atom-pivot``, ``exact`` or ``any``.
    A command ``emits`` ``edits`` (the default), ``labels`` or a ``trace``. A function numbers
    vertices from 0 and returns ``clusters`` (the default), ``edits``, one of the ``labels`` for
    each vertex, or a ``trace`` of ``atompivot.PivotStep`` and ``AtomStep``; it has no time limit.

    ``graphs`` are run too, under their names and ``runs`` times each; with ``only_graphs``
    nothing else is. Failures are saved in the folder ``failures``, if there is one.
    ``progress(done, total)`` is called after each graph. The other arguments are the options of
    ``atompivot validate``.

    >>> def one_cluster(graph, seed):
    ...     return [range(graph.n)]
    >>> result = validate(one_cluster, kind="pivot", fail_fast=True)
    >>> result.passed, result.failures[0].check, result.failures[0].graph
    (False, 'pivot-output', Graph(2, []))
    """
    settings = Settings(
        kind=kind_named(kind),
        emits=default_emits(implementation) if emits is None else emits,
        ratio=exact_ratio(ratio),
        profile=profile,
        preset=preset,
        seed=seed,
        max_vertices=max_vertices,
        optimum_limit=optimum_limit,
        min_vertices=min_vertices,
        inclusion=inclusion,
        keep_going=keep_going,
        only_graphs=only_graphs,
        runs=runs,
    )
    if not graphs and (only_graphs or runs is not None):
        raise InputError("only_graphs and runs apply to graphs of your own, and none was given")
    subject = _subject(implementation, settings, timeout, terminate_after)
    stages = [*plan(settings), *own_stages(graphs or {}, settings)]
    if settings.kind.is_exact:
        # An exponential solver then answers all that it can before it times out.
        stages.sort(key=lambda stage: stage.probe.graph.n)
    stop_at = settings.stopping_checks(fail_fast=fail_fast)
    findings = run_stages(subject, settings, stages, stop_at, progress)

    def attempt_like(failed_run: FailedRun) -> Attempt:
        return partial(run_again, subject, settings, failed_run.fault.check)

    describe = _describer(subject, settings, attempt_like, shrink, failures)
    return validation_of(findings, settings, subject.name, _command_of(subject), describe)


def validate_trace(
    graph: Graph,
    trace: str | os.PathLike[str],
    *,
    kind: str,
    preset: str = "paper",
    inclusion: str = "paper",
    on_note: OnNote = warn,
) -> Validation:
    """Judge every step of the run on ``graph`` that is saved in the file ``trace``.

    ``kind`` is ``pivot`` or ``atom-pivot``. The trace uses the graph's own vertex names. Checks
    that one run cannot settle are left out of ``checks``, and named in ``unchecked``.
    """
    settings = Settings(
        kind=kind_named(kind), emits="trace", preset=preset, inclusion=inclusion, only_graphs=True
    )
    if not settings.traced:
        raise InputError(f"kind={kind!r} promises nothing about steps: use pivot or atom-pivot")
    name, saved = source_name(trace), SavedTrace(os.fspath(trace), on_note)
    findings = judge_saved_trace(saved, Probe("the graph", graph), settings)

    def describe(failed_run: FailedRun, _: float) -> Failure:
        return replace(failure_of(failed_run, 1), uses_names=True)

    return validation_of(findings, settings, name, (), describe)


def validate_finder(
    new_finder: FinderFactory | Sequence[str | os.PathLike[str]],
    *,
    profile: str = "quick",
    preset: str = "paper",
    seed: int = 0,
    fail_fast: bool = False,
    shrink: bool = True,
    max_vertices: int | None = None,
    min_vertices: int = 0,
    timeout: float = 60,
    keep_going: bool = False,
    failures: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
) -> Validation:
    """Play adversaries against a dynamic atom finder, on structured graphs of growing size.

    ``new_finder(graph, seed)`` makes an object with ``find()``, ``delete_vertices(vertices)`` and
    ``delete_edge(u, v)``, like ``atompivot.AtomFinder``. Or ``new_finder`` is a command that speaks
    the line protocol. A finder need not report isolated vertices. A correct one fails with
    probability at most 10⁻⁶. The other arguments are those of ``validate``.
    """
    settings = Settings(
        kind=FINDER,
        emits="atoms",
        profile=profile,
        preset=preset,
        seed=seed,
        max_vertices=max_vertices,
        min_vertices=min_vertices,
        keep_going=keep_going,
    )
    require_seconds("timeout", timeout)
    subject: FinderSubject
    if callable(new_finder):
        subject = PythonFinder(new_finder, timeout)
    else:
        subject = FinderCommand(_arguments(new_finder), settings, timeout)
    findings = play_games(
        subject, settings, settings.stopping_checks(fail_fast=fail_fast), progress
    )

    def attempt_like(failed_run: FailedRun) -> Attempt:
        assert failed_run.adversary is not None
        return partial(play_again, subject, settings, failed_run.adversary)

    describe = _describer(subject, settings, attempt_like, shrink, failures)
    return validation_of(findings, settings, subject.name, _command_of(subject), describe)


def default_emits(implementation: Target) -> str:
    return "clusters" if callable(implementation) else "edits"


def _subject(
    implementation: Target, settings: Settings, timeout: float, terminate_after: float | None
) -> Subject:
    if not callable(implementation):
        return Command(_arguments(implementation), settings, timeout, terminate_after)
    if terminate_after is not None:
        raise InputError(f"terminate_after={terminate_after} applies only to a command")
    require_seconds("timeout", timeout)
    return Function(implementation, settings, timeout)


def _arguments(command: Sequence[str | os.PathLike[str]]) -> tuple[str, ...]:
    if isinstance(command, str):
        raise InputError(f"implementation={command!r} must be a list of arguments")
    return tuple(os.fspath(it) for it in command)


def _command_of(subject: Subject | FinderSubject) -> tuple[str, ...]:
    return subject.arguments if isinstance(subject, Program) else ()


def _describer(
    subject: Subject | FinderSubject,
    settings: Settings,
    attempt_like: Callable[[FailedRun], Attempt],
    shrink: bool,
    folder: str | os.PathLike[str] | None,
) -> Describe:
    def describe(failed_run: FailedRun, seconds: float) -> Failure:
        attempt, least = attempt_like(failed_run), settings.min_vertices
        smallest = shrunk(failed_run, attempt, seconds if shrink else 0, least)
        failure = failure_of(smallest, subject.first_vertex)
        if folder is not None:
            try:
                path = save(failure, subject, settings, failed_run.adversary, Path(folder))
                failure = replace(failure, path=path)
            except InputError as error:
                # The verdict is worth more than the file.
                logging.getLogger(__name__).warning("the failure was not saved: %s", error)
        return replace(failure, replay=_replay(failure, subject))

    return describe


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
