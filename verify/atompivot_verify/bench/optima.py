"""The exact solver on a folder of graphs, against a table of known optima."""

import importlib
import json
import time
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path

from atompivot import InputError
from atompivot_verify.bench.quality import graph_files
from atompivot_verify.bench.table import read_known_costs
from atompivot_verify.bench.timing import format_table
from atompivot_verify.cli.graph_input import load_graph
from atompivot_verify.cli.terminal import ExitStatus, emit, emit_json, progress, tell
from atompivot_verify.optimum import RejectedCertificateError, certified_bound, optimum
from atompivot_verify.optimum.certificate_file import format_certificate
from atompivot_verify.parallel import open_executor, results_as_completed


@dataclass(frozen=True)
class Instance:
    """``seconds`` is the wall time to solve; ``certified_bound`` is None after a rejection."""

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


def run_optima_bench(
    folder: Path, table: Path | None, *, time_limit: float, jobs: int | None, as_json: bool
) -> ExitStatus:
    """Solve each graph, check its certificate, and print the results.

    It fails if a result contradicts the table or a certificate is rejected.
    """
    files = graph_files(folder, leaving_out=table)
    known = {} if table is None else _known_optima(table, files)
    tasks = [(name, path, known.get(name)) for name, path in files.items()]
    done: dict[int, Instance] = {}
    with open_executor(jobs) as executor, progress("Solving") as update:
        for i, instance in results_as_completed(partial(_run, time_limit), tasks, executor):
            done[i] = instance
            update(len(done), len(tasks))
    instances = [done[i] for i in sorted(done)]
    totals = _totals(instances)
    if as_json:
        listed = list(map(asdict, instances))
        emit_json({"version": 1, "time_limit": time_limit, **totals, "instances": listed})
    else:
        counts = "".join(f"{key.replace('_', ' ')}: {count}\n" for key, count in totals.items())
        emit(f"{_table(instances)}\n{counts}")
    failed = totals["disagreements"] or totals["rejected_certificates"]
    return ExitStatus.FAILED if failed else ExitStatus.FINE


def _known_optima(table: Path, files: Mapping[str, Path]) -> dict[str, int]:
    costs = read_known_costs(table)
    keys = {name: name if name in costs else path.name for name, path in files.items()}
    known = {name: costs[key] for name, key in keys.items() if key in costs}
    if costs and not known:
        raise InputError("none of its instances is a file of the folder", source=str(table))
    if len(known) < len(costs):
        tell(f"{table}: {len(costs) - len(known)} of its instances are not in the folder")
    return known


def _run(time_limit: float, task: tuple[str, Path, int | None]) -> Instance:
    name, path, known = task
    # So that the first graph does not pay for loading scipy.
    importlib.import_module("atompivot_verify.optimum.exact")
    graph = load_graph(str(path))
    started, cpu_started = time.monotonic(), time.process_time()
    result = optimum(graph, time_limit=time_limit, certify=True)
    times = round(time.monotonic() - started, 3), round(time.process_time() - cpu_started, 3)
    try:
        certified = certified_bound(graph, json.loads(format_certificate(result.certificate or {})))
    except RejectedCertificateError as rejection:
        tell(f"{name}: the certificate is rejected: {rejection}")
        certified = None
    figures = result.status, result.cost, result.lower_bound, certified, *times
    return Instance(name, graph.n, graph.m, known, *figures)


def _totals(instances: list[Instance]) -> dict[str, int]:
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


def _table(instances: list[Instance]) -> str:
    def row(one: Instance) -> list[str]:
        figures = one.vertices, one.edges, one.known, one.cost, one.lower_bound, one.certified_bound
        cells = ["" if figure is None else f"{figure:,}" for figure in figures]
        verdict = "DISAGREES" if one.disagrees() else one.status
        return [one.name, *cells, f"{one.seconds:.2f}", f"{one.cpu_seconds:.2f}", verdict]

    headings = ["vertices", "edges", "known", "cost", "lower bound", "certified", "seconds"]
    return format_table(["instance", *headings, "CPU", "status"], list(map(row, instances)))
