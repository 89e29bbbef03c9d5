import pytest

from atompivot import Graph
from atompivot_verify.solutions.errors import UnreadableLineError
from atompivot_verify.solutions.program_output import parse_output
from atompivot_verify.solutions.vertices import NumberedVertices


def test_a_rule_of_dashes_is_a_comment_and_a_complaint_is_not():
    vertices = NumberedVertices(Graph(2), 1)
    assert parse_output(b"c----\nc\n1 2\n", "edits", vertices).clusters == (frozenset({0, 1}),)
    with pytest.raises(UnreadableLineError):
        parse_output(b"cannot open the file\n", "edits", vertices)
