"""Judging another implementation: a command, a Python function or a dynamic atom finder."""

from atompivot_verify.conformance.finder import validate_finder
from atompivot_verify.conformance.pytest_checks import parametrize_with_checks
from atompivot_verify.conformance.results import CheckResult, Failure, Ratio, Validation, Verdict
from atompivot_verify.conformance.validation import validate

__all__ = [
    "CheckResult",
    "Failure",
    "Ratio",
    "Validation",
    "Verdict",
    "parametrize_with_checks",
    "validate",
    "validate_finder",
]
