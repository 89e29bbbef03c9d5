"""The measurements as a file, a record of their settings, and a summary for the terminal."""

import math
from collections.abc import Sequence
from dataclasses import asdict
from itertools import groupby

from atompivot import __version__
from atompivot_verify.studies.experiment.measurement import CURVES, PLANTED, Measurement, Setup

VERSION = 1


def as_csv(points: Sequence[Measurement]) -> str:
    rows = [[str(point.noise), *(str(point.costs[name]) for name in CURVES)] for point in points]
    return "".join(",".join(row) + "\n" for row in [["noise", *CURVES], *rows])


def record(setup: Setup) -> dict[str, object]:
    """What reproduces the table. The version of the table's format is here too."""
    return {"version": VERSION, "atompivot": __version__, **asdict(setup)}


def summary(points: Sequence[Measurement]) -> str:
    """Total cost over total planted cost, for each power of ten of the noise."""
    names = [name for name in CURVES if name != PLANTED]
    rows = [["noise", "graphs", *names]]
    for _, group in groupby(points, lambda point: math.floor(math.log10(point.noise))):
        band = list(group)
        total = {name: sum(point.costs[name] for point in band) for name in CURVES}
        ends = dict.fromkeys(f"{point.noise:.3g}" for point in (band[0], band[-1]))
        ratios = (f"{total[it] / total[PLANTED]:.3f}" if total[PLANTED] else "-" for it in names)
        rows.append([" to ".join(ends), str(len(band)), *ratios])
    first, *others = (max(map(len, column)) for column in zip(*rows, strict=True))
    lines = ("  ".join([row[0].ljust(first), *map(str.rjust, row[1:], others)]) for row in rows)
    return "\n".join(["Cost over the planted cost:", *lines]) + "\n"
