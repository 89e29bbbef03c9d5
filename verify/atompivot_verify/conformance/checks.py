"""The one list of checks, which serves the command, the Python API and pytest."""

from enum import StrEnum

from atompivot_verify.conformance.settings import Settings


class Check(StrEnum):
    RUNS = "runs"
    CLUSTERING = "valid-clustering"
    OPTIMAL = "optimal"
    RATIO = "ratio"
    PIVOT_OUTPUT = "pivot-output"
    PIVOT_DISTRIBUTION = "pivot-distribution"
    PIVOT_INDEPENDENT = "pivot-independent"
    PIVOT_NEIGHBOURHOOD = "pivot-neighbourhood"
    PIVOT_UNIFORM = "pivot-uniform"
    CORE_GOOD = "core-good"
    CORE_CLEAN = "core-clean"
    EXPANSION_LEGAL = "expansion-legal"
    EXPANSION_COMPLETE = "expansion-complete"
    ATOM_CLUSTER = "atom-cluster"
    ATOM_WHOLE = "atom-whole"
    INCLUSION_PROBABILITY = "inclusion-probability"
    INCLUSION_INDEPENDENT = "inclusion-independent"
    NO_MISSED_ATOM = "no-missed-atom"


STATEMENTS = {
    Check.RUNS: "Each run ends in time, without an error, with readable output.",
    Check.CLUSTERING: "Each output is a clustering of the graph.",
    Check.OPTIMAL: "Each output costs exactly the optimum.",
    Check.RATIO: "On each family the expected cost is at most the given ratio times the optimum.",
    Check.PIVOT_OUTPUT: "Where only pivot steps matter, each output is one that pivot can produce.",
    Check.PIVOT_DISTRIBUTION: "Where only pivot steps matter, outputs have pivot's distribution.",
    Check.PIVOT_INDEPENDENT: "Outputs are independent between components and between seeds.",
    Check.PIVOT_NEIGHBOURHOOD: "A pivot step takes exactly the pivot's remaining neighbourhood.",
    Check.PIVOT_UNIFORM: "A pivot is uniform among the remaining vertices of its component.",
    Check.CORE_GOOD: "Each core is ε′-good in the remaining graph.",
    Check.CORE_CLEAN: "Each core is Clean[α, β] of its centre's remaining neighbourhood.",
    Check.EXPANSION_LEGAL: "Each absorbed vertex has β_v > 1 − β_v + α_v + 2ε′ at its turn.",
    Check.EXPANSION_COMPLETE: "After expansion no vertex has β_v > 1 − β_v + α_v + 2ε′.",
    Check.ATOM_CLUSTER: "An atom step removes the expanded atom and some of its neighbours.",
    Check.ATOM_WHOLE: "A component with an ε²-good-on-average cluster starts with an atom step.",
    Check.INCLUSION_PROBABILITY: "A neighbour joins an atom with probability β_v/(1 + α_v).",
    Check.INCLUSION_INDEPENDENT: "Inclusions are independent within steps, runs and seeds.",
    Check.NO_MISSED_ATOM: "No ε²-good-on-average cluster is passed over, old or newly created.",
}

STATISTICAL = frozenset(
    {
        Check.PIVOT_DISTRIBUTION,
        Check.PIVOT_INDEPENDENT,
        Check.PIVOT_UNIFORM,
        Check.INCLUSION_PROBABILITY,
        Check.INCLUSION_INDEPENDENT,
    }
)

_ATOM_STEPS = {
    Check.CORE_GOOD,
    Check.CORE_CLEAN,
    Check.EXPANSION_LEGAL,
    Check.EXPANSION_COMPLETE,
    Check.ATOM_CLUSTER,
    Check.INCLUSION_INDEPENDENT,
    Check.NO_MISSED_ATOM,
}
_PIVOT_OUTPUTS = {Check.PIVOT_OUTPUT, Check.PIVOT_DISTRIBUTION, Check.PIVOT_INDEPENDENT}
_OF_KIND = {
    "any": {Check.CLUSTERING},
    "exact": {Check.CLUSTERING, Check.OPTIMAL},
    "pivot": {Check.CLUSTERING, *_PIVOT_OUTPUTS},
    "atom-pivot": {Check.CLUSTERING, Check.INCLUSION_PROBABILITY, *_PIVOT_OUTPUTS},
    "finder": {Check.CORE_GOOD, Check.CORE_CLEAN, Check.NO_MISSED_ATOM},
}


def checks_for(settings: Settings) -> list[Check]:
    chosen = {Check.RUNS, *_OF_KIND[settings.kind]}
    if settings.ratio is not None:
        chosen.add(Check.RATIO)
    if settings.traced:
        chosen |= {Check.PIVOT_NEIGHBOURHOOD, Check.PIVOT_UNIFORM}
    if settings.kind == "atom-pivot":
        chosen |= _ATOM_STEPS if settings.traced else {Check.ATOM_WHOLE}
    return [check for check in Check if check in chosen]
