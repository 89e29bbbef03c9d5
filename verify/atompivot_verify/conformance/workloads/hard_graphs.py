"""The graphs on which pivot and atom-pivot are known to do badly."""

import math
from collections.abc import Iterator

from atompivot import Parameters
from atompivot_verify.conformance.judges.run import Purpose
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.workloads.stages import Builder, Stage
from atompivot_verify.instances.builders import clique_minus_matching
from atompivot_verify.search.patterns import Pattern, VertexClass, Wiring

_LEAST_CLIQUE = 120
_LARGEST_CLIQUE = 1200


def hard_patterns(parameters: Parameters) -> Iterator[Pattern]:
    """Where the search starts. Each is just too small for Clean, or far too large for pivot."""
    for size in (math.ceil(2 / parameters.alpha) - 2, 70):
        yield Pattern((VertexClass(size), VertexClass(size)), {(0, 1): Wiring.MATCHING})
        yield Pattern((VertexClass(size, block=2),), {})
        yield Pattern(
            (VertexClass(size), VertexClass(size, is_dense=False)), {(0, 1): Wiring.MATCHING}
        )


def pivots_worst_size(settings: Settings) -> int:
    """An even n for which pivot is a little above the given ratio, if the limits allow one.

    On a clique of n vertices less a perfect matching, each run of pivot has the ratio 3 − 6/n.
    """
    gap = 3 - (settings.ratio or 3)
    needed = min(_LARGEST_CLIQUE, math.ceil(7.2 / gap)) if gap * _LARGEST_CLIQUE > 6 else 0
    wanted = max(_LEAST_CLIQUE, needed + needed % 2)
    allowed = min(wanted, settings.max_vertices or _LARGEST_CLIQUE)
    return allowed - allowed % 2


def pivots_worst_stage(settings: Settings) -> Iterator[Stage]:
    if settings.ratio and (size := pivots_worst_size(settings)) >= 4:
        name = f"a clique of {size} minus a matching"
        build = Builder(name, lambda: Probe(name, clique_minus_matching(size), optimum=size // 2))
        yield Stage(build, purpose=Purpose.COST)
