"""Each shortcut is a planted bug, run under a fixed seed on the stages that catch it."""

from random import Random

import pytest

from atompivot_verify.conformance import validate, validation
from atompivot_verify.conformance.workloads.plan import plan
from atompivot_verify.instances.gadgets import path, path_with_colliding_edges
from verify.conformance.correct import AtomPivot, Pivot


class ScansAfterSixteenDraws(Pivot):
    def pick(self):
        draws = [self.below(self.graph.n) for _ in range(16)]
        scan = ((draws[-1] + i) % self.graph.n for i in range(self.graph.n))
        return next(v for part in (draws, scan) for v in part if v in self.near)


class RemembersFailuresBySum(AtomPivot):
    def remove(self, step):
        self.failed = set()
        super().remove(step)

    def clean(self, v):
        self.failed = getattr(self, "failed", set())
        key = len(self.near[v]), sum(self.near[v])
        if key in self.failed or not (core := super().clean(v)):
            self.failed.add(key)
            return frozenset()
        return core


class CleansOnASnapshot(AtomPivot):
    def __init__(self, graph, seed):
        super().__init__(graph, seed)
        self.early = {v: AtomPivot.clean(self, v) for v in self.near}

    def clean(self, v):
        core = self.early.pop(v) if v in self.early else super().clean(v)
        return core if all(u in self.near for u in core) else frozenset()


class FourThreadsWithOneSeed(AtomPivot):
    def include(self, atom, core):
        links, seed = sorted(self.links(atom).items()), self.rng.random()
        threads = [Random(seed) for _ in range(4)]
        coins = (threads[4 * i // len(links)].random() for i in range(len(links)))
        return [v for v, count in links if next(coins) < self.chance(v, count, atom)]


@pytest.mark.parametrize(
    ("bug", "stage", "check"),
    [
        (ScansAfterSixteenDraws, "paths that outlast most vertices", "pivot-uniform"),
        (RemembersFailuresBySum, "every numbering of 5 vertices", "no-missed-atom"),
        (CleansOnASnapshot, "composed graphs", "core-clean"),
        (FourThreadsWithOneSeed, "composed graphs", "inclusion-independent"),
    ],
)
def test_a_shortcut_is_caught(monkeypatch, bug, stage, check):
    def stages(*arguments):
        return [it for it in plan(*arguments) if it.builder.name.startswith(stage)]

    monkeypatch.setattr(validation, "plan", stages)
    kind = "atom-pivot" if issubclass(bug, AtomPivot) else "pivot"
    options = {"emits": "trace", "fail_fast": True, "shrink": False}
    result = validate(bug.trace, kind=kind, **options)
    assert check in [failure.check for failure in result.failures]


class TenBitKeys(Pivot):
    def shuffled(self):
        return sorted(range(self.graph.n), key=lambda v: self.rng.getrandbits(10))


@pytest.mark.parametrize("implementation", [Pivot, TenBitKeys])
def test_ties_between_keys_show_in_the_order_of_pivots(implementation):
    options = {"graphs": {"path": path(3000)}, "only_graphs": True, "runs": 1}
    result = validate(implementation.trace, kind="pivot", emits="trace", **options)
    expected = " ".join(failure.expected for failure in result.failures)
    assert ("lower than the one before" in expected) == (implementation is TenBitKeys)


def test_the_chords_collide_under_both_numberings():
    graph = path_with_colliding_edges(110_000)
    for stride in (graph.n, graph.n + 1):
        assert len({(u * stride + v) % 2**32 for u, v in graph.edges()}) == graph.m - 40
