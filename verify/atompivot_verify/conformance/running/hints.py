"""Which options to suggest after a failure. None of them may merely hide a fault."""

from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.judges.pivot_variants import fitting_variants
from atompivot_verify.conformance.results import Failure
from atompivot_verify.conformance.running.findings import Findings
from atompivot_verify.conformance.settings import Settings

# A program may fairly refuse a graph with no pair to decide.
_MOST_DEGENERATE_VERTICES = 1
# No program is too slow or too small for so few vertices; brute force is for an exact solver.
_TINY = 20
_TINY_FOR_EXACT = 10


def hints(failure: Failure, findings: Findings, settings: Settings) -> list[str]:
    if failure.check == Check.RUNS:
        return _on_runs(findings, settings, failure.graph.n)
    if failure.check == Check.CLUSTERING and settings.emits == "edits":
        return ["its output was read as edited pairs; for 'vertex cluster', give --emits labels"]
    if failure.check not in (Check.PIVOT_OUTPUT, Check.PIVOT_DISTRIBUTION):
        return []
    advice = "if it is not meant to be exactly pivot, judge its cost with --as any --ratio R"
    if fitting := fitting_variants(findings.observations.outputs):
        return [f"its outputs on small graphs fit {', or '.join(fitting)}", advice]
    return [advice]


def _on_runs(findings: Findings, settings: Settings, failing_vertices: int) -> list[str]:
    """The advice on the first run that went wrong, which was shrunk to ``failing_vertices``."""
    _, first = findings.unanswered[0]
    advice = []
    if first.n <= _MOST_DEGENERATE_VERTICES:
        least = _MOST_DEGENERATE_VERTICES + 1
        advice.append(f"if it is not meant for graphs this small, give --min-vertices {least}")
    tiny = _TINY_FOR_EXACT if settings.kind.is_exact else _TINY
    is_largest = not any(
        it.n >= first.n and it.m >= first.m and it.degree >= first.degree
        for it in findings.answered
    )
    most = max((it.n for it in findings.answered if it.n < failing_vertices), default=0)
    if is_largest and failing_vertices > tiny and most:
        advice.append(f"if it is not meant for graphs this large, give --max-vertices {most}")
    if not settings.keep_going and findings.failed_runs.keys() == {Check.RUNS}:
        advice.append("--keep-going goes on to the other graphs")
    return advice
