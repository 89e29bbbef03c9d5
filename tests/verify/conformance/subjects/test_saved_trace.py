import json

import pytest

from atompivot import Graph, InputError, cluster
from atompivot.formats.solutions import format_trace
from atompivot_verify.conformance import rendering, validate_trace
from atompivot_verify.instances.builders import clique, planted_partition
from support import run_cli

NAMED_PATH = Graph(4, [(0, 1), (1, 2), (2, 3)], names=["Ann", "Bo Li", "Cy", "Di"])


def pivots(*steps):
    return "".join(
        json.dumps({"step": "pivot", "pivot": members[0], "cluster": members}) + "\n"
        for members in steps
    )


@pytest.fixture
def judge(tmp_path):
    def judge(graph, text, kind="pivot", encoding="utf-8"):
        (tmp_path / "run.jsonl").write_text(text, encoding=encoding)
        return validate_trace(graph, tmp_path / "run.jsonl", kind=kind)

    return judge


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_legal_run_passes_and_is_told_what_it_cannot_settle(judge, encoding):
    result = judge(NAMED_PATH, pivots(["Ann", "Bo Li"], ["Di", "Cy"]), encoding=encoding)
    assert result.passed
    settled = ["runs", "valid-clustering", "pivot-output", "pivot-neighbourhood"]
    assert [check.id for check in result.checks] == settled
    for check in ("pivot-distribution", "pivot-independent", "pivot-uniform"):
        assert check in " ".join(result.unchecked)


def test_the_references_run_passes_as_what_it_is(judge):
    graph = planted_partition(200, 4, 0.002, seed=1)[0]
    text = format_trace(graph, cluster(graph, seed=1).steps)
    result = judge(graph, text, "atom-pivot")
    assert (result.passed, result.guarantee) == (True, None)
    assert "core-clean" in [check.id for check in result.checks]
    assert "pivot-neighbourhood" in [it.check for it in judge(graph, text, "pivot").failures]


def test_an_illegal_step_is_shown_in_the_graphs_names(judge):
    result = judge(NAMED_PATH, pivots(["Bo Li", "Ann"], ["Di", "Cy"]))
    [failure] = result.failures
    assert failure.expected == "in step 1, the cluster N(Bo Li) = {Ann, Bo Li, Cy}"
    assert "Ann Bo Li, Bo Li Cy" in rendering.failure_text(failure)
    assert rendering.failure_document(failure)["clusters"] == [["Ann", "Bo Li"], ["Cy", "Di"]]


def test_a_trace_that_is_cut_short_is_no_clustering(judge):
    [failure] = judge(NAMED_PATH, pivots(["Ann", "Bo Li"])).failures
    assert failure.check == "valid-clustering"
    assert "Cy" in failure.actual


@pytest.mark.parametrize(("n", "verdict"), [(5, "inconclusive"), (400, "failed")])
def test_a_missed_atom_never_passes(judge, n, verdict):
    graph = Graph(n, clique(5).edges())
    result = judge(graph, pivots([0, 1, 2, 3, 4], *([v] for v in range(5, n))), "atom-pivot")
    assert not result.passed
    assert (result.checks[-1].id, result.checks[-1].verdict) == ("no-missed-atom", verdict)


def test_an_unreadable_trace_names_its_line(judge):
    with pytest.raises(InputError, match=r"run\.jsonl:2: expected one JSON object"):
        judge(NAMED_PATH, pivots(["Ann", "Bo Li"]) + "{oops\n")


def test_check_points_to_the_command_that_finds_the_illegal_step(tmp_path):
    (tmp_path / "g.gr").write_text("p cep 3 2\n1 2\n2 3\n")
    (tmp_path / "t").write_text(pivots([2, 1], [3]))
    assert "only its clusters were checked" in run_cli("check", "g.gr", "t", cwd=tmp_path).stdout
    arguments = ["validate", "--as", "pivot", "--graph", "g.gr", "--trace", "t"]
    done = run_cli(*arguments, "--report", "page.html", cwd=tmp_path)
    assert (done.returncode, "pivot-neighbourhood: failed" in done.stdout) == (1, True)
    assert "in step 1" in (tmp_path / "page.html").read_text()
    refused = run_cli(*arguments, "--ratio", "2", cwd=tmp_path)
    assert (refused.returncode, "--ratio does not apply" in refused.stderr) == (2, True)
