"""Smaller batches of components, for an implementation that cannot take a large union.

The plan's unions grow about fivefold at most from one to the next, so a quadratic implementation
is noticed while it is merely slow, before it times out.
"""

import logging
import statistics
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice

from atompivot_verify.conformance.probes import Probe
from atompivot_verify.spec.definitions import induced

_SMALLEST_AUTOMATIC_LIMIT = 500
_MOST_BATCHES = 40
# A run is slow if it exceeds both of these. The second is a few times what plain Python takes.
_SECONDS_PAST_START_UP = 2
_SECONDS_PER_VERTEX = 1e-4


class Batcher:
    """The splitter of unions. ``limit`` starts at ``max_vertices``, and falls after a slow run."""

    def __init__(self, max_vertices: int | None, min_vertices: int = 0) -> None:
        self._min_vertices = min_vertices
        self.limit = self._max_vertices = max_vertices
        self.was_needed = False
        self._start_ups: list[float] = []

    @property
    def start_up(self) -> float:
        """The usual seconds of a run on a small graph."""
        return statistics.median(self._start_ups or [0])

    def record(self, probe: Probe, seconds: float) -> None:
        graph = probe.graph
        if graph.n <= _SMALLEST_AUTOMATIC_LIMIT:
            self._start_ups.append(seconds)
        elif not probe.is_connected and self._is_slow(probe, seconds):
            limit = max(_SMALLEST_AUTOMATIC_LIMIT, graph.n // 4)
            if self.limit is None or limit < self.limit:
                self.limit = limit
                note = "A run on %d vertices took %.1f s, so unions now go in batches of %d."
                logging.getLogger(__name__).warning(note, graph.n, seconds, limit)

    def _is_slow(self, probe: Probe, seconds: float) -> bool:
        start_up = statistics.median(self._start_ups or [seconds])
        size = probe.graph.n + probe.graph.m / 5
        return seconds > max(_SECONDS_PAST_START_UP + 4 * start_up, _SECONDS_PER_VERTEX * size)

    def batches(self, probe: Probe, *, whole: bool) -> Sequence[Probe]:
        """The graphs to run in its place. One that must stay ``whole`` is run so or not at all."""
        whole = whole or probe.is_connected
        limit = self._max_vertices if whole else self.limit
        batches: Sequence[Probe] = [probe]
        if limit is not None and probe.graph.n > limit:
            self.was_needed = True
            batches = [] if whole else _split(probe, limit, self._max_vertices or probe.graph.n)
        return [it for it in batches if it.graph.n >= self._min_vertices]


@lru_cache(maxsize=1)
def _split(probe: Probe, limit: int, largest_component: int) -> Sequence[Probe]:
    fitting = [it for it in probe.components if len(it) <= largest_component]
    return [_part(probe, batch) for batch in islice(_pack(fitting, limit), _MOST_BATCHES)]


def _pack(components: Sequence[Sequence[int]], limit: int) -> Iterator[list[int]]:
    batch: list[int] = []
    for component in components:
        if batch and len(batch) + len(component) > limit:
            yield batch
            batch = []
        batch += component
    if batch:
        yield batch


def _part(probe: Probe, vertices: list[int]) -> Probe:
    number = {v: i for i, v in enumerate(sorted(vertices))}
    copies = []
    for group in probe.copies:
        kept = [place for place in group.places if place[0] in number]
        copies.append(replace(group, places=[[number[v] for v in place] for place in kept]))
    origins = [probe.origins[v] for v in number] if probe.origins else []
    return Probe(probe.name, induced(probe.graph, vertices), copies, origins=origins)
