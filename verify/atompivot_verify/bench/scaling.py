"""How time and memory grow when a graph has ten times the edges."""

import multiprocessing
import re
import sys
import tempfile
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import asdict, dataclass
from functools import partial
from itertools import takewhile
from pathlib import Path

from atompivot import AtomStep, cluster, read_graph
from atompivot.formats.pace import format_pace
from atompivot_verify.bench.families import Family, build
from atompivot_verify.bench.timing import format_table, timed
from atompivot_verify.cli.terminal import emit, emit_json, tell

FACTOR = 10


@dataclass(frozen=True)
class Size:
    """One graph, read and clustered in a fresh process.

    ``added_bytes`` is ``peak_bytes`` less what the process held before it read the graph.
    """

    vertices: int
    edges: int
    opening_atom_steps: int
    atom_steps: int
    pivot_steps: int
    read_seconds: float
    cluster_seconds: float
    added_bytes: int
    peak_bytes: int


@dataclass(frozen=True)
class Growth:
    family: Family
    small: Size
    large: Size

    def ratios(self) -> dict[str, float | None]:
        small, large = asdict(self.small), asdict(self.large)
        keys = ("edges", "read_seconds", "cluster_seconds", "added_bytes")
        return {key: large[key] / small[key] if small[key] else None for key in keys}


def run_scaling_bench(
    families: Sequence[Family], edges: int, *, seed: int, repeats: int, as_json: bool
) -> None:
    growths = [
        Growth(family, *(_size(family, m, seed, repeats) for m in (edges, FACTOR * edges)))
        for family in families
    ]
    if as_json:
        documents = [asdict(growth) | {"ratios": growth.ratios()} for growth in growths]
        emit_json({"version": 1, "seed": seed, "families": documents})
    else:
        emit(_tables(growths))


def _size(family: Family, edges: int, seed: int, repeats: int) -> Size:
    tell(f"{family}, {edges:,} edges")
    context = multiprocessing.get_context("spawn")
    with (
        tempfile.TemporaryDirectory() as folder,
        ProcessPoolExecutor(1, context, max_tasks_per_child=1) as fresh,
    ):
        path = Path(folder, "graph.gr")
        fresh.submit(_write, family, edges, seed, path).result()
        return fresh.submit(_measure, path, seed, repeats).result()


def _write(family: Family, edges: int, seed: int, path: Path) -> None:
    path.write_text(format_pace(build(family, edges, seed)), encoding="ascii")


def _measure(path: Path, seed: int, repeats: int) -> Size:
    before = _peak_bytes()
    graph, read_seconds = timed(partial(read_graph, path), 1)
    result, cluster_seconds = timed(partial(cluster, graph, seed=seed), repeats)
    peak = _peak_bytes()
    is_atom = [isinstance(step, AtomStep) for step in result.steps]
    return Size(
        vertices=graph.n,
        edges=graph.m,
        opening_atom_steps=sum(takewhile(bool, is_atom)),
        atom_steps=is_atom.count(True),
        pivot_steps=is_atom.count(False),
        read_seconds=read_seconds,
        cluster_seconds=cluster_seconds,
        added_bytes=peak - before,
        peak_bytes=peak,
    )


def _peak_bytes() -> int:
    # On Linux, getrusage starts from the parent's peak; the status file has this process's own.
    status = Path("/proc/self/status")
    if status.exists() and (found := re.search(r"VmHWM:\s*(\d+)", status.read_text())):
        return 1024 * int(found[1])
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return unit * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def _tables(growths: Sequence[Growth]) -> str:
    sizes = [[g.family, *_cells(size)] for g in growths for size in (g.small, g.large)]
    ratios = [
        [g.family, *("" if ratio is None else f"{ratio:.1f}" for ratio in g.ratios().values())]
        for g in growths
    ]
    steps = ["atoms at start", "atom steps", "pivot steps"]
    spent = ["read s", "cluster s", "added MB", "peak MB"]
    return (
        format_table(["family", "vertices", "edges", *steps, *spent], sizes)
        + "\n"
        + format_table(["growth", "edges", "read time", "cluster time", "memory"], ratios)
    )


def _cells(size: Size) -> list[str]:
    counts = size.vertices, size.edges, size.opening_atom_steps, size.atom_steps, size.pivot_steps
    return [
        *(f"{count:,}" for count in counts),
        *(f"{seconds:.3f}" for seconds in (size.read_seconds, size.cluster_seconds)),
        *(f"{count / 10**6:.0f}" for count in (size.added_bytes, size.peak_bytes)),
    ]
