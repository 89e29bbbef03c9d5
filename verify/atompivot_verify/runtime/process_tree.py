"""Killing a process with all that it started, such as a worker with the ``cbc`` that it awaits."""

from contextlib import suppress

import psutil


def kill_tree(pid: int | None) -> None:
    """Kill a child of this process, and its descendants. Waiting for it is left to its owner."""
    if pid is not None:
        with suppress(psutil.Error):
            _kill(psutil.Process(pid))


class NewDescendants:
    """The processes that this one starts from now on, and those that they start."""

    def __init__(self) -> None:
        self._older = set(psutil.Process().children())
        self._noted: list[psutil.Process] = []

    def note(self) -> None:
        """Remember them now, because one whose parent has died can no longer be traced to us."""
        for child in set(psutil.Process().children()) - self._older:
            with suppress(psutil.Error):
                if not _is_resource_tracker(child):
                    self._noted += [child, *child.children(recursive=True)]

    def kill(self) -> None:
        self.note()
        for process in self._noted:
            _kill(process)


def _is_resource_tracker(process: psutil.Process) -> bool:
    """multiprocessing's tracker removes our semaphores, and ends by itself when we do."""
    return "from multiprocessing.resource_tracker import" in " ".join(process.cmdline())


def _kill(process: psutil.Process) -> None:
    # psutil refuses to signal a process whose number has since gone to another.
    with suppress(psutil.Error):
        # While it is suspended it starts no new child.
        process.suspend()
        try:
            for child in process.children():
                _kill(child)
        finally:
            process.kill()
