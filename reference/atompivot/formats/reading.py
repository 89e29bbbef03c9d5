"""What the user says about a graph file, where the file itself leaves doubt."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from atompivot.base.errors import InputError
from atompivot.formats.limits import MAX_LINES

FORMATS = ("pace", "dimacs", "edgelist", "csv", "tsv", "mtx", "metis", "graph6")


@dataclass(frozen=True, kw_only=True)
class Reading:
    """How to read a graph file. Whatever is None is detected. See docs/formats.md."""

    format: str | None = None
    threshold: float | None = None
    encoding: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    columns: Sequence[str | int] | None = None
    skip_lines: int = 0
    comments: str | None = None

    def __post_init__(self) -> None:
        if self.format not in (None, *FORMATS):
            raise InputError(f"--format {self.format!r} is not one of {', '.join(FORMATS)}")
        if self.threshold is not None and math.isnan(self.threshold):
            raise InputError("--threshold must be a number, not nan")
        if self.delimiter is not None and (len(self.delimiter) != 1 or self.delimiter in '"\r\n'):
            raise InputError(f"--delimiter {self.delimiter!r} must be one character, not a quote")
        if self.columns is not None and len(self.columns) not in (2, 3):
            raise InputError("--columns takes the two ends and, if there is one, the weight")
        if not 0 <= self.skip_lines <= MAX_LINES:
            raise InputError(f"--skip-lines {self.skip_lines} is outside 0 … {MAX_LINES:,}")
