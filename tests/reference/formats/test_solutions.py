from pathlib import Path

from atompivot import AtomStep, Graph, PivotStep, SingletonStep
from atompivot.formats.solutions import format_edits, format_labels, format_trace

GRAPH = Graph(6, [(0, 1), (1, 2), (2, 3), (3, 4)], names=["007", "New York", "#c", "d", "é", 6])
LABELS = [0, 0, 0, 1, 1, 2]


def test_labels_and_edits_use_the_names():
    assert format_labels(GRAPH, LABELS) == '007 1\n"New York" 1\n"#c" 1\nd 2\né 2\n6 3\n'
    assert format_edits(GRAPH, LABELS) == '007 "#c"\n"#c" d\n'


def test_the_trace_is_that_of_version_1():
    steps = [
        AtomStep(1, frozenset({1}), (2, 0), frozenset({0, 1, 2})),
        PivotStep(4, frozenset({3, 4})),
        SingletonStep(frozenset({5})),
    ]
    fixture = Path(__file__).with_name("fixtures") / "trace-v1.jsonl"
    assert format_trace(GRAPH, steps) == fixture.read_text(encoding="utf-8")
