"""A counterexample's picture, with a caption that says no more than the picture shows."""

from dataclasses import dataclass

from atompivot import Graph
from atompivot.formats.text import counted
from atompivot_verify.report.marking import Mark, Marking, in_order
from atompivot_verify.report.matrix import Matrix, matrix
from atompivot_verify.report.ring import MOST_VERTICES, Ring, ring
from atompivot_verify.spec.definitions import Partition

_MOST_LISTED = 60


@dataclass(frozen=True)
class Drawing:
    """A graph's picture: a ``ring`` or a ``matrix``, or neither if the graph has no vertex."""

    ring: Ring | None
    matrix: Matrix | None
    caption: str
    legend: dict[str, str]
    clusters: str


def drawing(
    graph: Graph, clusters: Partition, *, source: str, first_vertex: int = 1, game: bool = False
) -> Drawing:
    """The picture of ``graph``, with ``clusters`` marked if they can be.

    ``source`` says whose clusters they are. In a ``game``, they were found after deletions.
    """
    clusters = tuple(filter(None, clusters))
    members = [v for cluster in clusters for v in cluster]
    disjoint = len(set(members)) == len(members) and all(0 <= v < graph.n for v in members)
    outlined = clusters if disjoint else ()
    marking = Marking(graph, outlined, judged=bool(outlined) and not game)
    circle = ring(marking, first_vertex) if 0 < graph.n <= MOST_VERTICES else None
    square = matrix(marking) if graph.n > MOST_VERTICES else None
    sentences = [f"{counted(graph.n, 'vertex')} and {counted(graph.m, 'edge')}."]
    if square:
        sentences.append(_about_matrix(square, ordered=bool(outlined)))
    if game:
        sentences.append("This is the graph before anything was deleted.")
    if outlined:
        sentences.append(_about_clusters(marking, source))
    elif clusters:
        sentences.append("The clusters overlap or go outside the graph, so they are not drawn.")
    listed = _listed(clusters, first_vertex)
    return Drawing(circle, square, " ".join(sentences), _legend(marking), listed)


def _about_matrix(square: Matrix, *, ordered: bool) -> str:
    text = f"Shown as an adjacency matrix{' whose rows follow the clusters' if ordered else ''}."
    if square.step > 1:
        text += f" A cell spans {square.step} vertices each way, and is marked if any pair is."
    return text


def _about_clusters(marking: Marking, source: str) -> str:
    count = counted(len(marking.clusters), "cluster")
    if not marking.judged:
        return f"Marked: {count} {source}, judged on what remained at that moment."
    violated = sum(marking.violations())
    if sum(map(len, marking.clusters)) == marking.graph.n:
        return f"Marked: {count} {source}, at a cost of {violated:,}."
    return (
        f"Marked: {count} {source}, with {counted(violated, 'violated pair')}. "
        "Pairs among the other vertices are not judged."
    )


def _legend(marking: Marking) -> dict[str, str]:
    cut, missing = marking.violations() if marking.judged else (0, 0)
    legend: dict[str, str] = {}
    if marking.clusters:
        legend["cluster"] = "cluster"
    if marking.graph.m > cut:
        legend[Mark.EDGE] = "edge"
    if cut:
        legend[Mark.CUT] = f"edge leaving a cluster ({cut:,})"
    if missing:
        legend[Mark.MISSING] = f"non-edge inside a cluster ({missing:,})"
    return legend


def _listed(clusters: Partition, first_vertex: int) -> str:
    """The clusters as sets, cut off after the first vertices."""
    words = []
    for cluster in in_order(clusters):
        members = " ".join(str(v + first_vertex) for v in cluster)
        words += f"{{{members}}}".split()
    return " ".join(words[:_MOST_LISTED]) + (" …" if len(words) > _MOST_LISTED else "")
