"""A worker on another machine judges its own copy of the code, which must be this one.

This module imports nothing that is judged, so that it can tell what was loaded before it.
"""

import hashlib
import sys
from collections.abc import Callable
from functools import cache
from importlib import resources
from pathlib import Path
from typing import TypeVar

import psutil

from atompivot_verify.runtime.lost_workers import WorkersLostError

Task = TypeVar("Task")
Result = TypeVar("Result")

_PACKAGES = ("atompivot", "atompivot_verify")
_DIFFERS = "copy of atompivot differs from this one; install this one, and restart it"
# The system knows the start of a process only to about a second.
_SECONDS_OF_DOUBT = 2


def coq_folder() -> Path:
    """The Coq sources are inside the package in a wheel, and beside it in a checkout."""
    package = Path(__file__).parents[1]
    return package / "coq" if (package / "coq").is_dir() else package.parent / "coq"


@cache
def source_digest() -> str:
    """Of the Python and Coq sources at the first call. A worker does not load later edits."""
    digest = hashlib.sha256()
    sources = [(Path(str(resources.files(package))), "*.py") for package in _PACKAGES]
    for folder, pattern in (*sources, (coq_folder(), "*.v")):
        for name in sorted(path.relative_to(folder).as_posix() for path in folder.rglob(pattern)):
            digest.update(f"{name}\0".encode() + (folder / name).read_bytes().replace(b"\r", b""))
    return digest.hexdigest()


def require_the_same_code(digest: str) -> None:
    """Before any work: this process must run the code that has this digest."""
    if not source_digest.cache_info().currsize and _may_have_loaded_older_code():
        raise WorkersLostError("its copy of atompivot has changed since it started; restart it")
    if digest != source_digest():
        raise WorkersLostError(f"its {_DIFFERS}")


def with_the_same_code(digest: str, work: Callable[[Task], Result], task: Task) -> Result:
    """Each task checks too, since a worker can join at any time."""
    if digest != source_digest():
        raise WorkersLostError(f"a worker's {_DIFFERS}")
    return work(task)


def _may_have_loaded_older_code() -> bool:
    """The digest is of the files, but other work may have imported them before an edit."""
    started = psutil.Process().create_time() + _SECONDS_OF_DOUBT
    files = [
        Path(module.__file__)
        for name, module in sys.modules.copy().items()
        if name.partition(".")[0] in _PACKAGES and module.__file__
        # These were imported just now, to ask this.
        if name != "atompivot_verify" and not name.startswith("atompivot_verify.runtime")
    ]
    return any(not file.exists() or file.stat().st_mtime > started for file in files)
