"""The pivot step (Section 3)."""

from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.algorithm.steps import PivotStep
from atompivot.base.randomness import Chooser


def pivot_step(graph: RemainingGraph, chooser: Chooser) -> PivotStep:
    """Cluster a uniformly random remaining vertex with its neighbours."""
    pivot = graph.vertices[chooser.pick(len(graph.vertices))]
    return PivotStep(pivot, frozenset(graph.neighbourhoods[pivot]))
