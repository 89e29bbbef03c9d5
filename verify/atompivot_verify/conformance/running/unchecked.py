"""What a pass does not cover, from what this validation reached."""

from collections.abc import Iterator

from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.judges.inclusions import EXTREMES, SAME_STEP, joins
from atompivot_verify.conformance.judges.observations import ENOUGH_VARIANCE, Extent, Observations
from atompivot_verify.conformance.running.findings import Findings
from atompivot_verify.conformance.settings import Settings


def unchecked(findings: Findings, settings: Settings) -> Iterator[str]:
    limit = findings.batcher.limit
    if findings.batcher.was_needed and limit != settings.max_vertices:
        yield f"Large graphs: after a slow run, unions were split into batches of {limit} vertices."
    if findings.batcher.was_needed and settings.max_vertices:
        yield f"Graphs of over {settings.max_vertices} vertices."
    yield from _costs(findings, settings)
    if settings.kind.takes_atom_steps:
        yield from _atom_steps(findings, settings)
    if findings.observations.answered_sizes:
        yield from _sizes(findings.observations, settings)
    yield "How running time grows."


def _costs(findings: Findings, settings: Settings) -> Iterator[str]:
    largest = findings.observations.largest[Extent.COSTED_COMPONENT]
    if settings.kind.is_exact:
        yield f"Optimality on components of over {largest} vertices."
    elif settings.ratio is not None and findings.ratios:
        runs = min(it.runs for it in findings.ratios)
        yield (
            f"The ratio on other families, and on components of over {largest} vertices; costly"
            f" outputs rarer than about 3 in {runs} runs, the fewest that a family had."
        )
    elif not settings.kind.promises_quality and settings.ratio is None:
        yield "Quality: ratios are reported, but no bound on them was given."


def _atom_steps(findings: Findings, settings: Settings) -> Iterator[str]:
    def is_scarce(check: Check, event: str) -> bool:
        counted = findings.observations.frequency_tests.get((check, event))
        return not counted or counted.variance < ENOUGH_VARIANCE

    if not settings.traced:
        yield (
            "Without a trace: the thresholds of Clean and of expansion, the independence of"
            " inclusions, p_v other than that of a small atom's lone pendant, pivots on graphs with"
            " flawed atoms, and whether clusters that earlier steps create are found."
        )
    elif not findings.failed_runs:
        if is_scarce(Check.INCLUSION_INDEPENDENT, SAME_STEP):
            yield (
                "Large p_v, and the independence of inclusions within one step: they take atoms"
                " that are merely good, and too few of those were used."
            )
        if scarce := [it for it in EXTREMES if is_scarce(Check.INCLUSION_PROBABILITY, joins(it))]:
            yield f"For want of samples, how often these join: {'; '.join(scarce)}."


def _sizes(observations: Observations, settings: Settings) -> Iterator[str]:
    largest = observations.largest
    yield (
        f"Degrees over {largest[Extent.DEGREE]} and clusters of over {largest[Extent.CLUSTER]}"
        " vertices, the largest that were tried."
    )
    if settings.kind.takes_atom_steps:
        yield f"Finding and cleaning atoms of over {largest[Extent.ATOM]} vertices."
        if settings.traced:
            yield f"Pivot steps that take over {largest[Extent.PIVOT_CLUSTER]} vertices."
    if settings.kind.takes_pivot_steps:
        yield "Whether vertices of large degree are the pivot too rarely."
