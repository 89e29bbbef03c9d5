import os
import signal
from signal import SIGHUP, SIGINT, SIGTERM

import pytest

from stopped_command import running

# Work that never ends, with a temporary file and a child that nobody tidies up.
STALL = """
import subprocess, tempfile
def stall(*arguments, **options):
    tempfile.mkstemp()
    subprocess.run(["sh", "-c", "mktemp >&2; sleep 3000 & touch ready; wait"])
"""
# Unwinding must do the work alone, however slow the machine is.
NO_WATCHDOG = "from atompivot_verify.cli import stopping; stopping._SECONDS_TO_UNWIND = 3000\n"
# The first task stalls in a real worker, and the others wait their turn.
STALLED_WORKERS = """
from concurrent.futures import Future, ProcessPoolExecutor as Pool
from stall import stall
def submit_a_stall(pool, *arguments, submit=Pool.submit):
    Pool.submit = lambda *arguments: Future()
    return submit(pool, stall)
Pool.submit = submit_a_stall
"""
STALLED_WRITE = "import os; from stall import stall; os.fsync = stall\n"
CLUSTER = "cluster g.gr -o best"


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "stall.py").write_text(STALL)
    (tmp_path / "g.gr").write_text("p cep 3 2\n1 2\n2 3\n")
    (tmp_path / "best").write_text("old")
    return tmp_path


@pytest.mark.parametrize(
    ("line", "number", "to_group", "status"),
    [
        ("verify good-enough --jobs 2", SIGTERM, False, 143),
        ("verify good-enough --jobs 2", SIGHUP, True, 129),
        ("verify good-enough --jobs 2", SIGINT, False, 3),
        ("bench --scaling", SIGTERM, False, 143),
        ("bench --scaling", SIGINT, True, 130),
        ("experiment -o results --points 2 --jobs 2", SIGTERM, True, 143),
    ],
)
def test_workers_end_with_all_that_they_started(folder, line, number, to_group, status):
    with running(folder, line, NO_WATCHDOG + STALLED_WORKERS) as run:
        run.wait_for("ready")
        assert len(run.descendants) >= 3
        run.send(number, to_group=to_group)
        assert run.clean_exit_status() == status


@pytest.mark.parametrize("number", [SIGTERM, SIGHUP, SIGINT])
def test_the_program_under_validation_ends_and_is_not_blamed(folder, number):
    (folder / "program").write_text("mktemp; sleep 3000 & touch ready; wait")
    with running(folder, "validate --as any --timeout 3000 -- sh program", NO_WATCHDOG) as run:
        run.wait_for("ready")
        run.send(number)
        assert (run.clean_exit_status(), run.printed) == (128 + number, "")


@pytest.mark.parametrize("number", [SIGTERM, SIGINT, signal.SIGQUIT, signal.SIGXCPU])
def test_a_half_written_output_is_removed_and_the_old_one_kept(folder, number):
    with running(folder, CLUSTER, NO_WATCHDOG + STALLED_WRITE) as run:
        run.wait_for("ready")
        assert list(folder.glob(".atompivot-*"))
        run.send(number)
        assert run.clean_exit_status() == 128 + number
    assert (folder / "best").read_text() == "old"


@pytest.mark.parametrize(
    "deaf_write",
    [
        # C code that does not return, as in a solver. A blocked signal goes to another thread.
        "signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGTERM]); stall()",
        "with contextlib.suppress(BaseException): stall()\n    stall()",
    ],
    ids=["no handler runs", "the exception is dropped"],
)
def test_a_command_that_does_not_unwind_is_ended_all_the_same(folder, deaf_write):
    prelude = f"""
import contextlib, os, signal, time
from atompivot_verify.cli import stopping
stopping._SECONDS_TO_UNWIND = 0.1
def stall():
    open("ready", "w").close()
    time.sleep(3000)
def fsync(descriptor):
    os.posix_spawnp("sleep", ["sleep", "3000"], os.environ)
    {deaf_write}
os.fsync = fsync
"""
    with running(folder, CLUSTER, prelude) as run:
        run.wait_for("ready")
        run.send(SIGTERM)
        assert run.clean_exit_status() == 143


def test_a_signal_that_is_ignored_as_under_nohup_stays_ignored(folder):
    prelude = "import signal; signal.signal(signal.SIGHUP, signal.SIG_IGN)\n"
    with running(folder, CLUSTER, prelude + STALLED_WRITE) as run:
        run.wait_for("ready")
        run.send(SIGHUP)
        run.send(SIGTERM)
        assert run.clean_exit_status() == 143


@pytest.mark.parametrize("line", ["cluster g.gr", "--version"])
def test_a_closed_pipe_is_not_a_failed_check(folder, line):
    reader, writer = os.pipe()
    os.close(reader)
    with running(folder, line, stdout=writer) as run:
        os.close(writer)
        assert (run.clean_exit_status(), run.told) == (141, "")


def test_a_child_that_the_shell_handed_over_is_spared(folder):
    prelude = """
import os, time
os.posix_spawnp("sh", ["sh", "-c", "read word < gate; touch survived"], os.environ)
os.fsync = lambda descriptor: (open("ready", "w").close(), time.sleep(3000))
"""
    os.mkfifo(folder / "gate")
    gate = os.open(folder / "gate", os.O_RDWR)
    with running(folder, CLUSTER, prelude) as run:
        run.wait_for("ready")
        run.send(SIGTERM)
        assert run.process.wait() == 143
        os.write(gate, b"go\n")
        assert run.clean_exit_status() == 143
    os.close(gate)
    assert (folder / "survived").exists()


def test_a_command_works_where_no_temporary_file_can_be_made(folder):
    with running(folder, CLUSTER, "import tempfile; tempfile.tempdir = 'missing'") as run:
        assert run.clean_exit_status() == 0
    assert (folder / "best").read_text() != "old"
