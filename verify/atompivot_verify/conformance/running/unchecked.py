"""What a pass does not cover, from what this validation reached."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.judges.inclusions import SAME_STEP, extremes_of, joins
from atompivot_verify.conformance.results import CheckResult
from atompivot_verify.conformance.running.findings import Findings
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.situations import OF_AN_ATOM_STEP, Situation
from atompivot_verify.conformance.workloads.hard_graphs import pivots_worst_size

_GRAPHS_NAMED = 6


def unchecked(
    findings: Findings, settings: Settings, unsettled: Sequence[CheckResult]
) -> Iterator[str]:
    """One sentence for each gap. The ``unsettled`` checks are those left out of the result."""
    yield from _graphs_left_out(findings, settings)
    for reason in dict.fromkeys(it.detail for it in unsettled):
        ids = ", ".join(it.id for it in unsettled if it.detail == reason)
        yield f"What these runs cannot settle ({reason}): {ids}."
    yield from _costs(findings, settings)
    if settings.kind.takes_atom_steps:
        yield from _atom_steps(findings, settings)
    yield "Each situation above the largest size at which it arose."
    if settings.kind.takes_pivot_steps and not settings.only_graphs:
        yield "Whether vertices of large degree are the pivot too rarely."
        yield "A slight bias from pivots that are taken together only in large graphs."
    yield "How running time grows: see atompivot bench --scaling."


def _graphs_left_out(findings: Findings, settings: Settings) -> Iterator[str]:
    limit = findings.batcher.limit
    if settings.only_graphs:
        yield "Any graph but those given."
    if findings.batcher.was_needed and limit != settings.max_vertices:
        yield f"Large graphs: after a slow run, unions were split into batches of {limit} vertices."
    if settings.sorted_edges:
        yield "Files whose edges are not sorted."
    if settings.max_vertices:
        yield f"Graphs of over {settings.max_vertices} vertices."
    if settings.min_vertices:
        yield f"Graphs of under {settings.min_vertices} vertices."
    if left_out := findings.pacer.left_out:
        rungs = "; ".join(f"{ladder}, from size {size}" for ladder, size in left_out.items())
        yield f"Sizes that would have taken longer than --timeout: {rungs}."
    if settings.keep_going and findings.unanswered:
        graphs = list(dict.fromkeys(f"{name} (n = {it.n})" for name, it in findings.unanswered))
        more = f"; and {len(graphs) - _GRAPHS_NAMED} more" if len(graphs) > _GRAPHS_NAMED else ""
        yield f"The graphs on which a run went wrong: {'; '.join(graphs[:_GRAPHS_NAMED])}{more}."


def _costs(findings: Findings, settings: Settings) -> Iterator[str]:
    largest = findings.observations.largest[Situation.COSTED_COMPONENT]
    if settings.kind.is_exact:
        yield f"Optimality on components of over {largest} vertices."
    elif settings.ratio is not None and findings.ratios:
        runs = min(it.runs for it in findings.ratios)
        yield (
            f"The ratio on other families, and on components of over {largest} vertices; costly"
            f" outputs rarer than about 3 in {runs} runs, the fewest that a family had."
        )
        pivots_worst_ratio = 3 - 6 / max(2, pivots_worst_size(settings))
        if not settings.only_graphs and pivots_worst_ratio <= settings.ratio < 3:
            yield "Graphs large enough for plain pivot to exceed this ratio for certain."
    elif findings.ratios and not settings.kind.promises_quality:
        yield "Quality: ratios are reported, but no bound on them was given."


def _pairs_never_met(findings: Findings) -> Iterator[str]:
    pairs = list(combinations(OF_AN_ATOM_STEP, 2))
    if unmet := sum(not findings.observations.sightings.parts[it] for it in pairs):
        yield f"Situations in pairs: {unmet} of the {len(pairs)} never arose in one atom step."


def _atom_steps(findings: Findings, settings: Settings) -> Iterator[str]:
    has_enough = findings.observations.has_enough
    if not settings.traced:
        yield (
            "Without a trace: faults whose outputs some legal run gives too, the coins of atoms"
            " that a pivot step could imitate, the choice of pivots beside flawed atoms, and which"
            " guarantee holds."
        )
    if not findings.failed_runs and not settings.only_graphs:
        if not has_enough(Check.INCLUSION_INDEPENDENT, SAME_STEP):
            yield (
                "Large p_v, and the independence of inclusions within one step: they take atoms"
                " that are merely good, and too few of those were used."
            )
        kinds = extremes_of(settings.inclusion)
        if scarce := [it for it in kinds if not has_enough(Check.INCLUSION_PROBABILITY, joins(it))]:
            yield f"For want of samples, how often these join: {'; '.join(scarce)}."
        yield from _pairs_never_met(findings)
