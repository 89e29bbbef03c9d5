"""How time and memory grow when a graph has ten times the edges."""

import re
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from functools import partial
from itertools import takewhile
from pathlib import Path

from atompivot import AtomStep, cluster, read_graph
from atompivot.formats.pace import format_pace
from atompivot_verify.instances.growth_families import Family, build
from atompivot_verify.runtime.executors import process_pool
from atompivot_verify.studies.benchmarks.timing import timed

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
    pivot_seconds: float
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


def measure_growth(
    family: Family, edges: int, *, seed: int, repeats: int, on_note: Callable[[str], None]
) -> Growth:
    """The family at ``edges`` edges, and at ten times as many."""
    sizes = []
    for count in (edges, FACTOR * edges):
        on_note(f"{family}, {count:,} edges")
        with measured_graph(family, count, seed, repeats) as (_, size):
            sizes.append(size)
    return Growth(family, *sizes)


@contextmanager
def measured_graph(
    family: Family, edges: int, seed: int, repeats: int
) -> Iterator[tuple[Path, Size]]:
    """A temporary PACE file with one graph of the family, and the reference's figures on it."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph.gr")
        with process_pool(1) as fresh:
            fresh.submit(_write, family, edges, seed, path).result()
        with process_pool(1) as fresh:
            size = fresh.submit(_measure, path, seed, repeats).result()
        yield path, size


def _write(family: Family, edges: int, seed: int, path: Path) -> None:
    path.write_text(format_pace(build(family, edges, seed)), encoding="ascii")


def _measure(path: Path, seed: int, repeats: int) -> Size:
    before = _peak_bytes()
    graph, read_seconds = timed(partial(read_graph, path), 1)
    result, cluster_seconds = timed(partial(cluster, graph, seed=seed), repeats)
    peak = _peak_bytes()
    _, pivot_seconds = timed(partial(cluster, graph, seed=seed, algorithm="pivot"), repeats)
    is_atom = [isinstance(step, AtomStep) for step in result.steps]
    return Size(
        vertices=graph.n,
        edges=graph.m,
        opening_atom_steps=sum(takewhile(bool, is_atom)),
        atom_steps=is_atom.count(True),
        pivot_steps=is_atom.count(False),
        read_seconds=read_seconds,
        cluster_seconds=cluster_seconds,
        pivot_seconds=pivot_seconds,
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
