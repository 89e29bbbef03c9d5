"""The page for the worst graph that a search found."""

from atompivot_verify.claims import WorstGraph
from atompivot_verify.report.drawing import drawing
from atompivot_verify.report.page import render


def worst_graph_page(worst: WorstGraph, command: str | None = None) -> str:
    """A self-contained page with the graph's ratio and picture."""
    return render(
        "worst_graph.html",
        outcome=f"ratio {float(worst.ratio):.5f}",
        counts=(),
        command=command,
        worst=worst,
        drawing=drawing(worst.graph, worst.clusters, source="of an optimal clustering"),
    )
