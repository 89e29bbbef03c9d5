"""The situations in which a fault can show. A pass covers each only up to the size that arose."""

from enum import Enum

from atompivot_verify.conformance.checks import Check


class Situation(Enum):
    """A check, and a case of it that comes in sizes. The wording says what the size measures."""

    VERTICES = Check.RUNS, "vertices"
    EDGES = Check.RUNS, "edges"
    DEGREE = Check.RUNS, "degree"
    CLUSTER = Check.CLUSTERING, "cluster"
    SOLVED_COMPONENT = Check.OPTIMAL, "component"
    COSTED_COMPONENT = Check.RATIO, "component"
    PIVOT_OUTPUT = Check.PIVOT_OUTPUT, "cluster"
    SAMPLED_COMPONENT = Check.PIVOT_DISTRIBUTION, "component with all its outcomes counted"
    CONTESTED_COMPONENT = Check.PIVOT_DISTRIBUTION, "lone graph in which pivots contend"
    SAMPLED_STAR = Check.PIVOT_DISTRIBUTION, "star whose hub must not be favoured"
    PIVOT_CLUSTER = Check.PIVOT_NEIGHBOURHOOD, "pivot's cluster"
    FLAWED_CORE = Check.CORE_GOOD, "core with a flaw"
    MEMBER_AT_LIMIT = Check.CORE_CLEAN, "neighbourhood with a member just within α"
    MEMBER_PAST_LIMIT = Check.CORE_CLEAN, "neighbourhood with a member just past α"
    DISCARDS_AT_LIMIT = Check.CORE_CLEAN, "neighbourhood with discards just within β"
    DISCARDS_PAST_LIMIT = Check.CORE_CLEAN, "neighbourhood with discards just past β"
    CORE_AFTER_DELETIONS = Check.CORE_CLEAN, "core with a member that has lost neighbours"
    DISCARDED_DEGREE = Check.CORE_CLEAN, "degree of a discarded vertex"
    JUST_NOT_ABSORBED = Check.EXPANSION_LEGAL, "atom with a neighbour that just fails to qualify"
    DISQUALIFIED = Check.EXPANSION_LEGAL, "atom with a neighbour that ceases to qualify"
    UNABSORBED_DEGREE = Check.EXPANSION_LEGAL, "degree of a neighbour left out"
    JUST_ABSORBED = Check.EXPANSION_COMPLETE, "atom with a neighbour that just qualifies"
    ABSORBED_IN_TURN = Check.EXPANSION_COMPLETE, "atom with a neighbour that comes to qualify"
    ABSORBED_AFTER_DELETIONS = Check.EXPANSION_COMPLETE, "atom that absorbs one that has lost edges"
    DISCARD_ABSORBED = Check.EXPANSION_COMPLETE, "atom that absorbs one that Clean discarded"
    ATOM_WITH_NEIGHBOUR = Check.ATOM_CLUSTER, "atom with a neighbour"
    WHOLE_CLUSTER = Check.ATOM_WHOLE, "cluster with a flaw"
    UNLIKELY_NEIGHBOURS = Check.INCLUSION_PROBABILITY, "atom with enough samples of p_v < 0.1"
    LIKELY_NEIGHBOURS = Check.INCLUSION_PROBABILITY, "atom with enough samples of p_v ≥ 0.1"
    LATE_CLUSTER = Check.NO_MISSED_ATOM, "cluster that deletions made very good"

    def __init__(self, check: Check, wording: str) -> None:
        self.check, self.wording = check, wording


_CHECKS_OF_AN_ATOM_STEP = (
    Check.CORE_GOOD,
    Check.CORE_CLEAN,
    Check.EXPANSION_LEGAL,
    Check.EXPANSION_COMPLETE,
    Check.ATOM_CLUSTER,
    Check.NO_MISSED_ATOM,
)
_DEGREES = (Situation.DISCARDED_DEGREE, Situation.UNABSORBED_DEGREE)

OF_AN_ATOM_STEP = tuple(
    it for it in Situation if it.check in _CHECKS_OF_AN_ATOM_STEP and it not in _DEGREES
)
"""The situations that one atom step can meet together. The composed graphs are steered to them."""
