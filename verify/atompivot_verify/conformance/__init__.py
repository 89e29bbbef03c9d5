"""Judging another implementation: a command, a function, a saved trace or a dynamic atom finder.

``validation`` and ``pytest_checks`` are the entry points, and ``rendering`` shows a result. Read
first what all parts share: ``checks``, ``kinds``, ``situations``, ``settings``, ``probes``,
``faults`` and ``results``. Then ``subjects/`` get answers, ``judges/`` look at them, ``workloads/``
choose the graphs, and ``running/`` puts the three together.
"""

from atompivot_verify.conformance.pytest_checks import parametrize_with_checks
from atompivot_verify.conformance.results import CheckResult, Failure, Ratio, Validation, Verdict
from atompivot_verify.conformance.validation import validate, validate_finder, validate_trace

__all__ = [
    "CheckResult",
    "Failure",
    "Ratio",
    "Validation",
    "Verdict",
    "parametrize_with_checks",
    "validate",
    "validate_finder",
    "validate_trace",
]
