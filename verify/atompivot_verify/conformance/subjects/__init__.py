"""The implementations under test. Each gives an answer or raises ``Fault``, and judges nothing.

Read ``command`` and ``function``, which share ``reading``, then ``finder``.
"""

from atompivot_verify.conformance.subjects.command import Command
from atompivot_verify.conformance.subjects.function import Function

Subject = Command | Function
"""Whatever answers a graph and a seed with a clustering."""
