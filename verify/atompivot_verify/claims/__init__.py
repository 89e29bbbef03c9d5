"""The paper's statements, the means to judge them, and the pieces for stating one's own."""

from atompivot_verify.claims.conjectures import average_goodness, conjecture
from atompivot_verify.claims.expectation import expected_cost, first_pivot_step
from atompivot_verify.claims.optima import optimal_clusterings
from atompivot_verify.claims.registry import CLAIMS
from atompivot_verify.claims.results import ClaimResult, Report
from atompivot_verify.claims.runner import verify
from atompivot_verify.probability.comparison import UnsettledError, at_most, equal, less_than

__all__ = [
    "CLAIMS",
    "ClaimResult",
    "Report",
    "UnsettledError",
    "at_most",
    "average_goodness",
    "conjecture",
    "equal",
    "expected_cost",
    "first_pivot_step",
    "less_than",
    "optimal_clusterings",
    "verify",
]
