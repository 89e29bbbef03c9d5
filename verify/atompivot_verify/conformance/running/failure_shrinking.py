"""Making a failed run's graph small. The verdict is already in, so nothing here can change it."""

import contextlib
import time
from collections.abc import Callable
from dataclasses import replace

from atompivot import Graph
from atompivot_verify.conformance.faults import FailedRun
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.results import Verdict
from atompivot_verify.failures.shrinking import shrink_graph
from atompivot_verify.spec.definitions import induced

Attempt = Callable[[Graph, int], list[FailedRun]]
"""Runs the implementation once, on a graph with a seed."""

# A smaller graph draws other random numbers, so one seed may hide the fault.
_SEEDS_FOR_THE_COMPONENT = 20
_SEEDS_FOR_EACH_SUBGRAPH = 3


def shrunk(failed_run: FailedRun, attempt: Attempt, seconds: float, min_vertices: int) -> FailedRun:
    """The same failure on as small a graph as ``seconds`` suffice to find."""
    if failed_run.fault.statistical:
        return on_its_component(failed_run)
    if failed_run.fault.verdict is Verdict.TIMED_OUT or not seconds:
        return failed_run
    search = _SmallestFailure(failed_run, attempt, time.monotonic() + seconds, min_vertices)
    with contextlib.suppress(TimeoutError):
        if failed_run.fault.vertex is not None:
            component = failed_run.probe.component_of[failed_run.fault.vertex]
            search.fails(induced(failed_run.probe.graph, component), _SEEDS_FOR_THE_COMPONENT)
        shrink_graph(search.best.probe.graph, search.fails)
    return search.best


def on_its_component(failed_run: FailedRun) -> FailedRun:
    """The failed run, cut down to the component of its fault without running anything."""
    if failed_run.fault.vertex is None:
        return failed_run
    component = failed_run.probe.component_of[failed_run.fault.vertex]
    number = {v: i for i, v in enumerate(component)}
    parts = (frozenset(number[v] for v in it if v in number) for it in failed_run.clusters or ())
    probe = Probe(failed_run.probe.name, induced(failed_run.probe.graph, component))
    return replace(failed_run, probe=probe, clusters=tuple(filter(None, parts)))


class _SmallestFailure:
    """The smallest graph so far on which the same check fails in the same way."""

    def __init__(
        self, failed_run: FailedRun, attempt: Attempt, deadline: float, min_vertices: int
    ) -> None:
        self.best = failed_run
        self._attempt, self._deadline, self._min_vertices = attempt, deadline, min_vertices

    def fails(self, graph: Graph, seeds: int = _SEEDS_FOR_EACH_SUBGRAPH) -> bool:
        if graph.n < self._min_vertices:
            return False
        wanted = self.best.fault.check, self.best.fault.verdict
        for seed in dict.fromkeys((self.best.seed, *range(1, seeds))):
            if time.monotonic() >= self._deadline:
                raise TimeoutError
            for failed_run in self._attempt(graph, seed):
                if (failed_run.fault.check, failed_run.fault.verdict) == wanted:
                    self.best = failed_run
                    return True
        return False
