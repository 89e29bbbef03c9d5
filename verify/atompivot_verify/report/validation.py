"""The page for ``atompivot validate``."""

import math
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction

from atompivot import PRESETS
from atompivot.formats.text import counted
from atompivot_verify.conformance.kinds import FINDER, KINDS, Kind
from atompivot_verify.conformance.rendering import guarantee_text
from atompivot_verify.conformance.results import CheckResult, Ratio, Validation, Verdict
from atompivot_verify.report.drawing import Drawing, drawing
from atompivot_verify.report.page import render
from atompivot_verify.report.ratio_plot import PlotRow, RatioPlot, Series


@dataclass(frozen=True)
class _CheckEntry:
    """A check as it is shown. ``tone`` is a class in the style sheet."""

    check: CheckResult
    anchor: str
    tone: str
    drawing: Drawing | None


def validation_page(
    result: Validation, *, command: str | None = None, ratio: Fraction | None = None
) -> str:
    """The page. ``command`` is the shell line that was run; ``ratio`` the bound it gave."""
    entries = [
        _CheckEntry(check, f"check-{number}", _tone(check.verdict), _drawing(check, result))
        for number, check in enumerate(result.checks, 1)
    ]
    plot = RatioPlot(list(map(_row, result.ratios)), _bounds(result, ratio))
    return render(
        "validation.html",
        result=result,
        outcome="passed" if result.passed else "failed" if result.failures else "inconclusive",
        counts=Counter((entry.check.verdict, entry.tone) for entry in entries).most_common(),
        entries=entries,
        failed=[entry for entry in entries if entry.check.failure],
        plot=plot if result.ratios else None,
        command=command,
        guarantee=guarantee_text(result) if result.guarantee_reason else None,
    )


def _kind(result: Validation) -> Kind:
    return {**KINDS, FINDER.name: FINDER}[result.kind]


def _tone(verdict: Verdict) -> str:
    if verdict.is_failure:
        return "bad"
    return {Verdict.PASSED: "good", Verdict.SKIPPED: "idle"}.get(verdict, "open")


def _drawing(check: CheckResult, result: Validation) -> Drawing | None:
    if not (failure := check.failure):
        return None
    first, n = failure.first_vertex, failure.graph.n
    if failure.uses_names and list(failure.graph.names) != list(range(first, first + n)):
        # A drawing shows numbers, which would contradict the names in the text.
        return None
    return drawing(
        failure.graph,
        failure.clusters or (),
        source="from the last run" if failure.statistical else "from the implementation",
        first_vertex=failure.first_vertex,
        game=_kind(result) is FINDER,
    )


def _bounds(result: Validation, ratio: Fraction | None) -> dict[str, float]:
    promised = result.guarantee or _kind(result).guarantee(PRESETS[result.preset])
    bounds = {f"the bound for {result.kind}": promised, "the given ratio": ratio}
    return {f"{name}, {float(it):g}": float(it) for name, it in bounds.items() if it}


def _row(ratio: Ratio) -> PlotRow:
    ends = [math.inf if it is None else float(it) for it in dict.fromkeys((ratio.low, ratio.high))]
    text = " to ".join("∞" if it == math.inf else f"{it:.3f}" for it in ends)
    series = Series(ends, text, joined=len(ends) > 1)
    return PlotRow(ratio.family, counted(ratio.runs, "run"), [series])
