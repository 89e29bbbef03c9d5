"""Lost workers end ``verify`` with their cause, the finished claims and exit status 3."""

import asyncio
import multiprocessing
import os
import threading
from concurrent.futures import Executor, Future, ThreadPoolExecutor

import pytest
from typer.testing import CliRunner

from atompivot_verify.cli.commands import verify as command
from atompivot_verify.cli.main import build_app
from atompivot_verify.runtime import same_code, watched_executor
from atompivot_verify.runtime.executors import open_executor, results_as_completed, results_in_order
from atompivot_verify.runtime.lost_workers import WorkersLostError

# The first claim is finished by the first batch, and the second takes many more.
ARGUMENTS = ["verify", "g-ge-r3", "C-minus-K"]


def stopped_by(monkeypatch, fault, *options):
    """Run the command, with ``fault`` happening once the first batch is done."""

    class Progress:
        def __enter__(self):
            return lambda done, total: fault() if done == 1 else None

        def __exit__(self, *_):
            return False

    monkeypatch.setattr(command, "progress", lambda _: Progress())
    done = CliRunner().invoke(build_app(), [*ARGUMENTS, *options])
    assert done.exit_code == 3, done.output
    assert "INCONCLUSIVE: 1 refuted as expected (1 error), 1 inconclusive" in done.stdout
    return done.stderr


@pytest.fixture
def new_cluster():
    distributed = pytest.importorskip("distributed")
    clusters = []

    def new(**options):
        local = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
        clusters.append(distributed.LocalCluster(scheduler_port=0, **local, **options))
        return clusters[-1]

    yield new
    for cluster in clusters:
        cluster.close()


def test_each_task_refuses_a_worker_with_other_code(monkeypatch, new_cluster):
    cluster = new_cluster(n_workers=1)
    monkeypatch.setattr("atompivot_verify.runtime.executors.source_digest", lambda: "edited")
    done = CliRunner().invoke(build_app(), [*ARGUMENTS, "--scheduler", cluster.scheduler_address])
    assert done.exit_code == 3
    assert "copy of atompivot differs" in done.stderr


@pytest.mark.parametrize("name", ["pivot_step.py", "Steps.v"])
def test_the_digest_follows_the_source(monkeypatch, tmp_path, name):
    monkeypatch.setattr(same_code.resources, "files", lambda _: tmp_path)
    monkeypatch.setattr(same_code, "coq_folder", lambda: tmp_path)
    digests = set()
    for text in ("x = 1\n", "x = 1\r\n", "x = 2\n"):
        (tmp_path / name).write_bytes(text.encode())
        digests.add(same_code.source_digest.__wrapped__())
    assert len(digests) == 2


def test_a_killed_worker(monkeypatch):
    others = set(multiprocessing.active_children())

    def kill():
        (set(multiprocessing.active_children()) - others).pop().kill()

    assert stopped_by(monkeypatch, kill, "--jobs=2") == (
        "atompivot: stopped, because a worker process was killed, perhaps for lack of memory\n"
    )


def test_a_closed_cluster(monkeypatch, new_cluster):
    cluster = new_cluster(n_workers=1, processes=False, protocol="tcp")
    said = stopped_by(monkeypatch, cluster.close, f"--scheduler={cluster.scheduler_address}")
    assert said.endswith("atompivot: stopped, because the cluster closed, or cancelled the work\n")
    assert "Traceback" not in said


@pytest.mark.parametrize("collect", [results_in_order, results_as_completed])
def test_a_vanished_cluster_that_leaves_its_futures_pending(monkeypatch, collect):
    class Silent(Executor):
        def submit(self, *_):
            return Future()

    def list_workers():
        raise OSError("the scheduler is gone")

    monkeypatch.setattr(watched_executor, "_SECONDS_BETWEEN_HEAD_COUNTS", 0.01)
    executor = watched_executor.WatchedExecutor(Silent())
    with executor.watching(list_workers, pytest.fail):
        for _ in ("before the loss is seen", "after it"):
            with pytest.raises(WorkersLostError, match="the cluster closed"):
                list(collect(abs, [-1, -2], executor))


@pytest.mark.parametrize("collect", [results_in_order, results_as_completed])
def test_a_result_lost_with_its_worker_is_told_from_a_tasks_own_error(collect):
    cascade = pytest.importorskip("distributed.cfexecutor")._cascade_future

    class Lost:
        """Dask's future for such a result. Dask fails to unpack what it holds."""

        status = "lost"

        async def _result(self, raiseit):
            return b"no triple"

    class Losing(Executor):
        def submit(self, *_):
            future = Future()

            async def hand_over():
                await cascade(Lost(), future)

            asyncio.run(hand_over())
            assert type(future.exception()) is ValueError
            return future

    with pytest.raises(WorkersLostError, match="the cluster closed"):
        list(collect(abs, [-1], Losing()))
    with ThreadPoolExecutor() as threads, pytest.raises(ValueError, match="invalid literal"):
        list(collect(int, ["x"], threads))


def test_exhausted_retries(new_cluster):
    cluster = new_cluster(n_workers=1, scheduler_kwargs={"allowed_failures": 0})
    with (
        open_executor(None, cluster.scheduler_address) as executor,
        pytest.raises(WorkersLostError, match="until its retries ran out"),
    ):
        list(results_in_order(os._exit, [1], executor))


def test_a_scheduler_without_workers_says_that_it_waits(new_cluster):
    cluster, notes, told = (
        new_cluster(n_workers=0, processes=False, protocol="tcp"),
        [],
        threading.Event(),
    )
    with open_executor(
        None, cluster.scheduler_address, lambda it: (notes.append(it), told.set())
    ) as executor:
        assert told.wait(60)
        cluster.scale(1)
        assert list(results_in_order(abs, [-1], executor)) == [(-1, 1)]
    (note,) = notes
    assert f"{cluster.scheduler_address} has no workers; waiting for one" in note


def test_an_error_of_a_task_is_not_taken_for_a_lost_worker():
    with open_executor(2) as executor, pytest.raises(TypeError):
        list(results_in_order(abs, ["a"], executor))


def test_an_error_of_a_task_on_a_cluster_is_not_taken_for_a_lost_worker(new_cluster):
    cluster = new_cluster(n_workers=1, processes=False, protocol="tcp")
    with (
        open_executor(None, cluster.scheduler_address) as executor,
        pytest.raises(ValueError, match="invalid literal"),
    ):
        list(results_in_order(int, ["a"], executor))
