"""Users' own statements, tried like the paper's."""

import inspect
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction

from atompivot import Graph, InputError, Parameters
from atompivot.practical.definitions import vertex_set
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.claims.quantities.context import current
from atompivot_verify.probability.comparison import Comparison, UnsettledError
from atompivot_verify.spec import definitions

_HOW_TO_COMPARE = "yield at_most(a, b), less_than(a, b) or equal(a, b), which keep both sides"


def conjecture(
    statement: Callable[[Graph], Iterable[Comparison]]
    | Callable[[Graph, Parameters], Iterable[Comparison]],
) -> Claim:
    """Turn a function that yields comparisons for a graph into a claim for ``verify``.

    It is tried on all small graphs, by the search on up to 200 vertices, and on graphs from
    Hypothesis. If it needs a second argument, that is the ``Parameters`` of the run.
    """
    name = statement.__name__
    call: Callable[..., object] = statement
    takes_parameters = _required_arguments(statement) == 2

    def check(case: Case) -> Iterator[Comparison]:
        given = (case.graph, case.parameters) if takes_parameters else (case.graph,)
        made = call(*given) if case.graph.n else ()
        if not isinstance(made, Iterable):
            raise InputError(f"{name} returned a {type(made).__name__}; {_HOW_TO_COMPARE}")
        for comparison in made:
            if not isinstance(comparison, Comparison):
                raise InputError(f"{name} yielded a {type(comparison).__name__}; {_HOW_TO_COMPARE}")
            if comparison.violated and current().has_read_partial_optima:
                current().needs_all_optima = True
                raise UnsettledError(f"{comparison} is false, but not all optima could be listed")
            yield comparison

    return Claim(
        id=name,
        statement=" ".join((statement.__doc__ or name).split()),
        nontrivial="a comparison is marked non-trivial",
        check=check,
        suites=(suites.ANY_GRAPH,),
        searches=suites.CONJECTURE_SEARCHES,
        is_conjecture=True,
    )


def _required_arguments(function: Callable[..., object]) -> int:
    return sum(
        argument.default is argument.empty and argument.kind <= argument.POSITIONAL_OR_KEYWORD
        for argument in inspect.signature(function).parameters.values()
    )


def average_goodness(graph: Graph, cluster: Iterable[int]) -> Fraction:
    """Σ|N(u) △ C|/|C|²: the least ε for which ``cluster`` is ε-good-on-average."""
    members = frozenset(vertex_set(graph, cluster))
    if not members:
        raise InputError("cluster must not be empty")
    return definitions.average_goodness(
        {u: frozenset(graph.neighbourhood(u)) for u in members}, members
    )
