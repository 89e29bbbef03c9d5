"""The optimum of a graph that a search may give up on, within a count of work and not a time."""

from functools import lru_cache

from atompivot import Graph
from atompivot_verify.optimum import Optimum, optimum

# The solver asks whether to stop about every 150 µs, once it is past its quick first answer.
_WORK_OF_A_ROUND = 150


@lru_cache(maxsize=256)
def hasty_optimum(graph: Graph, allowance: int) -> tuple[Optimum, int]:
    """What the solver has within the ``allowance``, and the work that it took."""
    rounds, has_first_answer = 0, False

    def note_answer(*_: int) -> None:
        nonlocal has_first_answer
        has_first_answer = True

    def should_stop() -> bool:
        nonlocal rounds
        rounds += has_first_answer
        return rounds * _WORK_OF_A_ROUND > allowance

    best = optimum(graph, on_progress=note_answer, should_stop=should_stop)
    return best, 100 + 15 * graph.n + graph.m + _WORK_OF_A_ROUND * rounds
