"""How an outside program's time and memory grow, beside the reference's."""

import math
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from atompivot import InputError
from atompivot_verify.conformance.subjects.command import environment, with_seed
from atompivot_verify.instances.growth_families import Family
from atompivot_verify.runtime import resource_meter
from atompivot_verify.runtime.child_process import Limits, run_process
from atompivot_verify.studies.benchmarks.scaling import FACTOR, measured_graph

# Midway between linear and quadratic. Caches alone can bring a linear program to about 1.3.
STEEP_EXPONENT = 1.5
# Less time than this past start-up is mostly noise.
_LEAST_SECONDS = 0.002
_TRIVIAL_GRAPH = b"p cep 2 1\n1 2\n"
_REPORT_BYTES = 1000


@dataclass(frozen=True)
class Usage:
    """A program's least CPU time, reading included, and its greatest peak of memory."""

    seconds: float
    peak_bytes: int


@dataclass(frozen=True)
class ProgramSize:
    """One graph. There is no ``usage`` if the program ran out of time."""

    vertices: int
    edges: int
    usage: Usage | None
    reference: Usage

    @property
    def speed(self) -> float | None:
        """How many times as fast as the reference the program is."""
        return self.reference.seconds / self.usage.seconds if self.usage else None


@dataclass(frozen=True)
class ProgramGrowth:
    """A family at two sizes. ``start_up`` is the program's time on a single edge."""

    family: Family
    start_up: float
    small: ProgramSize
    large: ProgramSize

    @property
    def exponent(self) -> float | None:
        """The x for which the time past start-up grows as edges^x, if that can be told."""
        if not (self.small.usage and self.large.usage):
            return None
        small = self.small.usage.seconds - self.start_up
        large = self.large.usage.seconds - self.start_up
        noise = max(_LEAST_SECONDS, self.start_up / 10)
        if large < FACTOR * noise:
            return None
        return math.log(large / max(small, noise), self.large.edges / self.small.edges)

    @property
    def is_steep(self) -> bool:
        """Whether it ran out of time, or its time grows much faster than the edges."""
        is_late = not (self.small.usage and self.large.usage)
        return is_late or (self.exponent or 0) > STEEP_EXPONENT


def measure_program_growth(
    command: Sequence[str],
    family: Family,
    edges: int,
    *,
    seed: int,
    repeats: int,
    time_limit: float,
    on_note: Callable[[str], None],
) -> ProgramGrowth:
    """The family at ``edges`` edges and at ten times as many. The output is not judged."""

    def usage_on(graph: bytes, where: str) -> Usage | None:
        usages = []
        for _ in range(repeats):
            if (usage := _run(command, graph, where, seed, time_limit)) is None:
                return None
            usages.append(usage)
        return Usage(min(run.seconds for run in usages), max(run.peak_bytes for run in usages))

    start_up = usage_on(_TRIVIAL_GRAPH, "a single edge")
    if start_up is None:
        raise InputError(f"no answer on a single edge within {time_limit:g} s", source=command[0])
    sizes = []
    for count in (edges, FACTOR * edges):
        where = f"{family}, {count:,} edges"
        on_note(where)
        with measured_graph(family, count, seed, repeats) as (path, size):
            usage = usage_on(path.read_bytes(), where)
        reference = Usage(size.read_seconds + size.cluster_seconds, size.peak_bytes)
        sizes.append(ProgramSize(size.vertices, size.edges, usage, reference))
    return ProgramGrowth(family, start_up.seconds, *sizes)


def _run(
    command: Sequence[str], graph: bytes, where: str, seed: int, time_limit: float
) -> Usage | None:
    meter = [sys.executable, "-I", "-S", resource_meter.__file__, *with_seed(command, seed)]
    variables = environment("paper", "paper", seed)
    limits = Limits(timeout=time_limit, terminate_after=None, output_bytes=_REPORT_BYTES)
    result = run_process(meter, graph, variables, limits)
    if result.status is None:
        return None
    if result.status:
        last_words = result.stderr.decode(errors="backslashreplace").strip()
        cause = f"exit status {result.status} on {where}"
        raise InputError(f"{cause}: {last_words}" if last_words else cause, source=command[0])
    seconds, peak_bytes = result.stdout.split()
    # A coarse clock may not tick at all, and the time is a divisor.
    return Usage(max(float(seconds), 1e-6), int(peak_bytes))
