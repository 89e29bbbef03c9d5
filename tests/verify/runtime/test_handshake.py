"""A cluster that cannot do the work, or would judge other code, gives no verdict."""

import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

import atompivot
from atompivot_verify.proofs.coq import toolchain
from stopped_command import PATIENCE, wait_until
from support import run_cli

distributed = pytest.importorskip("distributed")

LOOPBACK = ["--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]


@pytest.fixture
def start(tmp_path):
    """Start a scheduler or a worker as a process of its own, with these variables."""
    processes = []

    def new(kind, *arguments, **variables):
        command = [sys.executable, "-m", f"distributed.cli.dask_{kind}", *LOOPBACK, *arguments]
        environment = {**os.environ, "TMPDIR": str(tmp_path), **variables}
        processes.append(subprocess.Popen(command, env=environment, cwd=tmp_path))

    yield new
    for process in processes:
        process.kill()
        process.wait()


@pytest.fixture
def client():
    local = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(n_workers=0, processes=False, **local) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture
def with_worker(client, start):
    def new(**variables):
        start("worker", client.scheduler.address, "--no-nanny", "--nthreads=1", **variables)
        client.wait_for_workers(1, timeout=300)
        return client.scheduler.address

    return new


@pytest.fixture
def other_code(tmp_path):
    """A copy of the reference with one more line in the file, and the path that selects it."""
    shutil.copytree(Path(atompivot.__file__).parent, tmp_path / "copy" / "atompivot")
    file = tmp_path / "copy" / "atompivot" / "algorithm" / "pivot_step.py"
    file.write_text(file.read_text(encoding="utf-8") + "EDITED = True\n", encoding="utf-8")
    return file, os.pathsep.join([str(tmp_path / "copy"), *filter(None, sys.path)])


def refusal(address, folder, *arguments):
    (folder / "star.gr").write_text("p cep 4 3\n1 2\n1 3\n1 4\n")
    arguments = arguments or ("cost-ge-alg", "--graph=star.gr")
    done = run_cli("verify", *arguments, "--scheduler", address, cwd=folder, timeout=PATIENCE)
    assert done.returncode == 3, done.stderr
    [line] = (line for line in done.stderr.splitlines() if "has no workers" not in line)
    return line


def test_a_worker_with_other_code(with_worker, other_code, client, tmp_path):
    said = refusal(with_worker(PYTHONPATH=other_code[1]), tmp_path)
    assert "the worker at tcp://127.0.0.1" in said
    assert "copy of atompivot differs" in said
    assert client.cluster.scheduler.n_tasks == 0


def test_a_worker_that_loaded_the_code_before_an_edit(with_worker, other_code, client, tmp_path):
    file, path = other_code
    address = with_worker(PYTHONPATH=path)
    client.run(exec, "import atompivot", {})
    # Its files are now the same as ours, but what it runs is not.
    shutil.copyfile(Path(atompivot.__file__).parent / "algorithm" / file.name, file)
    os.utime(file, (time.time() + 60,) * 2)
    assert "has changed since it started" in refusal(address, tmp_path)


@pytest.mark.parametrize(
    ("program", "arguments", "cause"),
    [
        ("coqc", ["coq-model/finder"], "needs Coq"),
        ("glpsol", ["g-le-opt", "--solver=glpk_cmd"], "'GLPK_CMD' is not installed"),
    ],
    ids=["Coq", "GLPK"],
)
def test_a_worker_without_a_program(with_worker, client, tmp_path, program, arguments, cause):
    if not (toolchain.is_installed() if program == "coqc" else shutil.which(program)):
        pytest.skip(f"{program} is not installed")
    said = refusal(with_worker(PATH=str(tmp_path)), tmp_path, *arguments)
    assert ("the worker at" in said, cause in said) == (True, True)
    assert client.cluster.scheduler.n_tasks == 0


@pytest.mark.parametrize("missing", ["atompivot_verify", "numpy"])
def test_a_scheduler_without_a_package(start, tmp_path, missing):
    (tmp_path / "hidden").mkdir()
    (tmp_path / "hidden" / f"{missing}.py").write_text(f"raise ImportError('no {missing}')")
    file = tmp_path / "scheduler.json"
    path = os.pathsep.join([str(tmp_path / "hidden"), *filter(None, sys.path)])
    start("scheduler", "--port=0", f"--scheduler-file={file}", PYTHONPATH=path)
    wait_until(lambda: file.exists() and file.read_text().rstrip().endswith("\n}"))
    said = refusal(json.loads(file.read_text())["address"], tmp_path)
    assert f"the scheduler cannot do the work: ImportError: no {missing}" in said
