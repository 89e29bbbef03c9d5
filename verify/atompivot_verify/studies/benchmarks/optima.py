"""The exact solver on a folder of graphs, against a table of known optima or bounds."""

import importlib
import json
import time
from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from atompivot import InputError
from atompivot.formats import Reading, iterate_graphs, single_graph
from atompivot_verify.optimum import RejectedCertificateError, certified_bound, optimum
from atompivot_verify.optimum.certificate.files import format_certificate
from atompivot_verify.runtime.executors import results_as_completed
from atompivot_verify.studies.benchmarks.known_costs import KnownBounds, read_known_bounds


class _Task(NamedTuple):
    name: str
    path: Path
    known: KnownBounds | None


@dataclass(frozen=True)
class SolvedInstance:
    """The solver's result on one graph.

    ``seconds`` is the wall time to solve; ``certified_bound`` is None after a rejection.
    ``known`` is the table's optimum, if its ``known_bounds`` meet.
    """

    name: str
    vertices: int
    edges: int
    known: int | None
    status: str
    cost: int
    lower_bound: int
    certified_bound: int | None
    seconds: float
    cpu_seconds: float
    known_bounds: KnownBounds | None
    certificate_bytes: int
    check_cpu_seconds: float

    def gap(self) -> float:
        """The share of the cost that the certificate leaves unproved."""
        return (self.cost - (self.certified_bound or 0)) / max(self.cost, 1)

    def bound_is_above_known(self) -> bool:
        return self.known_bounds is not None and self.lower_bound > self.known_bounds.upper

    def disagrees(self) -> bool:
        cost_is_below_known = self.known_bounds is not None and self.cost < self.known_bounds.lower
        return cost_is_below_known or self.bound_is_above_known()


def solve_all(
    files: Mapping[str, Path],
    known: Mapping[str, KnownBounds],
    *,
    time_limit: float,
    executor: Executor | None,
    on_progress: Callable[[int, int], None],
    on_note: Callable[[str], None],
    reading: Reading | None = None,
) -> list[SolvedInstance]:
    """Solve each graph and check its certificate. The workers call ``on_note``."""
    tasks = [_Task(name, path, known.get(name)) for name, path in files.items()]
    done: dict[int, SolvedInstance] = {}
    solve = partial(_solve, time_limit, reading or Reading(), on_note)
    for i, instance in results_as_completed(solve, tasks, executor):
        done[i] = instance
        on_progress(len(done), len(tasks))
    return [done[i] for i in sorted(done)]


def known_optima(
    table: Path, files: Mapping[str, Path], on_note: Callable[[str], None]
) -> dict[str, KnownBounds]:
    """The bounds on the optima that ``table`` gives for ``files``."""
    costs = read_known_bounds(table, on_note)
    keys = {name: name if name in costs else path.name for name, path in files.items()}
    known = {name: costs[key] for name, key in keys.items() if key in costs}
    if costs and not known:
        raise InputError("none of its instances is a file of the folder", source=str(table))
    if len(known) < len(costs):
        on_note(f"{table}: {len(costs) - len(known)} of its instances are not in the folder")
    return known


def _solve(
    time_limit: float, reading: Reading, on_note: Callable[[str], None], task: _Task
) -> SolvedInstance:
    name, path, known = task
    # So that the first graph does not pay for loading scipy.
    importlib.import_module("atompivot_verify.optimum.solver.exact")
    graph = single_graph(iterate_graphs(path, reading, on_note), path)
    started, cpu_started = time.monotonic(), time.process_time()
    result = optimum(graph, time_limit=time_limit, certify=True)
    seconds, cpu_seconds = time.monotonic() - started, time.process_time() - cpu_started
    text = format_certificate(result.certificate or {})
    # Checking a large certificate needs the memory.
    result = replace(result, certificate=None)
    cpu_started = time.process_time()
    try:
        certified = certified_bound(graph, json.loads(text))
    except RejectedCertificateError as rejection:
        on_note(f"{name}: the certificate is rejected: {rejection}")
        certified = None
    return SolvedInstance(
        name=name,
        vertices=graph.n,
        edges=graph.m,
        known=known.lower if known and known.lower == known.upper else None,
        status=result.status,
        cost=result.cost,
        lower_bound=result.lower_bound,
        certified_bound=certified,
        seconds=round(seconds, 3),
        cpu_seconds=round(cpu_seconds, 3),
        known_bounds=known,
        certificate_bytes=len(text),
        check_cpu_seconds=round(time.process_time() - cpu_started, 3),
    )


def totals(instances: list[SolvedInstance]) -> dict[str, int]:
    """How many were solved, certified and in agreement with the table."""
    return {
        "graphs": len(instances),
        "solved": sum(one.status == "optimal" for one in instances),
        "certified": sum(one.certified_bound == one.cost for one in instances),
        "rejected_certificates": sum(one.certified_bound is None for one in instances),
        "known_optima": sum(one.known is not None for one in instances),
        "disagreements": sum(one.disagrees() for one in instances),
        "bounds_above_known": sum(one.bound_is_above_known() for one in instances),
    }
