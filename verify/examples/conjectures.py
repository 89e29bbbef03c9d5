"""A false conjecture, to try with ``atompivot verify conjectures.py``."""

from collections.abc import Iterator
from fractions import Fraction

from atompivot import Graph
from atompivot_verify import claims


@claims.conjecture
def pivot_is_within_2_8(graph: Graph) -> Iterator[claims.Comparison]:
    """Pivot's expected cost is at most 2.8 times the optimum."""
    cost = claims.expected_cost(graph, algorithm="pivot")
    yield claims.at_most(cost, Fraction("2.8") * claims.optimal_cost(graph))
