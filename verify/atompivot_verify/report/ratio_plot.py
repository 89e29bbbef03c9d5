"""Ratios by family along one axis. Places are percentages, so the plot fits any width."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

_MOST_ON_A_LINEAR_AXIS = 6
_MOST_TICKS = 5
_INSET = 4


@dataclass(frozen=True)
class Series:
    """Dots at ``values``; if ``joined`` they are the ends of a range. ``text`` stands beside."""

    values: Sequence[float]
    text: str
    joined: bool = False


@dataclass(frozen=True)
class PlotRow:
    """One family's line of the plot."""

    family: str
    note: str
    series: Sequence[Series]


class RatioPlot:
    """Rows of ratios, crossed by a labelled line for each bound. Infinity is the right edge."""

    def __init__(self, rows: Sequence[PlotRow], bounds: Mapping[str, float]) -> None:
        self.rows, self.bounds = rows, bounds
        values = [value for row in rows for series in row.series for value in series.values]
        top = max(filter(math.isfinite, [2, *values, *bounds.values()]))
        self.logarithmic = top > _MOST_ON_A_LINEAR_AXIS
        self.ticks = _powers_up_to(top) if self.logarithmic else _steps_up_to(top)

    def place(self, ratio: float) -> str:
        scale = math.log if self.logarithmic else lambda value: value - 1
        share = scale(max(ratio, 1)) / scale(self.ticks[-1])
        return f"{min(_INSET + share * (100 - 2 * _INSET), 99):.1f}%"

    def places(self, series: Series) -> list[str]:
        """Each place once, which bounds the page's size however many graphs there were."""
        return list(dict.fromkeys(map(self.place, series.values)))


def _steps_up_to(top: float) -> list[float]:
    step = 0.5 if top <= 3.5 else 1
    return [1 + i * step for i in range(math.ceil((top - 1) / step) + 1)]


def _powers_up_to(top: float) -> list[float]:
    base = 2 if top <= 2**_MOST_TICKS else 10 ** math.ceil(math.log10(top) / _MOST_TICKS)
    return [base**i for i in range(math.ceil(math.log(top, base)) + 1)]
