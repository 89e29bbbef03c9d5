"""The implementations under test. Each gives an answer or raises ``Fault``, and judges nothing.

Read ``command``, ``function`` and ``saved_trace``, with ``listing``, ``reading`` and ``stopwatch``.
``lasting_command`` answers many graphs in one process. A dynamic
finder is a Python object in ``finder``, and a program in ``finder_command``.
"""

from atompivot_verify.conformance.subjects.command import Command
from atompivot_verify.conformance.subjects.finder import PythonFinder
from atompivot_verify.conformance.subjects.finder_command import FinderCommand
from atompivot_verify.conformance.subjects.function import Function

Subject = Command | Function
"""Whatever answers a graph and a seed with a clustering."""

FinderSubject = FinderCommand | PythonFinder
"""Whatever can play the finder's game."""
