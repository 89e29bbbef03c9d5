"""The exact solver on a folder of graphs, against a table of known optima."""

import importlib
import json
import time
from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from atompivot import InputError, read_graph
from atompivot_verify.optimum import RejectedCertificateError, certified_bound, optimum
from atompivot_verify.optimum.certificate.files import format_certificate
from atompivot_verify.runtime.executors import results_as_completed
from atompivot_verify.studies.benchmarks.known_costs import read_known_costs


@dataclass(frozen=True)
class SolvedInstance:
    """The solver's result on one graph.

    ``seconds`` is the wall time to solve; ``certified_bound`` is None after a rejection.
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

    def disagrees(self) -> bool:
        return self.known is not None and not self.lower_bound <= self.known <= self.cost


def solve_all(
    files: Mapping[str, Path],
    known: Mapping[str, int],
    *,
    time_limit: float,
    executor: Executor | None,
    on_progress: Callable[[int, int], None],
    on_note: Callable[[str], None],
) -> list[SolvedInstance]:
    """Solve each graph and check its certificate. The workers call ``on_note``."""
    tasks = [(name, path, known.get(name)) for name, path in files.items()]
    done: dict[int, SolvedInstance] = {}
    for i, instance in results_as_completed(partial(_solve, time_limit, on_note), tasks, executor):
        done[i] = instance
        on_progress(len(done), len(tasks))
    return [done[i] for i in sorted(done)]


def known_optima(
    table: Path, files: Mapping[str, Path], on_note: Callable[[str], None]
) -> dict[str, int]:
    """The optima that ``table`` gives for ``files``."""
    costs = read_known_costs(table, None, on_note)
    keys = {name: name if name in costs else path.name for name, path in files.items()}
    known = {name: costs[key] for name, key in keys.items() if key in costs}
    if costs and not known:
        raise InputError("none of its instances is a file of the folder", source=str(table))
    if len(known) < len(costs):
        on_note(f"{table}: {len(costs) - len(known)} of its instances are not in the folder")
    return known


def _solve(
    time_limit: float, on_note: Callable[[str], None], task: tuple[str, Path, int | None]
) -> SolvedInstance:
    name, path, known = task
    # So that the first graph does not pay for loading scipy.
    importlib.import_module("atompivot_verify.optimum.solver.exact")
    graph = read_graph(path, on_note=on_note)
    started, cpu_started = time.monotonic(), time.process_time()
    result = optimum(graph, time_limit=time_limit, certify=True)
    times = round(time.monotonic() - started, 3), round(time.process_time() - cpu_started, 3)
    try:
        certified = certified_bound(graph, json.loads(format_certificate(result.certificate or {})))
    except RejectedCertificateError as rejection:
        on_note(f"{name}: the certificate is rejected: {rejection}")
        certified = None
    figures = result.status, result.cost, result.lower_bound, certified, *times
    return SolvedInstance(name, graph.n, graph.m, known, *figures)


def totals(instances: list[SolvedInstance]) -> dict[str, int]:
    """How many were solved, certified and in agreement with the table."""
    compared = [one for one in instances if one.known is not None]
    return {
        "graphs": len(instances),
        "solved": sum(one.status == "optimal" for one in instances),
        "certified": sum(one.certified_bound == one.cost for one in instances),
        "rejected_certificates": sum(one.certified_bound is None for one in instances),
        "known_optima": len(compared),
        "disagreements": sum(one.disagrees() for one in compared),
        "bounds_above_known": sum(one.lower_bound > (one.known or 0) for one in compared),
    }
