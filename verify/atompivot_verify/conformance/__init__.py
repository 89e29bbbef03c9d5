"""Judging another implementation: a command, a Python function or a dynamic atom finder."""

from atompivot_verify.conformance.results import (
    CheckResult,
    Failure,
    Ratio,
    Validation,
    Verdict,
)

__all__ = ["CheckResult", "Failure", "Ratio", "Validation", "Verdict"]
