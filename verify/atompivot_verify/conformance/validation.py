"""Validating a command, a Python function or a dynamic atom finder."""

import logging
import os
import shlex
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from pathlib import Path

from atompivot import Graph, InputError
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import FailedRun
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.kinds import FINDER
from atompivot_verify.conformance.results import Failure, Validation
from atompivot_verify.conformance.running.failure_records import save
from atompivot_verify.conformance.running.failure_shrinking import shrunk
from atompivot_verify.conformance.running.finder_games import play_game, play_games
from atompivot_verify.conformance.running.single_run import run_again
from atompivot_verify.conformance.running.stage_runner import Progress, run_stages
from atompivot_verify.conformance.running.verdicts import failure_of, validation_of
from atompivot_verify.conformance.settings import Settings, exact_ratio, kind_named
from atompivot_verify.conformance.subjects import Subject
from atompivot_verify.conformance.subjects.command import Command
from atompivot_verify.conformance.subjects.finder import FinderFactory, PythonFinder
from atompivot_verify.conformance.subjects.function import Function, Implementation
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
) -> Validation:
    """Judge an implementation. A correct one fails with probability at most 10⁻⁶.

    ``implementation`` is a command, as a list of arguments, or a function ``(graph, seed)``.
    ``kind`` is what it claims to be: ``pivot``, ``atom-pivot``, ``exact`` or ``any``.
    A command ``emits`` ``edits`` (the default), ``labels`` or a ``trace``. A function numbers
    vertices from 0 and returns ``clusters`` (the default), ``edits``, one of the ``labels`` for
    each vertex, or a ``trace`` of ``atompivot.PivotStep`` and ``AtomStep``; it has no time limit.

    ``graphs`` are run too, under their names. Failures are saved in the folder ``failures``, if
    there is one. ``progress(done, total)`` is called after each graph. The other arguments are
    the options of ``atompivot validate``.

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
    )
    subject = _subject(implementation, settings, timeout, terminate_after)
    stages = [*plan(settings), *own_stages(graphs or {}, settings)]
    if settings.kind.is_exact:
        # An exponential solver then answers all that it can before it times out.
        stages.sort(key=lambda stage: stage.probe.graph.n)
    findings = run_stages(subject, settings, stages, list(Check) if fail_fast else (), progress)

    def describe(failed_run: FailedRun, seconds: float) -> Failure:
        attempt = partial(run_again, subject, settings, failed_run.fault.check)
        failure = failure_of(
            shrunk(failed_run, attempt, seconds if shrink else 0), subject.first_vertex
        )
        if failures is not None:
            try:
                failure = replace(failure, path=save(failure, subject, settings, Path(failures)))
            except InputError as error:
                # The verdict is worth more than the file.
                logging.getLogger(__name__).warning("the failure was not saved: %s", error)
        return replace(failure, replay=_replay(failure, subject))

    command = subject.arguments if isinstance(subject, Command) else ()
    return validation_of(findings, settings, subject.name, command, describe)


def validate_finder(
    new_finder: FinderFactory,
    *,
    profile: str = "quick",
    preset: str = "paper",
    seed: int = 0,
    fail_fast: bool = False,
    shrink: bool = True,
) -> Validation:
    """Play each adversary against ``new_finder(graph, seed)`` on each structured family.

    A finder has ``find()``, ``delete_vertices(vertices)`` and ``delete_edge(u, v)``, like
    ``atompivot.AtomFinder``. It need not report isolated vertices. A correct one fails with
    probability at most 10⁻⁶.
    """
    settings = Settings(kind=FINDER, emits="atoms", profile=profile, preset=preset, seed=seed)
    subject = PythonFinder(new_finder, settings.parameters)
    findings = play_games(subject, settings, list(Check) if fail_fast else ())

    def describe(failed_run: FailedRun, seconds: float) -> Failure:
        assert failed_run.adversary is not None
        strict = Observations(subject.first_vertex, strict=True)
        attempt = partial(play_game, subject, settings, strict, failed_run.adversary)
        smallest = shrunk(failed_run, attempt, seconds if shrink else 0)
        return failure_of(smallest, subject.first_vertex)

    return validation_of(findings, settings, subject.name, (), describe)


def default_emits(implementation: Target) -> str:
    return "clusters" if callable(implementation) else "edits"


def _subject(
    implementation: Target, settings: Settings, timeout: float, terminate_after: float | None
) -> Subject:
    if isinstance(implementation, str):
        raise InputError(f"implementation={implementation!r} must be a list of arguments")
    if not callable(implementation):
        return Command(
            tuple(os.fspath(it) for it in implementation), settings, timeout, terminate_after
        )
    if terminate_after is not None:
        raise InputError(f"terminate_after={terminate_after} applies only to a command")
    return Function(implementation, settings)


def _replay(failure: Failure, subject: Subject) -> str | None:
    """A shell command, or for a function a Python expression."""
    if isinstance(subject, Command) and failure.path:
        # A leading dash would read as an option.
        path = f"./{failure.path}" if str(failure.path).startswith("-") else str(failure.path)
        return shlex.join(["atompivot", "replay", path, "--", *subject.arguments])
    if isinstance(subject, Command) or failure.statistical:
        return None
    return f"{subject.name}({_graph_expression(failure.graph)}, {failure.seed})"


def _graph_expression(graph: Graph) -> str:
    return f"Graph({graph.n}, {list(graph.edges())})" if graph.m <= 200 else "failure.graph"
