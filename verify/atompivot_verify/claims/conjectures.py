"""Users' own statements, tried like the paper's."""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction

from atompivot import Graph, InputError
from atompivot.practical.definitions import vertex_set
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.probability.comparison import Comparison
from atompivot_verify.spec import definitions

_HOW_TO_COMPARE = "yield at_most(a, b), less_than(a, b) or equal(a, b), which keep both sides"


def conjecture(statement: Callable[[Graph], Iterable[Comparison]]) -> Claim:
    """Turn a function that yields comparisons for a graph into a claim for ``verify``.

    It is tried on all small graphs, blow-ups and pivot's worst cases, and then on graphs of seven
    shapes and up to 24 vertices, which Hypothesis steers towards the tightest comparison.
    """
    name = statement.__name__

    def check(case: Case) -> Iterator[Comparison]:
        made: object = statement(case.graph) if case.graph.n else ()
        if not isinstance(made, Iterable):
            raise InputError(f"{name} returned a {type(made).__name__}; {_HOW_TO_COMPARE}")
        for comparison in made:
            if not isinstance(comparison, Comparison):
                raise InputError(f"{name} yielded a {type(comparison).__name__}; {_HOW_TO_COMPARE}")
            yield comparison

    return Claim(
        id=name,
        statement=" ".join((statement.__doc__ or name).split()),
        nontrivial="a comparison is marked non-trivial",
        check=check,
        suites=(suites.ANY_GRAPH,),
        searches=suites.CONJECTURE_SEARCHES,
    )


def average_goodness(graph: Graph, cluster: Iterable[int]) -> Fraction:
    """Σ|N(u) △ C|/|C|²: the least ε for which ``cluster`` is ε-good-on-average."""
    members = frozenset(vertex_set(graph, cluster))
    if not members:
        raise InputError("cluster must not be empty")
    return definitions.average_goodness(
        {u: frozenset(graph.neighbourhood(u)) for u in members}, members
    )
