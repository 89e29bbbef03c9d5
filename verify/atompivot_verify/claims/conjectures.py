"""Users' own statements, tried like the paper's."""

from collections.abc import Callable, Iterable
from fractions import Fraction

from atompivot import Graph, InputError
from atompivot.algorithm.definitions import vertex_set
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Claim
from atompivot_verify.probability.comparison import Comparison
from atompivot_verify.spec import definitions


def conjecture(statement: Callable[[Graph], Iterable[Comparison]]) -> Claim:
    """Turn a function that yields comparisons for a graph into a claim for ``verify``.

    It is tried on all small graphs, blow-ups and pivot's worst cases, of up to 24 vertices.
    """
    return Claim(
        id=statement.__name__,
        statement=" ".join((statement.__doc__ or statement.__name__).split()),
        nontrivial="a comparison is marked non-trivial",
        check=lambda case: statement(case.graph) if case.graph.n else (),
        suites=(suites.ANY_GRAPH,),
    )


def average_goodness(graph: Graph, cluster: Iterable[int]) -> Fraction:
    """Σ|N(u) △ C|/|C|²: the least ε for which ``cluster`` is ε-good-on-average."""
    members = frozenset(vertex_set(graph, cluster))
    if not members:
        raise InputError("cluster must not be empty")
    return definitions.average_goodness(
        {u: frozenset(graph.neighbourhood(u)) for u in members}, members
    )
