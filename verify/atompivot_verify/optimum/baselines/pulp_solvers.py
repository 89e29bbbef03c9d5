"""Finding and running PuLP's solvers, alike under PuLP 3 and PuLP 4."""

import inspect
import math
import re
import tempfile
import threading
import time
import warnings
from contextlib import ExitStack, chdir
from dataclasses import dataclass
from pathlib import Path

import pulp

from atompivot import InputError
from atompivot_verify.runtime.child_process import keep_exit_statuses

# The user's own cbc comes first. Only PuLP 3 has one built in.
_CBC_NAMES = ("coin_cmd", "pulp_cbc_cmd")
_ALIASES = {"cbc": _CBC_NAMES, "pulp_cbc_cmd": _CBC_NAMES[::-1]}
# PuLP 3 calls any solution of these optimal, so their own files must say it too.
_OWN_WORD_FOR_OPTIMAL = {
    "SCIP_CMD": ("*.sol", "^solution status: optimal solution found$"),
    "GLPK_CMD": ("*.out", "^Status: +(INTEGER )?OPTIMAL$"),
}
_MOST_SECONDS = 10**9
_CHANGING_FOLDER = threading.Lock()


@dataclass(frozen=True)
class SolverAnswer:
    """Whether nothing cut the solver short, and a value that it says no solution is below."""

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
    """Minimise ``problem``, or its linear relaxation, and leave the values in its variables.

    The objective must be a sum of variables that are at least 0.
    """
    # A value that the solver's answer lacks then lowers the bound, where a stale one may raise it.
    for variable in problem.variables():
        variable.varValue = 0
    try:
        with warnings.catch_warnings(action="ignore"):
            solver = _configured(name, integer=integer, seconds=deadline - time.monotonic())
            run = _run_program if isinstance(solver, pulp.LpSolver_CMD) else _run
            says_optimal = run(problem, solver)
    except Exception as error:
        # PuLP fails in many ways on what a solver leaves at its time limit, or when it is killed.
        if time.monotonic() >= deadline:
            return SolverAnswer(finished=False, bound=0)
        raise InputError(f"the solver {name} failed: {type(error).__name__}: {error}") from None
    # Some solvers say "optimal" at their time limit too.
    if says_optimal and time.monotonic() < deadline:
        return SolverAnswer(finished=True, bound=problem.objective.value())
    # HiGHS also tells how far its search got.
    bound = problem.solverModel.getInfo().mip_dual_bound if integer and name == "HiGHS" else 0
    return SolverAnswer(finished=False, bound=bound if math.isfinite(bound) else 0)


def _configured(name: str, *, integer: bool, seconds: float) -> "pulp.LpSolver":
    """The solver, with those of our options that it takes."""
    # A solver without gapRel keeps its own. The usual 0.01% is less than one edit at these sizes.
    options: dict[str, float] = {"gapRel": 0}
    if seconds < _MOST_SECONDS:
        seconds = max(seconds, 0.01)
        # Rounded up, since a solve that ends before the deadline counts as not cut short by it.
        options["timeLimit"] = math.ceil(seconds) if name == "GLPK_CMD" else seconds
    taken = inspect.signature(type(pulp.getSolver(name, msg=False))).parameters
    options = {key: value for key, value in options.items() if key in taken}
    return pulp.getSolver(name, mip=integer, msg=False, **options)


def _run(problem: "pulp.LpProblem", solver: "pulp.LpSolver") -> bool:
    """Whether PuLP calls the solution optimal."""
    result = problem.solve(solver)
    if isinstance(result, int):  # PuLP 3
        return bool(problem.sol_status == pulp.LpSolutionOptimal)
    return bool(result.status == pulp.LpSolveStatus.Optimal)


def _run_program(problem: "pulp.LpProblem", solver: "pulp.LpSolver_CMD") -> bool:
    """Likewise for a solver that is a program. Its files are kept until its word has been read."""
    keep_exit_statuses()
    with ExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory())
        solver.tmpDir, solver.delete_tmp_files = folder, lambda *_: None
        if re.search(r"\s", folder):
            # PuLP splits CBC's command line at spaces, so the files need names without the folder.
            stack.enter_context(_CHANGING_FOLDER)
            stack.enter_context(chdir(folder))
            solver.tmpDir = ""
        says_optimal = _run(problem, solver)
        if not says_optimal or solver.name not in _OWN_WORD_FOR_OPTIMAL:
            return says_optimal
        files, word = _OWN_WORD_FOR_OPTIMAL[solver.name]
        [report] = Path(folder).glob(files)
        return bool(re.search(word, report.read_text(errors="replace"), re.MULTILINE))
