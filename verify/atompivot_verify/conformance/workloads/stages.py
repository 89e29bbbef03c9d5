"""A stage of a validation: one graph, run under several seeds."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from random import Random

from atompivot import Graph
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.judges.run import Purpose
from atompivot_verify.conformance.probes import Probe, copies_of
from atompivot_verify.instances.builders import disjoint_union, relabelled

Builder = Callable[[], Probe]


@dataclass(frozen=True)
class Stage:
    """Runs on one graph, which is built on first use. ``wanted`` is asked before each run."""

    build: Builder
    runs: int = 1
    purpose: Purpose = Purpose.NOTHING_MORE
    wanted: Callable[[Observations], bool] = lambda _: True

    @cached_property
    def probe(self) -> Probe:
        return self.build()


def given(name: str, graph: Graph) -> Builder:
    return lambda: Probe(name, graph)


def copied(
    name: str, shapes: Iterable[tuple[str, Graph, int]], *, interleaved: bool = False
) -> Builder:
    listed = list(shapes)
    return lambda: copies_of(name, listed, interleaved=interleaved)


def shuffled(name: str, parts: Callable[[Random], Iterable[Graph]], seed: str) -> Builder:
    """The union of ``parts``, numbered at random so that no order of work is favoured."""

    def build() -> Probe:
        rng = Random(f"{seed}/{name}")
        union = disjoint_union(parts(rng))
        return Probe(name, relabelled(union, rng.sample(range(union.n), union.n)))

    return build
