"""A run of all claims on one screen. Only a failure, which is shown whole, makes it longer."""

from collections import Counter
from collections.abc import Iterator, Mapping

from atompivot.formats.text import counted
from atompivot_verify.claims.model import Claim
from atompivot_verify.claims.registry import CLAIMS, assumptions
from atompivot_verify.claims.results import text
from atompivot_verify.claims.results.answers import Results, answers
from atompivot_verify.claims.results.claim_result import ClaimResult
from atompivot_verify.claims.results.run_report import Report
from atompivot_verify.claims.results.views import coq_note
from atompivot_verify.claims.results.wording import wrapped
from atompivot_verify.proofs.verdicts import ClaimVerdict

_SECTIONS = {
    1: "Section 1, the main theorem",
    2: "Section 2, preliminaries",
    3: "Section 3, the pivot step",
    4: "Section 4, the finder",
    5: "Section 5, the atom step",
    None: "The code that users call",
}
_MOST_REASONS_FOR_SKIPS = 3


def summary(report: Report, replays: Mapping[str, str]) -> str:
    """The text of ``atompivot verify`` when no claim is named."""
    results = {result.id: result for result in report.claims}
    failures = [result for result in report.claims if text.needs_explaining(result)]
    return text.paragraphs(
        _answers(results),
        _sections(results),
        _errata(results),
        _left_out(report),
        _next_commands(report),
        *(text.explain(result, replays.get(result.id)) for result in failures),
        text.outcome(report.claims, report.skipped, report.stopped, errata_by_kind=False),
    )


def _answers(results: Results) -> Iterator[str]:
    for question, answer in answers(results).items():
        yield question
        yield wrapped(answer, indent=2)


def _sections(results: Results) -> Iterator[str]:
    yield 'The claims ("proved" is for all values; "tested" holds on the cases tried;'
    yield '"proved given lemmas" is proved from claims that this run only tested):'
    width = max(map(len, _SECTIONS.values()))
    for section, name in _SECTIONS.items():
        claims = [claim for claim in CLAIMS.values() if claim.section == section]
        standings = Counter(_standing(claim, results) for claim in claims)
        counts = ", ".join(f"{count} {standing}" for standing, count in standings.most_common())
        yield wrapped(f"{name:{width}}  {counts}", indent=2, hanging=width + 2)


def _standing(claim: Claim, results: Results) -> str:
    result = results.get(claim.id)
    if result is None:
        return "not checked"
    if not result.passed:
        return result.verdict.upper()
    if claim.erratum:
        return "in errata"
    if result.verdict == ClaimVerdict.HOLDS:
        return "tested"
    return "proved given lemmas" if _assumes_unproved_claims(result, results) else "proved"


def _assumes_unproved_claims(result: ClaimResult, results: Results) -> bool:
    proved = {id for id, it in results.items() if it.verdict == ClaimVerdict.PROVED}
    return not result.by_coq and not proved.issuperset(assumptions(result.claim))


def _errata(results: Results) -> Iterator[str]:
    errata = [result.claim for result in results.values() if result.passed and result.claim.erratum]
    if errata:
        yield "Errata, each refuted in this run as expected (docs/errata.md has the repairs;"
        yield "an error needs a new argument, and a slip only other wording):"
    for claim in errata:
        line = f"Section {claim.section}, {claim.title}: {claim.erratum} (id: {claim.id})"
        yield wrapped(line, indent=2, hanging=2)


def _left_out(report: Report) -> Iterator[str]:
    yield "Not checked in this run:"
    yield from (wrapped(line, indent=2, hanging=2) for line in _omissions(report))


def _omissions(report: Report) -> Iterator[str]:
    if not report.coq:
        yield "The Coq proofs, and the tests that tie Coq's model to the code."
    elif any(result.by_coq for result in report.claims) and (note := coq_note(report.claims)):
        yield note
    yield "Section 6, the experiment."
    chosen = {*report.not_exercised, *(result.id for result in report.claims)}
    whole_run = {id for id, claim in CLAIMS.items() if report.coq or not claim.needs_coq}
    if own_cases := whole_run - chosen:
        yield f"{counted(len(own_cases), 'claim')} that cannot be tried on a given graph."
    if report.not_exercised:
        yield f"{counted(len(report.not_exercised), 'claim')} that no case of this run bears on."
    for skip in report.skipped[:_MOST_REASONS_FOR_SKIPS]:
        graphs = skip.graphs_in_words if skip.count == 1 else counted(skip.count, "graph")
        yield f"{counted(len(skip.claims), 'claim')} skipped {graphs}, because {skip.reason}."
    if more := report.skipped[_MOST_REASONS_FOR_SKIPS:]:
        yield f"Other skips, for {counted(len(more), 'more reason')}; --table lists them all."


def _next_commands(report: Report) -> Iterator[str]:
    yield "What to run next:"
    if not report.coq:
        yield "  atompivot verify --coq     also checks the Coq proofs; needs Coq"
    yield "  atompivot verify --table   gives each claim's verdict, cases and id"
    yield "  atompivot verify ID        checks one claim, and shows any counterexample"
    yield "  atompivot validate --help  tells how to check your own implementation"
