"""What ``atompivot bench`` prints: tables, or a JSON document."""

from collections.abc import Sequence
from dataclasses import asdict

from atompivot_verify.cli.tables import format_table
from atompivot_verify.cli.terminal import emit_json, show
from atompivot_verify.studies.benchmarks.optima import SolvedInstance, totals
from atompivot_verify.studies.benchmarks.quality import MethodComparison
from atompivot_verify.studies.benchmarks.scaling import Growth, Size


def print_quality(instances: list[MethodComparison], seed: int, *, as_json: bool) -> None:
    if as_json:
        emit_json({"version": 1, "seed": seed, "instances": list(map(asdict, instances))})
    else:
        show(_quality_tables(instances))


def print_optima(instances: list[SolvedInstance], time_limit: float, *, as_json: bool) -> None:
    counts = totals(instances)
    if as_json:
        listed = list(map(asdict, instances))
        emit_json({"version": 1, "time_limit": time_limit, **counts, "instances": listed})
    else:
        lines = "".join(f"{key.replace('_', ' ')}: {count}\n" for key, count in counts.items())
        show(f"{_optima_table(instances)}\n{lines}")


def print_growth(growths: Sequence[Growth], seed: int, *, as_json: bool) -> None:
    if as_json:
        documents = [asdict(growth) | {"ratios": growth.ratios()} for growth in growths]
        emit_json({"version": 1, "seed": seed, "families": documents})
    else:
        show(_growth_tables(growths))


def _quality_tables(instances: list[MethodComparison]) -> str:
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


def _optima_table(instances: list[SolvedInstance]) -> str:
    def row(one: SolvedInstance) -> list[str]:
        known = " to ".join(f"{bound:,}" for bound in sorted(set(one.known_bounds or ())))
        sizes = f"{one.vertices:,}", f"{one.edges:,}"
        figures = one.cost, one.lower_bound, one.certified_bound
        cells = ["" if figure is None else f"{figure:,}" for figure in figures]
        times = (f"{each:.2f}" for each in (one.seconds, one.cpu_seconds, one.check_cpu_seconds))
        verdict = "DISAGREES" if one.disagrees() else one.status
        return [one.name, *sizes, known, *cells, f"{one.gap():.2%}", *times, verdict]

    headings = ["instance", "vertices", "edges", "known", "cost", "lower bound", "certified", "gap"]
    times = ["seconds", "CPU", "check CPU"]
    return format_table([*headings, *times, "status"], list(map(row, instances)))


def _growth_tables(growths: Sequence[Growth]) -> str:
    sizes = [[g.family, *_cells(size)] for g in growths for size in (g.small, g.large)]
    ratios = [
        [g.family, *("" if ratio is None else f"{ratio:.1f}" for ratio in g.ratios().values())]
        for g in growths
    ]
    steps = ["atoms at start", "atom steps", "pivot steps"]
    spent = ["read s", "cluster s", "times pivot", "added MB", "peak MB"]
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
        f"{size.cluster_seconds / size.pivot_seconds:.1f}",
        *(f"{count / 10**6:.0f}" for count in (size.added_bytes, size.peak_bytes)),
    ]
