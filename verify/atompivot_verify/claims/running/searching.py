"""Trying a claim on graphs from Hypothesis, steered towards the tightest case."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from unittest import mock

import hypothesis
from hypothesis import HealthCheck, Phase, Verbosity
from hypothesis.internal.conjecture.providers import HypothesisProvider
from hypothesis.strategies import SearchStrategy

from atompivot import Graph, Parameters
from atompivot_verify import strategies
from atompivot_verify.claims.model import Case, CaseCheck, HypothesisSearch
from atompivot_verify.claims.results.tally import Tally

MOST_VERTICES = 24
_MOST_SHRINKING_TRIES = 200
_OUT_OF_REACH = "Hypothesis drew a graph whose optimum or expected cost takes too long to find"

SHAPES: dict[str, Callable[[Parameters], SearchStrategy[Graph]]] = {
    "any": lambda _: strategies.graphs(min_vertices=7, max_vertices=14),
    "sparse": lambda _: strategies.sparse_graphs(max_vertices=MOST_VERTICES),
    "trees": lambda _: strategies.trees(max_vertices=MOST_VERTICES),
    "regular": lambda _: strategies.circulant_graphs(max_vertices=MOST_VERTICES),
    # Larger ones take the solver minutes.
    "bipartite": lambda _: strategies.bipartite_graphs(max_vertices=14),
    "blow-ups": lambda _: strategies.blow_ups(max_vertices=MOST_VERTICES),
    "dense": lambda _: strategies.dense_graphs(max_vertices=MOST_VERTICES),
    "near-cliques": lambda parameters: strategies.near_cliques(preset=parameters),
    "hangers-on": lambda parameters: strategies.cliques_with_hangers_on(preset=parameters),
    "late-bloomers": lambda parameters: strategies.late_blooming_clusters(preset=parameters),
}

_ONE_AT_A_TIME = threading.RLock()


class _ViolatedError(Exception):
    """Tells Hypothesis to shrink this graph."""


class _EndOfSearch(BaseException):
    """Not an ``Exception``, so Hypothesis lets it through at once."""


class _Searcher:
    """The property that Hypothesis tests. Every graph that it tries counts once in ``tally``."""

    def __init__(self, check: CaseCheck, pattern: Case) -> None:
        self._check, self._pattern = check, pattern
        self._tried: dict[Graph, Tally] = {}
        self._shrinking_tries = 0
        self.tally = Tally()
        self.crash: Exception | None = None

    def examine(self, graph: Graph) -> None:
        if graph not in self._tried:
            self._shrinking_tries += self.tally.violation is not None
            if self._shrinking_tries > _MOST_SHRINKING_TRIES:
                raise _EndOfSearch
            self._tried[graph] = self._tally_of(replace(self._pattern, graph=graph))
            self.tally.add(self._tried[graph])
        found = self._tried[graph]
        if found.violation:
            raise _ViolatedError
        if found.tightest:
            # Among equally tight cases, a larger one has more room to go wrong.
            hypothesis.target(-float(found.tightest.comparison.slack) + graph.n / 1e6)

    def _tally_of(self, case: Case) -> Tally:
        found = Tally()
        try:
            found.try_case(self._check, case)
        except Exception as error:
            self.crash = error
            raise _EndOfSearch from None
        if found.unsettled and not found.violation:
            # A search picks its own graphs, so one that is too hard says nothing of the claim.
            found = Tally(error_probability=found.error_probability)
            found.skip(case, _OUT_OF_REACH)
        return found


def searched(check: CaseCheck, search: HypothesisSearch, pattern: Case) -> Tally:
    """The tally of one search. It depends on the pattern's seed, and on Hypothesis's version."""
    searcher = _Searcher(check, pattern)

    @hypothesis.seed(pattern.seed)
    @hypothesis.settings(
        max_examples=search.examples,
        phases=(Phase.generate, Phase.target, Phase.shrink),
        database=None,
        deadline=None,
        derandomize=False,
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
        report_multiple_bugs=False,
        print_blob=False,
    )
    @hypothesis.given(SHAPES[search.shape](search.parameters))
    def claim_holds(graph: Graph) -> None:
        searcher.examine(graph)

    with _without_mined_constants(), suppress(_ViolatedError, _EndOfSearch):
        claim_holds()
    if searcher.crash:
        raise searcher.crash
    return searcher.tally


@contextmanager
def _without_mined_constants() -> Iterator[None]:
    """Hypothesis favours the numbers in whatever source is loaded, and has no setting against it.

    A seed would then draw other graphs in each process, and a cache would be left in the folder.
    """
    no_constant = mock.patch.object(
        HypothesisProvider, "_maybe_draw_constant", lambda *_, **__: None, create=True
    )
    with _ONE_AT_A_TIME, no_constant:
        yield
