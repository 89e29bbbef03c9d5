"""The paper's statements, the means to judge them, and the pieces for stating one's own.

Read ``model``, then any of the ``statements/``, which measure ``quantities/`` on the cases of
``suites``. The ``registry`` lists them all, ``running/`` judges them, and ``results/`` shows that.
Users state ``conjectures``, perhaps in ``user_files``, and ask for the ``worst`` graph.
"""

from atompivot.base.randomness import Chooser
from atompivot_verify.claims.conjectures import average_goodness, conjecture
from atompivot_verify.claims.quantities.expectation import (
    cost_interval,
    expected_cost,
    first_pivot_step,
)
from atompivot_verify.claims.quantities.optima import optimal_clusterings, optimal_cost
from atompivot_verify.claims.quantities.variants import Variant
from atompivot_verify.claims.registry import CLAIMS
from atompivot_verify.claims.results.claim_result import ClaimResult
from atompivot_verify.claims.results.run_report import Report
from atompivot_verify.claims.running.runner import verify
from atompivot_verify.claims.worst import WorstGraph, worst_graph
from atompivot_verify.probability.comparison import (
    Comparison,
    UnsettledError,
    at_most,
    equal,
    less_than,
)

__all__ = [
    "CLAIMS",
    "Chooser",
    "ClaimResult",
    "Comparison",
    "Report",
    "UnsettledError",
    "Variant",
    "WorstGraph",
    "at_most",
    "average_goodness",
    "conjecture",
    "cost_interval",
    "equal",
    "expected_cost",
    "first_pivot_step",
    "less_than",
    "optimal_clusterings",
    "optimal_cost",
    "verify",
    "worst_graph",
]
