"""What the user says about a graph file, where the file itself leaves doubt."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from atompivot.base.errors import InputError
from atompivot.formats.limits import MAX_LINES
from atompivot.formats.weights import Weighing

FORMATS = (
    *("pace", "dimacs", "edgelist", "csv", "tsv", "matrix", "mtx", "metis", "graph6", "sparse6"),
    *("graphml", "gml", "pajek", "adjlist", "dl", "sif", "phylip", "counted"),
)


@dataclass(frozen=True, kw_only=True)
class Reading:
    """How to read a graph file. Whatever is None is detected. See docs/formats.md."""

    format: str | None = None
    threshold: float | None = None
    below: float | None = None
    weight: str | None = None
    skip_unweighted: bool = False
    encoding: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    columns: Sequence[str | int] | None = None
    tables: Sequence[str | int] | None = None
    skip_lines: int = 0
    comments: str | None = None
    sides: str | None = None
    names: str | None = None
    weighing: Weighing = field(init=False, repr=False)

    def __post_init__(self) -> None:
        if self.format not in (None, *FORMATS):
            raise InputError(f"--format {self.format!r} is not one of {', '.join(FORMATS)}")
        weighing = Weighing(self.threshold, self.below, self.weight, self.skip_unweighted)
        object.__setattr__(self, "weighing", weighing)
        if self.delimiter is not None and (len(self.delimiter) != 1 or self.delimiter in '"\r\n'):
            raise InputError(f"--delimiter {self.delimiter!r} must be one character, not a quote")
        if self.columns is not None and len(self.columns) not in (2, 3):
            raise InputError("--columns takes the two ends and, if there is one, the weight")
        if self.columns is not None and len(self.columns) == 3 and self.weight is not None:
            raise InputError("--weight and the third of --columns both name the weight; give one")
        if self.tables is not None and len(self.tables) != 2:
            raise InputError("--tables takes two columns: the table of each end")
        if self.sides not in (None, "apart", "shared"):
            raise InputError(f"sides is 'apart' or 'shared', not {self.sides!r}")
        if not 0 <= self.skip_lines <= MAX_LINES:
            raise InputError(f"--skip-lines {self.skip_lines} is outside 0 … {MAX_LINES:,}")
