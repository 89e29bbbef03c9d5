"""The entry point of the oracle: a quick answer for each component, then an exact one."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Literal

from atompivot import Graph, InputError
from atompivot.base.garbage_collection import garbage_collection_paused
from atompivot_verify.optimum.certificate.checker import certificate_header
from atompivot_verify.optimum.result import Optimum, Reason
from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.moves import move_vertices, refined
from atompivot_verify.optimum.solver.packing import Star, pack_stars
from atompivot_verify.optimum.solver.proof import (
    Bound,
    Bracket,
    Room,
    as_json,
    as_parts,
    needs_version_3,
)
from atompivot_verify.optimum.solver.time_slices import GapListener, close_gaps
from atompivot_verify.spec import definitions

# A component is large past this, unless it has an edge for every so many entries of n × n.
_MOST_SMALL_VERTICES = 2000
_MOST_ENTRIES_PER_EDGE = 20
# Each step of the local search ends when this share of the time has gone.
_SHARE_FOR_MOVES = 1 / 3
_SHARE_FOR_REFINING = 1 / 8
# Writing a certificate takes up to a sixth of the time that finding it took.
_SHARE_BEFORE_WRITING = 0.92
# Each branch adds a whole set of multipliers to a certificate, which must stay fit to be checked.
# On a large component that is megabytes a branch for a tiny share of the cost, so it counts more.
_MOST_NUMBERS = 60_000_000
_ROOM_FOR_A_NUMBER_IF_LARGE = 5
# Below this many vertices, the search is quick on any sparse graph.
_FEWEST_SPARSE_VERTICES = 40
# A large component counts as sparse if its clusters gain less than this share of its edges.
_MOST_SPARSE_SHARE_GAINED = 0.3


def optimum(
    graph: Graph,
    *,
    time_limit: float | None = None,
    certify: bool = False,
    on_progress: Callable[[int, int], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Optimum:
    """A clustering of least cost, or the best one found and a lower bound.

    The search ends early after ``time_limit`` seconds, or once ``should_stop()`` is true. With
    no time limit, it leaves a sparse component of over 2,000 vertices when its bound stalls.
    With ``certify``, it keeps 8% of the time for the certificate, and ends if that grows too large.
    It calls ``on_progress(cost, lower_bound)`` as it goes. A run with no time limit is
    deterministic. It uses one thread, and no bound rests on floating-point arithmetic.

    >>> result = optimum(Graph(4, [(0, 1), (1, 2), (2, 3)]))
    >>> result.status, result.cost, [sorted(cluster) for cluster in result.clusters]
    ('optimal', 1, [[0, 1], [2, 3]])
    """
    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"time_limit={time_limit} must be a number of seconds, at least 0")
    deadline = math.inf if time_limit is None else time.monotonic() + time_limit
    clock = Clock(deadline, should_stop or (lambda: False))
    if certify:
        clock = clock.share(_SHARE_BEFORE_WRITING)

    def report(gain: int, bound: int) -> None:
        if on_progress is not None:
            on_progress(graph.m - gain, graph.m - bound)

    components = sorted(definitions.components(graph, range(graph.n)), key=len)
    with garbage_collection_paused():
        answers = [_quick_answer(graph, vertices, clock) for vertices in components]
    brackets = [bracket for bracket, _ in answers]
    report(sum(each.gain for each in brackets), sum(each.bound for each in brackets))
    room, obstacles = Room(_MOST_NUMBERS) if certify else None, set[Reason]()
    improvers = [
        partial(_searched, graph, vertices, stars, room, obstacles)
        for vertices, (_, stars) in zip(components, answers, strict=True)
    ]
    result = _result(graph, components, close_gaps(brackets, improvers, clock, report), certify)
    if result.status == "optimal":
        return result
    if clock.should_stop():
        return replace(result, reason="stopped")
    return replace(result, reason=min(obstacles, default="time-limit"))


def _edge_count(graph: Graph, component: Sequence[int]) -> int:
    return sum(len(graph.adjacent(v)) for v in component) // 2


def _is_large(graph: Graph, component: Sequence[int]) -> bool:
    n = len(component)
    if n <= _MOST_SMALL_VERTICES:
        return False
    return n * n > _MOST_ENTRIES_PER_EDGE * _edge_count(graph, component)


def _is_sparse(graph: Graph, component: Sequence[int], gain: int) -> bool:
    """Whether the clusters, which gain ``gain``, are tiny or leave out most of the edges."""
    if len(component) < _FEWEST_SPARSE_VERTICES:
        return False
    share_gained = gain / _edge_count(graph, component)
    cuts_most_edges = _is_large(graph, component) and share_gained < _MOST_SPARSE_SHARE_GAINED
    return cuts_most_edges or 4 * gain < 3 * len(component)


def _quick_answer(
    graph: Graph, vertices: Sequence[int], clock: Clock
) -> tuple[Bracket, Sequence[Star]]:
    """A bracket from local search and a packing, and the packing's stars."""
    edges = _edge_count(graph, vertices)
    if edges == math.comb(len(vertices), 2):
        return Bracket([vertices], edges, edges, ()), ()
    if clock.expired():
        return Bracket([[v] for v in vertices], 0, edges, ()), ()
    refining = clock.share(_SHARE_FOR_REFINING)
    clusters, gain = move_vertices(graph, vertices, clock.share(_SHARE_FOR_MOVES))
    # On a small component, rounding the relaxation does better in less time.
    if _is_large(graph, vertices) and not refining.expired():
        clusters, gain = refined(graph, clusters, refining)
    stars = pack_stars(graph, clusters, clock)
    bound = edges - sum(len(leaves) - 1 for _, leaves in stars)
    inequalities = [(1, [centre + 1], [v + 1 for v in leaves], 1) for centre, leaves in stars]
    return Bracket(clusters, gain, bound, [Bound(1, bound, inequalities)]), stars


def _searched(
    graph: Graph,
    vertices: Sequence[int],
    stars: Sequence[Star],
    room: Room | None,
    obstacles: set[Reason],
    first: Bracket,
    clock: Clock,
    report: GapListener,
) -> Bracket:
    """Search a component. ``room`` is the whole certificate's, or None if none is wanted."""
    # Imported late: easy graphs, and the certificate checker, do without scipy.
    from atompivot_verify.optimum.solver.exact import solve_component
    from atompivot_verify.optimum.solver.search import SearchContext

    large = _is_large(graph, vertices)
    context = SearchContext(
        clock,
        keep_proof=room is not None,
        persistent=clock.deadline < math.inf or not large,
        report=report,
        room=room or Room(),
        room_for_a_number=_ROOM_FOR_A_NUMBER_IF_LARGE if large else 1,
        obstacles=obstacles,
    )
    sparse = _is_sparse(graph, vertices, first.gain)
    return solve_component(graph, vertices, first, stars, context, sparse=sparse)


def _result(
    graph: Graph, components: Sequence[Sequence[int]], brackets: Sequence[Bracket], certify: bool
) -> Optimum:
    clusters = tuple(sorted((frozenset(c) for each in brackets for c in each.clusters), key=min))
    cost = definitions.cost(graph, clusters)
    lower_bound = graph.m - sum(each.bound for each in brackets)
    if lower_bound > cost:
        raise AssertionError(f"the bound {lower_bound} is above a clustering of cost {cost}")
    certificate = None
    if certify:
        steps = as_parts(components, brackets)
        header = certificate_header(graph, has_tolls=needs_version_3(steps))
        with garbage_collection_paused():
            certificate = header | {"lower_bound": lower_bound, "proof": as_json(steps)}
    status: Literal["optimal", "bounded"] = "optimal" if cost == lower_bound else "bounded"
    return Optimum(status, cost, lower_bound, clusters, certificate)
