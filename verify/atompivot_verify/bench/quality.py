"""Cost and time of each method on a folder of graphs, beside the best costs known."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path

from atompivot import Graph, InputError, cluster
from atompivot.formats.detection import SUFFIXES
from atompivot_verify.bench import leiden
from atompivot_verify.bench.timing import format_table, timed
from atompivot_verify.cli.graph_input import Reading, load_graph
from atompivot_verify.cli.terminal import emit, emit_json, tell
from atompivot_verify.definitions import cost

_GRAPH_SUFFIXES = {*SUFFIXES, "txt", "graph", "col", "clq"}


@dataclass(frozen=True)
class Run:
    cost: int
    seconds: float


@dataclass(frozen=True)
class Instance:
    """``time_ratio`` is atom-pivot over pivot, and ``gap`` is refined over best known, less 1."""

    name: str
    vertices: int
    edges: int
    best_known: int | None
    runs: dict[str, Run]
    time_ratio: float
    gap: float | None


def graph_files(folder: Path, *, leaving_out: Path | None = None) -> dict[str, Path]:
    """The graph files in ``folder``, by their names without suffixes."""
    try:
        paths = sorted(path for path in folder.iterdir() if path.is_file())
    except OSError as error:
        raise InputError(str(error.strerror), source=str(folder)) from None
    files: dict[str, Path] = {}
    for path in paths:
        plain = path.with_suffix("") if path.suffix in (".gz", ".bz2", ".xz") else path
        is_graph = plain.suffix[1:].lower() in _GRAPH_SUFFIXES and not path.name.startswith(".")
        if not is_graph or (leaving_out and path.resolve() == leaving_out.resolve()):
            continue
        if files.setdefault(plain.stem, path) != path:
            raise InputError(f"two files are called {plain.stem!r}", source=str(folder))
    if not files:
        raise InputError("it holds no graph files", source=str(folder))
    return files


def run_quality_bench(
    files: Mapping[str, Path],
    known: Mapping[str, int],
    reading: Reading,
    *,
    seed: int,
    repeats: int,
    refine: bool,
    as_json: bool,
) -> None:
    if not leiden.is_available():
        tell("Leiden is left out: it needs the extra atompivot[bench]")
    instances = []
    for i, (name, path) in enumerate(files.items(), 1):
        tell(f"{name} ({i} of {len(files)})")
        graph = load_graph(str(path), reading)
        runs = _measure(graph, seed, repeats, refine)
        best = known.get(name, known.get(path.name))
        ratio = runs["atom-pivot"].seconds / runs["pivot"].seconds
        gap = runs["refined"].cost / best - 1 if refine and best else None
        instances.append(Instance(name, graph.n, graph.m, best, runs, ratio, gap))
    if as_json:
        emit_json({"version": 1, "seed": seed, "instances": list(map(asdict, instances))})
    else:
        emit(_tables(instances))


def _measure(graph: Graph, seed: int, repeats: int, refine: bool) -> dict[str, Run]:
    """Times start from the graph in memory. Costs are the harness's own count."""
    methods = {
        name: partial(cluster, graph, seed=seed, algorithm=name) for name in ("pivot", "atom-pivot")
    }
    if refine:
        methods["refined"] = partial(cluster, graph, seed=seed, refine=True)
    vertex = {name: v for v, name in enumerate(graph.names)}
    runs = {}
    for name, method in methods.items():
        result, seconds = timed(method, 1 if name == "refined" else repeats)
        parts = [[vertex[member] for member in members] for members in result.clusters]
        runs[name] = Run(cost(graph, parts), seconds)
    if leiden.is_available():
        parts, seconds = timed(leiden.prepare(graph, seed), repeats)
        runs["leiden"] = Run(cost(graph, parts), seconds)
    return runs


def _tables(instances: list[Instance]) -> str:
    methods = list(instances[0].runs)
    costs, times = [], []
    for one in instances:
        best = "" if one.best_known is None else f"{one.best_known:,}"
        gap = "" if one.gap is None else f"{one.gap:+.2%}"
        costs.append([one.name, *(f"{run.cost:,}" for run in one.runs.values()), best, gap])
        seconds = (f"{run.seconds:.3f}" for run in one.runs.values())
        size = f"{one.vertices:,}", f"{one.edges:,}"
        times.append([one.name, *size, *seconds, f"{one.time_ratio:.2f}"])
    return (
        format_table(["cost", *methods, "best known", "refined gap"], costs)
        + "\n"
        + format_table(["CPU seconds", "vertices", "edges", *methods, "atom-pivot / pivot"], times)
    )
