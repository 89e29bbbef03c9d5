"""A stage of a validation: one graph, run under several seeds."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from random import Random

from atompivot import Graph
from atompivot.base.garbage_collection import garbage_collection_paused
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.judges.run import Purpose
from atompivot_verify.conformance.probes import Probe, Repeated, copies_of
from atompivot_verify.instances.builders import shuffled_union


@dataclass(frozen=True)
class Builder:
    """A graph that has a name before it is built."""

    name: str
    build: Callable[[], Probe]


@dataclass(frozen=True)
class Rung:
    """A place on a ladder of sizes. Plain code is ``growth`` times slower than one rung down."""

    ladder: str
    size: int
    growth: float


@dataclass(frozen=True)
class Stage:
    """Runs on one graph, which is built on first use. ``wanted`` is asked before each run.

    With ``spare_seconds``, only a quick implementation gets all the runs. A ``rung`` is left out
    if the implementation is too slow for it. A graph that ``is_whole`` is never split into batches.
    A stage that ``has_fixed_runs`` gets no more of them to settle a ratio.
    """

    builder: Builder
    runs: int = 1
    purpose: Purpose = Purpose.NOTHING_MORE
    wanted: Callable[[Observations], bool] = lambda _: True
    spare_seconds: float | None = None
    rung: Rung | None = None
    is_whole: bool = False
    has_fixed_runs: bool = False

    @cached_property
    def probe(self) -> Probe:
        with garbage_collection_paused():
            return self.builder.build()

    def release(self) -> None:
        """Forget the graph, which would otherwise stay in memory with the plan."""
        vars(self).pop("probe", None)


def given(name: str, graph: Graph) -> Builder:
    return Builder(name, lambda: Probe(name, graph))


def copied(name: str, shapes: Sequence[Repeated], *, interleaved: bool = False) -> Builder:
    return Builder(name, lambda: copies_of(name, shapes, interleaved=interleaved))


def shuffled(name: str, parts: Callable[[Random], Iterable[Graph]], seed: str) -> Builder:
    """The union of ``parts``, numbered at random so that no order of work is favoured."""

    def build() -> Probe:
        rng = Random(f"{seed}/{name}")
        return Probe(name, shuffled_union(list(parts(rng)), rng))

    return Builder(name, build)
