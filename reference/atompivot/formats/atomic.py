"""Writing a file so that a reader sees the old content or the new, never a part."""

import os
import secrets
import shutil
from pathlib import Path

from atompivot.base.errors import InputError

# For a process that must exit at once, with no time for ``finally`` blocks.
unfinished_drafts: set[Path] = set()


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Replace the file at ``path`` with ``content``; text is written as UTF-8."""
    data = content.encode() if isinstance(content, str) else content
    try:
        if Path(path).exists() and not Path(path).is_file():
            # A device or a pipe, such as /dev/null, must not be replaced.
            Path(path).write_bytes(data)
        else:
            _replace(Path(path).resolve(), data)
    except OSError as error:
        raise InputError(f"cannot write: {error.strerror}", source=str(path)) from None


def _replace(target: Path, data: bytes) -> None:
    draft = target.with_name(f".atompivot-{secrets.token_hex(8)}.tmp")
    unfinished_drafts.add(draft)
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
        unfinished_drafts.discard(draft)
