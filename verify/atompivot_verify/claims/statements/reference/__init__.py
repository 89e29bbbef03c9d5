"""The code that users call, held to ``spec/`` as a stranger's would be.

The paper's lemmas speak of the reference only if it is the paper's algorithm. Read ``agreement``,
then the rest in any order: each module judges the part of the reference that it is named for.
"""

from atompivot_verify.claims.statements.reference import (
    bad_input,
    default_finder,
    definitions,
    graphs,
    parameters,
    queue,
    randomness,
    refinement,
    released_seeds,
    results,
    sampling,
)
from atompivot_verify.claims.statements.reference.agreement import refuted_by_a_crash

_MODULES = (
    graphs,
    parameters,
    definitions,
    randomness,
    results,
    queue,
    default_finder,
    sampling,
    refinement,
    bad_input,
    released_seeds,
)

CLAIMS = tuple(refuted_by_a_crash(claim) for module in _MODULES for claim in module.CLAIMS)
