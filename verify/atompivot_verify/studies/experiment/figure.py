"""The paper's figure, beside the same costs over the planted cost. Needs the extra ``plot``."""

import io
import math
from collections.abc import Mapping, Sequence

from matplotlib import style, ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from atompivot_verify.studies.experiment.measurement import (
    CURVES,
    LEAST_NOISE,
    MAJORITY,
    MOST_NOISE,
    PLANTED,
    REFINED,
    WIDE,
    Measurement,
    Setup,
)
from atompivot_verify.studies.experiment.smoothing import smoothed, window_for

# Okabe and Ito's colours, which colour-blind readers can tell apart.
_PALETTE = ("#555555", "#E69F00", "#009E73", "#0072B2", "#CC79A7", "#D55E00", "#56B4E9")
_COLOURS = dict(zip(CURVES, _PALETTE, strict=True))
# These run along other curves, which must show through.
_DASHES = {"atom-pivot": (0, (5, 1.2)), REFINED: (0, (1.5, 1.5)), MAJORITY: (0, (4, 1.5, 1, 1.5))}
_NOT_IN_THE_PAPER = (REFINED, MAJORITY, WIDE)
_MARGIN = 1.25


def images(setup: Setup, points: Sequence[Measurement]) -> dict[str, bytes]:
    """The figure by file type: the same bytes for the same points, whatever the user's style."""
    files = {}
    with style.context(["default", {"svg.hashsalt": "atompivot"}]):
        figure = draw(setup, points)
        for kind in ("png", "svg"):
            buffer = io.BytesIO()
            figure.savefig(buffer, format=kind, dpi=130, metadata={"Date": None})
            files[kind] = buffer.getvalue()
    return files


def draw(setup: Setup, points: Sequence[Measurement]) -> Figure:
    figure = Figure(figsize=(10, 4.6), layout="constrained")
    left, right = figure.add_subplot(1, 2, 1), figure.add_subplot(1, 2, 2)
    noise = [point.noise for point in points]
    costs = {
        name: [point.costs[name] for point in points]
        for name in CURVES
        if name not in _NOT_IN_THE_PAPER
    }
    _panel(left, "Cost", noise, costs)
    ratios = {name: [_over_planted(point, name) for point in points] for name in CURVES}
    _panel(right, "Cost over the planted cost", noise, ratios)
    right.yaxis.set_major_locator(ticker.LogLocator(subs=(1, 2, 3, 5)))
    right.yaxis.set_major_formatter("{x:g}")
    right.yaxis.set_minor_formatter(ticker.NullFormatter())
    handles, labels = right.get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside upper center", ncols=4, frameon=False)
    figure.supxlabel(_caption(setup, points), fontsize=9, color="#444444")
    return figure


def _over_planted(point: Measurement, name: str) -> float:
    return point.costs[name] / point.costs[PLANTED] if point.costs[PLANTED] else math.nan


def _panel(
    axes: Axes, title: str, noise: Sequence[float], curves: Mapping[str, Sequence[float]]
) -> None:
    drawn = [value for values in curves.values() for value in values if value > 0] or [1]
    axes.set(title=title, xlabel="noise", xscale="log", yscale="log")
    axes.set_xlim(LEAST_NOISE / _MARGIN, MOST_NOISE * _MARGIN)
    axes.set_ylim(min(drawn) / _MARGIN, max(drawn) * _MARGIN)
    axes.grid(color="#e6e6e6")
    axes.spines[["top", "right"]].set_visible(False)
    window = window_for(len(noise))
    size, opacity = (3, 0.3) if window > 1 else (6, 1)
    for name, values in curves.items():
        colour, dashes = _COLOURS[name], _DASHES.get(name, "-")
        label = f"{name} (not in the paper)" if name in _NOT_IN_THE_PAPER else name
        axes.plot(noise, smoothed(values, 1), ".", color=colour, ms=size, mew=0, alpha=opacity)
        axes.plot(noise, smoothed(values, window), color=colour, ls=dashes, lw=1.8, label=label)


def _caption(setup: Setup, points: Sequence[Measurement]) -> str:
    window = window_for(len(points))
    lines = f"geometric means over {window} points" if window > 1 else "not smoothed"
    caption = (
        f"n = {setup.vertices}, k = {setup.clusters}, preset {setup.preset}, seed {setup.seed}. "
        f"Dots are single runs at {len(points)} noise levels; lines are {lines}."
    )
    if zeros := sum(0 in point.costs.values() for point in points):
        caption += (
            f"\nAt {zeros} of the levels a cost is 0, which logarithmic axes cannot show: "
            "lines break wherever they would use it."
        )
    return caption
