"""The one parser of solutions and traces, for ``check`` and ``validate`` alike.

Read ``errors`` and ``vertices``, then ``clusterings``, which decides whether labels or edits are a
clustering, and ``traces``. Text reaches them in two ways. ``program_output`` holds a program to
the protocol. ``files`` takes a file as people save it, with ``rows`` and ``documents``,
within the limits of ``sizes``.
"""

from atompivot_verify.solutions.files import Form, Solution, read_solution

__all__ = ["Form", "Solution", "read_solution"]
