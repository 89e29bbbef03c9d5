import pytest

from atompivot_verify.conformance import validate
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.subjects.listing import listing
from atompivot_verify.instances.builders import clique_minus_matching
from atompivot_verify.instances.gadgets import path


def edges_in(text):
    return [tuple(int(it) - 1 for it in line.split()) for line in text.splitlines()[1:]]


def test_each_seed_lists_the_same_edges_in_its_own_way():
    graph = clique_minus_matching(12)
    listed = [edges_in(listing(Probe("", graph), seed, is_sorted=False)) for seed in range(40)]
    assert all(sorted(tuple(sorted(it)) for it in edges) == [*graph.edges()] for edges in listed)
    assert len(set(map(tuple, listed))) > 30
    assert any(u > v for edges in listed for u, v in edges)
    assert edges_in(listing(Probe("", graph), 1, is_sorted=True)) == [*graph.edges()]


def test_the_file_that_a_replay_sends_never_changes():
    assert (
        listing(Probe("", path(6)), 1, is_sorted=False) == b"p cep 6 5\n3 4\n2 3\n4 5\n1 2\n6 5\n"
    )


@pytest.mark.parametrize(
    ("variant", "is_the_cause"), [("assumes-sorted", True), ("no-recheck-above-64", False)]
)
def test_a_reliance_on_sorted_edges_is_named_as_the_cause(fast, variant, is_the_cause):
    options = {"kind": "atom-pivot", "emits": "trace", "fail_fast": True, "shrink": False}
    failure = validate([fast, variant], **options).failures[0]
    assert ("--sorted-edges" in (failure.hint or "")) == is_the_cause


def test_sorted_edges_can_be_asked_for(fast):
    options = {"kind": "atom-pivot", "emits": "trace", "sorted_edges": True}
    options |= {"graphs": {"path": path(9)}, "only_graphs": True, "runs": 20}
    result = validate([fast, "assumes-sorted"], **options)
    assert not result.failures
    assert validate([fast, "assumes-sorted"], **options | {"sorted_edges": False}).failures
    assert "Files whose edges are not sorted." in result.unchecked
