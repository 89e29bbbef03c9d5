"""Running the command, stopping it at a chosen event, and finding what it left behind."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import psutil

# Only a failing test waits this long.
PATIENCE = 300


def wait_until(condition):
    give_up = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < give_up
        time.sleep(0.02)


def has_ended(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def _default_signals():
    for number in (signal.SIGINT, signal.SIGHUP, signal.SIGQUIT, signal.SIGTERM):
        signal.signal(number, signal.SIG_DFL)


class Run:
    """The command in a session of its own. ``prelude`` is Python that runs first in its process."""

    def __init__(self, folder, line, prelude, stdout):
        self.folder, self.temporary, self.descendants = folder, folder / "tmp", []
        self.temporary.mkdir()
        program = f"{prelude}\nfrom atompivot_verify.cli.main import main\nmain()"
        path = f"{folder / 'bin'}{os.pathsep}{os.environ['PATH']}"
        with (folder / "out").open("w") as out, (folder / "err").open("w") as err:
            self.process = subprocess.Popen(
                [sys.executable, "-c", program, *line.split()],
                cwd=folder,
                env={**os.environ, "TMPDIR": str(self.temporary), "PATH": path},
                stdin=subprocess.DEVNULL,
                stdout=out if stdout is None else stdout,
                stderr=err,
                start_new_session=True,
                preexec_fn=_default_signals,
            )

    @property
    def printed(self):
        return (self.folder / "out").read_text()

    @property
    def told(self):
        return (self.folder / "err").read_text()

    def wait_for(self, name):
        """Wait until a file of this name appears, and note the processes that then exist."""
        event = self.folder / name
        wait_until(lambda: event.exists() or self.process.poll() is not None)
        assert self.process.poll() is None, self.told
        self.descendants = psutil.Process(self.process.pid).children(recursive=True)

    def send(self, number, *, to_group=False):
        (os.killpg if to_group else os.kill)(self.process.pid, number)

    def clean_exit_status(self):
        status = self.process.wait(PATIENCE)
        wait_until(lambda: all(map(has_ended, self.descendants)))
        assert not [*self.temporary.iterdir(), *self.folder.rglob(".atompivot-*")]
        assert "Traceback" not in self.told
        assert "leaked" not in self.told
        return status


@contextmanager
def running(folder, line, prelude="", stdout=None):
    run = Run(folder, line, prelude, stdout)
    try:
        yield run
    finally:
        run.process.kill()
        run.process.wait()
        for process in run.descendants:
            with suppress(psutil.NoSuchProcess):
                process.kill()


def install_cbc(folder, script):
    """Put a shell script on the command's path, as ``cbc``."""
    # PuLP 4 would prefer the cbc of this package.
    (folder / "cbcbox.py").write_text("raise ImportError")
    (folder / "bin").mkdir()
    (folder / "bin" / "cbc").write_text(f"#!/bin/sh\n{script}\n")
    (folder / "bin" / "cbc").chmod(0o755)
