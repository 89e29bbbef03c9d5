"""Validating a command, a Python function, a saved trace or a dynamic atom finder."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from atompivot import Graph, InputError
from atompivot.formats.text import OnNote, source_name, warn
from atompivot_verify.conformance.faults import FailedRun
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.kinds import FINDER
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.results import Failure, Validation
from atompivot_verify.conformance.running.failure_reports import closed_afterwards, report
from atompivot_verify.conformance.running.finder_games import play_games
from atompivot_verify.conformance.running.findings import Findings
from atompivot_verify.conformance.running.saved_runs import judge_saved_trace
from atompivot_verify.conformance.running.stage_runner import Progress, run_stages
from atompivot_verify.conformance.running.verdicts import failure_of, validation_of
from atompivot_verify.conformance.settings import Settings, exact_ratio, kind_named
from atompivot_verify.conformance.subjects import FinderSubject, Subject
from atompivot_verify.conformance.subjects.command import Command, Program
from atompivot_verify.conformance.subjects.finder import FinderFactory, PythonFinder
from atompivot_verify.conformance.subjects.finder_command import FinderCommand
from atompivot_verify.conformance.subjects.function import Function, Implementation
from atompivot_verify.conformance.subjects.lasting_command import LastingCommand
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
    sorted_edges: bool = False,
    many_graphs: bool = False,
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
        timeout=timeout,
        terminate_after=terminate_after,
        sorted_edges=sorted_edges,
        many_graphs=many_graphs,
        fail_fast=fail_fast,
        shrink=shrink,
        failures=failures,
    )
    return run_validation(implementation, settings, graphs or {}, progress)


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
        return replace(failure_of(failed_run, first_vertex=1), uses_names=True)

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
    sorted_edges: bool = False,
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
        timeout=timeout,
        sorted_edges=sorted_edges,
        fail_fast=fail_fast,
        shrink=shrink,
        failures=failures,
    )
    return run_games(new_finder, settings, progress)


def run_validation(
    implementation: Target,
    settings: Settings,
    graphs: Mapping[str, Graph],
    progress: Progress | None = None,
) -> Validation:
    """``validate``, with its options as one value."""
    if not graphs and (settings.only_graphs or settings.runs is not None):
        raise InputError("only_graphs and runs apply to graphs of your own, and none was given")
    subject = _subject(implementation, settings)
    findings = Findings(Observations(subject.first_vertex), settings, settings.stopping_checks)
    stages = [*plan(settings, findings.observations), *own_stages(graphs, settings)]
    if settings.kind.is_exact:
        # An exponential solver then answers all that it can before it times out.
        stages.sort(key=lambda stage: stage.probe.graph.n)
    with closed_afterwards(subject):
        searches = settings.ratio is not None and not settings.only_graphs
        run_stages(subject, settings, stages, findings, progress, searches=searches)
        return _result(subject, settings, findings)


def run_games(
    new_finder: FinderFactory | Sequence[str | os.PathLike[str]],
    settings: Settings,
    progress: Progress | None = None,
) -> Validation:
    """``validate_finder``, with its options as one value."""
    subject: FinderSubject
    if callable(new_finder):
        subject = PythonFinder(new_finder)
    else:
        subject = FinderCommand(_arguments(new_finder), settings)
    return _result(subject, settings, play_games(subject, settings, progress))


def default_emits(implementation: Target) -> str:
    return "clusters" if callable(implementation) else "edits"


def _subject(implementation: Target, settings: Settings) -> Subject:
    if not callable(implementation):
        command = LastingCommand if settings.many_graphs else Command
        return command(_arguments(implementation), settings)
    for option in ("terminate_after", "many_graphs", "sorted_edges"):
        if value := getattr(settings, option):
            raise InputError(f"{option}={value} applies only to a command")
    return Function(implementation, settings)


def _arguments(command: Sequence[str | os.PathLike[str]]) -> tuple[str, ...]:
    if isinstance(command, str):
        raise InputError(f"implementation={command!r} must be a list of arguments")
    return tuple(os.fspath(it) for it in command)


def _result(subject: Subject | FinderSubject, settings: Settings, findings: Findings) -> Validation:
    command = subject.arguments if isinstance(subject, Program) else ()
    describe = partial(report, subject, settings)
    return validation_of(findings, settings, subject.name, command, describe)
