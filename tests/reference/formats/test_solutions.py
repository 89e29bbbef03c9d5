import csv
from pathlib import Path

from atompivot import AtomStep, Graph, PivotStep, SingletonStep
from atompivot.formats.solutions import (
    format_csv,
    format_edits,
    format_labels,
    format_trace,
    name_in_spreadsheet,
)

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


def test_no_name_in_a_csv_is_a_formula():
    names = ["=1+1", "+1", "-1", "@x", "\t=x", "'a", "a;=1", "a=1", "é"]
    text = format_csv(Graph(9, names=names), [0] * 9)
    assert text.startswith("\ufeffvertex,cluster\n")
    cells = [name for name, _ in csv.reader(text.splitlines()[1:])]
    assert cells == [*(f"'{name}" for name in names[:6]), *names[6:]]
    assert '"a;=1"' in text
    assert list(map(name_in_spreadsheet, cells)) == names
