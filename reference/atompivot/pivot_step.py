"""The pivot step (Section 3)."""

from atompivot.randomness import Chooser
from atompivot.shrinking import ShrinkingGraph
from atompivot.steps import PivotStep


def pivot_step(graph: ShrinkingGraph, chooser: Chooser) -> PivotStep:
    """Cluster a uniformly random remaining vertex with its neighbours."""
    pivot = graph.vertices[chooser.pick(len(graph.vertices))]
    return PivotStep(pivot, frozenset(graph.neighbourhoods[pivot]))
