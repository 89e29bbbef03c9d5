import json
import shlex
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from types import SimpleNamespace

import pulp
import pytest

from atompivot import Graph
from atompivot.formats.pace import format_pace
from atompivot_verify.cli import pulp_process
from atompivot_verify.optimum.baselines.brute_force import brute_force_cost
from stopped_command import install_cbc, running

pytestmark = pytest.mark.solver

# A star takes more than one round.
GRAPH = Graph(8, [(0, leaf) for leaf in range(1, 8)])
BEST = brute_force_cost(GRAPH)
COMMAND = "optimum g.gr --solver CBC --json"
STALL = "sleep 3000 & touch ready; wait"
# The command's clock passes any limit when the file "late" appears, and no sooner.
LATE_ON_CUE = """
import os, time, types
from atompivot_verify.cli import pulp_process
now = lambda: time.monotonic() + 1e6 * os.path.exists("late")
pulp_process.time = types.SimpleNamespace(monotonic=now)
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "g.gr").write_text(format_pace(GRAPH))
    return tmp_path


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("how", ["time limit", "Ctrl-C", "SIGINT"])
def test_a_stalled_cbc_is_ended_and_its_earlier_round_counts(folder, how):
    install_cbc(folder, f'mkdir once && exec {shlex.quote(real_cbc())} "$@"; {STALL}')
    with running(folder, f"{COMMAND} --time-limit 3000", LATE_ON_CUE) as run:
        run.wait_for("ready")
        assert list(run.temporary.rglob("*.mps"))
        if how == "time limit":
            (folder / "late").touch()
        else:
            run.send(signal.SIGINT, to_group=how == "Ctrl-C")
        assert run.clean_exit_status() == 3
    result = json.loads(run.printed)
    assert 0 < result["lower_bound"] <= BEST <= result["cost"] < GRAPH.m


def test_ctrl_c_cannot_cut_an_outside_solver_short(monkeypatch):
    solver = (
        "import os, signal; signal.signal(signal.SIGINT, lambda *_: print('cut short'));"
        "os.kill(os.getpid(), signal.SIGINT); print('finished')"
    )
    answer = partial(subprocess.check_output, [sys.executable, "-c", solver], text=True)
    monkeypatch.setattr(pulp_process, "results_by_round", lambda *_: [answer()])
    sent = []
    # The mask is a thread's own.
    with ThreadPoolExecutor() as pool:
        pool.submit(pulp_process._send_results, SimpleNamespace(send=sent.append), GRAPH, "", 0)
    assert sent == ["finished\n", None]


def real_cbc():
    for name in {"COIN_CMD", "PULP_CBC_CMD"} & set(pulp.listSolvers()):
        if path := pulp.getSolver(name).available():
            return path
    pytest.skip("PuLP 4 has no CBC of its own")


def test_sigterm_ends_cbc_and_removes_its_files(folder):
    install_cbc(folder, STALL)
    with running(folder, COMMAND) as run:
        run.wait_for("ready")
        assert list(run.temporary.rglob("*.mps"))
        run.send(signal.SIGTERM)
        assert run.clean_exit_status() == 143


@pytest.mark.parametrize(
    ("script", "status", "cause"),
    [("exit 1", 2, "COIN_CMD failed"), ("kill -KILL $PPID", 3, "CBC died")],
)
def test_a_solver_that_fails_is_named(folder, script, status, cause):
    install_cbc(folder, script)
    with running(folder, COMMAND) as run:
        assert run.clean_exit_status() == status
    assert cause in run.told


def test_a_process_that_starts_late_keeps_the_deadline(monkeypatch):
    # For this process an hour is left, and for the child it has passed while it started.
    deadline = time.monotonic()
    monkeypatch.setattr(pulp_process, "time", SimpleNamespace(monotonic=lambda: deadline - 3600))
    ours, theirs = pulp_process.results_from_process(GRAPH, "HiGHS", deadline, lambda: False)
    assert ours == theirs
    assert (theirs.lower_bound, theirs.cost < GRAPH.m) == (0, True)
