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
    for instance in instances:
        best = "" if instance.best_known is None else f"{instance.best_known:,}"
        gap = "" if instance.gap is None else f"{instance.gap:+.2%}"
        by_method = (f"{run.cost:,}" for run in instance.runs.values())
        costs.append([instance.name, *by_method, best, gap])
        seconds = (f"{run.seconds:.3f}" for run in instance.runs.values())
        size = f"{instance.vertices:,}", f"{instance.edges:,}"
        times.append([instance.name, *size, *seconds, f"{instance.time_ratio:.2f}"])
    return (
        format_table(["cost", *methods, "best known", "refined gap"], costs)
        + "\n"
        + format_table(["CPU seconds", "vertices", "edges", *methods, "atom-pivot / pivot"], times)
    )


def _optima_table(instances: list[SolvedInstance]) -> str:
    def row(instance: SolvedInstance) -> list[str]:
        known = " to ".join(f"{bound:,}" for bound in sorted(set(instance.known_bounds or ())))
        sizes = f"{instance.vertices:,}", f"{instance.edges:,}"
        figures = instance.cost, instance.lower_bound, instance.certified_bound
        cells = ["" if figure is None else f"{figure:,}" for figure in figures]
        seconds = instance.seconds, instance.cpu_seconds, instance.check_cpu_seconds
        times = (f"{each:.2f}" for each in seconds)
        verdict = "DISAGREES" if instance.disagrees() else instance.status
        return [instance.name, *sizes, known, *cells, f"{instance.gap():.2%}", *times, verdict]

    headings = ["instance", "vertices", "edges", "known", "cost", "lower bound", "certified", "gap"]
    times = ["seconds", "CPU", "check CPU"]
    return format_table([*headings, *times, "status"], list(map(row, instances)))


def _growth_tables(growths: Sequence[Growth]) -> str:
    sizes, ratios = [], []
    for growth in growths:
        sizes += [[growth.family, *_cells(size)] for size in (growth.small, growth.large)]
        factors = ("" if ratio is None else f"{ratio:.1f}" for ratio in growth.ratios().values())
        ratios.append([growth.family, *factors])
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
