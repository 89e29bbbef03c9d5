"""Graph files."""

import os
import sys
from pathlib import Path

from atompivot.errors import InputError
from atompivot.formats.pace import parse_pace
from atompivot.graph import Graph


def read_graph(path: str | os.PathLike[str]) -> Graph:
    """Read a PACE graph; ``-`` is standard input."""
    try:
        data = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
    except OSError as error:
        raise InputError(error.strerror or str(error), source=str(path)) from None
    return parse_pace(data.decode("utf-8-sig", "replace").splitlines(), str(path))
