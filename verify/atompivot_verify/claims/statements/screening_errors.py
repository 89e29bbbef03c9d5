"""That the default finder's screens keep every vertex that ``check-true`` speaks of."""

from collections.abc import Iterator

from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.randomness import SeededChooser
from atompivot.practical.default_finder import DefaultFinder
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.claims.statements.check_errors import centres
from atompivot_verify.probability.comparison import Comparison, equal
from atompivot_verify.spec.definitions import clean, neighbourhoods_of


def check_screening(case: Case) -> Iterator[Comparison]:
    around, parameters = neighbourhoods_of(case.graph), case.parameters
    graph = RemainingGraph(case.graph)
    for v in centres(around):
        if core := clean(around, around[v], parameters.alpha, parameters.beta):
            finder = DefaultFinder(graph, parameters, SeededChooser(case.seed), screen_above=0)
            yield equal(
                len(finder.examine(v) ^ core),
                0,
                what=f"vertices on which the screened answer and Clean differ at vertex {v + 1}",
                nontrivial=core != around[v],
                clusters=(core,),
            )


CLAIMS = (
    Claim(
        id="check-true/practical",
        title="Screening keeps a good vertex",
        section=4,
        statement="Where Clean succeeds, and it has failed at no neighbour, the default finder's "
        "screens always let the vertex through.",
        nontrivial="Clean discards a member",
        check=check_screening,
        suites=(suites.NEIGHBOURHOODS, suites.HIGH_DEGREE),
    ),
)
