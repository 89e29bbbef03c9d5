"""The measurements as a file, a record of their settings, and a summary for the terminal."""

import math
from collections.abc import Sequence
from dataclasses import asdict
from itertools import groupby

from atompivot import __version__
from atompivot_verify.studies.experiment.measurement import CURVES, PLANTED, Measurement, Setup

VERSION = 1


def as_csv(points: Sequence[Measurement]) -> str:
    rows = [["noise", *CURVES]]
    for point in points:
        rows.append([str(point.noise), *(str(point.costs[name]) for name in CURVES)])
    return "".join(",".join(row) + "\n" for row in rows)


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
        planted = total[PLANTED]
        ratios = [f"{total[name] / planted:.3f}" if planted else "-" for name in names]
        rows.append([" to ".join(ends), str(len(band)), *ratios])
    return "\n".join(["Cost over the planted cost:", *_aligned(rows)]) + "\n"


def _aligned(rows: list[list[str]]) -> list[str]:
    """The rows as lines, with the first column flush left and the others flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join([first.ljust(widths[0]), *map(str.rjust, others, widths[1:])])
        for first, *others in rows
    ]
