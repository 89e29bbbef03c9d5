from atompivot import Graph
from atompivot_verify.conformance.probes import Probe, Repeated, copies_of
from atompivot_verify.conformance.running.batching import Batcher
from atompivot_verify.instances.gadgets import path, star
from atompivot_verify.spec.definitions import induced

UNION = copies_of(
    "union", [Repeated("path", path(3), 800), Repeated("star", star(3), 400)], interleaved=True
)


def after_a_run(seconds, *, start_up):
    batcher = Batcher(None)
    batcher.record(Probe("", Graph(1)), start_up)
    batcher.record(UNION, seconds)
    return batcher


def test_a_slow_run_splits_later_unions_into_whole_copies():
    batches = after_a_run(8, start_up=0.02).batches(UNION, whole=False)
    assert max(batch.graph.n for batch in batches) <= 1000
    copies = [(batch, it, place) for batch in batches for it in batch.copies for place in it.places]
    assert len(copies) == 1200
    assert all(induced(batch.graph, place) == it.shape for batch, it, place in copies)


def test_a_slow_start_up_is_not_a_slow_run():
    assert after_a_run(8, start_up=5).batches(UNION, whole=False) == [UNION]


def test_only_a_stated_maximum_leaves_a_component_out():
    large = Probe("star", star(2000))
    [kept] = after_a_run(8, start_up=0.02).batches(large, whole=False)
    assert kept.graph == large.graph
    assert not Batcher(1000).batches(large, whole=False)
    assert not Batcher(1000).batches(UNION, whole=True)


def test_the_start_of_batching_is_announced_once(caplog):
    after_a_run(8, start_up=0.02).record(UNION, 8)
    assert caplog.messages == [
        "A run on 4000 vertices took 8.0 s, so unions now go in batches of 1000."
    ]
