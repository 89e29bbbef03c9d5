"""Saved failures: a PACE graph whose first comment records what went wrong on it.

Any PACE program can read the file as it is, and ``atompivot replay`` runs the check again.
"""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from atompivot import Graph, InputError, read_graph
from atompivot.formats.atomic import write_atomically
from atompivot.formats.pace import format_pace
from atompivot.formats.text import numbered_lines

VERSION = 1
DEFAULT_FOLDER = Path("atompivot-failures")
_MARK = "atompivot-failure"

Field = TypeVar("Field")


@dataclass(frozen=True)
class SavedFailure:
    """A failing graph, and a ``record`` in JSON of what went wrong on it.

    ``kind`` is ``claim`` or ``validate``, and decides which keys the record has.
    """

    kind: str
    graph: Graph
    record: Mapping[str, object]
    source: str | None = None

    def field(self, name: str, expected: type[Field]) -> Field:
        value = self.record.get(name)
        if not isinstance(value, expected):
            cause = f"the failure's {name!r} is missing or not of type {expected.__name__}"
            raise InputError(cause, source=self.source, line=1)
        return value


def require_failure_folder(folder: Path) -> None:
    """Refuse a hopeless folder before the long work, not after it."""
    if any(path.exists() and not path.is_dir() for path in (folder, *folder.parents)):
        raise InputError("cannot save failures: it is not a folder", source=str(folder))


def save_failure(
    failure: SavedFailure, folder: Path, stem: str, *, listing: str | None = None
) -> Path:
    """Write the file under a name that depends on its content, so that none is overwritten.

    ``listing`` is the graph as a program was given it, if that may matter.
    """
    header = json.dumps({"version": VERSION, "kind": failure.kind, **failure.record})
    text = f"c {_MARK} {header}\n{listing or format_pace(failure.graph)}"
    safe_stem = "".join(c if c.isalnum() else "-" for c in stem)[:80]
    path = folder / f"{safe_stem}-{hashlib.sha256(text.encode()).hexdigest()[:8]}.gr"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot create: {error.strerror}", source=str(folder)) from None
    write_atomically(path, text)
    return path


def load_failure(path: Path) -> SavedFailure:
    graph, source = read_graph(path), str(path)
    marked_lines = ((line, text) for line, text in numbered_lines(path) if _MARK in text)
    line, text = next(marked_lines, (1, ""))
    _, marked, header = text.partition(_MARK)
    try:
        record = json.loads(header) if marked else None
    except (ValueError, RecursionError) as error:
        cause = f"the failure's record is damaged: {error}"
        raise InputError(cause, source=source, line=line) from None
    if not isinstance(record, dict):
        raise InputError(f"not a saved failure: no 'c {_MARK}' comment", source=source, line=line)
    if (version := record.pop("version", None)) != VERSION:
        cause = f"failure format version {version!r}; this release reads version {VERSION}"
        raise InputError(cause, source=source, line=line)
    return SavedFailure(str(record.pop("kind", "")), graph, record, source)
