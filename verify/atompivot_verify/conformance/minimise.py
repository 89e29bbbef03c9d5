"""Making an incident's graph small. The verdict is already in, so nothing here can change it."""

import contextlib
import time
from collections.abc import Callable
from dataclasses import replace

from atompivot import Graph
from atompivot_verify.conformance.examination import Incident
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.results import Verdict
from atompivot_verify.failures.shrinking import shrink_graph
from atompivot_verify.spec.definitions import induced

Attempt = Callable[[Graph, int], list[Incident]]
"""Runs the implementation once, on a graph with a seed."""

# A smaller graph draws other random numbers, so one seed may hide the fault.
_SEEDS_FOR_THE_COMPONENT = 20
_SEEDS_FOR_EACH_SUBGRAPH = 3


def minimised(incident: Incident, attempt: Attempt, seconds: float) -> Incident:
    if incident.fault.statistical:
        return on_its_component(incident)
    if incident.fault.verdict is Verdict.TIMED_OUT:
        return incident
    search = _Search(incident, attempt, time.monotonic() + seconds)
    with contextlib.suppress(TimeoutError):
        if incident.fault.vertex is not None:
            component = incident.probe.components[incident.fault.vertex]
            search.fails(induced(incident.probe.graph, component), _SEEDS_FOR_THE_COMPONENT)
        shrink_graph(search.best.probe.graph, search.fails)
    return search.best


def on_its_component(incident: Incident) -> Incident:
    if incident.fault.vertex is None:
        return incident
    component = incident.probe.components[incident.fault.vertex]
    number = {v: i for i, v in enumerate(component)}
    parts = (frozenset(number[v] for v in it if v in number) for it in incident.clusters or ())
    probe = Probe(incident.probe.name, induced(incident.probe.graph, component))
    return replace(incident, probe=probe, clusters=tuple(filter(None, parts)))


class _Search:
    def __init__(self, incident: Incident, attempt: Attempt, deadline: float) -> None:
        self.best = incident
        self._attempt, self._deadline = attempt, deadline

    def fails(self, graph: Graph, seeds: int = _SEEDS_FOR_EACH_SUBGRAPH) -> bool:
        wanted = self.best.fault.check, self.best.fault.verdict
        for seed in dict.fromkeys((self.best.seed, *range(1, seeds))):
            if time.monotonic() >= self._deadline:
                raise TimeoutError
            for incident in self._attempt(graph, seed):
                if (incident.fault.check, incident.fault.verdict) == wanted:
                    self.best = incident
                    return True
        return False
