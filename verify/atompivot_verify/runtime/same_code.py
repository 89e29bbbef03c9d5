"""A worker on another machine judges its own copy of the code, which must be this one."""

import hashlib
from collections.abc import Callable
from functools import cache
from importlib import resources
from pathlib import Path
from typing import TypeVar

from atompivot_verify.runtime.lost_workers import WorkersLostError

Task = TypeVar("Task")
Result = TypeVar("Result")


@cache
def source_digest() -> str:
    """Of both packages, as they were at the first call. A worker does not load later edits."""
    digest = hashlib.sha256()
    for package in ("atompivot", "atompivot_verify"):
        folder = Path(str(resources.files(package)))
        for name in sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.py")):
            digest.update(f"{name}\0".encode() + (folder / name).read_bytes().replace(b"\r", b""))
    return digest.hexdigest()


def with_the_same_code(digest: str, work: Callable[[Task], Result], task: Task) -> Result:
    if digest != source_digest():
        cause = (
            "a worker's copy of atompivot differs from this one; install this one, and restart it"
        )
        raise WorkersLostError(cause)
    return work(task)
