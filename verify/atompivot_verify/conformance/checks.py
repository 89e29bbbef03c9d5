"""The one list of checks, which serves the command, the Python API and pytest."""

from enum import StrEnum


class Check(StrEnum):
    """One thing that an implementation is held to. Each gets a verdict of its own."""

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
    ATOM_OUTPUT = "atom-output"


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
    Check.EXPANSION_LEGAL: "Each absorbed vertex has β_v > 1 − β_v + α_v + margin at its turn.",
    Check.EXPANSION_COMPLETE: "After expansion no vertex has β_v > 1 − β_v + α_v + margin.",
    Check.ATOM_CLUSTER: "An atom step removes the expanded atom and some of its neighbours.",
    Check.ATOM_WHOLE: "No output takes a pivot step past an ε²-good-on-average cluster to explain.",
    Check.INCLUSION_PROBABILITY: "A neighbour joins an atom with the probability p_v of its rule.",
    Check.INCLUSION_INDEPENDENT: "Inclusions are independent within steps, runs and seeds.",
    Check.NO_MISSED_ATOM: "No ε²-good-on-average cluster is passed over, old or newly created.",
    Check.ATOM_OUTPUT: "Each output is one that some run of atom-pivot gives.",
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
