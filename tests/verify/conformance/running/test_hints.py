import pytest

from atompivot import Graph, InputError
from atompivot_verify.conformance import validate
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.results import Verdict
from atompivot_verify.conformance.subjects.function import Function
from verify.conformance.correct import Pivot


def needs_two_vertices(graph, seed):
    assert graph.n >= 2
    return Pivot.clusters(graph, seed)


def verdicts(result):
    return {check.id: check.verdict for check in result.checks}


def test_a_crash_on_the_empty_graph_suggests_both_ways_on():
    result = validate(needs_two_vertices, kind="any", max_vertices=12)
    assert verdicts(result) == {"runs": "crashed", "valid-clustering": "skipped"}
    assert "--min-vertices 2" in result.failures[0].hint
    assert "--keep-going" in result.failures[0].hint
    assert validate(needs_two_vertices, kind="any", max_vertices=12, min_vertices=2).passed


def test_keep_going_finds_the_fault_behind_a_crash():
    result = validate(needs_two_vertices, kind="exact", max_vertices=6, keep_going=True)
    assert verdicts(result) == {
        "runs": "crashed",
        "valid-clustering": "passed",
        "optimal": "failed",
    }
    assert "edge cases (n = 0); edge cases (n = 1)" in " ".join(result.unchecked)


def test_shrinking_keeps_to_the_least_size():
    [failure] = validate(lambda graph, seed: 1 / 0, kind="any", min_vertices=3).failures
    assert failure.graph.n == 3
    assert "--min-vertices" not in failure.hint


@pytest.mark.parametrize(
    ("hangs", "advice"),
    [
        (lambda graph: (graph.n, graph.m) == (3, 2), None),
        (lambda graph: graph.n == 100, None),
        (lambda graph: graph.n > 100, "--max-vertices 19"),
    ],
    ids=["a tiny graph", "a graph smaller than others", "all large graphs"],
)
def test_a_time_out_suggests_a_maximum_only_if_size_may_be_the_cause(monkeypatch, hangs, advice):
    answer = Function.answer

    def answer_or_hang(subject, probe, seed):
        if hangs(probe.graph):
            raise Fault(Check.RUNS, "an answer", "still running", verdict=Verdict.TIMED_OUT)
        return answer(subject, probe, seed)

    monkeypatch.setattr(Function, "answer", answer_or_hang)
    [failure] = validate(Pivot.clusters, kind="any").failures
    assert (advice in failure.hint) if advice else ("--max-vertices" not in failure.hint)


def test_only_the_given_graphs_are_run_so_many_times():
    seen, mine = [], Graph(4, [(0, 1), (1, 2), (2, 3)])

    def recording(graph, seed):
        seen.append(graph)
        return Pivot.trace(graph, seed)

    options = {"kind": "pivot", "emits": "trace", "only_graphs": True, "runs": 7}
    result = validate(recording, graphs={"mine": mine}, **options)
    assert (seen, result.passed) == ([mine] * 7, True)
    assert result.unchecked[0] == "Any graph but those given."
    with pytest.raises(InputError, match="none was given"):
        validate(recording, **options)


def test_a_ratio_that_the_given_runs_do_not_settle_is_no_pass():
    graphs = {"mine": Graph(3, [(0, 1), (1, 2)])}
    result = validate(Pivot.clusters, kind="any", ratio=3, graphs=graphs, only_graphs=True, runs=2)
    assert verdicts(result)["ratio"] == "inconclusive"


@pytest.mark.parametrize("emits", ["edits", "labels"])
def test_labels_that_were_read_as_edits_get_a_hint(emits):
    command = ["awk", "/^p/ { for (v = 1; v <= $3; v++) print 1, 1 }"]
    (failure,) = validate(command, kind="any", emits=emits, fail_fast=True).failures
    assert failure.check == "valid-clustering"
    assert ("--emits labels" in (failure.hint or "")) == (emits == "edits")
