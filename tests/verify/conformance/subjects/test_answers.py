import numpy as np
import pytest

from atompivot import Graph
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.kinds import KINDS
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.subjects.function import Function
from atompivot_verify.conformance.subjects.reading import solution_errors_as_faults
from atompivot_verify.solutions.program_output import parse_output
from atompivot_verify.solutions.vertices import NumberedVertices

PATH = Probe("", Graph(3, [(0, 1), (1, 2)]))
SPLIT = {frozenset({0, 1}), frozenset({2})}
TRACE = """{"version": 1}
{"step": "pivot", "pivot": 1, "cluster": [1, 2]}
{"step": "atom", "center": 3, "core": [3], "absorbed": [], "cluster": [3], "note": "free"}
"""


def parse(output, emits):
    with solution_errors_as_faults():
        return parse_output(output, emits, NumberedVertices(PATH.graph, 1))


def call(returned, emits):
    return Function(lambda graph, seed: returned, Settings(kind=KINDS["any"], emits=emits)).answer(
        PATH, 0
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    ("emits", "text"),
    [("edits", "c cut\n3\t2\n\n"), ("labels", "3 b\n 1 a\n2 a"), ("trace", TRACE)],
)
def test_each_format_gives_the_clustering(emits, text, encoding):
    assert set(parse(text.replace("\n", "\r\n").encode(encoding), emits).clusters) == SPLIT


@pytest.mark.parametrize(
    ("emits", "text", "check", "says"),
    [
        ("edits", "", "valid-clustering", "but not 1 3"),
        ("edits", "2 3\n3 2", "valid-clustering", "3 2 twice"),
        ("edits", "2 2", "valid-clustering", "2 2 as a pair"),
        ("edits", "0 1", "valid-clustering", "vertex 0"),
        ("edits", "2 3\ncost: 1", "runs", "line 2"),
        ("edits", "2 " + "9" * 5000, "runs", "line 1"),
        ("labels", "1 a\n2 a", "valid-clustering", "vertex 3 in 0 clusters"),
        ("labels", "1 a\n2 a\n3 a\n3 b", "valid-clustering", "vertex 3 in 2 clusters"),
        ("labels", "1 a\n1 a\n2 a\n3 a", "valid-clustering", "vertex 1 2 times"),
        ("labels", "1", "runs", "line 1"),
        ("trace", '{"version": 2}', "runs", "trace version 1"),
        ("trace", "[" * 100000, "runs", "JSON object"),
        ("trace", '{"step": "pivot", "pivot": true, "cluster": [1]}', "runs", '"pivot"'),
        ("trace", '{"step": "pivot", "pivot": 1, "cluster": [1.0]}', "runs", '"cluster"'),
        ("trace", '{"step": "merge"}', "runs", '"step"'),
        ("trace", '{"step": "pivot", "pivot": 4, "cluster": [1]}', "valid-clustering", "vertex 4"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_output_names_its_cause(emits, text, check, says):
    with pytest.raises(Fault, match=says) as raised:
        parse(text.encode(), emits)
    assert raised.value.check == check
    assert raised.value.verdict == ("unparsable" if check == "runs" else "failed")


@pytest.mark.parametrize(
    ("emits", "returned"),
    [
        ("clusters", [np.array([0, 1]), {2}]),
        ("labels", np.array([7, 7, 1])),
        ("edits", np.array([[2, 1]])),
    ],
)
def test_a_function_may_return_numpy(emits, returned):
    assert set(call(returned, emits).clusters) == SPLIT


@pytest.mark.parametrize(
    ("emits", "returned"),
    [("clusters", None), ("clusters", [0, 0, 1]), ("labels", [(0, 1), (2,)]), ("trace", [{}])],
)
def test_a_function_that_returns_something_else_is_unparsable(emits, returned):
    with pytest.raises(Fault) as raised:
        call(returned, emits)
    assert raised.value.verdict == "unparsable"
