"""Finding and running PuLP's solvers, alike under PuLP 3 and PuLP 4."""

import math
import time
import warnings
from dataclasses import dataclass

import pulp

from atompivot import InputError

# The user's own cbc comes first. Only PuLP 3 has one built in.
_CBC_NAMES = ("coin_cmd", "pulp_cbc_cmd")
_ALIASES = {"cbc": _CBC_NAMES, "pulp_cbc_cmd": _CBC_NAMES[::-1]}


@dataclass(frozen=True)
class SolverAnswer:
    """Whether the solver says that it finished, and a value that it says no solution is below."""

    finished: bool
    bound: float


def installed_solver(solver: str) -> str:
    """PuLP's name for ``solver``, which may be in any case, or ``CBC``."""
    names = {name.casefold(): str(name) for name in pulp.listSolvers()}
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        for wanted in _ALIASES.get(solver.casefold(), (solver.casefold(),)):
            if wanted in names and pulp.getSolver(names[wanted], msg=False).available():
                return names[wanted]
        available = ", ".join(pulp.listSolvers(onlyAvailable=True))
    wants_cbc = solver.casefold() in ("cbc", *_CBC_NAMES)
    advice = "; pip install 'pulp[cbc]' adds CBC" if wants_cbc else ""
    raise InputError(f"solver={solver!r} is not installed; PuLP finds {available}{advice}")


def solve(problem: "pulp.LpProblem", name: str, *, integer: bool, deadline: float) -> SolverAnswer:
    """Minimise ``problem``, or its linear relaxation, and leave the values in its variables."""
    seconds = None if deadline == math.inf else max(deadline - time.monotonic(), 0.01)
    try:
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            solver = pulp.getSolver(name, mip=integer, msg=False, gapRel=0, timeLimit=seconds)
            result = problem.solve(solver)
    except pulp.PulpSolverError as error:
        raise InputError(f"the solver {name} failed: {error}") from None
    if isinstance(result, int):  # PuLP 3
        says_optimal = problem.sol_status == pulp.LpSolutionOptimal
    else:
        says_optimal = result.status == pulp.LpSolveStatus.Optimal
    # Some solvers say "optimal" at their time limit too.
    if says_optimal and time.monotonic() < deadline:
        return SolverAnswer(finished=True, bound=problem.objective.value())
    # HiGHS also tells how far its search got.
    bound = problem.solverModel.getInfo().mip_dual_bound if integer and name == "HiGHS" else 0
    return SolverAnswer(finished=False, bound=bound if math.isfinite(bound) else 0)
