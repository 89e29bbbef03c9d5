"""Local search after the paper's algorithm. It is not part of the paper.

No change that is kept raises the cost, so a bound on the starting cost still holds. Changes that
gain nothing are made too: they cross the wide plateaus of sparse graphs.
"""

from collections.abc import Callable, Sequence

from atompivot.base.graph import Graph
from atompivot.base.randomness import SeededChooser
from atompivot.refinement.combination import best_of_both
from atompivot.refinement.search import LocalSearch

# The budget counts passes over the graph, so a seed's result does not depend on the clock.
_ROUND = (
    LocalSearch.move_vertices,
    LocalSearch.move_vertices,
    LocalSearch.merge_clusters,
    LocalSearch.rebuild_clusters,
    LocalSearch.move_vertices,
)
_PASSES = _ROUND * 3
_MOST_RESTARTS = 5
_RESTART_BUDGET = 1_000_000
# Visiting a vertex takes about as long as visiting this many edges.
_EDGES_PER_VERTEX = 8


def refine(
    graph: Graph,
    labels: Sequence[int],
    seed: int | None,
    on_progress: Callable[[int, int], None] | None = None,
    should_stop: Callable[[], bool] = lambda: False,
) -> list[list[int]]:
    """Clusters that cost no more than ``labels``, which are below n. Near-linear time.

    Graphs small enough for the budget are also searched afresh from singletons, since dense ones
    have deep local optima. Each region keeps the best clusters that any search found for it.
    No pass starts once ``should_stop()`` is true.

    >>> sorted(refine(Graph(4, [(0, 1), (2, 3)]), [0, 0, 0, 0], seed=0))
    [[0, 1], [2, 3]]
    """
    chooser = SeededChooser(seed)
    restarts = _RESTART_BUDGET // max(graph.m + _EDGES_PER_VERTEX * graph.n, 1)
    starts = [labels, *[range(graph.n)] * min(restarts, _MOST_RESTARTS)]
    best: list[list[int]] = []
    for earlier, start in enumerate(starts):
        search = LocalSearch(graph, start, chooser)
        for done, run in enumerate(_PASSES, earlier * len(_PASSES) + 1):
            if should_stop():
                break
            run(search)
            if on_progress:
                on_progress(done, len(starts) * len(_PASSES))
        best = best_of_both(graph, best, search.clusters()) if earlier else search.clusters()
        if should_stop():
            break
    return best
