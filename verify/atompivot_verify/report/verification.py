"""The page for ``atompivot verify``."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from atompivot.formats.text import counted
from atompivot_verify.claims.registry import CLAIMS, MAIN_THEOREM, SECTIONS, assumptions
from atompivot_verify.claims.results.claim_result import ClaimResult
from atompivot_verify.claims.results.coverage import Coverage
from atompivot_verify.claims.results.run_report import Report
from atompivot_verify.claims.results.views import (
    by_family,
    by_parameters,
    chain,
    coq_note,
    errata_in_words,
)
from atompivot_verify.proofs.verdicts import ClaimVerdict
from atompivot_verify.report.drawing import Drawing, drawing
from atompivot_verify.report.page import render
from atompivot_verify.report.ratio_plot import PlotRow, RatioPlot, Series
from atompivot_verify.spec.guarantees import VERY_GOOD_GUARANTEES

_PLOTTED = ("atom-pivot", "pivot")


@dataclass(frozen=True)
class _ClaimEntry:
    """A claim as it is shown. ``tone`` is a class in the style sheet."""

    result: ClaimResult
    anchor: str
    label: str
    tone: str
    drawing: Drawing | None
    replay: str | None

    @property
    def coverage(self) -> dict[str, Coverage]:
        return by_parameters(self.result) | by_family(self.result)

    @property
    def assumptions(self) -> list[str]:
        return assumptions(self.result.claim)


@dataclass(frozen=True)
class _Branch:
    """A claim of the main theorem's chain, with those that it rests on ``below`` it."""

    id: str
    standing: str
    entry: _ClaimEntry | None
    below: list["_Branch"] = field(default_factory=list)


def verification_page(report: Report, replays: Mapping[str, str], command: str) -> str:
    """The page. ``replays`` has a command by claim; ``command`` is the shell line that was run."""
    entries = [
        _ClaimEntry(it, f"claim-{number}", _label(it), _tone(it), _drawing(it), replays.get(it.id))
        for number, it in enumerate(report.claims, 1)
    ]
    whole_run = {id for id, claim in CLAIMS.items() if report.coq or not claim.needs_coq}
    return render(
        "verification.html",
        report=report,
        outcome="passed" if report.passed else "inconclusive" if report.inconclusive else "failed",
        counts=Counter((entry.label, entry.tone) for entry in entries).most_common(),
        unexpected=[entry for entry in entries if not entry.result.passed],
        errata=[entry for entry in entries if entry.tone == "erratum"],
        left_out=len(whole_run - {result.id for result in report.claims}),
        errata_in_words=errata_in_words(report.claims),
        coq_note=coq_note(report.claims),
        sections=_sections(entries),
        chain=_chain(report, entries),
        plots=[_plot(result) for result in report.claims if result.tally.measures],
        command=command,
    )


def _label(result: ClaimResult) -> str:
    return "refuted as expected" if result.passed and result.claim.false else result.verdict


def _tone(result: ClaimResult) -> str:
    if not result.passed:
        return "open" if result.verdict == ClaimVerdict.INCONCLUSIVE else "bad"
    if result.claim.erratum:
        return "erratum"
    return "proved" if result.verdict == ClaimVerdict.PROVED else "good"


def _drawing(result: ClaimResult) -> Drawing | None:
    if not (found := result.counterexample):
        return None
    return drawing(
        found.case.graph,
        found.comparison.clusters,
        source="from one of the runs" if result.id == MAIN_THEOREM else "that the check examined",
        game=result.claim.after_deletions,
    )


def _sections(entries: Sequence[_ClaimEntry]) -> dict[str, list[_ClaimEntry]]:
    titles = {claim.id: title for title, claims in SECTIONS.items() for claim in claims}
    sections: dict[str, list[_ClaimEntry]] = {}
    for entry in entries:
        sections.setdefault(titles.get(entry.result.id, "Other claims"), []).append(entry)
    return sections


def _chain(report: Report, entries: Sequence[_ClaimEntry]) -> list[_Branch]:
    """The main theorem as a tree, or nothing if it was not run."""
    by_id = {entry.result.id: entry for entry in entries}
    levels: list[list[_Branch]] = [[]]
    for link in chain(report.claims) if MAIN_THEOREM in by_id else ():
        branch = _Branch(link.id, link.standing, by_id.get(link.id))
        levels[link.depth].append(branch)
        levels[link.depth + 1 :] = [branch.below]
    return levels[0]


def _plot(result: ClaimResult) -> RatioPlot:
    rows = []
    for family, ratios in result.tally.measures.items():
        series = [Series(ratios[name].values, f"{ratios[name].worst:.3f}") for name in _PLOTTED]
        rows.append(PlotRow(family, counted(ratios[_PLOTTED[0]].count, "graph"), series))
    bound = float(max(VERY_GOOD_GUARANTEES.values()))
    return RatioPlot(rows, {f"atom-pivot's bound, {bound:g}": bound})
