"""Real solvers, run as programs. A wrapper script stands in for whatever cuts one short."""

import math
import os
import shlex
import shutil
import tempfile
from pathlib import Path

import pulp
import pytest

from atompivot import InputError
from atompivot_verify.instances.builders import random_graph
from atompivot_verify.optimum.baselines import pulp_solvers
from atompivot_verify.optimum.baselines.brute_force import brute_force_cost
from atompivot_verify.optimum.baselines.integer_program import integer_program_optimum
from atompivot_verify.optimum.baselines.model import Model, triangles
from support import run_cli

pytestmark = pytest.mark.solver

PROGRAMS = {"GLPK_CMD": "glpsol", "SCIP_CMD": "scip"}
SMALL = random_graph(9, 0.5, seed=0)
# Its optimum is 25, which neither rounding nor a solver's first solution reaches.
HARD = random_graph(14, 0.5, seed=0)


def installed(solver):
    try:
        return pulp_solvers.installed_solver(solver)
    except InputError:
        pytest.skip(f"{solver} is not installed")


@pytest.fixture
def wrap(tmp_path, monkeypatch):
    """Put a script in the solver's place, in which ``$real`` is the solver."""

    def install(solver, script):
        program = PROGRAMS[installed(solver)]
        real = shlex.quote(shutil.which(program))
        (tmp_path / program).write_text(f"#!/bin/sh\nreal={real}\n{script}\n")
        (tmp_path / program).chmod(0o755)
        monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")

    return install


@pytest.mark.parametrize("time_limit", [None, 3000.5, 1e30])
@pytest.mark.parametrize("solver", ["HiGHS", "CBC", *PROGRAMS])
def test_each_solver_agrees_with_brute_force(solver, time_limit):
    result = integer_program_optimum(SMALL, solver=installed(solver), time_limit=time_limit)
    assert result.lower_bound == result.cost == brute_force_cost(SMALL)


def test_verify_can_use_glpk(tmp_path):
    (tmp_path / "g.gr").write_text("p cep 4 3\n1 2\n1 3\n1 4\n")
    solver = installed("glpk_cmd")
    done = run_cli(
        "verify", "g-le-opt", "--graph=g.gr", "--jobs=1", "--solver", solver, cwd=tmp_path
    )
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("solver", ["CBC", *PROGRAMS])
def test_the_temporary_folder_may_have_a_space_in_its_name(solver, tmp_path, monkeypatch):
    folder, before = tmp_path / "Ada Lovelace", Path.cwd()
    folder.mkdir()
    for variable in ("TMPDIR", "TMP"):
        monkeypatch.setenv(variable, str(folder))
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    result = integer_program_optimum(SMALL, solver=installed(solver))
    assert result.lower_bound == brute_force_cost(SMALL)
    assert (Path.cwd(), list(folder.iterdir())) == (before, [])


@pytest.mark.parametrize(
    ("solver", "script"),
    [
        ("GLPK_CMD", 'exec "$real" "$@" --mipgap 1'),
        ("SCIP_CMD", 'exec "$real" -c "set limits solutions 1" "$@"'),
    ],
    ids=list(PROGRAMS),
)
def test_a_solver_that_stops_early_gives_no_bound(wrap, solver, script):
    wrap(solver, script)
    result = integer_program_optimum(HARD, solver=solver)
    assert result.status == "bounded"
    assert result.lower_bound <= brute_force_cost(HARD) <= result.cost


@pytest.mark.parametrize("script", ["kill -KILL $$", '"$real" "$@"; exit 1', "exit 0"])
@pytest.mark.parametrize("solver", PROGRAMS)
def test_a_solver_that_breaks_is_named(wrap, solver, script):
    wrap(solver, script)
    with pytest.raises(InputError, match=f"the solver {solver} failed"):
        integer_program_optimum(SMALL, solver=solver)


def test_a_solver_that_breaks_at_its_time_limit_has_only_run_out_of_time(wrap):
    wrap("GLPK_CMD", "exit 1")
    model = Model(SMALL)
    model.add_triangle(*next(triangles(SMALL.n)))
    answer = pulp_solvers.solve(model.problem, "GLPK_CMD", integer=False, deadline=0)
    assert (answer.finished, answer.bound) == (False, 0)


def test_an_answer_that_lacks_values_does_not_inherit_earlier_ones(monkeypatch):
    model, name = Model(SMALL), installed("CBC")
    model.add_triangle(*next(triangles(SMALL.n)))
    for variable in model.problem.variables():
        variable.varValue = 1
    monkeypatch.setattr(pulp.LpProblem, "assignVarsVals", lambda *_: None)
    assert pulp_solvers.solve(model.problem, name, integer=True, deadline=math.inf).bound == 0
